//! The String words that loop over bytes.

use super::{Word, word};
use crate::forth::{Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word(
        "COMPARE",
        "( addr1 u1 addr2 u2 -- n )",
        "-1, 0 or 1 as the first string sorts before, with or after the second.",
        |forth| {
            let [a, a_length, b, b_length] = forth.take()?;
            forth.push(forth.string(a, a_length)?.cmp(forth.string(b, b_length)?) as i64)
        },
    ),
    word("CAPSCOMPARE", "( addr1 u1 addr2 u2 -- n )", "COMPARE, ignoring letter case.", |forth| {
        let [a, a_length, b, b_length] = forth.take()?;
        let upper = |address: i64, length: i64| {
            forth.string(address, length).map(|bytes| bytes.iter().map(u8::to_ascii_uppercase))
        };
        forth.push(upper(a, a_length)?.cmp(upper(b, b_length)?) as i64)
    }),
    word(
        "SEARCH",
        "( addr1 u1 addr2 u2 -- addr u flag )",
        "The first string from where the second occurs in it.",
        |forth| {
            let [address, length, wanted, wanted_length] = forth.take()?;
            let found =
                memchr::memmem::find(forth.string(address, length)?, forth.string(wanted, wanted_length)?);
            let skipped = found.unwrap_or(0) as i64;
            forth.push_all([address + skipped, length - skipped, -i64::from(found.is_some())])
        },
    ),
    word("CMOVE", "( from to u -- )", "Copy u bytes, the lowest first.", |forth| copy_bytewise(forth, true)),
    word("CMOVE>", "( from to u -- )", "Copy u bytes, the highest first.", |forth| {
        copy_bytewise(forth, false)
    }),
    word(
        "REPLACES",
        "( addr1 u1 addr2 u2 -- )",
        "Make SUBSTITUTE put the first string for the name that is the second.",
        |forth| {
            let (name, text) = (forth.pop_bytes()?, forth.pop_bytes()?);
            forth.memory.charge(name.len() + text.len() + 64)?;
            forth.substitutions.insert(name.to_ascii_uppercase(), text);
            Ok(())
        },
    ),
    word(
        "SUBSTITUTE",
        "( addr1 u1 addr2 u2 -- addr2 u3 n )",
        "Copy a string, filling in each %name%; n counts them.",
        substitute,
    ),
];

/// Where the two overlap, copying byte by byte repeats a pattern, which scripts use to fill.
fn copy_bytewise(forth: &mut Forth, upwards: bool) -> Outcome {
    let [from, to, length] = forth.take()?;
    let lead = if upwards { to.wrapping_sub(from) } else { from.wrapping_sub(to) };
    if !(1..length).contains(&lead) {
        return forth.memory.copy(from, to, length);
    }
    let both = forth.memory.bytes_mut(from.min(to), length.saturating_add(lead))?;
    let (lead, length) = (lead as usize, length as usize);
    if upwards {
        (0..length).for_each(|at| both[at + lead] = both[at]);
    } else {
        (0..length).rev().for_each(|at| both[at] = both[at + lead]);
    }
    Ok(())
}

fn substitute(forth: &mut Forth) -> Outcome {
    let [source, length, target, room] = forth.take()?;
    let room = forth.string(target, room)?.len();
    let (mut rest, mut result, mut count) = (forth.string(source, length)?, Vec::new(), 0);
    while result.len() <= room
        && let Some(open) = memchr::memchr(b'%', rest)
        && let Some(length) = memchr::memchr(b'%', &rest[open + 1..])
    {
        let (name, end) = (&rest[open + 1..][..length], open + length + 2);
        let known = forth.substitutions.get(&name.to_ascii_uppercase());
        count += i64::from(known.is_some());
        result.extend_from_slice(&rest[..open]);
        result.extend_from_slice(
            known.map_or(if name.is_empty() { b"%" } else { &rest[open..end] }, Vec::as_slice),
        );
        rest = &rest[end..];
    }
    result.extend_from_slice(rest);
    if result.len() > room || source == target {
        return forth.push_all([target, 0, code::SUBSTITUTE]);
    }
    forth.memory.write(target, &result)?;
    forth.push_all([target, result.len() as i64, count])
}
