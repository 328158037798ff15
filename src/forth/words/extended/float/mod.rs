//! The Floating-Point words. Floats are 64 bits, and have a stack of their own.

mod instructions;
mod notation;
mod vectors;

use crate::forth::interpreter::Side;
use crate::forth::machine::stacks::{CAPACITY, SIDE};
use crate::forth::source::{Place, number};
use crate::forth::words::core::defining::define_value;
use crate::forth::words::prelude::*;
use instructions::{
    FFetch, FLit, FStore, FUNCTIONS, FUSIONS, Function, PRIMITIVES, cell, float,
};
use notation::Digits;

pub const SET: &str = "Floating-Point";

/// The most digits or columns that one number may be printed in.
const MAX_WIDTH: i64 = 1024;

pub fn install(forth: &mut Forth) -> Outcome {
    forth.side = Some(Side { interpret, show });
    forth.add_instructions(SET, PRIMITIVES, FUSIONS);
    let mut functions = Vec::new();
    for (&(name, help, _), index) in FUNCTIONS.iter().zip(0..) {
        functions.push(primitive(name, "( r -- r )", help, Function.with(index)));
    }
    forth.add_words(SET, &functions, ());
    forth.add_words(SET, WORDS.iter().chain(vectors::WORDS), ());
    forth.add_source(SET, include_str!("float.fs"))
}

const WORDS: &[Word] = &[
    constant("ENV:FLOATING", "", "", -1),
    constant("ENV:FLOATING-STACK", "", "", CAPACITY as i64),
    primitive("ENV:MAX-FLOAT", "", "", FLit.with(f64::MAX.to_bits() as i64)),
    primitive(
        "PI",
        "( -- r )",
        "Half a turn, in radians.",
        FLit.with(std::f64::consts::PI.to_bits() as i64),
    ),
    // No aliases, since scripts ask their tokens for their names.
    primitive("DF@", "( addr -- r )", "F@.", FFetch.with(0)),
    primitive("DF!", "( r addr -- )", "F!.", FStore.with(0)),
    syntax("FLITERAL", "( r -- )", "Compile the float on the stack.", |forth| {
        let value = pop(forth)?;
        forth.compile().emit(FLit.with(cell(value)))
    }),
    word(
        "FVALUE",
        "( r \"name\" -- )",
        "Define a word that gives r until TO changes it.",
        |forth| {
            let value = pop(forth)?;
            define_value(forth, &[cell(value)], FFetch, "F!")
        },
    ),
    quick("(FDEPTH!)", "( u -- )", "", |m| {
        let Ok(depth @ ..=CAPACITY) = usize::try_from(m.pop()?) else {
            let message = "invalid address: FP! takes only what FP@ gave";
            return Err(Fault::new(code::INVALID_ADDRESS, message));
        };
        m.stacks.depths.side = depth;
        Ok(())
    }),
    quick(">FLOAT", "( addr u -- r true | false )", "Read a string as a float.", |m| {
        let value = notation::parse(&m.pop_bytes()?);
        if let Some(value) = value {
            push(m, value)?;
        }
        m.push_flag(value.is_some())
    }),
    quick(
        "REPRESENT",
        "( r addr u -- n negative? finite? )",
        "Write u digits; r is 0.digits times 10 to the n.",
        |m| {
            let [address, length] = m.take()?;
            let value = pop(m)?;
            let room = m.memory.bytes_mut(address, length)?;
            let (text, results) = match Digits::new(value, room.len()) {
                Ok(Digits { negative, digits, exponent }) => {
                    (digits, [exponent, -i64::from(negative), -1])
                }
                Err(name) => (name, [0; 3]),
            };
            room.fill(b' ');
            for (place, byte) in room.iter_mut().zip(text.bytes()) {
                *place = byte;
            }
            m.push_all(results)
        },
    ),
    quick("(F.)", "( r digits step addr -- addr u )", "", |m| {
        let [count, step, address] = m.take()?;
        let value = pop(m)?;
        let text = match Digits::new(value, width(count)?) {
            Ok(digits) if step == 0 => digits.plain() + " ",
            Ok(digits) => digits.scientific(step) + " ",
            Err(name) => name[..3].to_owned(),
        };
        m.memory.write(address, text.as_bytes())?;
        m.push_all([address, text.len() as i64])
    }),
    quick(
        "F>BUF-RDP",
        "( r addr width decimals digits -- )",
        "Write what F.RDP would print.",
        |m| {
            let [address, columns, decimals, digits] = m.take()?;
            let value = pop(m)?;
            let text = notation::in_field(
                value,
                width(columns)?,
                width(decimals)? as i64,
                digits,
            );
            m.memory.write(address, text.as_bytes())
        },
    ),
];

fn width(count: i64) -> Outcome<usize> {
    if (0..=MAX_WIDTH).contains(&count) {
        return Ok(count as usize);
    }
    Err(Fault::new(
        code::INVALID_NUMBER,
        format!("a float is printed in 0 to {MAX_WIDTH} places, not {count}"),
    ))
}

fn pop(m: &mut Machine) -> Outcome<f64> {
    let Some(depth) = m.stacks.depths.side.checked_sub(1) else {
        return Err(Fault::code(code::SIDE_UNDERFLOW));
    };
    m.stacks.depths.side = depth;
    Ok(float(m.stacks.cells[SIDE + depth]))
}

fn push(m: &mut Machine, value: f64) -> Outcome {
    if m.stacks.depths.side >= CAPACITY {
        return Err(Fault::code(code::SIDE_OVERFLOW));
    }
    m.stacks.cells[SIDE + m.stacks.depths.side] = cell(value);
    m.stacks.depths.side += 1;
    Ok(())
}

/// In source a float has an `E`, so that `1.5` stays a double.
fn interpret(forth: &mut Forth, token: &Place) -> Outcome<Option<&'static str>> {
    let text = forth.bytes_at(token)?;
    if memchr::memchr2(b'e', b'E', text).is_none() {
        return Ok(None);
    }
    let Some(value) = notation::parse(text) else { return Ok(None) };
    if forth.is_compiling() {
        forth.compile().emit(FLit.with(cell(value)))?;
    } else {
        push(forth, value)?;
    }
    Ok(Some("FLITERAL"))
}

/// Each float in the fewest digits that read back the same.
fn show(m: &Machine, most: usize) -> String {
    let spell = |cell| match format!("{:?}", float(cell)) {
        text if text.contains(['e', 'n', 'N']) => text,
        text => format!("{}e", text.strip_suffix(".0").unwrap_or(&text)),
    };
    let floats = &m.stacks.cells[SIDE..][..m.stacks.depths.side];
    format!(" F: {}", number::show_stack(floats, most, spell))
}
