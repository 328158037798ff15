//! How people write numbers, money, dates and lengths of time.

pub mod currency;
pub mod date;
pub mod day;
pub mod duration;
mod figure;
pub mod money;
pub mod number;
pub mod usual;
pub mod words;
pub mod zone;
