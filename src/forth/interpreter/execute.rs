//! The virtual machine: a tight loop for instructions, and around it words in Rust and `CATCH`.

#[path = "../machine/code.rs"]
mod code;
#[path = "../machine/fusions.rs"]
mod fusion;
#[path = "../machine/instructions.rs"]
mod instructions;
#[path = "../machine/registers.rs"]
mod machine;

use foldhash::HashMap;

pub use self::code::{Code, IDLE, ITSELF, Instruction, Site};
pub use instructions::{Op, PRIMITIVES};
use machine::Trap;

use super::dictionary::WordId;
use super::fault::{Cause, Throw};
use super::source::Origin;
use super::stacks::Depths;
use super::{Fault, Forth, Outcome, code as throw, memory};

/// Execution tokens and return addresses are indices plus these, so that no ordinary number or
/// address passes for one.
const TOKENS: i64 = 0x7000_0000_0000;
const RETURNS: i64 = 0x7100_0000_0000;

const MAX_CATCHES: usize = 100_000;

pub fn token(word: WordId) -> i64 {
    TOKENS + word as i64
}

pub fn word_of(token: i64) -> Option<WordId> {
    usize::try_from(token.wrapping_sub(TOKENS)).ok()
}

pub fn return_target(cell: i64) -> Option<usize> {
    usize::try_from(cell.wrapping_sub(RETURNS)).ok()
}

pub fn invalid_token(token: i64) -> Fault {
    let advice = if token == 0 { "is there a DEFER that IS has not set?" } else { "get one with ' or [']" };
    Fault::new(throw::INVALID_ADDRESS, format!("invalid address: {token} is not an execution token"))
        .help(advice)
}

#[derive(Default)]
pub struct Exceptions {
    /// The depths to go back to for each `CATCH` in progress.
    pub frames: Vec<Depths>,
    /// The story behind the last code given to a script, to tell if the script throws it.
    pub last: Option<(i64, String)>,
    /// The messages of codes made by `EXCEPTION`.
    pub named: HashMap<i64, String>,
}

impl Forth {
    /// Runs a word to its end.
    pub(super) fn execute(&mut self, word: WordId) -> Outcome {
        let (caller, return_depth, catches) =
            (self.ip, self.stacks.depths.returns, self.exceptions.frames.len());
        // Twice, so that a word may leave its caller with `R> DROP` even when that is the interpreter.
        self.stacks.push_return(RETURNS + code::HALT as i64)?;
        self.stacks.push_return(RETURNS + code::HALT as i64)?;
        self.ip = self.code.entry(word);
        while let Err(fault) = self.run_to_halt() {
            match fault {
                Fault::Throw(thrown) if thrown.catchable && self.exceptions.frames.len() > catches => {
                    self.unwind(&thrown)?
                }
                fault => return Err(self.explain_if_uncaught(fault)),
            }
        }
        self.exceptions.frames.truncate(catches);
        (self.ip, self.stacks.depths.returns) = (caller, return_depth);
        Ok(())
    }

    fn run_to_halt(&mut self) -> Outcome {
        loop {
            self.watch.check()?;
            match machine::run(self) {
                Trap::OutOfFuel => {}
                Trap::Halt => return Ok(()),
                Trap::Native => {
                    let native =
                        self.natives[self.code.instructions(self.ip - 1)[0].argument as usize].clone();
                    let depth = self.stacks.depths.data;
                    if let Err(fault) = native(self) {
                        // The report of an underflow shows the stack as the word found it.
                        if matches!(&fault, Fault::Throw(thrown) if thrown.code == throw::STACK_UNDERFLOW) {
                            self.stacks.depths.data = depth;
                        }
                        return Err(fault);
                    }
                }
                trap => return Err(self.fault_of(trap)),
            }
        }
    }

    #[cold]
    fn fault_of(&mut self, trap: Trap) -> Fault {
        let top = self.stack().last().copied().unwrap_or_default();
        Fault::code(match trap {
            Trap::Underflow => {
                self.drop_own_literal();
                throw::STACK_UNDERFLOW
            }
            Trap::Overflow => throw::STACK_OVERFLOW,
            Trap::ReturnUnderflow => throw::RETURN_UNDERFLOW,
            Trap::ReturnOverflow => throw::RETURN_OVERFLOW,
            Trap::NotCode => throw::RETURN_IMBALANCE,
            Trap::DivisionByZero => throw::DIVISION_BY_ZERO,
            Trap::OutOfRange => throw::OUT_OF_RANGE,
            Trap::Address => return memory::invalid_address(top),
            Trap::NotToken => return invalid_token(top),
            Trap::Unfinished => {
                return Fault::new(throw::UNSUPPORTED, "a word was run before its definition was finished");
            }
            Trap::OutOfFuel | Trap::Halt | Trap::Native => unreachable!("{trap:?} is no fault"),
        })
    }

    /// `1+` is `1 +`, and the report of its underflow should not show that 1.
    fn drop_own_literal(&mut self) {
        let Some(previous) = self.ip.checked_sub(2) else { return };
        let innermost = |at: usize| self.code.site(at).and_then(|site| site.chain().last());
        let one_built_in = matches!((innermost(previous), innermost(previous + 1)),
            (Some(a), Some(b)) if a.within == b.within && a.place.line.origin == Origin::BuiltIn);
        if one_built_in && self.code.instructions(previous)[0].op == Op::Lit {
            self.pop().ok();
        }
    }

    /// Begins a `CATCH`, whose execution token is on the stack.
    pub(super) fn begin_catch(&mut self) -> Outcome {
        if self.exceptions.frames.len() == MAX_CATCHES {
            return Err(Fault::new(
                throw::CATCH_OVERFLOW,
                format!("nesting overflow: CATCH is {MAX_CATCHES} deep, which is the limit"),
            ));
        }
        let depths = self.stacks.depths;
        self.exceptions.frames.push(Depths { data: depths.data.saturating_sub(1), ..depths });
        Ok(())
    }

    /// Returns from the innermost `CATCH` with the code.
    fn unwind(&mut self, thrown: &Throw) -> Outcome {
        self.remember(thrown.code, &thrown.cause);
        self.stacks.depths = self.exceptions.frames.pop().unwrap_or_default();
        self.ip = code::EXIT;
        self.push(thrown.code)
    }

    pub(super) fn remember(&mut self, code: i64, cause: &Cause) {
        self.exceptions.last = match cause {
            Cause::Plain => None,
            Cause::Message(message) => Some((code, message.clone())),
            Cause::Foreign(report) | Cause::Explained(report) => Some((code, report.to_string())),
        };
    }
}
