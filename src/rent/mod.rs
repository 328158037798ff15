//! Which rental orders to take. Knows no Forth and no I/O.

mod fleet;
mod order;
mod plan;
mod pruning;
mod schedule;
mod slices;
mod sweep;
#[cfg(test)]
mod tests;
mod timeline;

pub use order::{MAX_ORDERS, Order, RentError, Terms};
pub use plan::{Action, Plan};
pub use schedule::{Decision, Schedule};
pub use sweep::Sweep;
