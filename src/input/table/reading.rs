//! How a table is to be read, settled from its headings and its columns before any row becomes an order.

use super::customs::Customs;
use super::field::Field;
use super::layout;
use super::typed::Table;
use crate::base::Diagnostic;
use crate::book::notation::words::Sense;
use crate::input::hints::Hints;

#[derive(Debug)]
pub struct Reading {
    /// The start, the end or duration, and the price.
    pub fields: [Field; 3],
    pub customs: Customs,
    pub currency_column: Option<usize>,
}

impl Reading {
    pub fn new(table: &Table, hints: &Hints) -> Result<Self, Diagnostic> {
        let (fields, _) = layout::fields(table, hints)?;
        Ok(Self {
            fields,
            customs: Customs::new(table, fields, hints),
            currency_column: table.headed(Sense::Currency).next(),
        })
    }

    /// Whether a time or the price is in this column.
    pub fn uses(&self, column: usize) -> bool {
        self.fields.iter().any(|field| field.column == column || field.day_column == Some(column))
    }
}
