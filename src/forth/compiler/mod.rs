//! From names to code: the dictionary, definitions and the optimiser.

mod builder;
mod definition;
pub mod dictionary;
mod optimiser;
mod word;

pub use builder::{Builder, Compiler};
pub use definition::{Control, Definition, Local, Purpose, Role, Site};
pub use word::{Entry, Extract, Kind, Manual, Word};
