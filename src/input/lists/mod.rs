//! Judge input and lists: the fast path.

mod cases;
mod vector;

pub use cases::{Cases, begins_with};
