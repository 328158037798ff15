//! The sweep for a total alone, on a book whose ends and indices fit one word together.
//!
//! It is the method of `timeline.rs` and `sweep.rs`, with less to move: an order is sorted as one
//! key, and the directory takes two bytes a bucket. It keeps nothing that a schedule would need.

use std::hint::select_unpredictable;

use super::timeline::shift_to_fit;
use super::{Order, RentError};
use crate::base::make_ready;

const INDEX_BITS: u32 = 16;
/// Slots count from 1, and three more follow the last.
const MOST_ORDERS: usize = u16::MAX as usize - 4;
const LONGEST_SPAN: u64 = (1 << (u64::BITS - INDEX_BITS)) - 2;
/// How many places a key may be from its own, before the times count as clustered.
const MOST_STEPS: usize = 64;
/// A smaller book is swept in less time than the tables take to make.
const WORTHWHILE: usize = if cfg!(test) { 1 } else { 256 };
const SLOTS: usize = 1 << INDEX_BITS;
const BUCKETS: usize = 2 * SLOTS;

/// The tables have room for any index that their types can hold, so none is checked. The pages
/// that a book does not reach cost nothing.
#[derive(Debug)]
struct Tables {
    /// Each end above its order's index, sorted. Below them is a zero, and above them padding.
    keys: Box<[u64; SLOTS + 3]>,
    /// For each bucket, the slot of its first key.
    directory: Box<[u16; BUCKETS + 4]>,
    /// The value in hand at each slot.
    values: Box<[i64; SLOTS]>,
}

fn zeros<T: Copy + Default, const N: usize>() -> Box<[T; N]> {
    let zeros = vec![T::default(); N].into_boxed_slice();
    zeros.try_into().unwrap_or_else(|_| unreachable!("it has N items"))
}

#[derive(Debug, Default)]
pub struct PackedSweep(Option<Tables>);

/// Counts time from just before the first end, and cuts it into buckets.
#[derive(Clone, Copy)]
struct Scale {
    origin: i64,
    shift: u32,
    buckets: usize,
}

impl Scale {
    fn of(orders: &[Order]) -> Option<Self> {
        if !(WORTHWHILE..=MOST_ORDERS).contains(&orders.len()) {
            return None;
        }
        let mut first = orders[0].end;
        let mut last = first;
        for &Order { end, .. } in orders {
            first = select_unpredictable(end < first, end, first);
            last = select_unpredictable(end > last, end, last);
        }
        let origin = first - 1;
        let span = last.abs_diff(origin);
        if span > LONGEST_SPAN {
            return None;
        }
        let shift = shift_to_fit(span, 2 * orders.len() + 2);
        Some(Self { origin, shift, buckets: (span >> shift) as usize + 1 })
    }

    fn offset(self, time: i64) -> u64 {
        time.wrapping_sub(self.origin) as u64
    }

    fn bucket(self, offset: u64) -> usize {
        (offset >> self.shift) as usize % BUCKETS
    }
}

impl PackedSweep {
    /// `None` if the book does not suit this sweep.
    pub fn total(&mut self, orders: &[Order]) -> Option<Result<i64, RentError>> {
        let scale = Scale::of(orders)?;
        let tables = self.0.get_or_insert_with(|| Tables::new(orders.len(), scale));
        tables.deal(orders, scale);
        if scale.shift > 0 {
            settle(&mut tables.keys[..=orders.len()])?;
        }
        Some(tables.sweep(orders, scale).ok_or(RentError::ProfitOverflow))
    }
}

impl Tables {
    /// Ready for a first book of so many orders.
    fn new(orders: usize, scale: Scale) -> Self {
        let tables = Self { keys: zeros(), directory: zeros(), values: zeros() };
        make_ready(&tables.keys[..orders]);
        make_ready(&tables.directory[..scale.buckets]);
        make_ready(&tables.values[..orders]);
        tables
    }

    fn deal(&mut self, orders: &[Order], scale: Scale) {
        let directory = &mut *self.directory;
        let used = (scale.buckets + 1).next_multiple_of(4);
        directory[..used].fill(0);
        for order in orders {
            directory[scale.bucket(scale.offset(order.end)) + 1] += 1;
        }
        turn_counts_into_slots(&mut directory[..used]);

        let keys = &mut *self.keys;
        // Each entry moves on to the slot of the next bucket, which is where it belongs.
        for (index, order) in orders.iter().enumerate() {
            let end = scale.offset(order.end);
            let slot = &mut directory[scale.bucket(end) + 1];
            keys[usize::from(*slot)] = end << INDEX_BITS | index as u64;
            *slot += 1;
        }
        keys[orders.len() + 1..][..3].fill(u64::MAX);
    }

