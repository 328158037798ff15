//! A table's rows to orders, with every bad row reported.

use super::convert::Converter;
use super::flaw::{Flaw, flaw};
use super::reading::Reading;
use super::typed::Table;
use crate::base::{Diagnostic, Watch, text};
use crate::book::grid::Row;
use crate::book::{Book, Refusal, Written};
use crate::input::hints::Hints;

const MAX_REPORTS: usize = 10;

pub fn read(table: &Table, reading: &Reading, hints: &Hints, watch: &Watch) -> Result<Book, Diagnostic> {
    let (grid, mut cells) = (table.grid(), Row::default());
    let mut converter = Converter::new(table, reading, hints);
    let mut book = Book::default();
    let mut flaws: Vec<(usize, Flaw)> = Vec::new();
    let mut unlisted = 0;
    for row in table.rows() {
        watch.advance(row as f64 / grid.len() as f64)?;
        // Once the reports are full, rows are only counted, and need no costly scaling.
        let add = |order: Written| if flaws.len() < MAX_REPORTS { book.add(order) } else { Ok(()) };
        grid.read(row, &mut cells);
        match converter.order(&cells).map(add) {
            Ok(Ok(())) => {}
            Err(flaw) if flaw.general && flaws.iter().any(|(_, told)| told.advice == flaw.advice) => {}
            Err(_) if flaws.len() == MAX_REPORTS => unlisted += 1,
            Err(flaw) => flaws.push((row, flaw)),
            Ok(Err(Refusal(field, cause))) => {
                let advice =
                    "correct the row; if a column was mistaken for another, name them with --columns";
                flaws.push((row, flaw(reading.fields[field].column, cause, advice)));
            }
        }
    }
    let full = flaws.len() == MAX_REPORTS;
    let reports = flaws.into_iter().map(|(row, flaw)| {
        Diagnostic::new(flaw.cause).at(table.cells.excerpt(row, flaw.column)).help(flaw.advice)
    });
    let more = match unlisted {
        0 => format!("only the first {MAX_REPORTS} bad rows are shown"),
        _ => format!("at least {} not shown", text::count(unlisted, "more bad row")),
    };
    if let Some(report) = reports.chain(full.then(|| Diagnostic::new(more))).reduce(Diagnostic::and) {
        return Err(report);
    }
    book.measures.calendar = converter.calendar;
    Ok(book)
}
