//! Which factory orders to fill, and how. Knows no Forth and no I/O.
//!
//! `docs/factory.md` argues why the method is exact.

mod ceiling;
mod orders;
mod search;
mod strategy;
#[cfg(test)]
mod tests;
mod upgrades;

pub use orders::{FIELDS, Factory, FactoryError};
pub use strategy::{Act, Strategy};
