//! Dates, zones and lengths of time.

use super::help::*;

#[test]
fn the_usual_open_end_stays_a_date() {
    assert_eq!(read("start,end,price\n2026-01-01,9999-12-31,5", "").unwrap(), ["2026-01-01 9999-12-31 5"]);
}

#[test]
fn rounding_keeps_back_to_back_orders_apart() {
    for book in
        ["0.665 0.665 10\n1.33 1 5.551115123125783e-17", "start,duration,price\n0.665,0.665,10\n1.33,1,0"]
    {
        let orders = read(book, "--round 2").unwrap();
        assert!(orders[0].starts_with("0.67 1.33 10") && orders[1].starts_with("1.33 2.33 0"), "{orders:?}");
    }
}
