//! Seeded inputs to try a solver on, and the search for the smallest that it gets wrong.
//! Knows no Forth and no I/O.

mod books;
pub mod dice;
#[cfg(all(feature = "stress", unix))]
pub mod judging;
mod problem;
mod rentals;
mod shapes;
mod shrinking;
mod slides;
#[cfg(test)]
mod tests;

pub use problem::{Case, Triple, count_orders};
pub use rentals::{Rentals, Scope, to_order};
pub use shrinking::{Counterexample, ShrinkBudget, shrink};
