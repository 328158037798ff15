//! Every input row as it came, with the decision on it.

use std::io::{self, Write};

use super::Solved;
use crate::base::text;
use crate::book::grid::Row;
use crate::book::notation::money::is_number;
use crate::book::{DecimalMark, Role, Sheet, USUAL_ROLES};

const DECISION: [&str; 3] = ["accepted", "plane", "break_even"];
const LEFT_OUT: &str = "left_out";

/// `case` numbers the book if there are several; only the first gets a header.
pub fn write(
    out: &mut dyn Write,
    solved: Solved<'_>,
    case: Option<u64>,
    on_terminal: bool,
) -> io::Result<()> {
    // The table goes back to the spreadsheet that it came from, so it keeps that one's customs.
    let delimiter = solved.book.sheet.as_ref().and_then(Sheet::delimiter).unwrap_or(b',');
    let mut writer = Writer { out, line: String::new(), delimiter: delimiter.into(), on_terminal };
    match &solved.book.sheet {
        Some(sheet) => write_sheet(&mut writer, solved, sheet),
        None => write_list(&mut writer, solved, case),
    }
}

fn write_list(writer: &mut Writer<'_>, solved: Solved<'_>, case: Option<u64>) -> io::Result<()> {
    let (measures, roles) = (solved.book.measures, solved.book.roles.unwrap_or(USUAL_ROLES));
    if case.is_none_or(|case| case == 1) {
        case.map(|_| "case")
            .into_iter()
            .chain(roles.map(Role::name))
            .chain(DECISION)
            .for_each(|name| writer.plain(name));
        writer.end_row()?;
    }
    for (index, order) in solved.book.orders.iter().enumerate() {
        case.iter().for_each(|case| writer.plain(&case.to_string()));
        for role in roles {
            writer.plain(&match role {
                Role::Start => measures.time(order.start),
                Role::End => measures.end(order.end),
                Role::Duration => measures.time(order.end - order.start),
                _ => measures.price(order.price),
            });
        }
        writer.decision(solved, index, DecimalMark::Point);
        writer.end_row()?;
    }
    Ok(())
}

fn write_sheet(writer: &mut Writer<'_>, solved: Solved<'_>, sheet: &Sheet) -> io::Result<()> {
    // A table that came from here has decisions already, which the new ones replace.
    let is_ours = |&at: &usize| {
        sheet.headings[at..]
            .strip_prefix(&DECISION.map(str::to_owned))
            .is_some_and(|rest| rest.iter().all(|name| name == LEFT_OUT))
    };
    let width = (0..sheet.headings.len()).find(is_ours).unwrap_or(sheet.headings.len());
    let has_reasons = !sheet.left_out.is_empty();
    sheet.headings[..width].iter().for_each(|heading| writer.given(heading));
    DECISION.into_iter().chain(has_reasons.then_some(LEFT_OUT)).for_each(|name| writer.plain(name));
    writer.end_row()?;
    let (mut row, mut left_out, mut order) = (Row::default(), sheet.left_out.iter().peekable(), 0);
    for index in sheet.first_row..sheet.grid.len() {
        sheet.grid.read(index, &mut row);
        (0..width).for_each(|column| writer.given(&row.cell(column).text()));
        let left = left_out.next_if(|left| left.row as usize == index);
        match left {
            Some(_) => DECISION.iter().for_each(|_| writer.plain("")),
            None => writer.decision(solved, order, sheet.decimal),
        }
        order += usize::from(left.is_none());
        if has_reasons {
            writer.given(left.map_or("", |left| sheet.reason(left)));
        }
        writer.end_row()?;
    }
    Ok(())
}

/// A user's text as one cell between commas.
pub(super) fn guarded(cell: &str) -> String {
    let mut writer = Writer { out: &mut io::sink(), line: String::new(), delimiter: ',', on_terminal: false };
    writer.given(cell);
    writer.line.pop();
    writer.line
}

/// Puts a row together in one buffer, each cell with the delimiter after it.
struct Writer<'a> {
    out: &'a mut dyn Write,
    line: String,
    delimiter: char,
    on_terminal: bool,
}

impl Writer<'_> {
    fn plain(&mut self, cell: &str) {
        if cell.bytes().any(|byte| matches!(byte, b'"' | b'\n' | b'\r') || char::from(byte) == self.delimiter)
        {
            self.line.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.line.push_str(cell);
        }
        self.line.push(self.delimiter);
    }

    /// A user's cell, so that no spreadsheet will run it as a formula, and no terminal as a command.
    fn given(&mut self, cell: &str) {
        let is_formula = (cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
            || cell.starts_with(['\t', '\r']))
            && !is_number(cell);
        let shown =
            if self.on_terminal { text::printable(cell).into() } else { std::borrow::Cow::from(cell) };
        if is_formula { self.plain(&format!("'{shown}")) } else { self.plain(&shown) }
    }

    fn decision(&mut self, Solved { book, schedule, .. }: Solved<'_>, order: usize, mark: DecimalMark) {
        let plane = schedule.plane(order);
        self.plain(if plane.is_some() { "true" } else { "false" });
        self.plain(&plane.map(|plane| plane.to_string()).unwrap_or_default());
        let price = schedule.break_even(order).map(|price| book.measures.price(price)).unwrap_or_default();
        self.plain(&if mark == DecimalMark::Comma { price.replace('.', ",") } else { price });
    }

    fn end_row(&mut self) -> io::Result<()> {
        self.line.pop();
        self.line.push('\n');
        self.out.write_all(self.line.as_bytes()).map(|()| self.line.clear())
    }
}
