//! The plan store.

use foldhash::HashMap;

use super::RentError;

/// Times met one by one get their slots in runs of this many, a cache line. Neighbours then share
/// a lookup, and the index of a busy calendar stays small enough for the cache.
const RUN: i64 = 8;
/// A written slot is never negative.
const UNWRITTEN: i64 = -1;

/// The best profit known for each time. A time maps to a slot in a dense array, so memory
/// follows the number of distinct times and never their size.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// Times compressed all at once, in order: the slot is the position.
    sorted: Vec<i64>,
    /// The first slot of each run, by its first time.
    runs: HashMap<i64, usize>,
    slots: Vec<i64>,
}

impl Plan {
    /// Compresses `(time, profit)` offers that come in time order.
    pub(super) fn from_sorted(offers: impl Iterator<Item = (i64, i64)>) -> Self {
        let mut plan = Self::default();
        for (time, profit) in offers {
            if plan.sorted.last() != Some(&time) {
                plan.sorted.push(time);
                plan.slots.push(0);
            }
            plan.raise_slot(plan.slots.len() - 1, profit);
        }
        plan
    }

    /// What the slot for `time` holds. An unwritten slot holds 0.
    #[inline]
    pub fn at(&self, time: i64) -> i64 {
        let in_run = || Some(self.runs.get(&(time & -RUN))? + time.rem_euclid(RUN) as usize);
        self.sorted.binary_search(&time).ok().or_else(in_run).map_or(0, |slot| self.slots[slot].max(0))
    }

    /// Raises the plan at `time` to `profit`, and never lowers it.
    #[inline]
    pub fn raise(&mut self, time: i64, profit: i64) {
        let slot = self.sorted.binary_search(&time).unwrap_or_else(|_| {
            let first = self.runs.entry(time & -RUN).or_insert_with(|| {
                self.slots.extend([UNWRITTEN; RUN as usize]);
                self.slots.len() - RUN as usize
            });
            *first + time.rem_euclid(RUN) as usize
        });
        self.raise_slot(slot, profit);
    }

    fn raise_slot(&mut self, slot: usize, profit: i64) {
        self.slots[slot] = self.slots[slot].max(profit).max(0);
    }

    /// The value in hand after cashing what is planned for `time`.
    pub fn cash(&self, value: i64, time: i64) -> i64 {
        value.max(self.at(time))
    }

    /// Plans to hold `value` plus `price` at `end`.
    pub fn rent(&mut self, value: i64, end: i64, price: i64) -> Result<(), RentError> {
        self.raise(end, value.checked_add(price).ok_or(RentError::ProfitOverflow)?);
        Ok(())
    }

    /// The times in use, in order.
    pub fn times(&self) -> Vec<i64> {
        let in_runs = self.runs.iter().flat_map(|(&time, &first)| {
            let written = move |&offset: &i64| self.slots[first + offset as usize] != UNWRITTEN;
            (0..RUN).filter(written).map(move |offset| time + offset)
        });
        let mut times: Vec<i64> = self.sorted.iter().copied().chain(in_runs).collect();
        times.sort_unstable();
        times
    }

    /// Roughly the memory in use.
    pub fn bytes(&self) -> usize {
        16 * self.sorted.len() + 128 * self.runs.len()
    }
}
