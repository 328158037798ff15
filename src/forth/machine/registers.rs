//! The registers of the inner loop, and the checked steps that instructions are made of.
//!
//! A step checks before it changes anything, so a trap leaves the stacks as the word found them.

use super::parts::{Machine, Op, Threaded, Trap, WordId, return_address, return_target, word_of};
use super::stacks::{CAPACITY, RETURNS, Stacks};

pub type Step<T = ()> = Result<T, Trap>;

/// Defines instructions, here or in a word set. Each name becomes an `Op`, and a `Part` for fusions.
/// `PRIMITIVES` lists those that are words, with name, stack effect and help.
macro_rules! opcodes {
    (|$m:ident, $argument:ident| $($op:ident $([$name:literal $effect:literal $help:literal])? $code:block)*) => {
        pub const PRIMITIVES: &[($crate::forth::machine::Op, [&str; 3])] =
            &[$($(($op, [$name, $effect, $help]),)?)*];
        $(
            pub struct $op {}

            #[allow(non_upper_case_globals, reason = "it reads as a variant does")]
            pub const $op: $crate::forth::machine::Op = {
                use $crate::forth::machine::{Op, Opcode, registers::handler};
                static OPCODE: Opcode = Opcode { _name: stringify!($op), handler: handler!($op) };
                Op(&OPCODE)
            };

            impl $crate::forth::machine::registers::Part for $op {
                const OP: $crate::forth::machine::Op = $op;

                #[inline(always)]
                #[allow(unused_variables)]
                fn step($m: &mut Registers<'_>, $argument: i64) -> Step $code
            }
        )*
    };
}

/// A list of fusions. Only the last part of each may branch, call or leave.
macro_rules! fusions {
    ($($($part:ident)+;)*) => {
        &[$($crate::forth::machine::Fusion { parts: &[$($part),+], handler: $crate::forth::machine::registers::handler!($($part)+) },)*]
    };
}

macro_rules! handler {
    ($($part:ident)+) => {
        |next, top, data, returns, machine, fuel| {
            use $crate::forth::machine::registers::{Part, Registers};
            let mut registers = Registers::new(next, top, data, returns, machine);
            $(
                let argument = registers.advance();
                if let Err(trap) = <$part>::step(&mut registers, argument) {
                    return registers.stop::<$part>(trap);
                }
            )+
            registers.go_on(fuel)
        }
    };
}

pub(crate) use {fusions, handler, opcodes};

/// An instruction as a type, so that its code can be copied into each handler that needs it.
pub trait Part {
    const OP: Op;

    fn step(registers: &mut Registers<'_>, argument: i64) -> Step;
}

/// Lives only inside one handler, where the compiler keeps its fields in registers.
pub struct Registers<'m> {
    /// Always points into the code when it is read. A pointer, because checking an index at
    /// every instruction costs more than most instructions do.
    next: *const Threaded,
    /// The top of the data stack; its cell in the stacks is stale.
    top: i64,
    data: usize,
    returns: usize,
    machine: &'m mut Machine,
}

/// Each `P` gets a function of its own, so that the compiler does not merge a handler's ways out,
/// which would cost registers on the way that is taken.
#[cold]
#[inline(never)]
fn park<P: Part>(
    next: *const Threaded,
    top: i64,
    data: usize,
    returns: usize,
    m: &mut Machine,
    trap: Trap,
) -> Trap {
    Registers::new(next, top, data, returns, m).save();
    std::hint::black_box((P::OP, trap)).1
}

#[cold]
#[inline(never)]
fn rest(next: *const Threaded, top: i64, data: usize, returns: usize, m: &mut Machine) -> Trap {
    Registers::new(next, top, data, returns, m).save();
    m.deepest = stack_address();
    std::hint::black_box(Trap::OutOfFuel)
}

/// Where Rust's own stack has got to.
#[inline(always)]
pub(super) fn stack_address() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local).addr()
}

impl<'m> Registers<'m> {
    #[inline(always)]
    pub fn new(
        next: *const Threaded,
        top: i64,
        data: usize,
        returns: usize,
        machine: &'m mut Machine,
    ) -> Self {
        Self { next, top, data, returns, machine }
    }

    #[inline(always)]
    fn save(&mut self) {
        self.machine.ip = self.position();
        let Stacks { cells, depths } = &mut self.machine.stacks;
        (cells[self.data], depths.data, depths.returns) = (self.top, self.data, self.returns);
    }

    #[inline(always)]
    pub fn go_on(self, fuel: u32) -> Trap {
        let Some(fuel) = fuel.checked_sub(1) else {
            return rest(self.next, self.top, self.data, self.returns, self.machine);
        };
        (self.upcoming().handler)(self.next, self.top, self.data, self.returns, self.machine, fuel)
    }

    #[inline(always)]
    pub fn stop<P: Part>(self, trap: Trap) -> Trap {
        park::<P>(self.next, self.top, self.data, self.returns, self.machine, trap)
    }

    #[inline(always)]
    #[expect(unsafe_code, reason = "see `next`")]
    fn upcoming(&self) -> &Threaded {
        debug_assert!(self.position() < self.machine.code.threaded.len());
        // SAFETY: `run` and `go_to` check their targets, and `Code` those of `jump`. Otherwise `next`
        // moves on by one from an instruction that falls through, and `Code` never ends in one.
        unsafe { &*self.next }
    }

