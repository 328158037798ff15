//! What a whole table shows about how its dates and numbers are written.

use std::borrow::Cow;

use super::layout::{Field, Layout};
use crate::book::grid::Grid;
use crate::book::notation::{date, money};
use crate::book::{DateOrder, DecimalMark, Role};
use crate::input::Hints;

pub struct Customs {
    /// Whether the times are dates, and not numbers.
    pub dated: bool,
    pub date_order: Option<DateOrder>,
    /// The decimal mark of each field's column, where its cells agree on one.
    pub marks: [Option<DecimalMark>; 3],
    pub duration_unit: Option<i64>,
    pub currency_column: Option<usize>,
    /// Semicolons and dotted dates come from where `1.200` is over a thousand.
    continental: bool,
}

impl Customs {
    pub fn survey(grid: &Grid, layout: &Layout, hints: &Hints) -> Self {
        let cells =
            |column: usize| (layout.first_row..grid.len()).map(move |row| grid.row(row).value(column));
        let [start, until, _] = layout.fields;
        let duration_unit =
            hints.duration_unit.or(layout.duration_unit()).filter(|_| until.role == Role::Duration);
        // `20260301` is a number, unless nights or hours are added to it or all times are like it.
        let is_packed =
            |cell: &str| cell.len() == 8 && ["19", "20"].iter().any(|century| cell.starts_with(century));
        let all_packed = until.role == Role::End
            && cells(start.column)
                .chain(cells(until.column))
                .all(|cell| is_packed(&cell) && date::is_day(&cell));
        let is_packed_date = |cell: &str| all_packed || duration_unit.is_some() && is_packed(cell);
        let is_date = |cell: &Cow<'_, str>| {
            date::parse(cell).is_some() && (!money::is_number(cell) || is_packed_date(cell))
        };
        let sample =
            || cells(start.day_column.unwrap_or(start.column)).filter(|cell| !cell.is_empty()).take(100);
        let dated = sample().filter(is_date).count()
            > sample().filter(|cell| !is_date(cell) && money::is_number(cell)).count();
        let days =
            layout.fields.iter().filter(|field| dated && matches!(field.role, Role::Start | Role::End));
        let days = days.flat_map(|field| cells(field.day_column.unwrap_or(field.column)));
        let shown_order = || {
            days.filter(|cell| !cell.get(..4).is_some_and(is_year))
                .find_map(|cell| date::parse(&cell)?.day?.shows())
        };
        let mark = |field: Field| {
            let mut shown = cells(field.column)
                .filter(|cell| cell.contains(['.', ',']))
                .filter_map(|cell| money::parse(&cell)?.mark());
            hints.decimal.or_else(|| shown.next().filter(|&first| shown.all(|other| other == first)))
        };
        Self {
            dated,
            date_order: hints.date_order.or_else(shown_order),
            marks: layout.fields.map(mark),
            duration_unit,
            currency_column: layout.column_named("currency"),
            continental: grid.delimiter == b';'
                || dated
                    && sample().any(|cell| {
                        cell.matches('.').count() >= 2
                            && cell.split('.').next().is_some_and(|day| day.len() <= 2)
                    }),
        }
    }

    /// The mark of a cell such as `1,200` in a column that shows none, if its setting leaves no doubt.
    pub fn likely_mark(&self, cell: &str, amount: &money::Amount<'_>) -> Option<DecimalMark> {
        let certain = match cell.contains(',') {
            true => ["USD", "GBP", "JPY", "₹"].contains(&&*money::currency_name(amount.currency)),
            false => amount.currency.is_empty(),
        };
        (certain && !self.continental).then_some(DecimalMark::Point)
    }
}

fn is_year(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
