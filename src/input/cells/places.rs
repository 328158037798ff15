//! The way back from a cell to its place in the file.

use std::ops::Range;

use crate::base::Excerpt;
use crate::book::grid::Grid;

/// A grid, and where it came from.
pub struct Cells {
    pub grid: Grid,
    pub name: String,
    /// The number of the line that the grid's text starts on.
    pub first_line: usize,
}

impl Cells {
    /// Marks a cell, or the end of its row if the row is too short.
    pub fn excerpt(&self, row: usize, column: usize) -> Excerpt {
        let spans = self.grid.spans(self.grid.rows[row]);
        let (found, span) = spans.enumerate().take(column.saturating_add(1)).last().unwrap_or_default();
        self.mark(if found == column { span } else { span.end..span.end })
    }

    pub fn row_excerpt(&self, row: usize) -> Excerpt {
        self.mark(self.grid.rows[row].offset()..self.grid.text.len())
    }

    /// Gives the line of each row that it is asked for, from the top down.
    pub fn line_counter(&self) -> impl FnMut(usize) -> usize {
        let (mut line, mut counted) = (self.first_line, 0);
        move |row| {
            let offset = self.grid.rows[row].offset();
            line += line_ends(&self.grid.text.as_bytes()[std::mem::replace(&mut counted, offset)..offset]);
            line
        }
    }

    pub(super) fn mark(&self, span: Range<usize>) -> Excerpt {
        let bytes = self.grid.text.as_bytes();
        let start = memchr::memrchr2(b'\n', b'\r', &bytes[..span.start]).map_or(0, |end| end + 1);
        let end = memchr::memchr2(b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length);
        let line = self.first_line + line_ends(&bytes[..start]);
        Excerpt::new(&self.name, line, &bytes[start..end], span.start - start..span.end - start)
    }
}

fn line_ends(bytes: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}
