//! From faults to reports.

mod frames;
mod report;

pub use frames::place_here;
pub use report::{explain, report_here};
