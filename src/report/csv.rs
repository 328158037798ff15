//! Every input row as it came, with the decision on it.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Solved;
use crate::base::text;
use crate::book::notation::money::is_number;
use crate::book::{DecimalMark, Role, USUAL_ROLES};

const DECISION: [&str; 3] = ["accepted", "plane", "break_even"];

/// `case` numbers the book if there are several; only the first gets a header.
pub fn write(
    out: &mut dyn Write,
    solved: Solved<'_>,
    case: Option<u64>,
    on_terminal: bool,
) -> io::Result<()> {
    let Solved { book, schedule } = solved;
    let (sheet, measures, roles) = (book.sheet.as_ref(), book.measures, book.roles.unwrap_or(USUAL_ROLES));
    // The table goes back to the spreadsheet that it came from, so it keeps that one's customs.
    let delimiter = sheet.and_then(|sheet| sheet.delimiter()).unwrap_or(b',');
    let decimal_comma = sheet.is_some_and(|sheet| sheet.decimal == DecimalMark::Comma);
    // A table that came from here has decisions already, which the new ones replace.
    let headings = sheet.map_or(&[][..], |sheet| &sheet.headings);
    let headings = headings.strip_suffix(&DECISION.map(str::to_owned)).unwrap_or(headings);
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(out);
    let mut write_row = |case: Option<String>, given: Vec<Cow<'_, str>>, decision: [String; 3]| {
        let given = given.iter().map(|cell| harmless(cell, on_terminal));
        writer.write_record(case.into_iter().chain(given).chain(decision)).map_err(|error| {
            match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                kind => io::Error::other(format!("{kind:?}")),
            }
        })
    };
    if case.is_none_or(|case| case == 1) {
        let headings = match sheet {
            Some(_) => headings.iter().map(Cow::from).collect(),
            None => roles.map(|role| role.name().into()).into(),
        };
        write_row(case.map(|_| "case".to_owned()), headings, DECISION.map(str::to_owned))?;
    }
    for (index, order) in book.orders.iter().enumerate() {
        let field = |role: Role| match role {
            Role::Start => measures.time(order.start),
            Role::End => measures.time(order.end),
            Role::Duration => measures.time(order.end - order.start),
            Role::Price => measures.price(order.price),
        };
        let given = match sheet {
            Some(sheet) => (0..headings.len()).map(|column| sheet.cell(index, column)).collect(),
            None => roles.map(|role| field(role).into()).into(),
        };
        let plane = schedule.plane(index);
        let break_even = schedule.break_even(index).map(|price| measures.price(price)).unwrap_or_default();
        let decision = [
            plane.is_some().to_string(),
            plane.map(|plane| plane.to_string()).unwrap_or_default(),
            if decimal_comma { break_even.replace('.', ",") } else { break_even },
        ];
        write_row(case.map(|case| case.to_string()), given, decision)?;
    }
    writer.flush()
}

/// A cell that no spreadsheet will run as a formula, and no terminal as a command.
fn harmless(cell: &str, on_terminal: bool) -> String {
    let formula = cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    let shown = if on_terminal { text::printable(cell) } else { cell.to_owned() };
    if formula && !is_number(cell) { format!("'{shown}") } else { shown }
}
