//! A table with its headings found and its columns typed.

use std::ops::Range;

use super::column::Column;
use crate::base::{Diagnostic, Excerpt, Watch};
use crate::book::USUAL_ROLES;
use crate::book::grid::{Grid, Row};
use crate::input::cells::Cells;
use crate::input::hints::Columns;

pub struct Table {
    pub cells: Cells,
    /// The row of the headings, if they are in the file.
    pub header: Option<usize>,
    pub headings: Vec<String>,
    /// One for each heading.
    pub columns: Vec<Column>,
}

impl Table {
    pub fn new(
        cells: Cells,
        header: Option<usize>,
        named: &Columns,
        watch: &Watch,
    ) -> Result<Self, Diagnostic> {
        let headings: Vec<String> = match (header, named) {
            (Some(row), _) => cells.grid.row(row).values().map(String::from).collect(),
            (None, Columns::InOrder(names)) => names.iter().map(|(_, name)| name.clone()).collect(),
            (None, Columns::Named(_)) => USUAL_ROLES.map(|role| role.name().to_owned()).into(),
        };
        let mut table = Self { cells, header, headings, columns: Vec::new() };
        table.columns = table.type_columns(table.rows(), watch)?;
        Ok(table)
    }

    fn type_columns(&self, rows: Range<usize>, watch: &Watch) -> Result<Vec<Column>, Diagnostic> {
        let (mut columns, mut row) = (vec![Column::default(); self.headings.len()], Row::default());
        for index in rows.clone() {
            watch.advance(index as f64 / rows.end as f64)?;
            self.grid().read(index, &mut row);
            columns.iter_mut().zip(row.values()).for_each(|(column, cell)| column.take(&cell));
        }
        Ok(columns)
    }

    pub fn grid(&self) -> &Grid {
        &self.cells.grid
    }

    /// The rows below the header.
    pub fn rows(&self) -> Range<usize> {
        self.header.map_or(0, |row| row + 1)..self.grid().len()
    }

    /// The first rows, for a question that a few answer as well as all.
    pub fn sample(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows().take(1000).map(|index| self.grid().row(index))
    }

    /// Marks a column's heading.
    pub fn excerpt(&self, column: usize) -> Excerpt {
        self.cells.excerpt(self.header.unwrap_or(0), column)
    }
}