    /// `None` if the profit overflows.
    fn sweep(&mut self, orders: &[Order], scale: Scale) -> Option<i64> {
        let keys = &*self.keys;
        let directory = &*self.directory;
        let values = &mut *self.values;
        let mut value = 0;
        for slot in 1..orders.len().min(MOST_ORDERS) + 1 {
            let order = &orders[usize::from(keys[slot] as u16)];
            let start = scale.offset(order.start.max(scale.origin));
            let at_start = values[usize::from(
                first_unended(keys, directory, scale, start).wrapping_sub(1),
            )];
            let rent = at_start.checked_add(order.price)?;
            value = select_unpredictable(rent > value, rent, value);
            values[slot] = value;
        }
        Some(value)
    }
}

/// Each count becomes 1 plus the sum of those before it. One multiplication adds up four.
fn turn_counts_into_slots(directory: &mut [u16]) {
    const EACH_LANE: u64 = 0x0001_0001_0001_0001;
    let mut next_slot = 1;
    for four in directory.as_chunks_mut::<4>().0 {
        let counts = four.iter().rfold(0, |lanes, &count| lanes << 16 | u64::from(count));
        let running = counts.wrapping_mul(EACH_LANE);
        let slots = running - counts + next_slot * EACH_LANE;
        next_slot += running >> 48;
        *four = std::array::from_fn(|lane| (slots >> (16 * lane)) as u16);
    }
}

/// An insertion sort of keys that are all but sorted, above a zero. `None` if they are far from it.
fn settle(keys: &mut [u64]) -> Option<()> {
    let mut highest = *keys.get(1)?;
    for next in 2..keys.len() {
        // The first step is the usual one, and cannot be predicted, so it takes no branch.
        let lower = highest.min(keys[next]);
        highest = highest.max(keys[next]);
        keys[next] = highest;
        let mut place = next - 1;
        while keys[place - 1] > lower {
            if next - place > MOST_STEPS {
                return None;
            }
            keys[place] = keys[place - 1];
            place -= 1;
        }
        keys[place] = lower;
    }
    Some(())
}

/// The slot of the first order that ends after `start`.
#[inline]
fn first_unended(
    keys: &[u64; SLOTS + 3],
    directory: &[u16; BUCKETS + 4],
    scale: Scale,
    start: u64,
) -> u16 {
    let bucket = scale.bucket(start);
    if scale.shift == 0 {
        return directory[bucket + 1];
    }
    let latest = start << INDEX_BITS | u64::from(u16::MAX);
    let first = directory[bucket];
    let near = &keys[first.into()..][..3];
    if near[2] > latest {
        return first + u16::from(near[0] <= latest) + u16::from(near[1] <= latest);
    }
    let in_bucket = &keys[first.into()..directory[bucket + 1].into()];
    first + in_bucket.partition_point(|&key| key <= latest) as u16
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::{Watch, seeded};
    use crate::rent::Sweep;

    fn books() -> impl Strategy<Value = Vec<Order>> {
        let scales = (1..50_u32, 1..50_u32, 1..64_u32, -1_i64 << 60..1 << 60);
        scales.prop_flat_map(|(times, lengths, prices, origin)| {
            let order =
                (0..1_i64 << times, 1..=1_i64 << lengths, -9..=i64::MAX >> (63 - prices));
            let order = order.prop_map(move |(start, duration, price)| {
                Order::lasting(origin + start, duration, price).unwrap()
            });
            prop::collection::vec(order, 0..200)
        })
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_agrees_with_the_plain_sweep(books in prop::collection::vec(books(), 3)) {
            let mut packed = PackedSweep::default();
            for book in books {
                if let Some(total) = packed.total(&book) {
                    prop_assert_eq!(total, Sweep::default().run(&book, &Watch::default()));
                }
            }
        }
    }

    #[test]
    fn it_takes_its_largest_book_and_leaves_clustered_times() {
        let at = |start| Order::lasting(start, 1, 1).unwrap();
        let largest: Vec<Order> =
            (0..MOST_ORDERS as i64).map(|index| at(3 * index)).collect();
        assert_eq!(PackedSweep::default().total(&largest), Some(Ok(MOST_ORDERS as i64)));
        let clustered: Vec<Order> = (0..500).rev().chain([1 << 40]).map(at).collect();
        assert_eq!(PackedSweep::default().total(&clustered), None);
    }
}
