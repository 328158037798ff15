//! Prices that may not be what an order earns.

use super::{SAMPLE, Suspect};
use crate::book::notation::words::Sense;
use crate::book::{Book, Role};
use crate::rent::Order;

impl Suspect<'_> {
    /// A table of units that is joined to their bookings brings each unit's rate along, as `Price`.
    pub(super) fn rate(&self, book: &Book) -> Option<String> {
        let (mut firsts, mut varied) = (foldhash::HashMap::default(), foldhash::HashSet::default());
        for (order, &unit) in book.orders.iter().zip(&book.units.of).take(SAMPLE) {
            let first: &Order = firsts.entry(unit).or_insert(order);
            if first.price != order.price {
                return None;
            }
            varied
                .extend((first.end.abs_diff(first.start) != order.end.abs_diff(order.start)).then_some(unit));
        }
        (varied.len() > 1 && self.hints.price_per.is_none()).then(|| {
            let price = self.heading(self.reading.fields[2].column);
            format!("a unit's {price} is the same for short orders and long (--price-per night, day or hour, if it is a rate)")
        })
    }

    /// `Amount` may be a count, and `Weight` a weight.
    pub(super) fn price(&self) -> Option<String> {
        let (Self { table, reading, hints }, price) = (self, self.reading.fields[2].column);
        let heading = &table.headings[price];
        if hints.columns.names(Role::Price) || table.columns[price].currency.is_some() {
            return None;
        }
        let is_money = |&column: &usize| {
            let (other, cells) = (&table.headings[column], &table.columns[column]);
            other.sense.is_none()
                && !other.has(Sense::SidePrice)
                && cells.holds_numbers()
                && cells.currency.is_some()
        };
        match self.spare_columns().find(is_money).filter(|_| !heading.text.eq_ignore_ascii_case("price")) {
            Some(other) => Some(format!(
                "{} too holds money ({} takes that)",
                self.heading(other),
                self.naming(Role::Price, other)
            )),
            None => (heading.is(Sense::Weight) && reading.customs.dated).then(|| {
                format!("{} is taken for the price, for want of another number", self.heading(price))
            }),
        }
    }
}
