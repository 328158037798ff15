//! What every other folder shares: error reports, text decoding, output files, a way to stop long
//! work, and a second core.

mod capture;
mod diagnostic;
mod halves;
mod helper;
mod large_pages;
pub mod lines;
mod memory;
pub mod output;
pub mod stoppable;
pub mod text;
mod watch;

pub use capture::Capture;
pub use diagnostic::{Diagnostic, Excerpt, closest};
pub use helper::{both, on_halves, start_helper};
pub use large_pages::{Room, make_ready, reserve_large};
pub use memory::{fallibly, refusal_is_handled};
pub use watch::{Ration, Stopped, Watch};

/// Settings for property tests: the same cases on every run.
#[cfg(test)]
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(18),
        failure_persistence: None,
        ..Default::default()
    }
}
