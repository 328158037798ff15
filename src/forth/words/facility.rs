//! The clock, the environment and the command line.

use std::time::{Duration, Instant, SystemTime};

use super::locals::MAX_LOCALS;
use super::search::MAX_ORDER;
use super::{Word, word};
use crate::forth::memory::PICTURE;
use crate::forth::stacks::CAPACITY;
use crate::forth::{Forth, Outcome};

pub const WORDS: &[Word] = &[
    word("MS", "( u -- )", "Wait u milliseconds.", |forth| {
        let (wait, start) = (Duration::from_millis(forth.pop()?.max(0) as u64), Instant::now());
        forth.flush()?;
        while let Some(left) = wait.checked_sub(start.elapsed()) {
            forth.watch.check()?;
            std::thread::sleep(left.min(Duration::from_millis(20)));
        }
        Ok(())
    }),
    word("UTIME", "( -- ud )", "Microseconds since 1970.", |forth| {
        forth.push_double(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as i128)
    }),
    word("TIME&DATE", "( -- second minute hour day month year )", "The local time.", |forth| {
        let now = jiff::ZonedDateTime::now();
        forth.push_all([now.second(), now.minute(), now.hour(), now.day(), now.month()].map(i64::from))?;
        forth.push(now.year().into())
    }),
    word(
        "GETENV",
        "( addr u -- addr u )",
        "The value of an environment variable; empty if it is not set.",
        |forth| match std::env::var_os(forth.pop_text()?) {
            Some(value) => forth.push_copy(value.as_encoded_bytes()),
            None => forth.push_all([0, 0]),
        },
    ),
    word(
        "ENVIRONMENT?",
        "( addr u -- false | x .. true )",
        "Ask about the system, by the standard's names.",
        environment,
    ),
];

fn environment(forth: &mut Forth) -> Outcome {
    let answer: &[i64] = match forth.pop_text()?.to_ascii_uppercase().trim_end_matches("-EXT") {
        "/COUNTED-STRING" | "MAX-CHAR" => &[255],
        "/HOLD" => &[PICTURE.end - PICTURE.start],
        "/PAD" => &[1 << 19],
        "ADDRESS-UNIT-BITS" => &[8],
        "MAX-XCHAR" => &[0x10_FFFF],
        "MAX-N" => &[i64::MAX],
        "MAX-D" => &[-1, i64::MAX],
        "MAX-UD" => &[-1, -1],
        "STACK-CELLS" | "RETURN-STACK-CELLS" => &[CAPACITY as i64],
        "#LOCALS" => &[MAX_LOCALS as i64],
        "WORDLISTS" => &[MAX_ORDER as i64],
        "MAX-U" | "FLOORED" | "CORE" | "DOUBLE" | "EXCEPTION" | "FILE" | "LOCALS" | "MEMORY-ALLOC" => &[-1],
        "SEARCH-ORDER" | "STRING" | "TOOLS" => &[-1],
        _ => return forth.push_flag(false),
    };
    forth.push_all(answer.iter().copied().chain([-1]))
}

/// Lays the arguments out as C does, which is how gforth scripts read them.
pub fn define_arguments(forth: &mut Forth, arguments: &[Vec<u8>]) -> Outcome {
    let mut pointers = Vec::new();
    for argument in std::iter::once(&b"rentforth"[..]).chain(arguments.iter().map(Vec::as_slice)) {
        pointers.extend(forth.memory.keep(&[argument, b"\0"].concat())?.to_le_bytes());
    }
    let table = forth.memory.keep(&pointers)?;
    let count = ["ARGC", "( -- addr )", "A variable: the count of arguments left, and one for the program."];
    forth.define_variable("gforth", count, arguments.len() as i64 + 1)?;
    let values = ["ARGV", "( -- addr )", "A variable: the address of the arguments, as C strings."];
    forth.define_variable("gforth", values, table).map(drop)
}
