//! What the user may say about an input, to settle what the input itself leaves open.

use super::columns::Columns;
use crate::book::notation::duration;
use crate::book::{DateOrder, DecimalMark};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading a book")]
pub struct Hints {
    /// The fields in order (start,end,price), or their headings (start=Out,end=Back,price=Quote)
    #[arg(long, default_value = "", hide_default_value = true)]
    pub columns: Columns,
    /// Whether 01/02/26 has the day, the month or the year first
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub date_order: Option<DateOrder>,
    /// The decimal mark, which says whether 1,200 is above a thousand
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// What a bare duration counts: seconds, minutes, hours, days or weeks
    #[arg(long, value_name = "UNIT", value_parser = unit)]
    pub duration_unit: Option<i64>,
    /// Round times and prices to so many decimals, as 3.3000000000000003 needs
    #[arg(long, value_name = "DECIMALS")]
    pub round: Option<u32>,
    /// Add prices as they are, whatever their currencies
    #[arg(long)]
    pub ignore_currency: bool,
    /// Leaves the vector instructions unused, so that tests can compare.
    #[arg(skip)]
    pub portable: bool,
}

fn unit(given: &str) -> Result<i64, &'static str> {
    duration::unit(given).ok_or("give seconds, minutes, hours, days or weeks")
}
