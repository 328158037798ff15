//! From faults to reports, with advice.

mod advice;
mod frames;
mod report;

pub use frames::place_here;
pub use report::{explain, report_here};
