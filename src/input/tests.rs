//! The fast parser against plain ones, and tables against their clean form.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::base::seeded;
use crate::book::{DateOrder, DecimalMark};
use crate::exercise::{self, books};

fn number() -> impl Strategy<Value = i64> {
    (any::<u64>(), 1_u32..19).prop_map(|(bits, digits)| (bits % 10_u64.pow(digits)) as i64)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn judge_input_reads_back_however_it_is_cut(
        cases in vec(vec([number(), number(), number()], 0..90), 1..4),
        blank in select(&[" ", "\t", ",", "  "][..]),
        end in select(&["\n", "\r\n", " \n", "\r", "\n\n"][..]),
        read_size in 1_usize..3000,
    ) {
        let mut text = format!("{}{end}", cases.len());
        for case in &cases {
            text += &format!("{}{end}", case.len());
            text.extend(case.iter().map(|[s, d, p]| format!("{s}{blank}{}{blank}{p}{end}", d + 1)));
        }
        let expected: Vec<Vec<_>> = cases.iter().map(|case| case.iter().map(|&[s, d, p]| (s, s + d + 1, p)).collect()).collect();
        for portable in [false, true] {
            let (found, error) = books(text.as_bytes(), read_size, &Hints { portable, ..Hints::default() });
            prop_assert_eq!(error, None);
            let found: Vec<Vec<_>> = found.iter().map(|book| book.orders.iter().map(|o| (o.start, o.end, o.price)).collect()).collect();
            prop_assert_eq!(&found, &expected);
        }
    }

    #[test]
    fn both_parsers_give_one_error(lines in vec("[1-9][0-9]{0,7} [1-9][0-9]{0,7} [0-9]{1,16}\n", 80), bad in "[0-9 ,\t:/x.\r-]{0,24}", at in 0_usize..80, cut: u8) {
        let text = [lines[..at].concat(), bad, lines[at..].concat()].concat();
        exercise::list(&[&[cut], text.as_bytes()].concat());
    }
}

/// Each order as `start end price`, or the full report.
fn read(text: impl AsRef<[u8]>, hints: &Hints) -> Result<Vec<String>, String> {
    match books(text.as_ref(), usize::MAX, hints) {
        (_, Some(error)) => Err(error.report()),
        (books, None) => {
            let Book { orders, measures, .. } = &books[0];
            Ok(orders
                .iter()
                .map(|o| {
                    format!("{} {} {}", measures.time(o.start), measures.time(o.end), measures.price(o.price))
                })
                .collect())
        }
    }
}

#[test]
fn every_way_to_save_a_table_gives_the_clean_result() {
    let utf16: Vec<u8> = "\u{FEFF}start\tend\tprice\r\n2026-03-01 14:30\t2026-03-14 09:00\t1200.50\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let tables: [&[u8]; 13] = [
        b"start,end,price\n2026-03-01T14:30,2026-03-14T09:00,1200.50\n",
        &utf16,
        b"Vans;;\n;;\nFROM;To;Price\n01.03.2026 14:30;14.03.2026 09:00;1.200,50 \x80\n;;\n",
        b"sep=;\nstart;end;price\n1.3.26 14:30;14.3.26 9:00;1 200,50\n",
        b"Amount,Check-in,Check-out,\n\"$1,200.50\",3/1/2026 2:30 PM,3/14/2026 9:00 AM,\n",
        b"pickup,return,value\n01/03/2026 14:30,14/03/2026 09:00,GBP 1200.50\n",
        b"begin,until,revenue\n\"Sun, March 1st, 2026 2:30 p.m.\",14-Mar-2026 9am,1'200.50\n",
        b"start,end,price\n2026-03-01T14:30+01:00,2026-03-14T08:00Z,1200.50\n",
        b"start,duration,price\n2026-03-01 14:30,12d 18h30m,1200.50\n",
        b"start,length (hours),price\n2026-03-01 14:30,306.5,1200.50\n",
        b"start date,start time,end date,end time,price\n2026-03-01,14:30,2026-03-14,09:00,1200.50\n",
        b"from,to,departure,arrival,price\nJFK,LAX,2026-03-01 14:30,2026-03-14 09:00,1200.50\n",
        b"note,start,end,price\r\"two\rlines\",2026/03/01 14:30,2026/03/14 09:00, 1200.50 \r",
    ];
    for table in tables {
        let clean = vec!["2026-03-01 14:30 2026-03-14 09:00 1200.50".to_owned()];
        assert_eq!(read(table, &Hints::default()), Ok(clean), "{}", String::from_utf8_lossy(table));
    }
}

#[test]
fn a_date_and_its_time_find_each_other() {
    let tables = [
        ("Start Date,Start Time,End Date,End Time,Cost", "start=Start Date,end=End Date,price=Cost"),
        ("Start Date,Start Time,End Date,End Time,Cost", "start=Start Time,end=End Time,price=Cost"),
        ("Pickup,Time,Return,Time,Price", "price=price"),
        ("Departure date,Dep time,Arrival date,Arr time,Price", "price=price"),
        ("Tag,Von,Endtag,Bis,Preis", "start=Tag+Von,end=Endtag+Bis,price=Preis"),
    ];
    for (header, columns) in tables {
        let table = format!("{header}\n2026-03-01,09:00,2026-03-02,18:00,7\n2026-03-04,,2026-03-05,,8\n");
        let orders = read(table, &Hints { columns: columns.parse().unwrap(), ..Hints::default() }).unwrap();
        assert_eq!(
            orders,
            ["2026-03-01 09:00 2026-03-02 18:00 7", "2026-03-04 00:00 2026-03-05 00:00 8"],
            "{header}"
        );
    }
}

