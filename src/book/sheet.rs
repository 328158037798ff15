//! The table that a book came from.

use std::borrow::Cow;

use super::grid::{self, Grid};
use super::notation::money::DecimalMark;

/// A table's rows as they came, one for each order.
#[derive(Debug, PartialEq, Eq)]
pub struct Sheet {
    pub grid: Grid,
    pub headings: Vec<String>,
    pub first_row: usize,
    /// The columns that are only carried along.
    pub carried: Vec<usize>,
    /// How the prices were written.
    pub decimal: DecimalMark,
}

impl Sheet {
    /// `None` if only blanks set the cells apart.
    pub fn delimiter(&self) -> Option<u8> {
        Some(self.grid.delimiter).filter(|&delimiter| delimiter != grid::BLANKS)
    }

    /// The cell of an order's row, which is empty if there is no such cell or row.
    pub fn cell(&self, order: usize, column: usize) -> Cow<'_, str> {
        self.grid.row(self.first_row + order).cell(column).text()
    }
}
