//! A table flows one way: cells, typed columns, a reading, a book. A value is read in the light of
//! its whole column, and what is still ambiguous then is an error that names the flag to settle it.

mod column;
mod convert;
mod customs;
mod field;
mod flaw;
mod header;
mod layout;
mod reading;
mod rows;
#[cfg(test)]
mod tests;
mod typed;

pub use header::roles_in_comment;

use super::cells::Separated;
use super::hints::Hints;
use super::lines::Lines;
use crate::base::Diagnostic;
use crate::book::{Book, DecimalMark, Sheet};
use reading::Reading;
use typed::Table;

const MAX_TABLE: usize = 256 << 20;

pub fn read(mut lines: Lines, hints: &Hints) -> Result<Book, Diagnostic> {
    let (bytes, watch) = (lines.rest(MAX_TABLE)?, lines.watch());
    let text = Separated::new(lines.name(), lines.number(), bytes);
    let (delimiter, header) = header::find(&text.first_looks(header::FIRST_ROWS), &hints.columns)?;
    let table = Table::new(text.cut(delimiter, watch)?, header, &hints.columns, watch)?;
    let reading = Reading::new(&table, hints)?;
    let mut book = rows::read(&table, &reading, hints, watch)?;
    book.sheet = Some(Sheet {
        first_row: table.rows().start,
        carried: (0..table.headings.len()).filter(|&column| !reading.uses(column)).collect(),
        decimal: reading.customs.marks[2].unwrap_or(DecimalMark::Point),
        grid: table.cells.grid,
        headings: table.headings,
    });
    Ok(book)
}
