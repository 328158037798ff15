//! A schedule as one line of JSON. It is put together here so that prices stay exact decimals.

use std::io::{self, Write};

use super::{Solved, labels};
use crate::base::text;
use crate::book::Sheet;

pub fn write(out: &mut dyn Write, solved: Solved<'_>) -> io::Result<()> {
    let Solved { book, schedule, .. } = solved;
    let measures = book.measures;
    let time = |time: i64| measures.iso(time).map_or_else(|| measures.time(time), |date| string(&date));
    let or_null = |value: Option<String>| value.unwrap_or_else(|| "null".to_owned());
    let keys = keys(labels(book, 0).map(|(heading, _)| heading));
    let units: Vec<String> =
        book.units.names.iter().filter(|_| solved.has_units()).map(|name| string(name)).collect();
    write!(out, r#"{{"total": {}, "#, measures.price(schedule.total()))?;
    if !units.is_empty() {
        let entry = |(unit, total)| format!(r#"{{"unit": {unit}, "total": {}}}"#, measures.price(total));
        let entries: Vec<String> = units.iter().zip(solved.unit_totals()).map(entry).collect();
        write!(out, r#""units": [{}], "#, entries.join(", "))?;
    }
    write!(out, r#""orders": ["#)?;
    for (index, order) in book.orders.iter().enumerate() {
        let plane = schedule.plane(index);
        write!(
            out,
            r#"{}{{"order": {}, "start": {}, "end": {}, "price": {}, "accepted": {}, "plane": {}, "break_even": {}"#,
            if index == 0 { "" } else { ", " },
            index + 1,
            time(order.start),
            time(measures.written_end(order.end)),
            measures.price(order.price),
            plane.is_some(),
            or_null(plane.map(|plane| plane.to_string())),
            or_null(schedule.break_even(index).map(|price| measures.price(price))),
        )?;
        if let Some(unit) = units.get(book.units.of_order(index)) {
            write!(out, r#", "unit": {unit}"#)?;
        }
        if !keys.is_empty() {
            let fields = keys
                .iter()
                .zip(labels(book, index))
                .map(|(key, (_, cell))| format!("{key}: {}", string(&cell)));
            write!(out, r#", "fields": {{{}}}"#, fields.collect::<Vec<_>>().join(", "))?;
        }
        write!(out, "}}")?;
    }
    write!(out, "]")?;
    if let Some(sheet) = book.sheet.as_ref().filter(|sheet| !sheet.left_out.is_empty()) {
        write_left_out(out, sheet)?;
    }
    writeln!(out, "}}")
}

fn write_left_out(out: &mut dyn Write, sheet: &Sheet) -> io::Result<()> {
    let keys = keys(sheet.headings.iter().map(String::as_str));
    write!(out, r#", "left_out": ["#)?;
    for (index, left) in sheet.left_out.iter().enumerate() {
        let (row, comma) = (sheet.grid.row(left.row as usize), if index == 0 { "" } else { ", " });
        let fields: Vec<String> = keys
            .iter()
            .zip(0..)
            .map(|(key, column)| format!("{key}: {}", string(&row.cell(column).text())))
            .collect();
        let reason = string(sheet.reason(left));
        write!(
            out,
            r#"{comma}{{"line": {}, "reason": {reason}, "fields": {{{}}}}}"#,
            left.line,
            fields.join(", ")
        )?;
    }
    write!(out, "]")
}

/// Headings as keys. One that repeats gets a number, or a reader would lose its column.
fn keys<'a>(headings: impl Iterator<Item = &'a str>) -> Vec<String> {
    let headings: Vec<&str> = headings.collect();
    let given: foldhash::HashSet<&str> = headings.iter().copied().collect();
    let mut numbers = foldhash::HashMap::<&str, usize>::default();
    let key = |&heading: &&'a str| loop {
        match numbers.entry(heading).and_modify(|number| *number += 1).or_insert(1) {
            1 => break string(heading),
            number if given.contains(&*format!("{heading} ({number})")) => {}
            number => break string(&format!("{heading} ({number})")),
        }
    };
    headings.iter().map(key).collect()
}

/// JSON allows some characters that would disturb a terminal, so these are escaped too.
pub(super) fn string(text: &str) -> String {
    let mut escaped = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        match text::printable_char(c) == c {
            true => escaped.push(c),
            false => escaped += &format!("\\u{:04x}", u32::from(c)),
        }
    }
    escaped
}
