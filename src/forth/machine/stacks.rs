//! The data, return and locals stacks, and a side stack for a word set whose numbers are no cells.

use super::fault::{Fault, Outcome, code};

/// The most cells on each stack.
pub const CAPACITY: usize = 1 << 20;
/// The most that one instruction adds to a stack.
pub const MOST_PUSHED: usize = 2;
/// Where each stack starts in the one array that holds them all.
/// The gaps keep the tops out of each other's cache sets.
pub const RETURNS: usize = STRIDE;
pub const LOCALS: usize = 2 * STRIDE;
pub const SIDE: usize = 3 * STRIDE;
const STRIDE: usize = CAPACITY + 160;
pub type Cells = [i64; 4 * STRIDE];

/// How full the stacks are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depths {
    /// The top of the data stack is `cells[data]`. Cell 0 is spare, for the VM's cached top.
    pub data: usize,
    pub returns: usize,
    pub locals: usize,
    pub side: usize,
}

impl Depths {
    /// How many more cells each stack can take, but for that of the locals.
    #[inline]
    pub fn room(self) -> usize {
        CAPACITY.saturating_sub(self.data.max(self.returns).max(self.side))
    }
}

/// Tells the compiler that a handler's `depth` is in range, so that it checks no index of a stack.
#[inline(always)]
#[expect(unsafe_code, reason = "each push would pay for a second check of its room")]
pub(super) fn in_range(depth: usize) -> usize {
    // SAFETY: a careful step looks for room, and any other runs on no more than `affordable_fuel`.
    unsafe { std::hint::assert_unchecked(depth <= CAPACITY) };
    depth
}

pub struct Stacks {
    pub cells: Cells,
    pub depths: Depths,
}

impl Stacks {
    /// The data stack, top last.
    #[inline]
    pub fn data(&self) -> &[i64] {
        &self.cells[1..=self.depths.data]
    }

    #[inline]
    pub fn push(&mut self, cell: i64) -> Outcome {
        if self.depths.data >= CAPACITY {
            return Err(Fault::code(code::STACK_OVERFLOW));
        }
        self.depths.data += 1;
        self.cells[self.depths.data] = cell;
        Ok(())
    }

    pub fn returns(&self) -> &[i64] {
        &self.cells[RETURNS..RETURNS + self.depths.returns]
    }

    pub fn push_return(&mut self, cell: i64) -> Outcome {
        if self.depths.returns == CAPACITY {
            return Err(Fault::code(code::RETURN_OVERFLOW));
        }
        self.cells[RETURNS + self.depths.returns] = cell;
        self.depths.returns += 1;
        Ok(())
    }
}

pub fn halves(double: i128) -> [i64; 2] {
    [double as i64, (double >> 64) as i64]
}

pub fn double(low: i64, high: i64) -> i128 {
    i128::from(high) << 64 | i128::from(low as u64)
}
