//! The outer loop, which holds one of each room, and the door by which word sets come in.

mod execute;
mod forth;
mod outer;
mod word_set;

pub use forth::{Forth, Options, State};
pub use word_set::{Word, constant, immediate, primitive, quick, quick_with, syntax, word, word_with};
