//! What a column holds, found once from all its cells.

use crate::book::notation::date::{self, Moment};
use crate::book::notation::duration;
use crate::book::notation::money::{self, Amount};
use crate::book::{DateOrder, DecimalMark};

/// A column with more different values than this is free text, and they are not kept.
const FEW: usize = 256;

/// How many cells of each kind there are, and what they show about how they are written.
#[derive(Clone, Debug, Default)]
pub struct Column {
    pub filled: usize,
    pub numbers: usize,
    /// Numbers such as `20260301`, which might be dates.
    pub packed_dates: usize,
    pub dates: usize,
    /// Times of day without a date.
    pub clocks: usize,
    /// Lengths of time that name their unit.
    pub lengths: usize,
    /// The least and the greatest number, roughly.
    pub range: Option<(f64, f64)>,
    pub past_midnight: bool,
    pub dotted_dates: bool,
    /// What the first date that proves an order proves.
    pub date_order: Option<DateOrder>,
    /// Whether some number allows only a decimal point, and some only a comma.
    marks: [bool; 2],
    /// The different values, each with its count, in the order that they first appear.
    values: foldhash::HashMap<String, (usize, usize)>,
}

impl Column {
    pub fn take(&mut self, cell: &str) {
        if cell.is_empty() {
            return;
        }
        self.filled += 1;
        self.count_value(cell);
        if let Some(amount) = money::parse(cell) {
            self.take_number(cell, &amount);
        } else if let Some(moment) = date::parse(cell) {
            self.take_moment(cell, moment);
        } else {
            self.lengths += usize::from(duration::seconds(cell).is_some());
        }
    }

    fn count_value(&mut self, cell: &str) {
        if self.values.len() <= FEW {
            match self.values.get_mut(cell) {
                Some((_, count)) => *count += 1,
                None => _ = self.values.insert(cell.chars().take(200).collect(), (self.filled, 1)),
            }
        }
    }

    fn take_number(&mut self, cell: &str, amount: &Amount<'_>) {
        self.numbers += 1;
        let is_packed = cell.len() == 8 && (cell.starts_with("19") || cell.starts_with("20"));
        self.packed_dates += usize::from(is_packed && date::is_day(cell));
        if let Some(mark) = amount.mark().filter(|_| cell.contains(['.', ','])) {
            self.marks[mark as usize] = true;
        }
        let number = amount.roughly();
        let (least, most) = self.range.unwrap_or((number, number));
        self.range = Some((least.min(number), most.max(number)));
    }

    fn take_moment(&mut self, cell: &str, moment: Moment) {
        self.past_midnight |= moment.time.is_some_and(|time| !time.is_zero());
        let Some(day) = moment.day else { return self.clocks += 1 };
        self.dates += 1;
        self.date_order = self.date_order.or(day.shows());
        self.dotted_dates |= cell.find('.').is_some_and(|dot| dot <= 2) && cell.matches('.').count() >= 2;
    }

    /// The decimal mark, if the numbers agree on one.
    pub fn mark(&self) -> Option<DecimalMark> {
        match self.marks {
            [true, false] => Some(DecimalMark::Point),
            [false, true] => Some(DecimalMark::Comma),
            _ => None,
        }
    }

    pub fn has_days(&self) -> bool {
        self.dates + self.packed_dates > 0
    }

    /// Whether any cell is more than text.
    pub fn has_figures(&self) -> bool {
        self.numbers + self.dates + self.clocks + self.lengths > 0
    }

    /// Whether the cells are not all the same.
    pub fn varies(&self) -> bool {
        self.values.len() > 1
    }
}
