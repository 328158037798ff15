//! The registers of the inner loop, and the checked steps that instructions are made of.
//!
//! A step checks before it changes anything, so a trap leaves the stacks as the word found them.

use std::sync::atomic::{AtomicU8, Ordering};

use super::{Instruction, Op};
use crate::forth::Forth;
use crate::forth::memory::Regions;
use crate::forth::stacks::{CAPACITY, Cells, Depths, LOCALS, RETURNS};

/// Why the inner loop ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Halt,
    Native,
    Stopped,
    Underflow,
    Overflow,
    ReturnUnderflow,
    ReturnOverflow,
    Address,
    NotCode,
    NotToken,
    Unfinished,
    DivisionByZero,
    OutOfRange,
}

pub type Step<T = ()> = Result<T, Trap>;

/// Lives only inside `run`, where the compiler keeps its fields in registers.
pub struct Machine<'a> {
    code: &'a [Instruction],
    /// Always points into `code` when it is read. A pointer, because checking an index at every
    /// instruction costs more than most instructions do.
    next: *const Instruction,
    /// The top of the data stack; its cell in `cells` is stale.
    top: i64,
    depths: Depths,
    cells: &'a mut Cells,
    memory: Regions<'a>,
    entries: &'a [usize],
    signal: &'a AtomicU8,
}