#[test]
fn other_layouts_mean_what_people_mean() {
    let tables = [
        ("Flight date,Start,End,Price\n2026-03-01,22:00,00:00,1", "2026-03-01 22:00 2026-03-02 00:00 1"),
        ("Guest,Arrival,Departure,Price\nA,2026-03-01,2026-03-04,$-", "2026-03-01 2026-03-04 0"),
        ("Arrival;Nights;Price\n1.3.2026;3;1.200,-", "2026-03-01 2026-03-04 1200"),
        ("start,end,price\n20260220,20260228,1", "2026-02-20 2026-02-28 1"),
        ("# start,end,price\n3,4,5", "3 4 5"),
        ("# three orders follow\n3,4,5", "3 7 5"),
    ];
    for (table, order) in tables {
        assert_eq!(read(table, &Hints::default()).unwrap(), [order]);
    }
    let bare = Hints { columns: "id,start,end,price".parse().unwrap(), ..Hints::default() };
    assert_eq!(read("#101,1,2,3\nB102,4,7,5", &bare).unwrap(), ["1 2 3", "4 7 5"]);
    let dated = Hints { columns: "Datum,start,end,price".parse().unwrap(), ..Hints::default() };
    assert_eq!(read("1.3.2026,9:00,9:30,3", &dated).unwrap(), ["2026-03-01 09:00 2026-03-01 09:30 3"]);
    assert!(read("Ann,TBD,TBD,TBD\nB102,4,7,5", &bare).unwrap_err().contains("input:1:5"));
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    let hints = Hints::default;
    let cases = [
        (
            "start,end,price\n01/02/2026,03/04/2026,5\n",
            "--date-order",
            Hints { date_order: Some(DateOrder::Mdy), ..hints() },
            "2026-01-02 2026-03-04 5",
        ),
        (
            "start;end;price\n1;2;1,200\n",
            "--decimal",
            Hints { decimal: Some(DecimalMark::Point), ..hints() },
            "1 2 1200",
        ),
        (
            "start,duration,price\n2026-02-26,3,9\n",
            "--duration-unit",
            Hints { duration_unit: Some(86_400), ..hints() },
            "2026-02-26 2026-03-01 9",
        ),
        (
            "start,end,price\n1,2,$5\n2,3,€6\n",
            "--ignore-currency",
            Hints { ignore_currency: true, ..hints() },
            "1 2 5",
        ),
        (
            "out,back,price\n1,2,5\n",
            "--columns",
            Hints { columns: "start=out,end=back".parse().unwrap(), ..hints() },
            "1 2 5",
        ),
        (
            "start,end,price\n1,2,3.3000000000000003\n3,4,1200\n",
            "--round",
            Hints { round: Some(2), ..hints() },
            "1 2 3.30",
        ),
        (
            "Booked,Flown,start,end,price\n2026-01-05,2026-03-01,09:00,11:00,5\n",
            "--columns",
            Hints { columns: "start=Flown+start".parse().unwrap(), ..hints() },
            "2026-03-01 09:00 2026-03-01 11:00 5",
        ),
    ];
    for (table, flag, settled, first) in cases {
        assert!(read(table, &hints()).unwrap_err().contains(flag), "{table}");
        assert_eq!(read(table, &settled).unwrap()[0], first);
    }
}

#[test]
fn bad_input_is_told_where_and_why() {
    let cases = [
        ("1\n2\n0 5 10\n3 7 1O\n", ["input:4:5", "not a number"]),
        ("1\n2\n0 5 10\n3 0 1\n", ["input:4:3", "must be positive"]),
        ("1\n3\n0 5 10\n", ["input:4:1", "announces 3 orders"]),
        ("start,end,price\n1,x,5\n2,3,4\n4,3,1\n", ["input:2:3", "input:4:3"]),
        ("start,end,price\n2026-02-30,2026-03-05,5\n", ["input:2:1", "no such date"]),
        ("name,start,end,price\n\"a,1,2,3\nb,2,3,4\n", ["input:2:1", "quote is not closed"]),
        ("start,end,price\n1,2,1,200\n", ["input:2:7", "4 fields"]),
        ("start,hours,price\n0900,2,5\n", ["input:2:1", "with a colon"]),
        ("Date,start,end,price\n2026-03-01,22:00,06:00,5\n", ["input:2:18", "next day"]),
        ("day,start,end,price\nMon,9:00,11:00,5\nTue,9:00,11:00,5\n", ["input:1:1", "have no date"]),
        ("PK\x03\x04rest", ["spreadsheet", "save it as CSV"]),
    ];
    for (text, parts) in cases {
        let report = read(text, &Hints::default()).unwrap_err();
        assert!(parts.iter().all(|part| report.contains(part)), "{report}");
    }
}
