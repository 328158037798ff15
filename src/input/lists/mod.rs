//! Judge input and lists: the fast path.

mod cases;
#[cfg(test)]
mod tests;
mod vector;

pub use cases::{Cases, begins_with};
