//! Where text comes from: lines, the lexer, numbers, included files and the standard streams.

mod input;
pub mod lexer;
mod loader;
pub mod number;
mod parser;
mod place;
mod streams;

pub use input::{BLK, Feed, Input, Source};
pub use loader::{Loader, path_of, read_script};
pub use parser::Parser;
pub use place::{Line, Origin, Place};
pub use streams::{Keyboard, Streams, output_failed};
