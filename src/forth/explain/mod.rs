//! From faults to reports.

mod frames;
mod report;

pub use report::explain;
