//! The input source: its lines, places in them, and parsing from `>IN`.

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use super::dictionary::WordId;
use super::memory::TO_IN;
use super::{Fault, Forth, Outcome, code, lexer, vm};
use crate::base::{Diagnostic, Excerpt, text};

/// How deep files and evaluated strings may nest. Each level takes some of Rust's own stack.
const MAX_NESTING: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A file, or something named like one.
    Named(Rc<str>),
    /// The system's own Forth, which reports leave out.
    BuiltIn,
    Evaluated,
}

/// A line lives for as long as compiled code points into it.
#[derive(Debug)]
pub struct Line {
    pub origin: Origin,
    pub number: usize,
    pub text: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub line: Rc<Line>,
    pub span: Range<usize>,
}

impl Place {
    pub fn text(&self) -> String {
        text::decode(self.line.text.get(self.span.clone()).unwrap_or_default()).into_owned()
    }

    /// `None` unless the place is in the user's own source.
    pub fn excerpt(&self) -> Option<Excerpt> {
        let Origin::Named(file) = &self.line.origin else { return None };
        Some(Excerpt::new(file, self.line.number, &self.line.text, self.span.clone()))
    }
}

/// Where further lines come from.
pub enum Feed {
    /// A whole text, with the offsets of this line and the next.
    Text {
        bytes: Vec<u8>,
        this: usize,
        next: usize,
    },
    Keyboard,
    /// The line editor, which gives each line with its number.
    Prompt(Box<dyn FnMut() -> Option<(usize, String)>>),
    /// A string in memory, which is one line.
    String,
}

impl Feed {
    pub fn text(bytes: Vec<u8>) -> Self {
        Self::Text { bytes, this: 0, next: 0 }
    }
}

pub struct Input {
    pub feed: Feed,
    pub folder: Option<PathBuf>,
    pub line: Rc<Line>,
    /// The line in the machine's memory, as `SOURCE` gives it.
    pub address: i64,
    pub length: i64,
    /// The token being interpreted, and the word that it names.
    pub token: Place,
    pub word: Option<WordId>,
    /// What was running when this input began.
    pub caller: usize,
    pub return_depth: usize,
    outer_position: i64,
}

impl Input {
    pub fn new(origin: Origin, feed: Feed) -> Self {
        let line = Rc::new(Line { origin, number: 0, text: Vec::new() });
        let token = Place { line: line.clone(), span: 0..0 };
        Self {
            feed,
            folder: None,
            line,
            address: 0,
            length: 0,
            token,
            word: None,
            caller: vm::IDLE,
            return_depth: 0,
            outer_position: 0,
        }
    }
}

fn no_input() -> Fault {
    Fault::new(code::UNSUPPORTED, "there is no source to read")
}

impl Forth {
    pub(super) fn input(&self) -> Outcome<&Input> {
        self.inputs.last().ok_or_else(no_input)
    }

    pub(super) fn input_mut(&mut self) -> Outcome<&mut Input> {
        self.inputs.last_mut().ok_or_else(no_input)
    }

    /// Runs `work` with `input` as the source, and then goes back to the one before.
    pub(super) fn with_input(
        &mut self,
        mut input: Input,
        work: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        if self.inputs.len() >= MAX_NESTING {
            let message =
                format!("nesting overflow: INCLUDE and EVALUATE are {MAX_NESTING} deep, which is the limit");
            return Err(Fault::new(code::RETURN_OVERFLOW, message)
                .help("does a file include itself? REQUIRE loads a file only once"));
        }
        input.caller = std::mem::replace(&mut self.ip, vm::IDLE);
        input.return_depth = self.stacks.depths.returns;
        input.outer_position = self.memory.get(TO_IN);
        self.memory.set(TO_IN, 0);
        self.inputs.push(input);
        let outcome = work(self).map_err(|fault| self.explain_if_uncaught(fault));
        if let Some(input) = self.inputs.pop() {
            self.ip = input.caller;
            self.memory.set(TO_IN, input.outer_position);
            if !matches!(input.feed, Feed::String) {
                self.memory.free(input.address).ok();
            }
        }
        outcome
    }

    /// Runs `work` with a string in memory as the source.
    pub(super) fn with_string(
        &mut self,
        address: i64,
        length: i64,
        work: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let text = self.string(address, length)?;
        // Nested copies of one huge string must not outgrow the memory limit.
        self.memory.afford(text.len().saturating_mul(self.inputs.len()))?;
        let line = Rc::new(Line { origin: Origin::Evaluated, number: 1, text: text.to_vec() });
        self.with_input(Input { line, address, length, ..Input::new(Origin::Evaluated, Feed::String) }, work)
    }

