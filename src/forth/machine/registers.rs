//! The registers of the inner loop, and the checked steps that instructions are made of.
//!
//! A step checks before it changes anything, so a trap leaves the stacks as the word found them.

use super::code::Threaded;
use crate::forth::Forth;
use crate::forth::memory::Regions;
use crate::forth::stacks::{CAPACITY, Cells, Depths, LOCALS, RETURNS};

/// Why the inner loop ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Halt,
    Native,
    OutOfFuel,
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

/// What the instructions share, beyond what fits the registers.
pub struct Shared<'a> {
    code: &'a [Threaded],
    cells: &'a mut Cells,
    memory: Regions<'a>,
    entries: &'a [usize],
    /// The registers, while no instruction runs.
    ip: usize,
    depths: Depths,
}

/// Lives only inside one handler, where the compiler keeps its fields in registers.
pub struct Machine<'m, 'a> {
    /// Always points into the code when it is read. A pointer, because checking an index at
    /// every instruction costs more than most instructions do.
    next: *const Threaded,
    /// The top of the data stack; its cell in `cells` is stale.
    top: i64,
    data: usize,
    returns: usize,
    shared: &'m mut Shared<'a>,
}

/// The code of one instruction. It takes the fields of a `Machine` one by one, so that they
/// arrive in registers, and the fuel.
pub type Handler = fn(*const Threaded, i64, usize, usize, &mut Shared<'_>, u32) -> Trap;

/// A handler ends by calling the next one. An optimising build makes that a jump, and each
/// handler's own jump is far easier to predict than one shared `match`. Rust does not promise it,
/// so after this many instructions the chain returns: the stack stays bounded in any build, and
/// the stop signal is seen.
const FUEL: u32 = if cfg!(debug_assertions) { 64 } else { 2048 };

/// Runs from `forth.ip` to a trap, and leaves `forth.ip` just past the instruction that trapped.
#[inline]
pub fn run(forth: &mut Forth) -> Trap {
    let (code, depths) = (forth.code.threaded(), forth.stacks.depths);
    if forth.ip >= code.len() {
        return Trap::NotCode;
    }
    let (cells, memory, entries) = (&mut *forth.stacks.cells, forth.memory.regions(), forth.code.entries());
    let mut shared = Shared { code, cells, memory, entries, ip: forth.ip, depths };
    let (next, top) = (code.as_ptr().wrapping_add(forth.ip), shared.cells[depths.data]);
    let trap =
        Machine { next, top, data: depths.data, returns: depths.returns, shared: &mut shared }.go_on(FUEL);
    (forth.ip, forth.stacks.depths) = (shared.ip, shared.depths);
    trap
}

/// Saves the registers. Each `EXIT` is a function of its own, so that the compiler does not merge a
/// handler's ways out, which would cost registers on the way that is taken.
#[cold]
#[inline(never)]
fn park<const EXIT: u8>(
    next: *const Threaded,
    top: i64,
    data: usize,
    returns: usize,
    shared: &mut Shared<'_>,
    trap: Trap,
) -> Trap {
    shared.ip = (next.addr() - shared.code.as_ptr().addr()) / size_of::<Threaded>();
    (shared.cells[data], shared.depths.data, shared.depths.returns) = (top, data, returns);
    std::hint::black_box((EXIT, trap)).1
}

impl<'m, 'a> Machine<'m, 'a> {
    #[inline(always)]
    pub fn new(
        next: *const Threaded,
        top: i64,
        data: usize,
        returns: usize,
        shared: &'m mut Shared<'a>,
    ) -> Self {
        Self { next, top, data, returns, shared }
    }

    #[inline(always)]
    pub fn go_on(self, fuel: u32) -> Trap {
        match fuel.checked_sub(1) {
            Some(fuel) => {
                (self.upcoming().handler)(self.next, self.top, self.data, self.returns, self.shared, fuel)
            }
            None => self.stop::<{ u8::MAX }>(Trap::OutOfFuel),
        }
    }

    #[inline(always)]
    pub fn stop<const EXIT: u8>(self, trap: Trap) -> Trap {
        park::<EXIT>(self.next, self.top, self.data, self.returns, self.shared, trap)
    }

    #[inline(always)]
    #[expect(unsafe_code, reason = "see `next`")]
    fn upcoming(&self) -> &Threaded {
        debug_assert!(self.position() < self.shared.code.len());
        // SAFETY: `run` and `go_to` check their targets, and `Code` those of `jump`. Otherwise `next`
        // moves on by one from an instruction that falls through, and `Code` never ends in one.
        unsafe { &*self.next }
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
        (self.next.addr() - self.shared.code.as_ptr().addr()) / size_of::<Threaded>()
    }

    /// Branches by `distance` bytes from the next instruction.
    #[inline(always)]
    pub fn jump(&mut self, distance: i64) -> Step {
        self.next = self.next.wrapping_byte_offset(distance as isize);
        Ok(())
    }

    /// Goes to an instruction whose index came from a script.
    #[inline(always)]
    fn go_to(&mut self, target: i64) -> Step {
        check((target as u64) < self.shared.code.len() as u64, Trap::NotCode)?;
        self.next = self.shared.code.as_ptr().wrapping_add(target as usize);
        Ok(())
    }

    #[inline(always)]
    pub fn jump_if(&mut self, taken: bool, distance: i64) -> Step {
        if taken { self.jump(distance) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn push_return_address(&mut self) -> Step {
        self.push_returns([super::RETURNS + self.position() as i64])
    }

    #[inline(always)]
    pub fn exit(&mut self) -> Step {
        let [address] = self.peek_returns()?;
        self.go_to(address.wrapping_sub(super::RETURNS))?;
        self.drop_returns::<1>()
    }

    #[inline(always)]
    pub fn execute(&mut self) -> Step {
        let [token] = self.peek()?;
        let entry =
            *super::word_of(token).and_then(|word| self.shared.entries.get(word)).ok_or(Trap::NotToken)?;
        self.take::<1>()?;
        self.push_return_address()?;
        self.go_to(entry as i64)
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
            *cell = self.shared.cells[below + 1 + offset];
        }
        Ok(cells)
    }

    /// Replaces the top `N` cells, which `peek` has found to be there.
    #[inline(always)]
    pub fn replace<const N: usize, const M: usize>(&mut self, results: [i64; M]) -> Step {
        let below = self.data.wrapping_sub(N);
        check(below <= CAPACITY - M.max(N), Trap::Overflow)?;
        if N == 0 {
            self.shared.cells[below] = self.top;
        }
        for (offset, &cell) in results.iter().enumerate().take(M.saturating_sub(1)) {
            self.shared.cells[below + 1 + offset] = cell;
        }
        self.top = results.last().copied().unwrap_or(self.shared.cells[below]);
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

    #[inline(always)]
    pub fn pick(&mut self) -> Step {
        let [back] = self.peek()?;
        check((back as u64) < self.data as u64 - 1, Trap::Underflow)?;
        self.top = self.shared.cells[self.data - 1 - back as usize];
        Ok(())
    }

    /// The `N` bytes at `address`.
    #[inline(always)]
    pub fn at<const N: usize>(&mut self, address: i64) -> Step<&mut [u8; N]> {
        self.shared.memory.at(address).ok_or(Trap::Address)
    }

    /// The cell so far below the top of the return stack.
    #[inline(always)]
    pub fn return_cell(&mut self, back: usize) -> Step<&mut i64> {
        let index = self.returns.wrapping_sub(back + 1);
        check(index < CAPACITY, Trap::ReturnUnderflow)?;
        Ok(&mut self.shared.cells[RETURNS + index])
    }

    #[inline(always)]
    pub fn peek_returns<const N: usize>(&self) -> Step<[i64; N]> {
        let below = self.returns.wrapping_sub(N);
        check(below <= CAPACITY - N, Trap::ReturnUnderflow)?;
        Ok(std::array::from_fn(|offset| self.shared.cells[RETURNS + below + offset]))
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
        self.shared.cells[RETURNS + self.returns..][..N].copy_from_slice(&cells);
        self.returns += N;
        Ok(())
    }

    /// Takes cells for locals, or with a negative count gives them back.
    #[inline(always)]
    pub fn frame(&mut self, cells: i64) -> Step {
        let depth = self.shared.depths.locals.wrapping_add_signed(cells as isize);
        check(depth <= CAPACITY, Trap::ReturnOverflow)?;
        self.shared.depths.locals = depth;
        Ok(())
    }

    #[inline(always)]
    pub fn local(&mut self, slot: i64) -> Step<&mut i64> {
        let index = self.shared.depths.locals.wrapping_add(!slot as usize);
        check(index < CAPACITY, Trap::ReturnUnderflow)?;
        Ok(&mut self.shared.cells[LOCALS + index])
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
