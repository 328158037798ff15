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

#[test]
fn a_year_that_may_be_first_is_a_doubt() {
    for rows in ["26/03/01,26/03/05,1", "26.03.01,26.03.02,1", "26-3-1,26-3-5,1\n25-12-30,26-1-2,1"] {
        let table = format!("start,end,price\n{rows}");
        assert!(read(&table, "").unwrap_err().contains("--date-order ymd"), "{rows}");
        assert!(read(&table, "--date-order ymd").unwrap()[0].starts_with("2026-03-01 2026-03-0"));
    }
    assert_eq!(read("start,end,price\n14/03/26,18/03/26,1", "").unwrap(), ["2026-03-14 2026-03-18 1"]);
    assert_eq!(read("start,end,price\n15.12.25,15.01.26,1", "").unwrap(), ["2025-12-15 2026-01-15 1"]);
}

#[test]
fn a_stated_order_governs_dotted_dates() {
    let table = "start,end,price\n03.04.2026,03.15.2026,1";
    assert!(read(table, "").unwrap_err().contains("--date-order mdy"));
    assert_eq!(read(table, "--date-order mdy").unwrap(), ["2026-03-04 2026-03-15 1"]);
}

#[test]
fn months_have_names_in_many_languages() {
    let days = [
        "Di., 3. März 2026",
        "mar. 3 mars 2026",
        "3 de marzo de 2026",
        "terça-feira, 3 de março de 2026",
        "3 mrt 2026",
        "3 marca 2026 r.",
        "Tue, Mar 3rd, 2026",
        "03-Mar-26",
    ];
    for day in days {
        assert_eq!(
            read(format!("start;nights;price\n{day};1;5"), "").unwrap(),
            ["2026-03-03 2026-03-04 5"],
            "{day}"
        );
    }
    assert!(read("start;nights;price\n3 jui 2026;1;5", "").is_err());
}
