//! Results to text, CSV, JSON and SVG. A user's text stays text in all of them.

mod axis;
mod columns;
pub mod csv;
pub mod figures;
pub mod json;
pub mod reasons;
pub mod strategy;
pub mod svg;
pub mod table;
mod timeline;
pub mod trace;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::text;
use crate::book::Book;
use crate::rent::{Order, Schedule};

/// A book with its best schedule.
#[derive(Clone, Copy)]
pub struct Solved<'a> {
    pub book: &'a Book,
    pub schedule: &'a Schedule,
}

/// Indices of orders that do not overlap, by start.
type Lane = Vec<usize>;

impl Solved<'_> {
    fn order(self, index: usize) -> Order {
        self.book.orders[index]
    }

    /// The indices of the accepted orders and of the declined ones, each by start.
    fn split(self) -> (Vec<usize>, Vec<usize>) {
        let mut all: Vec<usize> = (0..self.book.orders.len()).collect();
        all.sort_by_cached_key(|&index| self.order(index).start);
        all.into_iter().partition(|&index| self.schedule.plane(index).is_some())
    }

    /// A lane for each plane that flies.
    fn planes(self, accepted: &[usize]) -> Vec<Lane> {
        let mut lanes: Vec<Lane> = Vec::new();
        for (&index, plane) in accepted.iter().filter_map(|index| Some((index, self.schedule.plane(*index)?)))
        {
            lanes.resize_with(lanes.len().max(plane), Vec::new);
            lanes[plane - 1].push(index);
        }
        lanes
    }

    /// The fewest lanes that hold orders given by start.
    fn pack(self, indices: &[usize]) -> Vec<Lane> {
        let mut lanes: Vec<Lane> = Vec::new();
        let mut free_at: BinaryHeap<Reverse<(i64, usize)>> = BinaryHeap::new();
        for &index in indices {
            let Order { start, end, .. } = self.order(index);
            let has_room = free_at.peek().is_some_and(|first| first.0.0 <= start);
            let lane = has_room.then(|| free_at.pop()).flatten().map_or(lanes.len(), |first| first.0.1);
            lanes.resize_with(lanes.len().max(lane + 1), Vec::new);
            lanes[lane].push(index);
            free_at.push(Reverse((end, lane)));
        }
        lanes
    }

    /// The first start and the last end.
    fn span(self) -> Option<(i64, i64)> {
        let orders = &self.book.orders;
        Some((orders.iter().map(|order| order.start).min()?, orders.iter().map(|order| order.end).max()?))
    }

    /// `Total 18: 2 of 4 orders accepted`.
    fn headline(self, accepted: usize) -> String {
        let (total, orders) = (self.book.measures.price(self.schedule.total()), self.book.orders.len());
        format!("Total {total}: {accepted} of {} accepted", text::count(orders, "order"))
    }
}

/// The heading and cell of each column that is only carried along.
fn labels(book: &Book, index: usize) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
    book.sheet.iter().flat_map(move |sheet| {
        let row = sheet.row(index);
        sheet.carried.iter().map(move |&column| (&*sheet.headings[column], row.cell(column).text()))
    })
}
