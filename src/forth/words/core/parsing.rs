//! Words that read the source.

use super::{Word, immediate, word};
use crate::base::text;
use crate::forth::memory::{TO_IN, WORD_BUFFER};
use crate::forth::source::{Feed, Origin};
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    immediate("(", "( -- )", "A comment up to ), which may be lines away.", comment),
    immediate("\\", "( -- )", "A comment up to the end of the line.", |forth| {
        // Evaluated text may hold several lines.
        forth.parse(b'\n').map(drop)
    }),
    word("PARSE", "( char -- addr u )", "The source up to char.", |forth| {
        let delimiter = forth.pop()? as u8;
        let (place, _) = forth.parse(delimiter)?;
        forth.push_all(forth.in_memory(&place)?)
    }),
    word("PARSE-NAME", "( -- addr u )", "The next token of the line; empty at its end.", |forth| {
        let place = forth.parse_name()?;
        forth.push_all(forth.in_memory(&place)?)
    }),
    word("WORD", "( char -- c-addr )", "The source between chars, as a counted string.", counted_word),
    word("CHAR", "( \"name\" -- char )", "The first character of the next token.", |forth| {
        let name = forth.expect_name()?;
        forth.push(text::decode(forth.bytes_at(&name)?).chars().next().map_or(0, |first| first as i64))
    }),
    immediate("S\"", "( -- addr u )", "A string up to the next quote.", |forth| {
        let (place, _) = forth.parse(b'"')?;
        let bytes = forth.bytes_at(&place)?.to_vec();
        string_literal(forth, &bytes)
    }),
    immediate("S\\\"", "( -- addr u )", "A string with escapes, such as \\n and \\\".", |forth| {
        let (line, from) = forth.parse_area()?;
        let (bytes, length) = unescape(&line[from..]);
        forth.consume(from..from + length)?;
        string_literal(forth, &bytes)
    }),
    word("SOURCE", "( -- addr u )", "The line being interpreted.", |forth| {
        forth.push_all([forth.input()?.address, forth.input()?.length])
    }),
    word(
        "SOURCE-ID",
        "( -- n )",
        "0 for the user's input, -1 for a string, and otherwise a file.",
        |forth| {
            forth.push(match forth.input()?.feed {
                Feed::Keyboard | Feed::Prompt(_) => 0,
                Feed::String => -1,
                Feed::Text { .. } => 10_000 + forth.inputs.len() as i64,
            })
        },
    ),
    word("SOURCEFILENAME", "( -- addr u )", "The name of the file being interpreted.", |forth| {
        let named =
            |origin: &Origin| if let Origin::Named(name) = origin { Some(name.clone()) } else { None };
        let name = forth.inputs.iter().rev().find_map(|input| named(&input.line.origin)).unwrap_or_default();
        forth.push_copy(name.as_bytes())
    }),
    word("SOURCELINE#", "( -- n )", "The number of the line being interpreted.", |forth| {
        forth.push(forth.input()?.line.number as i64)
    }),
    word("REFILL", "( -- flag )", "Move to the next line of the source, if there is one.", |forth| {
        let more = forth.refill()?;
        forth.push_flag(more)
    }),
    word("SAVE-INPUT", "( -- x1 x2 x3 x4 4 )", "Describe this place in the source.", |forth| {
        let input = forth.input()?;
        let offset = if let Feed::Text { this, .. } = input.feed { this } else { 0 };
        forth.push_all([
            forth.inputs.len() as i64,
            offset as i64,
            input.line.number as i64,
            forth.memory.get(TO_IN),
            4,
        ])
    }),
    word(
        "RESTORE-INPUT",
        "( x1 x2 x3 x4 4 -- failed? )",
        "Go back to a place from SAVE-INPUT.",
        restore_input,
    ),
    word("EVALUATE", "( addr u -- )", "Interpret a string.", |forth| {
        let [address, length] = forth.take()?;
        forth.with_string(address, length, Forth::interpret_line)
    }),
    word(
        "EXECUTE-PARSING",
        "( addr u xt -- )",
        "Run a word that parses, with a string as its source.",
        |forth| {
            let [address, length, token] = forth.take()?;
            let word = forth.dictionary.word_of(token)?;
            forth.with_string(address, length, |forth| forth.execute(word))
        },
    ),
];

