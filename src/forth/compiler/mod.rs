//! From names to code: the dictionary, definitions and the optimiser.

mod builder;
mod definition;
pub mod dictionary;
mod header;
mod optimiser;
mod scopes;
pub mod stack_comment;

pub use builder::{Builder, Compiler};
pub use definition::{Control, Definition, Purpose, Site, Structure};
pub use header::{Entry, Extract, Kind, Manual, WordHeader};
pub use scopes::{Local, Scopes};
