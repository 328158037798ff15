//! Parsing the current line from `>IN`, both of which a script can change.

use std::ops::Range;

use super::input::Input;
use super::lexer;
use super::place::Place;
use crate::base::text;
use crate::forth::machine::memory::{Memory, TO_IN};
use crate::forth::machine::{Fault, Outcome, code};

pub struct Parser<'a> {
    pub input: &'a Input,
    pub memory: &'a mut Memory,
}

impl Parser<'_> {
    /// The line, and how much of it is parsed.
    pub fn area(&self) -> Outcome<(&[u8], usize)> {
        let line = self.memory.bytes(self.input.address, self.input.length)?;
        let parsed = (self.memory.get(TO_IN) as u64).min(line.len() as u64);
        Ok((line, parsed as usize))
    }

    /// Moves `>IN` past `span` and the delimiter after it.
    pub fn consume(&mut self, span: Range<usize>) -> Place {
        self.memory.set(TO_IN, (span.end as i64 + 1).min(self.input.length));
        Place { line: self.input.line.clone(), span }
    }

    /// The next token of the line, which is empty at its end.
    pub fn name(&mut self) -> Outcome<Place> {
        let (line, from) = self.area()?;
        let span = match lexer::next(line, from) {
            Some((_, span)) => span,
            None => line.len()..line.len(),
        };
        Ok(self.consume(span))
    }

    /// The tokens that are left in the line. They stay there.
    pub fn ahead(&self) -> Outcome<impl Iterator<Item = &[u8]>> {
        let (line, from) = self.area()?;
        let tokens = std::iter::successors(lexer::next(line, from), |(_, before)| {
            lexer::next(line, before.end)
        });
        Ok(tokens.map(|(_, span)| &line[span]))
    }

    pub fn expect_name(&mut self) -> Outcome<Place> {
        let name = self.name()?;
        if name.span.is_empty() {
            let word = text::quote(&self.input.token.text());
            let message = format!("{word} needs a name after it, on the same line");
            return Err(Fault::new(code::MISSING_NAME, message));
        }
        Ok(name)
    }

    /// The text up to `delimiter`, and whether the delimiter was there.
    pub fn until(&mut self, delimiter: u8) -> Outcome<(Place, bool)> {
        let (line, from) = self.area()?;
        // Tabs and other control characters count as spaces.
        let ends = |&byte: &u8| byte == delimiter || delimiter == b' ' && byte < b' ';
        let length = line[from..].iter().position(ends);
        let end = length.map_or(line.len(), |length| from + length);
        Ok((self.consume(from..end), length.is_some()))
    }
}
