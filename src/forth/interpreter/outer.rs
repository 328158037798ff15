//! The text interpreter, and the ways a host starts it.

use std::path::Path;

use super::dictionary::{FORTH_LIST, Kind, WordId};
use super::memory::{DPL, STATE};
use super::number::{self, Number};
use super::source::{Feed, Input, Origin, Place};
use super::stacks::halves;
use super::vm::{Instruction, Op};
use super::{Fault, Forth, Outcome, code};
use crate::base::{Diagnostic, text};

/// How a script that did not fail came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    /// `QUIT`: the script hands over to the user's input.
    Quit,
    /// `BYE`, with an exit status.
    Bye(u8),
}

impl Forth {
    pub fn run_file(&mut self, path: &Path) -> Result<Ending, Diagnostic> {
        self.run(|forth| forth.include_given(path))
    }

    /// Runs `source`, which reports call `name`.
    pub fn run_text(&mut self, name: &str, source: &[u8]) -> Result<Ending, Diagnostic> {
        self.run(|forth| {
            forth.interpret_all(Input::new(Origin::Named(name.into()), Feed::text(source.to_vec())))
        })
    }

    /// Runs standard input, a line at a time, so that the script can read the lines after its own.
    pub fn run_keyboard(&mut self) -> Result<Ending, Diagnostic> {
        self.run(|forth| forth.interpret_all(Input::new(Origin::Named("<stdin>".into()), Feed::Keyboard)))
    }

    /// Runs the next line that `prompt` gives, and any more that its words ask for. It may leave
    /// a definition open. The prompt gives each line with its number, and `None` at the end.
    pub fn run_prompt(
        &mut self,
        prompt: impl FnMut() -> Option<(usize, String)> + 'static,
    ) -> Result<Ending, Diagnostic> {
        let input = Input::new(Origin::Named("<repl>".into()), Feed::Prompt(Box::new(prompt)));
        self.run(|forth| forth.with_input(input, |forth| forth.refill().and_then(|_| forth.interpret_line())))
    }

    /// Takes an argument as `NEXT-ARG` does, if more than `keep` are left.
    pub fn take_argument(&mut self, keep: usize) -> bool {
        let count = self
            .dictionary
            .built_in("ARGC")
            .and_then(|word| self.fetch(self.dictionary[word].kind.address()?).ok());
        let shift = self
            .dictionary
            .built_in("SHIFT-ARGS")
            .filter(|_| count.is_some_and(|count| count > keep as i64 + 1));
        shift.map(|word| self.execute(word)).is_some()
    }

    pub fn is_defining(&self) -> bool {
        !self.open.is_empty()
    }

    /// Drops whatever is half done. Finished definitions and the data stack stay.
    pub fn abandon(&mut self) {
        if let Some(definition) = self.open.first() {
            self.dictionary.forget(definition.named);
        }
        self.open.clear();
        self.dictionary.next_name = None;
        self.exceptions.frames.clear();
        (self.stacks.depths.returns, self.stacks.depths.locals) = (0, 0);
        self.memory.set(STATE, 0);
        self.memory.empty_picture();
        // Without the built-in words there would be no way to get them back.
        if !self.dictionary.order.contains(&FORTH_LIST) {
            self.dictionary.order.insert(0, FORTH_LIST);
        }
    }

    fn run(&mut self, work: impl FnOnce(&mut Self) -> Outcome) -> Result<Ending, Diagnostic> {
        let outcome = work(self);
        if outcome.is_err() {
            self.abandon();
        }
        // Output comes before any report, and output that is lost is an error even after BYE.
        let flushed = self.flush().and(self.flush_files());
        match (outcome, flushed) {
            (Err(fault @ Fault::Throw(_)), _) | (_, Err(fault @ Fault::Throw(_))) => {
                Err(self.explain(&fault))
            }
            (Err(Fault::Bye(status)), _) | (_, Err(Fault::Bye(status))) => Ok(Ending::Bye(status)),
            (Err(Fault::Quit), _) => Ok(Ending::Quit),
            (Ok(()), _) => Ok(Ending::Finished),
        }
    }

    /// Interprets a source to its end, by which it must have closed what it opened.
    pub(super) fn interpret_all(&mut self, input: Input) -> Outcome {
        let open_before = self.open.len();
        self.with_input(input, |forth| {
            while forth.refill()? {
                forth.interpret_line()?;
            }
            match forth.open.get(open_before) {
                Some(definition) => Err(forth.left_open(definition)),
                None => Ok(()),
            }
        })
    }

    pub(super) fn interpret_line(&mut self) -> Outcome {
        loop {
            let token = self.parse_name()?;
            if token.span.is_empty() {
                return Ok(());
            }
            let name = self.bytes_at(&token)?;
            let local = self.find_local(name).filter(|_| self.is_compiling());
            let word = self.dictionary.find(name);
            let input = self.input_mut()?;
            (input.token, input.word) = (token.clone(), word);
            self.watch.check()?;
            match (local, word) {
                (Some(local), _) => self.compile_local(local)?,
                (None, Some(word)) => self.interpret_word(word)?,
                (None, None) => drop(self.interpret_number(token)?),
            }
        }
    }

    pub(super) fn is_compiling(&self) -> bool {
        self.memory.get(STATE) != 0
    }

    fn interpret_word(&mut self, id: WordId) -> Outcome {
        let word = &self.dictionary[id];
        if self.is_compiling() && !word.immediate {
            self.compile_word(id)
        } else if !self.is_compiling() && word.compile_only {
            self.interpret_compile_only(word.kind)
        } else {
            self.execute(id)
        }
    }

    /// As in gforth, `>R`, `R@` and `R>` work outside a definition too.
    fn interpret_compile_only(&mut self, kind: Kind) -> Outcome {
        let own = self.stacks.returns().get(self.input()?.return_depth..).unwrap_or_default();
        match (kind, own.last().copied()) {
            (Kind::Primitive(Instruction { op: Op::ToR, .. }), _) => {
                self.pop().and_then(|cell| self.stacks.push_return(cell))
            }
            (Kind::Primitive(Instruction { op: op @ (Op::RFrom | Op::I), .. }), Some(top)) => {
                self.stacks.depths.returns -= usize::from(op == Op::RFrom);
                self.push(top)
            }
            _ => Err(self.outside_definition()),
        }
    }

    /// Pushes or compiles a number, and returns how many cells it takes.
    pub(super) fn interpret_number(&mut self, token: Place) -> Outcome<usize> {
        let (cells, count, places) = match number::parse(self.bytes_at(&token)?, self.base()?) {
            Some(Number::Single(cell)) => ([cell, 0], 1, -1),
            Some(Number::Double(double, places)) => (halves(double), 2, places),
            Some(Number::TooLarge(_)) => {
                let message = format!("the number {} does not fit a 64-bit cell", text::quote(&token.text()));
                return Err(
                    Fault::new(code::OUT_OF_RANGE, message).help("a point at its end makes it a double")
                );
            }
            None => return Err(self.unknown_word(token)),
        };
        self.memory.set(DPL, places);
        let action = if self.is_compiling() { Self::compile_literal } else { Self::push };
        cells[..count].iter().try_for_each(|&cell| action(self, cell)).map(|()| count)
    }

    /// Parses a name and finds its word.
    pub(super) fn expect_word(&mut self) -> Outcome<WordId> {
        let name = self.expect_name()?;
        self.dictionary.find(self.bytes_at(&name)?).ok_or_else(|| self.unknown_word(name))
    }
}
