//! Which rental orders to take. Knows no Forth and no I/O.

#![allow(dead_code, unused_imports, reason = "the book does not ask its questions yet")]

mod fleet;
mod order;
mod plan;
mod pool;
mod pruning;
mod schedule;
mod slices;
mod steps;
mod sweep;
#[cfg(test)]
mod tests;
mod timeline;

pub use fleet::{FleetSizes, fleet_sizes};
pub use order::{MAX_ORDERS, Order, RentError, Terms};
pub use plan::{Action, Plan};
pub use pool::{Pool, Promise};
pub use schedule::{Decision, Schedule};
pub use sweep::Sweep;
