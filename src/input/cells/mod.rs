//! A file to one grid of cells.

mod places;
mod separated;

pub use places::Cells;
pub use separated::Separated;
