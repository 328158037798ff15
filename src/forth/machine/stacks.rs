//! The data, return and locals stacks, and how words written in Rust reach the first.

use super::{Fault, Forth, Outcome, code};
use crate::base::text;

/// The most cells on each stack.
pub const CAPACITY: usize = 1 << 20;
/// Where each stack starts in the one array that holds all three, so that the VM needs one
/// register for them. The gaps keep the three tops out of each other's cache sets.
pub const RETURNS: usize = CAPACITY + 160;
pub const LOCALS: usize = RETURNS + CAPACITY + 160;
pub type Cells = [i64; LOCALS + CAPACITY];

/// How full the stacks are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depths {
    /// The top of the data stack is `cells[data]`. Cell 0 is spare, for the VM's cached top.
    pub data: usize,
    pub returns: usize,
    pub locals: usize,
}

pub struct Stacks {
    pub cells: Box<Cells>,
    pub depths: Depths,
}

impl Stacks {
    pub fn new() -> Self {
        // A zeroed vector comes straight from the system, and costs nothing until it is touched.
        let cells = vec![0; LOCALS + CAPACITY].try_into().expect("the length is that of the array");
        Self { cells, depths: Depths::default() }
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

impl Forth {
    /// The data stack, top last.
    pub fn stack(&self) -> &[i64] {
        &self.stacks.cells[1..=self.stacks.depths.data]
    }

    /// Replaces the data stack with cells that it held before.
    pub fn restore_stack(&mut self, cells: &[i64]) {
        self.stacks.cells[1..=cells.len()].copy_from_slice(cells);
        self.stacks.depths.data = cells.len();
    }

    /// Drops whatever lies above `depth`.
    pub fn truncate_stack(&mut self, depth: usize) {
        self.stacks.depths.data = self.stacks.depths.data.min(depth);
    }

    #[inline]
    pub fn push(&mut self, cell: i64) -> Outcome {
        if self.stacks.depths.data >= CAPACITY {
            return Err(Fault::code(code::STACK_OVERFLOW));
        }
        self.stacks.depths.data += 1;
        self.stacks.cells[self.stacks.depths.data] = cell;
        Ok(())
    }

    pub fn push_all(&mut self, cells: impl IntoIterator<Item = i64>) -> Outcome {
        cells.into_iter().try_for_each(|cell| self.push(cell))
    }

    pub fn push_flag(&mut self, flag: bool) -> Outcome {
        self.push(-i64::from(flag))
    }

    pub(super) fn push_double(&mut self, double: i128) -> Outcome {
        self.push_all(halves(double))
    }

    /// Pops `N` cells, given deepest first as in a stack comment.
    #[inline]
    pub fn take<const N: usize>(&mut self) -> Outcome<[i64; N]> {
        let cells = *self.stack().last_chunk().ok_or_else(|| Fault::code(code::STACK_UNDERFLOW))?;
        self.stacks.depths.data -= N;
        Ok(cells)
    }

    #[inline]
    pub fn pop(&mut self) -> Outcome<i64> {
        self.take().map(|[cell]| cell)
    }

    pub(super) fn pop_double(&mut self) -> Outcome<i128> {
        self.take().map(|[low, high]| double(low, high))
    }

    /// Pops `c-addr u` and copies the string.
    pub fn pop_bytes(&mut self) -> Outcome<Vec<u8>> {
        let [address, length] = self.take()?;
        Ok(self.string(address, length)?.to_vec())
    }

    pub(super) fn pop_text(&mut self) -> Outcome<String> {
        Ok(text::decode(&self.pop_bytes()?).into_owned())
    }
}

pub fn double(low: i64, high: i64) -> i128 {
    i128::from(high) << 64 | i128::from(low as u64)
}

pub fn halves(double: i128) -> [i64; 2] {
    [double as i64, (double >> 64) as i64]
}
