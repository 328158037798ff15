//! Words for standard input and output.

use std::io;

use unicode_width::UnicodeWidthStr;

use super::{Word, word};
use crate::base::Diagnostic;
use crate::forth::{Fault, Forth, Outcome, code};

/// What gforth's `KEY` gives at the end of the input: Ctrl-D.
const END_OF_INPUT: u8 = 4;

pub const WORDS: &[Word] = &[
    word("EMIT", "( char -- )", "Print one byte.", |forth| {
        let byte = forth.pop()? as u8;
        forth.print([byte])
    }),
    word("TYPE", "( addr u -- )", "Print a string.", |forth| {
        let [address, length] = forth.take()?;
        forth.print_memory(address, length)
    }),
    word("KEY", "( -- char )", "Read one byte of standard input; 4 at its end.", |forth| {
        let key = forth.key();
        let key = checked(forth, key)?;
        forth.push(key.unwrap_or(END_OF_INPUT).into())
    }),
    word("KEY?", "( -- flag )", "Would KEY return at once?", |forth| {
        let ready = forth.key_is_ready();
        forth.push_flag(ready)
    }),
    word(
        "ACCEPT",
        "( addr n1 -- n2 )",
        "Read a line of standard input, keeping at most n1 bytes.",
        |forth| {
            let [address, room] = forth.take()?;
            let line = forth.read_keyboard_line();
            let mut line = checked(forth, line)?.unwrap_or_default();
            line.truncate(room.max(0) as usize);
            forth.memory.write(address, &line)?;
            forth.push(line.len() as i64)
        },
    ),
    word("COLS", "( -- n )", "The width of the terminal.", |forth| forth.push(forth.width() as i64)),
];

pub const EXTENDED: &[Word] = &[
    word("XEMIT", "( xchar -- )", "Print a Unicode character.", |forth| {
        let character = u32::try_from(forth.pop()?).ok().and_then(char::from_u32);
        forth.print(character.unwrap_or(char::REPLACEMENT_CHARACTER).to_string())
    }),
    word("X-WIDTH", "( addr u -- n )", "The columns that a string takes on a terminal.", |forth| {
        let width = forth.pop_text()?.width();
        forth.push(width as i64)
    }),
];

impl Forth {
    pub(super) fn print_memory(&mut self, address: i64, length: i64) -> Outcome {
        self.memory.bytes(address, length)?.chunks(1 << 16).try_for_each(|piece| {
            self.watch.check()?;
            self.streams.write(piece)
        })
    }
}

fn checked<T>(forth: &Forth, read: io::Result<T>) -> Outcome<T> {
    forth.watch.check()?;
    read.map_err(|error| Fault::foreign(code::FILE_IO, Diagnostic::io("read", "standard input", &error)))
}
