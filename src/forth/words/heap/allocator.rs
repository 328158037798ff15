//! The bookkeeping behind `ALLOCATE`: best fit, kept where no script can overwrite it.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

/// What the tables spend on each block.
pub const OVERHEAD: usize = 48;

#[derive(Clone, Default)]
pub struct Allocator {
    /// Sizes by offset.
    taken: HashMap<usize, usize>,
    gaps: BTreeMap<usize, usize>,
    /// The same gaps, as `(size, offset)`.
    gaps_by_size: BTreeSet<(usize, usize)>,
    end: usize,
}

impl Allocator {
    /// A request in whole cells. An absurd one stays absurd, and safe to add to.
    pub fn block_size(bytes: u64) -> usize {
        (bytes.clamp(1, usize::MAX as u64 / 4) as usize).next_multiple_of(8)
    }

    fn best_gap(&self, size: usize) -> Option<(usize, usize)> {
        self.gaps_by_size.range((size, 0)..).next().copied()
    }

    /// Where the heap would end with one more block of `size`.
    pub fn end_after(&self, size: usize) -> usize {
        self.end + if self.best_gap(size).is_some() { 0 } else { size }
    }

    /// How much one more block of `size` would cost.
    pub fn cost(&self, size: usize) -> usize {
        self.end_after(size) - self.end + OVERHEAD
    }

    pub fn end(&self) -> usize {
        self.end
    }

    pub fn size_of(&self, offset: usize) -> Option<usize> {
        self.taken.get(&offset).copied()
    }

    pub fn take(&mut self, size: usize) -> usize {
        let (room, offset) = self.best_gap(size).unwrap_or((size, self.end));
        self.close_gap(offset);
        self.open_gap(offset + size, room - size);
        self.end = self.end.max(offset + size);
        self.taken.insert(offset, size);
        offset
    }

    /// Frees a block and joins it to the gaps beside it. `None` if there is no such block.
    pub fn give_back(&mut self, offset: usize) -> Option<()> {
        let mut end = offset + self.taken.remove(&offset)?;
        end += self.close_gap(end);
        let start = match self.gaps.range(..offset).next_back() {
            Some((&before, &size)) if before + size == offset => offset - self.close_gap(before),
            _ => offset,
        };
        if end == self.end {
            self.end = start;
        } else {
            self.open_gap(start, end - start);
        }
        Some(())
    }

    fn open_gap(&mut self, offset: usize, size: usize) {
        if size > 0 {
            self.gaps.insert(offset, size);
            self.gaps_by_size.insert((size, offset));
        }
    }

    /// Removes the gap at `offset`, if there is one, and returns its size.
    fn close_gap(&mut self, offset: usize) -> usize {
        let size = self.gaps.remove(&offset).unwrap_or(0);
        self.gaps_by_size.remove(&(size, offset));
        size
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::base::seeded(100))]

    #[test]
    fn blocks_never_overlap_and_all_space_comes_back(steps in proptest::collection::vec((0_u64..200, 0_usize..20), 0..200)) {
        let mut heap = Allocator::default();
        let mut live: Vec<(usize, usize)> = Vec::new();
        for (bytes, victim) in steps {
            if victim < live.len() {
                heap.give_back(live.swap_remove(victim).0).unwrap();
            }
            let size = Allocator::block_size(bytes);
            let offset = heap.take(size);
            assert!(live.iter().all(|&(start, length)| start + length <= offset || offset + size <= start));
            live.push((offset, size));
        }
        live.iter().for_each(|block| heap.give_back(block.0).unwrap());
        assert_eq!(heap.end(), 0);
    }
}