    /// Steps over an instruction and returns its argument.
    #[inline(always)]
    pub fn advance(&mut self) -> i64 {
        let argument = self.upcoming().argument;
        self.next = self.next.wrapping_add(1);
        argument
    }

    #[inline(always)]
    fn position(&self) -> usize {
        (self.next.addr() - self.machine.code.threaded.as_ptr().addr()) / size_of::<Threaded>()
    }

    /// Branches by `distance` bytes from the next instruction.
    #[inline(always)]
    pub(super) fn jump(&mut self, distance: i64) -> Step {
        self.next = self.next.wrapping_byte_offset(distance as isize);
        Ok(())
    }

    /// Goes to an instruction whose index came from a script.
    #[inline(always)]
    fn go_to(&mut self, target: usize) -> Step {
        check(target < self.machine.code.threaded.len(), Trap::NotCode)?;
        self.next = self.machine.code.threaded.as_ptr().wrapping_add(target);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn jump_if(&mut self, taken: bool, distance: i64) -> Step {
        if taken { self.jump(distance) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn push_return_address(&mut self) -> Step {
        self.push_returns([return_address(self.position())])
    }

    #[inline(always)]
    pub fn exit(&mut self) -> Step {
        let [address] = self.peek_returns()?;
        self.go_to(return_target(address))?;
        self.drop_returns::<1>()
    }

    #[inline(always)]
    pub fn execute(&mut self) -> Step {
        let [token] = self.peek()?;
        let entry = *self.machine.code.entries.get(word_of(token)).ok_or(Trap::NotToken)?;
        self.take::<1>()?;
        self.push_return_address()?;
        self.go_to(entry)
    }

    #[inline(always)]
    pub fn go_to_word(&mut self, word: WordId) -> Step {
        self.go_to(*self.machine.code.entries.get(word).ok_or(Trap::NotCode)?)
    }

    /// Runs a quick word. It may change anything, so the registers are saved and loaded afresh.
    #[inline(always)]
    pub fn quick(&mut self, index: usize) -> Step {
        self.save();
        let succeeded = self.machine.run_quick(index);
        let Stacks { cells, depths } = &self.machine.stacks;
        (self.top, self.data, self.returns) = (cells[depths.data], depths.data, depths.returns);
        self.go_to(self.machine.ip)?;
        check(succeeded, Trap::Failed)
    }

    #[inline(always)]
    pub fn depth(&self) -> i64 {
        self.data as i64
    }

    /// The top `N` cells, deepest first.
    #[inline(always)]
    pub fn peek<const N: usize>(&self) -> Step<[i64; N]> {
        // One comparison that also proves the indices below to be in range.
        let below = self.data.wrapping_sub(N);
        check(below <= CAPACITY - N, Trap::Underflow)?;
        let mut cells = [self.top; N];
        for (offset, cell) in cells.iter_mut().enumerate().take(N.saturating_sub(1)) {
            *cell = self.machine.stacks.cells[below + 1 + offset];
        }
        Ok(cells)
    }

    /// Replaces the top `N` cells, which `peek` has found to be there.
    #[inline(always)]
    pub fn replace<const N: usize, const M: usize>(&mut self, results: [i64; M]) -> Step {
        let below = self.data.wrapping_sub(N);
        check(below <= CAPACITY - M.max(N), Trap::Overflow)?;
        if N == 0 {
            self.machine.stacks.cells[below] = self.top;
        }
        for (offset, &cell) in results.iter().enumerate().take(M.saturating_sub(1)) {
            self.machine.stacks.cells[below + 1 + offset] = cell;
        }
        self.top = results.last().copied().unwrap_or(self.machine.stacks.cells[below]);
        self.data = below + M;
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

    /// The `N` bytes at `address`.
    #[inline(always)]
    pub fn at<const N: usize>(&self, address: i64) -> Step<&[u8; N]> {
        self.machine.memory.at(address).ok_or(Trap::Address)
    }

    #[inline(always)]
    pub fn at_mut<const N: usize>(&mut self, address: i64) -> Step<&mut [u8; N]> {
        self.machine.memory.at_mut(address).ok_or(Trap::Address)
    }

    /// The cell so far below the top of the return stack.
    #[inline(always)]
    pub fn return_cell(&mut self, back: usize) -> Step<&mut i64> {
        let index = self.returns.wrapping_sub(back + 1);
        check(index < CAPACITY, Trap::ReturnUnderflow)?;
        Ok(&mut self.machine.stacks.cells[RETURNS + index])
    }

    #[inline(always)]
    pub fn peek_returns<const N: usize>(&self) -> Step<[i64; N]> {
        let below = self.returns.wrapping_sub(N);
        check(below <= CAPACITY - N, Trap::ReturnUnderflow)?;
        Ok(std::array::from_fn(|offset| self.machine.stacks.cells[RETURNS + below + offset]))
    }

    #[inline(always)]
    pub fn drop_returns<const N: usize>(&mut self) -> Step {
        self.peek_returns::<N>()?;
        self.returns -= N;
        Ok(())
    }

    #[inline(always)]
    pub fn push_returns<const N: usize>(&mut self, cells: [i64; N]) -> Step {
        check(self.returns <= CAPACITY - N, Trap::ReturnOverflow)?;
        self.machine.stacks.cells[RETURNS + self.returns..][..N].copy_from_slice(&cells);
        self.returns += N;
        Ok(())
    }

    /// The stacks, for those whose depths are not in registers.
    #[inline(always)]
    pub fn stacks(&mut self) -> &mut Stacks {
        &mut self.machine.stacks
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
