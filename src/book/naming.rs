//! How people point at an order or a column, and how a message does.

use super::objection::Objection;
use super::orders::Book;
use crate::base::{closest, text};

const NAME_WIDTH: usize = 40;
const MOST_ORDERS: usize = 6;
const MOST_HEADINGS: usize = 30;

impl Book {
    /// The index of the order with this number.
    #[inline]
    pub fn index_of(&self, number: i64) -> Result<usize, Objection> {
        match (1..=self.orders.len() as i64).contains(&number) {
            true => Ok(number as usize - 1),
            false => Err(self.no_order(number)),
        }
    }

    #[cold]
    fn no_order(&self, number: i64) -> Objection {
        let holds = text::count(self.orders.len(), "order");
        Objection::new(
            format!("there is no order {number}"),
            format!("the book holds {holds}, numbered from 1"),
        )
    }

    /// The first column under this heading, in any letter case.
    pub fn column(&self, heading: &str) -> Result<usize, Objection> {
        let headings = self.sheet.as_ref().map_or(&[][..], |sheet| &sheet.headings);
        let found = headings.iter().position(|known| known == heading);
        found.or_else(|| headings.iter().position(|known| text::same_words(known, heading))).ok_or_else(
            || {
                let shown: Vec<String> =
                    headings.iter().take(MOST_HEADINGS).map(|known| text::quote(known)).collect();
                let advice = match closest(heading, headings.iter().map(String::as_str)) {
                    _ if headings.is_empty() => {
                        "only a table has headings, and this book is a list of numbers".to_owned()
                    }
                    Some(near) => format!("did you mean {}?", text::quote(near)),
                    None => format!("the headings are {}", text::list(&shown)),
                };
                Objection::new(format!("there is no column {}", text::quote(heading)), advice)
            },
        )
    }

    /// `Guest A`, or `order 1` if it has no name.
    pub fn label(&self, order: usize) -> String {
        self.name_of(order)
            .map_or_else(|| format!("order {}", order + 1), |name| text::clip(&name, NAME_WIDTH))
    }

    /// `Guest A (order 1) and order 7`, with a count in place of the rest of a long list.
    pub fn mention(&self, orders: &[usize]) -> String {
        let one = |&order: &usize| match self.name_of(order) {
            Some(_) => format!("{} (order {})", self.label(order), order + 1),
            None => self.label(order),
        };
        let rest = orders.get(MOST_ORDERS).map(|_| format!("{} more", orders.len() - MOST_ORDERS));
        text::list(&orders.iter().take(MOST_ORDERS).map(one).chain(rest).collect::<Vec<_>>())
    }
}
