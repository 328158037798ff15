//! Signs that the reading has missed something. None is proof, so each is only a line of the note.

use super::omissions::Reason;
use super::reading::Reading;
use super::remark::Remark;
use super::typed::Table;
use super::{advice, furniture, status};
use crate::base::text;
use crate::book::grid::Row;
use crate::book::notation::words::{self, Sense};
use crate::book::{Book, Role};
use crate::input::hints::Hints;
use crate::rent::Order;

const SAMPLE: usize = 1000;

pub fn find(table: &Table, reading: &Reading, book: &Book, hints: &Hints) -> Vec<Remark> {
    let suspect = Suspect { table, reading, hints };
    let found = [
        suspect.order_above(),
        suspect.cancellation(),
        suspect.unit(book),
        suspect.price(),
        suspect.rate(book),
        suspect.twins(book),
        suspect.parts(),
        namesakes(book),
    ];
    found.into_iter().flatten().map(|text| Remark::new("check", text)).collect()
}

/// A slip in a unit's name would make a unit of its own, where any order fits.
fn namesakes(book: &Book) -> Option<String> {
    let mut known = foldhash::HashMap::default();
    let mut names = book.units.names.iter().take(SAMPLE);
    let pair = names.find_map(|name| Some([known.insert(words::fold(name), name)?, name]))?;
    let [first, second] = pair.map(|name| text::clip(name, 40));
    Some(format!("\"{first}\" and \"{second}\" count as two units; if they are one, spell them alike"))
}

struct Suspect<'a> {
    table: &'a Table,
    reading: &'a Reading,
    hints: &'a Hints,
}

