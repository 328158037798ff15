//! A Forth-2012 interpreter with gforth's habits. Knows no airplanes.
//!
//! Each room imports only from those before it: `machine`, `source`, `compiler`, `interpreter`,
//! `explain`, then the word sets in `words`. `host` starts them all.

mod compiler;
mod explain;
mod host;
mod interpreter;
mod machine;
mod source;
#[cfg(test)]
mod tests;
mod words;

pub use compiler::dictionary::FORTH_LIST;
pub use compiler::{Definition, Entry, Kind, Manual, Site, stack_comment};
pub use explain::explain;
pub use host::Ending;
pub use interpreter::Options;
pub use machine::memory::{KEPT, TO_IN};
pub use machine::{Instruction, Throw, meaning};
pub use source::{Feed, Keyboard, Line, Origin, Place, Streams, path_of};
pub use words::prelude::*;
pub use words::shortcuts::add_shortcut;
pub use words::workbench;

pub use crate::base::Capture;
