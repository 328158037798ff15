//! Orders with their rows, calendar and money. Knows no file form and no report.

mod filter;
pub mod grid;
mod measures;
pub mod notation;
mod orders;
mod role;
pub mod sheet;
mod solving;
mod turnaround;
pub mod units;
mod written;

pub use filter::Filter;
pub use measures::{Calendar, Measures};
pub use notation::day::{DateCustom, DateOrder};
pub use notation::money::DecimalMark;
pub use orders::{Book, Refusal};
pub use role::{Role, USUAL_ROLES};
pub use sheet::Sheet;
pub use turnaround::Turnaround;
pub use written::Written;
