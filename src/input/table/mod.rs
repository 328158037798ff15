//! A table flows one way: cells, typed columns, a reading, a book. A value is read in the light of
//! its whole column, and what is still ambiguous then is an error that names the flag to settle it.

mod advice;
mod candidates;
mod column;
mod convert;
mod customs;
mod field;
mod flaw;
mod header;
mod heading;
mod layout;
mod price;
mod reading;
mod rows;
#[cfg(test)]
mod tests;
mod typed;

pub use candidates::roles_in_comment;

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
    let looks = text.first_looks(header::FIRST_ROWS);
    let header =
        header::find(&looks, &hints.columns).map_or_else(|| header::likeliest(&looks, &hints.columns), Ok)?;
    let table =
        Table::new(text.cut(looks[header.look].grid.delimiter, watch)?, header.row, &hints.columns, watch)?;
    let reading = Reading::new(&table, hints)?;
    let mut book = rows::read(&table, &reading, hints, watch)?;
    book.sheet = Some(Sheet {
        first_row: table.rows().start,
        carried: (0..table.headings.len()).filter(|&column| !reading.uses(column)).collect(),
        decimal: reading.customs.marks[2].unwrap_or(DecimalMark::Point),
        grid: table.cells.grid,
        headings: table.headings.into_iter().map(|heading| heading.text).collect(),
    });
    Ok(book)
}
