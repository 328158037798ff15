//! What a workbench needs from inside the Forth: to watch a word, to take changes back, and to know
//! where a script stopped. No other part of the Forth depends on it.

mod pieces;

pub use pieces::{Piece, pieces};