    /// Moves to the next line of the source. False at its end.
    pub(super) fn refill(&mut self) -> Outcome<bool> {
        self.watch.check()?;
        let input = self.input_mut()?;
        let mut number = input.line.number + 1;
        let line = match &mut input.feed {
            Feed::String => Ok(None),
            Feed::Text { bytes, this, next } => {
                let mut rest = bytes.get(*next..).unwrap_or_default();
                let line = text::read_line(&mut rest, &mut false);
                (*this, *next) = (*next, bytes.len() - rest.len());
                line
            }
            Feed::Keyboard => self.read_keyboard_line(),
            Feed::Prompt(_) => {
                self.flush()?;
                let Feed::Prompt(prompt) = &mut self.input_mut()?.feed else { return Ok(false) };
                Ok(prompt().map(|(typed_number, line)| {
                    number = typed_number;
                    line.into_bytes()
                }))
            }
        };
        self.watch.check()?;
        let line =
            line.and_then(|line| line.map(|line| text::refuse_binary(&line).map(|()| line)).transpose());
        let unreadable = |error| Fault::foreign(code::FILE_IO, Diagnostic::io("read", "the script", &error));
        let Some(line) = line.map_err(unreadable)? else { return Ok(false) };
        self.set_line(number, text::decode(&line).trim_start_matches('\u{FEFF}'))?;
        Ok(true)
    }

    pub(super) fn set_line(&mut self, number: usize, line: &str) -> Outcome {
        let text = if number == 1 && line.starts_with("#!") { &[] } else { line.as_bytes() };
        let (old, length) = (self.input()?.address, text.len() as i64);
        // The buffer stays put for lines of ordinary length, as scripts expect.
        let room = length.max(1024);
        let address = self.memory.resize(old, room).or_else(|_| self.memory.allocate(room))?;
        self.memory.write(address, text)?;
        self.memory.set(TO_IN, 0);
        let input = self.input_mut()?;
        let line = Rc::new(Line { origin: input.line.origin.clone(), number, text: text.to_vec() });
        (input.address, input.length, input.line) = (address, length, line.clone());
        if let Some(definition) = self.open.first_mut() {
            definition.lines.push(line);
            self.memory.charge(text.len() + 64)?;
        }
        Ok(())
    }

    /// The current line, and how much of it is parsed.
    pub(super) fn parse_area(&self) -> Outcome<(&[u8], usize)> {
        let input = self.input()?;
        let line = self.string(input.address, input.length)?;
        Ok((line, (self.memory.get(TO_IN) as u64).min(line.len() as u64) as usize))
    }

    /// Moves `>IN` past `span` and the delimiter after it.
    pub(super) fn consume(&mut self, span: Range<usize>) -> Outcome<Place> {
        let input = self.input()?;
        let (line, position) = (input.line.clone(), (span.end as i64 + 1).min(input.length));
        self.memory.set(TO_IN, position);
        Ok(Place { line, span })
    }

    /// The next token of the line, which is empty at its end.
    pub(super) fn parse_name(&mut self) -> Outcome<Place> {
        let (line, from) = self.parse_area()?;
        self.consume(lexer::next(line, from).map_or(line.len()..line.len(), |(_, span)| span))
    }

    /// The next token, from later lines if need be.
    pub(super) fn parse_name_onward(&mut self) -> Outcome<Option<Place>> {
        loop {
            let name = self.parse_name()?;
            if !name.span.is_empty() {
                return Ok(Some(name));
            }
            if !self.refill()? {
                return Ok(None);
            }
        }
    }

    pub(super) fn expect_name(&mut self) -> Outcome<Place> {
        let name = self.parse_name()?;
        if name.span.is_empty() {
            let word = text::quote(&self.input()?.token.text());
            return Err(Fault::new(
                code::MISSING_NAME,
                format!("{word} needs a name after it, on the same line"),
            ));
        }
        Ok(name)
    }

    /// The text up to `delimiter`, and whether the delimiter was there.
    pub(super) fn parse(&mut self, delimiter: u8) -> Outcome<(Place, bool)> {
        let (line, from) = self.parse_area()?;
        let found =
            line[from..].iter().position(|&byte| byte == delimiter || delimiter == b' ' && byte < b' ');
        let end = found.map_or(line.len(), |length| from + length);
        Ok((self.consume(from..end)?, found.is_some()))
    }

    /// The address and length of a place in the current line.
    pub(super) fn in_memory(&self, place: &Place) -> Outcome<[i64; 2]> {
        Ok([self.input()?.address.wrapping_add(place.span.start as i64), place.span.len() as i64])
    }

    /// The bytes at a place in the current line.
    pub(super) fn bytes_at(&self, place: &Place) -> Outcome<&[u8]> {
        let [address, length] = self.in_memory(place)?;
        self.string(address, length)
    }
}