impl Machine<'_> {
    /// Runs from `forth.ip` to a trap, and leaves `forth.ip` just past the instruction that trapped.
    #[inline(never)]
    pub fn run(forth: &mut Forth) -> Trap {
        let code = forth.code.instructions(0);
        if forth.ip >= code.len() {
            return Trap::NotCode;
        }
        let mut machine = Machine {
            code,
            next: code.as_ptr().wrapping_add(forth.ip),
            top: forth.stacks.cells[forth.stacks.depths.data],
            depths: forth.stacks.depths,
            cells: &mut forth.stacks.cells,
            memory: forth.memory.regions(),
            entries: forth.code.entries(),
            signal: forth.watch.signal(),
        };
        let Err(trap) = machine.dispatch();
        machine.cells[machine.depths.data] = machine.top;
        (forth.ip, forth.stacks.depths) = (machine.position(), machine.depths);
        trap
    }

    #[inline(always)]
    #[expect(unsafe_code, reason = "see `next`")]
    fn upcoming(&self) -> &Instruction {
        // SAFETY: `run` and `jump` check their targets. Otherwise `next` moves on by one from an
        // instruction that falls through, and `Code` never ends in such an instruction.
        unsafe { &*self.next }
    }

    #[inline(always)]
    pub(super) fn upcoming_op(&self) -> Op {
        self.upcoming().fused
    }

    /// Steps over an instruction and returns its argument.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> i64 {
        let argument = self.upcoming().argument;
        self.next = self.next.wrapping_add(1);
        argument
    }

    #[inline(always)]
    fn position(&self) -> usize {
        (self.next.addr() - self.code.as_ptr().addr()) / size_of::<Instruction>()
    }

    /// Every loop passes through here, so this is where the stop signal is seen.
    #[inline(always)]
    pub fn jump(&mut self, target: i64) -> Step {
        check(self.signal.load(Ordering::Relaxed) == 0, Trap::Stopped)?;
        check((target as u64) < self.code.len() as u64, Trap::NotCode)?;
        self.next = self.code.as_ptr().wrapping_add(target as usize);
        Ok(())
    }

    #[inline(always)]
    pub fn jump_if(&mut self, taken: bool, target: i64) -> Step {
        if taken { self.jump(target) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn call(&mut self, target: i64) -> Step {
        self.push_returns([super::RETURNS + self.position() as i64])?;
        self.jump(target)
    }

    #[inline(always)]
    pub fn exit(&mut self) -> Step {
        let [address] = self.peek_returns()?;
        self.jump(address.wrapping_sub(super::RETURNS))?;
        self.drop_returns::<1>()
    }

    #[inline(always)]
    pub fn execute(&mut self) -> Step {
        let [token] = self.peek()?;
        let entry = *super::word_of(token).and_then(|word| self.entries.get(word)).ok_or(Trap::NotToken)?;
        self.take::<1>()?;
        self.call(entry as i64)
    }

    #[inline(always)]
    pub fn depth(&self) -> i64 {
        self.depths.data as i64
    }

    /// The top `N` cells, deepest first.
    #[inline(always)]
    pub fn peek<const N: usize>(&self) -> Step<[i64; N]> {
        // One comparison that also proves the indices below to be in range.
        let below = self.depths.data.wrapping_sub(N);
        check(below <= CAPACITY - N, Trap::Underflow)?;
        let mut cells = [self.top; N];
        for (offset, cell) in cells.iter_mut().enumerate().take(N.saturating_sub(1)) {
            *cell = self.cells[below + 1 + offset];
        }
        Ok(cells)
    }

    /// Replaces the top `N` cells, which `peek` has found to be there.
    #[inline(always)]
    pub fn replace<const N: usize, const M: usize>(&mut self, results: [i64; M]) -> Step {
        let below = self.depths.data.wrapping_sub(N);
        check(below <= CAPACITY - M.max(N), Trap::Overflow)?;
        if N == 0 {
            self.cells[below] = self.top;
        }
        for (offset, &cell) in results.iter().enumerate().take(M.saturating_sub(1)) {
            self.cells[below + 1 + offset] = cell;
        }
        self.top = results.last().copied().unwrap_or(self.cells[below]);
        self.depths.data = below + M;
        Ok(())
    }

    /// Turns the top `N` cells into `M` others.
    #[inline(always)]
    pub fn map<const N: usize, const M: usize>(&mut self, change: impl FnOnce([i64; N]) -> [i64; M]) -> Step {
        let cells = self.peek()?;
        self.replace::<N, M>(change(cells))
    }

    #[inline(always)]
    pub fn push(&mut self, cell: i64) -> Step {
        self.replace::<0, 1>([cell])
    }

    #[inline(always)]
    pub fn take<const N: usize>(&mut self) -> Step<[i64; N]> {
        let cells = self.peek()?;
        self.replace::<N, 0>([])?;
        Ok(cells)
    }

    #[inline(always)]
    pub fn pick(&mut self) -> Step {
        let [back] = self.peek()?;
        check((back as u64) < self.depths.data as u64 - 1, Trap::Underflow)?;
        self.top = self.cells[self.depths.data - 1 - back as usize];
        Ok(())
    }

    /// The `N` bytes at `address`.
    #[inline(always)]
    pub fn at<const N: usize>(&mut self, address: i64) -> Step<&mut [u8; N]> {
        self.memory.at(address).ok_or(Trap::Address)
    }

    /// The cell so far below the top of the return stack.
    #[inline(always)]
    pub fn return_cell(&mut self, back: usize) -> Step<&mut i64> {
        let index = self.depths.returns.wrapping_sub(back + 1);
        check(index < CAPACITY, Trap::ReturnUnderflow)?;
        Ok(&mut self.cells[RETURNS + index])
    }

    #[inline(always)]
    pub fn peek_returns<const N: usize>(&self) -> Step<[i64; N]> {
        let below = self.depths.returns.wrapping_sub(N);
        check(below <= CAPACITY - N, Trap::ReturnUnderflow)?;
        Ok(std::array::from_fn(|offset| self.cells[RETURNS + below + offset]))
    }

    #[inline(always)]
    pub fn drop_returns<const N: usize>(&mut self) -> Step {
        self.peek_returns::<N>()?;
        self.depths.returns -= N;
        Ok(())
    }

    #[inline(always)]
    pub fn push_returns<const N: usize>(&mut self, cells: [i64; N]) -> Step {
        check(self.depths.returns <= CAPACITY - N, Trap::ReturnOverflow)?;
        self.cells[RETURNS + self.depths.returns..][..N].copy_from_slice(&cells);
        self.depths.returns += N;
        Ok(())
    }

    /// Takes cells for locals, or with a negative count gives them back.
    #[inline(always)]
    pub fn frame(&mut self, cells: i64) -> Step {
        let depth = self.depths.locals.wrapping_add_signed(cells as isize);
        check(depth <= CAPACITY, Trap::ReturnOverflow)?;
        self.depths.locals = depth;
        Ok(())
    }

    #[inline(always)]
    pub fn local(&mut self, slot: i64) -> Step<&mut i64> {
        let index = self.depths.locals.wrapping_add(!slot as usize);
        check(index < CAPACITY, Trap::ReturnUnderflow)?;
        Ok(&mut self.cells[LOCALS + index])
    }
}

#[inline(always)]
pub fn check(holds: bool, trap: Trap) -> Step {
    if holds {
        return Ok(());
    }
    std::hint::cold_path();
    Err(trap)
}
