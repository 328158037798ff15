//! What takes the desk back to an earlier moment, at a cost that follows the change and not the book.

use foldhash::HashMap;

use super::planner::Planner;
use super::{Desk, ORDER_BYTES, Worked};
use crate::book::{Book, Measures};
use crate::rent::{Order, Overwritten, Promise, Terms};

pub struct Changes {
    extent: Extent,
    /// How orders within the extent were before their first change.
    edited: HashMap<usize, (Order, Promise)>,
    /// The book and the plan, if they have been replaced. Later changes to them need no record.
    book: Option<Book>,
    planner: Option<Planner>,
    overwritten: Overwritten,
}

/// The length of all that only grows, and what is small enough to copy.
#[derive(PartialEq, Eq)]
struct Extent {
    orders: usize,
    promises: usize,
    units: [usize; 2],
    later_sheets: usize,
    measures: Measures,
    unit: Option<usize>,
    steps: Option<(Terms, usize)>,
}

impl Extent {
    fn of(Desk { book, unit, worked, .. }: &Desk) -> Self {
        Self {
            orders: book.orders.len(),
            promises: book.promises.len(),
            units: [book.units.names.len(), book.units.of.len()],
            later_sheets: book.later_sheets.len(),
            measures: book.measures,
            unit: *unit,
            steps: worked.steps,
        }
    }

    fn restore(self, Desk { book, unit, worked, .. }: &mut Desk) {
        book.orders.truncate(self.orders);
        book.promises.truncate(self.promises);
        book.units.names.truncate(self.units[0]);
        book.units.of.truncate(self.units[1]);
        book.later_sheets.truncate(self.later_sheets);
        (book.measures, *unit, worked.steps) = (self.measures, self.unit, self.steps);
    }
}

impl Changes {
    fn since(desk: &Desk) -> Self {
        let (edited, overwritten) = Default::default();
        Self { extent: Extent::of(desk), edited, book: None, planner: None, overwritten }
    }

    pub fn bytes(&self) -> usize {
        let sheets = self.book.iter().flat_map(Book::sheets).map(|(_, sheet)| sheet.grid.text.len());
        let orders = self.book.as_ref().map_or(0, |book| book.orders.len()) + 2 * self.edited.len();
        let plan = self.planner.as_ref().map_or(0, Planner::bytes) + self.overwritten.bytes();
        ORDER_BYTES * orders + sheets.sum::<usize>() + plan
    }

    pub(super) fn before_editing(&mut self, book: &Book, order: usize) {
        if self.book.is_none() && order < self.extent.orders {
            self.edited.entry(order).or_insert((book.orders[order], book.promise(order)));
        }
    }

    pub(super) fn book_replaced(&mut self, old: Book) {
        self.book.get_or_insert(old);
    }

    pub(super) fn plan_replaced(&mut self, mut old: Planner) {
        if self.planner.is_none() {
            (self.overwritten, self.planner) = (old.near().overwritten(), Some(old));
        }
    }
}

impl Desk {
    /// What has changed since the last call. Nothing is recorded before the first.
    pub fn changes(&mut self) -> Option<Changes> {
        let (fresh, overwritten) = (Changes::since(self), self.planner.near().overwritten());
        let mut changes = self.journal.replace(fresh)?;
        if changes.planner.is_none() {
            changes.overwritten = overwritten;
        }
        let is_replaced = changes.book.is_some() || changes.planner.is_some();
        let is_edited = !changes.edited.is_empty() || !changes.overwritten.is_empty();
        (is_replaced || is_edited || changes.extent != Extent::of(self)).then_some(changes)
    }

    /// Takes changes back, the latest first.
    pub fn take_back(&mut self, changes: Changes) {
        changes.book.into_iter().for_each(|book| self.book = book);
        for (index, (order, promise)) in changes.edited {
            self.book.orders[index] = order;
            self.book.set_promise(index, promise);
        }
        self.worked = Worked::default();
        changes.extent.restore(self);
        changes.planner.into_iter().for_each(|planner| self.planner = planner);
        self.planner.near().restore(changes.overwritten);
        self.changes();
    }
}
