//! The outer loop, which holds one of each room.

mod execute;
mod forth;
mod outer;

pub use forth::{Catch, Forth, Options, Side, State};
