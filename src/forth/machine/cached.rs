//! A stack as one handler sees it: with its top in a register, and what it pushes not yet written.
//!
//! Every `Option` and `bool` here is settled when the handler is compiled, and costs nothing.

use super::fault::{Step, Trap, check};
use super::stacks::{CAPACITY, Cells, SIDE};

/// What a stack holds, and where it lies.
pub trait Item: Copy {
    /// The spare cell under the stack, for the top of an empty one.
    const FOOT: usize;
    const UNDERFLOW: Trap;
    const OVERFLOW: Trap;

    fn from_cell(cell: i64) -> Self;
    fn to_cell(self) -> i64;
}

impl Item for i64 {
    const FOOT: usize = 0;
    const UNDERFLOW: Trap = Trap::Underflow;
    const OVERFLOW: Trap = Trap::Overflow;

    #[inline(always)]
    fn from_cell(cell: i64) -> Self {
        cell
    }

    #[inline(always)]
    fn to_cell(self) -> i64 {
        self
    }
}

impl Item for f64 {
    const FOOT: usize = SIDE - 1;
    const UNDERFLOW: Trap = Trap::SideUnderflow;
    const OVERFLOW: Trap = Trap::SideOverflow;

    #[inline(always)]
    fn from_cell(cell: i64) -> Self {
        Self::from_bits(cell as u64)
    }

    #[inline(always)]
    fn to_cell(self) -> i64 {
        self.to_bits() as i64
    }
}

#[derive(Clone, Copy)]
pub struct Cached<T> {
    pub top: T,
    pub depth: usize,
    second: Option<T>,
    third: Option<T>,
    /// Whether a push looks for room. Otherwise the fuel vouches for it.
    pub is_careful: bool,
}

impl<T: Item> Cached<T> {
    #[inline(always)]
    pub fn new(top: T, depth: usize, is_careful: bool) -> Self {
        Self { top, depth, second: None, third: None, is_careful }
    }

    #[inline(always)]
    pub fn load(cells: &Cells, depth: usize, is_careful: bool) -> Self {
        Self::new(T::from_cell(cells[T::FOOT + depth]), depth, is_careful)
    }

    /// Writes all but the top.
    #[inline(always)]
    pub fn spill(&mut self, cells: &mut Cells) {
        if let Some(third) = self.third {
            cells[T::FOOT + self.depth - 2] = third.to_cell();
        }
        if let Some(second) = self.second {
            cells[T::FOOT + self.depth - 1] = second.to_cell();
        }
        self.second = None;
        self.third = None;
    }

    /// Writes all, and gives the depth.
    #[inline(always)]
    pub fn save(&mut self, cells: &mut Cells) -> usize {
        self.spill(cells);
        cells[T::FOOT + self.depth] = self.top.to_cell();
        self.depth
    }

    #[inline(always)]
    fn pop(&mut self, cells: &Cells) {
        self.depth -= 1;
        self.top = if let Some(second) = self.second {
            second
        } else {
            T::from_cell(cells[T::FOOT + self.depth])
        };
        self.second = self.third;
        self.third = None;
    }

    /// The top `N` items, deepest first.
    #[inline(always)]
    pub fn peek<const N: usize>(mut self, cells: &Cells) -> Step<[T; N]> {
        check(self.depth >= N, T::UNDERFLOW)?;
        let mut items = [self.top; N];
        for at in (1..N).rev() {
            self.pop(cells);
            items[at - 1] = self.top;
        }
        Ok(items)
    }

    /// Replaces the top `N` items.
    #[inline(always)]
    pub fn replace<const N: usize, const M: usize>(
        &mut self,
        cells: &mut Cells,
        items: [T; M],
    ) -> Step {
        check(self.depth >= N, T::UNDERFLOW)?;
        if self.is_careful && M > N {
            check(self.depth <= CAPACITY - (M - N), T::OVERFLOW)?;
        }
        // The deepest operand is overwritten, which saves a pop and a push.
        let kept = usize::from(N > 0 && M > 0);
        for _ in kept..N {
            self.pop(cells);
        }
        for (at, &item) in items.iter().enumerate() {
            if at >= kept {
                if let Some(third) = self.third {
                    cells[T::FOOT + self.depth - 2] = third.to_cell();
                }
                self.third = self.second;
                self.second = Some(self.top);
                self.depth += 1;
            }
            self.top = item;
        }
        Ok(())
    }
}
