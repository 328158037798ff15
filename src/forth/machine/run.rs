//! Starting the inner loop, and what its traps mean.

use super::fault::{Cause, Fault, Outcome, Throw, code};
use super::instructions::Quick;
use super::memory::{Memory, invalid_address};
use super::parts::{Code, Handler, Instruction, Machine, Trap, WordId, return_address};
use super::registers::stack_address;
use super::stacks::Stacks;
use super::threading::{HALT, IDLE};
use crate::base::Watch;

/// A handler ends by calling the next one. An optimising build makes that a jump, and each
/// handler's own jump is far easier to predict than one shared `match`. Rust does not promise it,
/// so the chain returns when its fuel runs out: the stack stays bounded, and the stop signal is seen.
/// It gets much fuel only while it is seen to take little of Rust's stack.
const LITTLE_FUEL: u32 = 32;
const MUCH_FUEL: u32 = 2048;
const LITTLE_STACK: usize = 512;

/// Why the machine hands back, other than for a fault.
pub enum Pause {
    /// The word has returned.
    Halt,
    /// It has come to the word written in Rust that has this number.
    Native(usize),
    Rest,
}

impl Machine {
    pub fn new(dictionary_size: usize) -> Self {
        Self {
            stacks: Stacks::new(),
            memory: Memory::new(dictionary_size),
            code: Code::new(),
            ip: IDLE,
            watch: Watch::default(),
            story: None,
            quick_words: Vec::new(),
            failure: None,
            fuel: LITTLE_FUEL,
            deepest: 0,
        }
    }

    /// An instruction that runs `code`.
    pub fn quick(&mut self, code: impl Fn(&mut Self) -> Outcome + 'static) -> Instruction {
        self.quick_words.push(Some(Box::new(code)));
        Quick.with(self.quick_words.len() as i64 - 1)
    }

    /// Gets ready to run `word`.
    pub fn call(&mut self, word: WordId) -> Outcome {
        // Twice, so that a word may leave its caller with `R> DROP` even when that is the interpreter.
        self.stacks.push_return(return_address(HALT))?;
        self.stacks.push_return(return_address(HALT))?;
        self.ip = self.code.entry(word);
        Ok(())
    }

    /// Runs on from `ip`, and leaves it just past the last instruction that ran or failed.
    #[inline]
    pub fn run(&mut self) -> Outcome<Pause> {
        let pause = self.enter(self.code.threaded.get(self.ip).map(|first| first.handler), self.fuel)?;
        if matches!(pause, Pause::Rest) {
            let jumps = stack_address().abs_diff(self.deepest) < LITTLE_STACK;
            self.fuel = if jumps { MUCH_FUEL } else { LITTLE_FUEL };
        }
        Ok(pause)
    }

    /// Runs the one instruction at `ip`, even if it begins a fusion.
    pub fn step(&mut self) -> Outcome<Pause> {
        self.enter(self.code.instruction(self.ip).map(|only| only.op.0.handler), 0)
    }

    #[inline]
    fn enter(&mut self, handler: Option<Handler>, fuel: u32) -> Outcome<Pause> {
        self.watch.check()?;
        let (next, depths) = (self.code.threaded.as_ptr().wrapping_add(self.ip), self.stacks.depths);
        let top = self.stacks.cells[depths.data];
        let trap =
            handler.map_or(Trap::NotCode, |first| first(next, top, depths.data, depths.returns, self, fuel));
        if matches!(trap, Trap::Address) && self.memory.clear_the_way() {
            self.ip -= 1;
            return Ok(Pause::Rest);
        }
        let top = || self.stack().last().copied().unwrap_or_default();
        Err(match trap {
            Trap::Halt => return Ok(Pause::Halt),
            Trap::Native => return Ok(Pause::Native(self.code.threaded[self.ip - 1].argument as usize)),
            Trap::OutOfFuel => return Ok(Pause::Rest),
            Trap::Failed => self.failure.take().unwrap_or_else(|| Fault::code(code::UNSUPPORTED)),
            Trap::Underflow => Fault::code(code::STACK_UNDERFLOW),
            Trap::Overflow => Fault::code(code::STACK_OVERFLOW),
            Trap::ReturnUnderflow => Fault::code(code::RETURN_UNDERFLOW),
            Trap::ReturnOverflow => Fault::code(code::RETURN_OVERFLOW),
            Trap::SideUnderflow => Fault::code(code::SIDE_UNDERFLOW),
            Trap::SideOverflow => Fault::code(code::SIDE_OVERFLOW),
            Trap::NotCode => Fault::code(code::RETURN_IMBALANCE),
            Trap::DivisionByZero => Fault::code(code::DIVISION_BY_ZERO),
            Trap::OutOfRange => Fault::code(code::OUT_OF_RANGE),
            Trap::Address => invalid_address(top()),
            Trap::NotToken => invalid_token(top()),
            Trap::Unfinished => {
                Fault::new(code::UNSUPPORTED, "a word was run before its definition was finished")
            }
        })
    }

    /// Keeps the story of `thrown`, which a script is about to be given as `code`.
    pub fn remember(&mut self, code: i64, thrown: &Throw) {
        self.story = match &thrown.cause {
            Cause::Plain => None,
            Cause::Message(message) => Some((code, message.clone())),
            Cause::Foreign(report) => Some((code, report.to_string())),
        };
    }
}

#[cold]
pub fn invalid_token(token: i64) -> Fault {
    let advice = if token == 0 { "is there a DEFER that IS has not set?" } else { "get one with ' or [']" };
    Fault::new(code::INVALID_ADDRESS, format!("invalid address: {token} is not an execution token"))
        .help(advice)
}
