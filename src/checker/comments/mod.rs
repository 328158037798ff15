//! What people's stack comments promise. They are read generously: every reading that the
//! author may have meant is allowed.

mod heading;
mod names;
mod picture;
mod promise;
mod prose;
mod spelling;
mod usage;

pub use heading::read;
pub use names::NameWidths;
pub use promise::{Claim, Comment};
pub use usage::{Usage, WIDEST, as_doubles};
