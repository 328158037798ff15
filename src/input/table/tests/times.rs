//! Dates, zones and lengths of time.

use super::help::*;

#[test]
fn the_usual_open_end_stays_a_date() {
    assert_eq!(read("start,end,price\n2026-01-01,9999-12-31,5", "").unwrap(), ["2026-01-01 9999-12-31 5"]);
}
