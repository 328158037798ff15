//! A table's rows to orders, with every bad row reported.

use super::convert::Converter;
use super::flaw::Flaws;
use super::omissions::Reason;
use super::reading::Reading;
use super::typed::Table;
use super::{instalments, totals, units};
use crate::base::{Diagnostic, Watch};
use crate::book::Book;
use crate::book::grid::Row;
use crate::book::sheet::row_of;
use crate::input::hints::Hints;

/// Totals with dates, and instalments, show only in their figures. They join the reading's omissions here.
pub fn read(table: &Table, reading: &mut Reading, hints: &Hints, watch: &Watch) -> Result<Book, Diagnostic> {
    let mut book = convert(table, reading, hints, watch)?;
    let found = totals::find(table, reading.fields[2], &reading.omissions, &book.orders);
    reading.remarks.extend(found.remark);
    withdraw(table, reading, &mut book, found.totals);
    if reading.is_ledger {
        let later = instalments::join(table, &reading.omissions, &mut book.orders)?;
        withdraw(
            table,
            reading,
            &mut book,
            later.into_iter().map(|order| (order, Reason::Instalment)).collect(),
        );
    }
    let (units, remark) = units::read(table, &reading.unit_columns, &reading.omissions, hints)?;
    reading.remarks.extend(remark);
    Ok(Book { units, ..book })
}

fn convert(table: &Table, reading: &Reading, hints: &Hints, watch: &Watch) -> Result<Book, Diagnostic> {
    let (grid, mut cells) = (table.grid(), Row::default());
    let mut converter = Converter::new(table, reading, hints);
    let mut book = Book { measures: reading.customs.gauge.measures(), ..Book::default() };
    let mut flaws = Flaws::default();
    for row in reading.omissions.kept(table) {
        watch.advance(row as f64 / grid.len() as f64)?;
        grid.read(row, &mut cells);
        // Once the reports are full, rows are only counted, and need no costly scaling.
        let order = converter.order(&cells);
        let add = |order| {
            if flaws.is_full() { Ok(()) } else { book.add(order).map_err(|why| converter.refused(why)) }
        };
        if let Err(flaw) = order.and_then(add) {
            flaws.push(row, flaw);
        }
    }
    flaws.report(table)?;
    book.measures.calendar = converter.calendar;
    Ok(book)
}

/// Takes orders out of the book, and leaves their rows out.
fn withdraw(table: &Table, reading: &mut Reading, book: &mut Book, mut orders: Vec<(usize, Reason)>) {
    if orders.is_empty() {
        return;
    }
    orders.sort_unstable_by_key(|&(order, _)| order);
    let mut indices = 0..;
    book.orders.retain(|_| {
        indices.next().is_some_and(|index| orders.binary_search_by_key(&index, |order| order.0).is_err())
    });
    orders
        .iter_mut()
        .for_each(|(order, _)| *order = row_of(*order, table.rows().start, &reading.omissions.rows));
    reading.omissions.extend(orders);
}