impl Suspect<'_> {
    fn heading(&self, column: usize) -> String {
        match &*self.table.headings[column].text {
            "" => format!("column {}", column + 1),
            heading => text::clip(heading, 40),
        }
    }

    fn spare_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.table.columns.len()).filter(|&column| !self.reading.uses(column))
    }

    fn naming(&self, role: Role, column: usize) -> String {
        advice::columns_flag(self.table, &self.hints.columns, &[(role, self.table.name_of(column))])
    }

    /// Sorting a sheet with its header selected puts the header among the orders.
    fn order_above(&self) -> Option<String> {
        let (Self { table, reading, .. }, [start, until, price]) = (self, self.reading.fields);
        let is_order = |&index: &usize| {
            let row = table.grid().row(index);
            start.glance(&row, reading.customs.dates).is_some()
                && row.value(until.column).contains(|c: char| c.is_ascii_digit())
                && furniture::amount(&row, price).is_some()
                && furniture::total_label(&row).is_none()
        };
        let line = table.cells.line_counter()((0..table.header?).find(is_order)?);
        Some(format!("line {line} looks like an order, but it is above the header and is not read"))
    }

    fn cancellation(&self) -> Option<String> {
        let Self { table, reading, hints } = self;
        let is_prose = |&column: &usize| {
            let (heading, cells) = (&table.headings[column], &table.columns[column]);
            !hints.all_rows
                && !heading.is(Sense::Status)
                && !heading.has(Sense::Cancelling)
                && cells.values().any(|(value, _)| status::mentions_cancelling(value))
        };
        let (columns, mut row): (Vec<usize>, _) =
            (self.spare_columns().filter(is_prose).collect(), Row::default());
        let mut known = foldhash::HashMap::default();
        reading.omissions.kept(table).take_while(|_| !columns.is_empty()).find_map(|index| {
            table.grid().read(index, &mut row);
            let column = *columns.iter().find(|&&column| {
                known.len() < SAMPLE
                    && *known
                        .entry(row.value(column))
                        .or_insert_with_key(|cell| status::mentions_cancelling(cell))
            })?;
            let (line, cell) = (table.cells.line_counter()(index), row.value(column));
            let skip = advice::skip_flag(table, column, &text::clip(&cell, 100));
            Some(format!(
                "line {line} counts, though its {} speaks of cancelling ({skip} leaves it out)",
                self.heading(column)
            ))
        })
    }

    /// Bookings that were all taken clash only across units. So does a column show itself as theirs.
    fn unit(&self, book: &Book) -> Option<String> {
        let Self { table, reading, hints } = self;
        let is_open = |&column: &usize| {
            let cells = &table.columns[column];
            matches!(
                table.headings[column].sense,
                None | Some(Sense::MaybeUnit | Sense::Job | Sense::Type | Sense::Name)
            ) && cells.varies()
                && cells.dates == 0
                && cells.currency.is_none()
                && cells.mark().is_none()
        };
        if !reading.unit_columns.is_empty() || hints.columns.names(Role::Unit) || hints.planes.is_some() {
            return None;
        }
        let rows = reading.omissions.kept(table).map(|index| table.grid().row(index));
        let mut sample: Vec<(&Order, Row<'_>)> = book.orders.iter().zip(rows).take(SAMPLE).collect();
        sample.sort_by_key(|(order, _)| order.start);
        let clashes_with =
            |at: usize| sample[at + 1..].partition_point(|(next, _)| next.start < sample[at].0.end);
        let clashes: usize = (0..sample.len()).map(clashes_with).sum();
        let explains_them = |&column: &usize| {
            let (mut groups, mut alike) = (foldhash::HashMap::default(), 0);
            for (order, row) in &sample {
                let (count, end) = groups.entry(row.value(column)).or_insert((0, i64::MIN));
                if row.value(column).is_empty() || order.start < *end {
                    return false;
                }
                (alike, *count, *end) = (alike + *count, *count + 1, order.end);
            }
            // How likely it is that no clashing pair has the same value, by luck.
            let pairs = sample.len() * (sample.len() - 1) / 2;
            let luck = (1.0 - f64::from(alike) / pairs as f64).powi(clashes as i32);
            // A flight's number or a guest comes back now and then, and a unit again and again.
            luck < 0.15 && 3 * groups.len() <= 2 * sample.len() || table.headings[column].is(Sense::MaybeUnit)
        };
        let sounds_like_one = |&column: &usize| {
            let (heading, cells) = (&table.headings[column], &table.columns[column]);
            heading.sense.is_none()
                && heading.has(Sense::Unit)
                && !cells.holds_numbers()
                && cells.values().any(|(_, rows)| rows > 1)
        };
        let open = || self.spare_columns().filter(|_| clashes > 0).filter(is_open);
        let (column, sign) = match (open().find(explains_them), open().find(sounds_like_one)) {
            (Some(column), _) => {
                (column, format!("orders clash only if their {} differs, so that", self.heading(column)))
            }
            (None, column) => (column?, self.heading(column?)),
        };
        Some(format!("{sign} may be the unit ({} solves each alone)", self.naming(Role::Unit, column)))
    }

    /// Rows with one code and the same times may be one booking's payments.
    fn twins(&self, book: &Book) -> Option<String> {
        let Self { table, reading, .. } = self;
        let column = table.headed(Sense::Reference).next()?;
        let mut seen = foldhash::HashSet::default();
        let (_, (twin, _)) = reading.omissions.kept(table).zip(&book.orders).enumerate().take(SAMPLE).find(
            |&(index, (row, order))| {
                let code = table.grid().row(row).value(column);
                !code.is_empty() && !seen.insert((code, order.start, order.end, book.units.of_order(index)))
            },
        )?;
        let line = table.cells.line_counter()(twin);
        Some(format!(
            "line {line} has the {} and the times of an earlier row, and competes with it",
            self.heading(column)
        ))
    }

    fn parts(&self) -> Option<String> {
        let Reading { omissions, unit_columns, .. } = self.reading;
        let has_parts = omissions.reasons.iter().any(|(reason, _)| *reason == Reason::RepeatedHeader);
        (has_parts && unit_columns.is_empty()).then(|| {
            "the parts under each header are one book; if each is a unit, give them a column Unit".to_owned()
        })
    }

    /// A table of units that is joined to their bookings brings each unit's rate along, as `Price`.
    fn rate(&self, book: &Book) -> Option<String> {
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
    fn price(&self) -> Option<String> {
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
