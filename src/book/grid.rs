//! A table's text cut into cells, and the way back from a cell to its place in the text.

use std::ops::Range;

use crate::base::{Diagnostic, Excerpt, Watch};

/// Stands for any run of blanks.
pub const BLANKS: u8 = b' ';

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub first_line: usize,
    pub text: &'a str,
}

impl Source<'_> {
    fn excerpt(&self, span: Range<usize>) -> Excerpt {
        let bytes = self.text.as_bytes();
        let start = memchr::memrchr2(b'\n', b'\r', &bytes[..span.start]).map_or(0, |end| end + 1);
        let end = memchr::memchr2(b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length);
        let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..start])
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        Excerpt::new(
            self.name,
            self.first_line + ends.count(),
            &bytes[start..end],
            span.start - start..span.end - start,
        )
    }
}

/// The rows that are not empty, without the empty cells at their ends.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Grid {
    pub delimiter: u8,
    /// Every cell, back to back, and where each ends.
    cells: String,
    ends: Vec<u32>,
    rows: Vec<Row>,
}

#[derive(Debug, PartialEq, Eq)]
struct Row {
    cells: Range<u32>,
    /// Where it starts in the source.
    offset: u32,
}

impl Grid {
    /// The first `most` rows of `source`.
    pub fn split(source: &Source<'_>, delimiter: u8, most: usize, watch: &Watch) -> Result<Self, Diagnostic> {
        let mut grid = Self { delimiter, ..Self::default() };
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(source.text.as_bytes());
        let mut record = csv::StringRecord::new();
        let mut offset = 0;
        while grid.len() < most && reader.read_record(&mut record).map_err(Diagnostic::new)? {
            watch.advance(offset as f64 / source.text.len() as f64)?;
            offset +=
                source.text.as_bytes()[offset..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
            grid.push(&record, offset);
            offset = reader.position().byte() as usize;
            // Only the whole table is judged: a first look may well be with the wrong delimiter.
            if most == usize::MAX
                && !record.as_slice().trim().is_empty()
                && record.as_slice().contains(['\n', '\r'])
            {
                grid.refuse_open_quote(source)?;
            }
        }
        Ok(grid)
    }

    fn push(&mut self, record: &csv::StringRecord, offset: usize) {
        let first = self.ends.len() as u32;
        let width = record.len() - record.iter().rev().take_while(|cell| cell.trim().is_empty()).count();
        for cell in record.iter().take(width).filter(|cell| self.delimiter != BLANKS || !cell.is_empty()) {
            self.cells += cell;
            self.ends.push(self.cells.len() as u32);
        }
        if width > 0 {
            self.rows.push(Row { cells: first..self.ends.len() as u32, offset: offset as u32 });
        }
    }

    /// A stray quote would swallow the rows after it without a word.
    fn refuse_open_quote(&self, source: &Source<'_>) -> Result<(), Diagnostic> {
        let row = self.len() - 1;
        for (column, span) in self.spans(source, row).enumerate().take(self.width(row)) {
            let written = source.text[span.clone()].trim_end_matches([' ', '\t']);
            let closed = written.ends_with('"') && written.matches('"').count().is_multiple_of(2);
            if !closed && self.cell(row, column).contains(['\n', '\r']) {
                return Err(Diagnostic::new("this quote is not closed")
                    .at(source.excerpt(span.start..span.start + 1))
                    .help("close it or remove it; a quote inside a quoted field is written twice"));
            }
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows[row].cells.len()
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        let Some(index) = self.rows.get(row).and_then(|row| row.cells.clone().nth(column)) else { return "" };
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.cells[start as usize..self.ends[index as usize] as usize]
    }

    /// A cell without its padding, or the quotes that padding kept from being read as such.
    pub fn value(&self, row: usize, column: usize) -> &str {
        let cell = self
            .cell(row, column)
            .trim_matches(|c: char| c.is_whitespace() || "\u{FEFF}\u{200B}".contains(c));
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
    }

    pub fn values(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.value(row, column))
    }

    /// Where a row's cells lie in the source, quotes and all.
    fn spans(&self, source: &Source<'_>, row: usize) -> impl Iterator<Item = Range<usize>> {
        let bytes = source.text.as_bytes();
        let span_from = move |start: usize| {
            let (quotes, mut inside) = (bytes.get(start) == Some(&b'"'), false);
            let length = bytes[start..].iter().take_while(|&&byte| {
                inside ^= quotes && byte == b'"';
                inside || ![self.delimiter, b'\n', b'\r'].contains(&byte)
            });
            start..start + length.count()
        };
        let next = move |span: &Range<usize>| {
            (bytes.get(span.end) == Some(&self.delimiter)).then(|| span_from(span.end + 1))
        };
        std::iter::successors(Some(span_from(self.rows[row].offset as usize)), next)
            .filter(|span| self.delimiter != BLANKS || !span.is_empty())
    }

    /// Marks a cell, or the end of its row if the row is too short.
    pub fn excerpt(&self, source: &Source<'_>, row: usize, column: usize) -> Excerpt {
        let (found, span) = self.spans(source, row).enumerate().take(column + 1).last().unwrap_or_default();
        source.excerpt(if found == column { span } else { span.end..span.end })
    }

    pub fn row_excerpt(&self, source: &Source<'_>, row: usize) -> Excerpt {
        source.excerpt(self.rows[row].offset as usize..source.text.len())
    }
}