impl Forth {
    /// Pushes `addr u` of a lasting copy of `bytes`.
    pub(super) fn push_copy(&mut self, bytes: &[u8]) -> Outcome {
        let address = self.memory.keep(bytes)?;
        self.push_all([address, bytes.len() as i64])
    }

    pub(super) fn compile_string(&mut self, bytes: &[u8]) -> Outcome {
        let address = self.memory.keep(bytes)?;
        self.compile_literal(address)?;
        self.compile_literal(bytes.len() as i64)
    }
}

fn string_literal(forth: &mut Forth, bytes: &[u8]) -> Outcome {
    if forth.is_compiling() { forth.compile_string(bytes) } else { forth.push_copy(bytes) }
}

fn comment(forth: &mut Forth) -> Outcome {
    let opener = forth.input()?.token.clone();
    while !forth.parse(b')')?.1 && !matches!(forth.input()?.feed, Feed::String) {
        if !forth.refill()? {
            return Err(Fault::new(code::CONTROL_MISMATCH, "the comment is never closed")
                .at(opener)
                .help("end it with )"));
        }
    }
    Ok(())
}

fn counted_word(forth: &mut Forth) -> Outcome {
    let delimiter = forth.pop()? as u8;
    let place = if delimiter == b' ' {
        forth.parse_name()?
    } else {
        let (line, from) = forth.parse_area()?;
        let skipped = line[from..].iter().take_while(|&&byte| byte == delimiter).count();
        forth.memory.set(TO_IN, (from + skipped) as i64);
        forth.parse(delimiter)?.0
    };
    let bytes = forth.bytes_at(&place)?;
    let too_long = |_| Fault::new(code::STRING_OVERFLOW, "a counted string holds at most 255 characters");
    let counted = [&[u8::try_from(bytes.len()).map_err(too_long)?], bytes, b" "].concat();
    forth.memory.write(WORD_BUFFER, &counted)?;
    forth.push(WORD_BUFFER)
}

fn restore_input(forth: &mut Forth) -> Outcome {
    let [depth, offset, number, position, _] = forth.take()?;
    let same_source = depth == forth.inputs.len() as i64 && (1..i64::from(i32::MAX)).contains(&number);
    let input = forth.input_mut()?;
    let mut restored = same_source && input.line.number as i64 == number;
    if let (true, false, Feed::Text { next, .. }) = (same_source, restored, &mut input.feed) {
        *next = offset as usize;
        restored = forth.refill()?;
        let line = String::from_utf8_lossy(&forth.input()?.line.text).into_owned();
        forth.set_line(number as usize, &line)?;
    }
    if restored {
        forth.memory.set(TO_IN, position);
    }
    forth.push_flag(!restored)
}

/// The string at the start of `source`, and the length of its spelling up to the closing quote.
fn unescape(source: &[u8]) -> (Vec<u8>, usize) {
    let (mut bytes, mut rest) = (Vec::new(), source);
    let number = |digits: &[u8], radix: u32, most: usize| {
        let values = digits.iter().take(most).map_while(|&digit| char::from(digit).to_digit(radix));
        values.fold((0, 0), |(value, length), digit| (value * radix + digit, length + 1))
    };
    loop {
        let (value, length) = match rest {
            [] | [b'"', ..] => return (bytes, source.len() - rest.len()),
            [b'\\', b'x', digits @ ..] => (number(digits, 16, 2).0, number(digits, 16, 2).1 + 2),
            [b'\\', b'0'..=b'7', ..] => (number(&rest[1..], 8, 3).0, number(&rest[1..], 8, 3).1 + 1),
            [b'\\', b'm', ..] => {
                bytes.push(b'\r');
                (10, 2)
            }
            [b'\\', letter, ..] => {
                let known = b"abeflnqrtvz"
                    .iter()
                    .zip(b"\x07\x08\x1b\x0c\n\n\"\r\t\x0b\0")
                    .find(|(name, _)| *name == letter);
                (u32::from(*known.map_or(letter, |(_, byte)| byte)), 2)
            }
            [byte, ..] => (u32::from(*byte), 1),
        };
        bytes.push(value as u8);
        rest = &rest[length..];
    }
}
