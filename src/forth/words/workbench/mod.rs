//! What a workbench needs from inside the Forth: to watch a word, to take changes back, and to know
//! where a script stopped. No other part of the Forth depends on it.

mod pieces;
mod stop;

pub use pieces::{Piece, pieces};
pub use stop::{Stop, open_definition};
