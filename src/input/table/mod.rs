//! Tables as people save them. A value is read in the light of its whole column, and what is
//! still ambiguous then is an error that names the flag to settle it.

mod customs;
mod header;
mod layout;
mod rows;

pub use header::roles_in_comment;

use super::cells::Separated;
use super::hints::Hints;
use super::lines::Lines;
use crate::base::Diagnostic;
use crate::book::{Book, Role, Sheet};
use layout::Layout;

const MAX_TABLE: usize = 256 << 20;

pub fn read(mut lines: Lines, hints: &Hints) -> Result<Book, Diagnostic> {
    let bytes = lines.rest(MAX_TABLE)?;
    let text = Separated::new(lines.name(), lines.number(), bytes);
    let (delimiter, header) = header::find(&text.first_looks(header::FIRST_ROWS), &hints.columns)?;
    let cells = text.cut(delimiter, lines.watch())?;
    let mut layout = Layout::new(&cells, header, &hints.columns)?;
    let read_rows = |layout: &Layout| rows::read(&cells, layout, hints, lines.watch());
    let (mut book, decimal) = read_rows(&layout).or_else(|report| {
        // A plane departs and then arrives, but a hotel's guest does the opposite.
        if !header::is_arrival(&layout.headings[layout.fields[1].column]) || hints.columns.names(Role::End) {
            return Err(report);
        }
        layout.reverse();
        let reversed = read_rows(&layout);
        // If both readings fail, the order of the columns says which report is of use.
        if layout.fields[0].column < layout.fields[1].column {
            reversed
        } else {
            reversed.map_err(|_| report)
        }
    })?;
    let carried = (0..layout.headings.len()).filter(|&column| !layout.uses(column)).collect();
    book.sheet = Some(Sheet {
        grid: cells.grid,
        headings: layout.headings,
        first_row: layout.first_row,
        carried,
        decimal,
    });
    Ok(book)
}
