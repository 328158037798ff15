//! Locals. A definition has one frame, with a cell for every local that it declares anywhere.

use std::ops::Range;

use super::{Word, syntax, word};
use crate::base::text;
use crate::forth::vm::Op;
use crate::forth::{Fault, Forth, Outcome, code, unknown};

pub const MAX_LOCALS: usize = 1024;

pub const WORDS: &[Word] = &[
    syntax(
        "{:",
        "( x1 .. xn -- )",
        "Declare locals: {: from the stack | not filled -- comment :}",
        |forth| declare(forth, ":}"),
    ),
    syntax("{", "( x1 .. xn -- )", "Declare locals as gforth spells it: { a b -- comment }", |forth| {
        declare(forth, "}")
    }),
    syntax(
        "LOCALS|",
        "( xn .. x1 -- )",
        "Declare locals up to |, the first from the top of the stack.",
        |forth| {
            let opener = forth.input()?.token.clone();
            loop {
                let name = forth.parse_name_onward()?.ok_or_else(|| unclosed("|").at(opener.clone()))?.text();
                if name == "|" {
                    return Ok(());
                }
                add_filled(forth, name.as_bytes())?;
            }
        },
    ),
    word("(LOCAL)", "( addr u -- )", "Declare one local, filled from the top of the stack.", |forth| {
        let name = forth.pop_bytes()?;
        if name.is_empty() { Ok(()) } else { add_filled(forth, &name) }
    }),
];

impl Forth {
    /// The cells of the local called `name`: one, or two for a double.
    pub(in crate::forth) fn find_local(&self, name: &[u8]) -> Option<Range<usize>> {
        let locals = &self.open.last()?.locals;
        let slot = locals.iter().rposition(|local| local.eq_ignore_ascii_case(name))?;
        Some(slot..slot + 1 + usize::from(locals.get(slot + 1).is_some_and(|next| next == HIGH_CELL)))
    }

    pub(in crate::forth) fn compile_local(&mut self, mut slots: Range<usize>) -> Outcome {
        slots.try_for_each(|slot| self.emit(Op::Local, slot as i64))
    }
}

/// The name of a double's second cell, which no token can spell.
const HIGH_CELL: &[u8] = b" ";

fn unclosed(closer: &str) -> Fault {
    Fault::new(code::CONTROL_MISMATCH, format!("the locals have no closing {closer}"))
}

fn add(forth: &mut Forth, name: &[u8]) -> Outcome<i64> {
    forth.memory.charge(name.len())?;
    let locals = &mut forth.definition()?.locals;
    if locals.len() == MAX_LOCALS {
        return Err(Fault::new(
            code::DICTIONARY_OVERFLOW,
            format!("too many locals: the limit is {MAX_LOCALS} in one definition"),
        ));
    }
    locals.push(name.to_vec());
    Ok(locals.len() as i64 - 1)
}

fn add_filled(forth: &mut Forth, name: &[u8]) -> Outcome {
    let slot = add(forth, name)?;
    forth.emit(Op::ToLocal, slot)
}

fn declare(forth: &mut Forth, closer: &str) -> Outcome {
    let opener = forth.input()?.token.clone();
    let (mut slots, mut from_stack, mut in_comment, mut is_double) = (Vec::new(), true, false, false);
    loop {
        let place = forth.parse_name_onward()?.ok_or_else(|| unclosed(closer).at(opener.clone()))?;
        let name = place.text().to_ascii_uppercase();
        match name.as_str() {
            _ if name == closer => break,
            ";" => return Err(unclosed(closer).at(opener)),
            _ if in_comment => {}
            "--" => in_comment = true,
            "|" => from_stack = false,
            "\\" => drop(forth.parse(b'\n')?),
            "(" => drop(forth.parse(b')')?),
            "W:" | "C:" | "D:" => is_double = name == "D:",
            "F:" | "F^" | "W^" | "C^" | "D^" => {
                let fault =
                    Fault::new(code::UNSUPPORTED, format!("{} locals are not supported", text::quote(&name)));
                return Err(fault.at(place).help(unknown::left_out(&name).unwrap_or_default()));
            }
            _ => {
                slots.push((add(forth, name.as_bytes())?, from_stack));
                if std::mem::take(&mut is_double) {
                    slots.push((add(forth, HIGH_CELL)?, from_stack));
                }
            }
        }
    }
    let needed = slots.iter().filter(|(_, from_stack)| *from_stack).count();
    if needed > 1 {
        forth.emit(Op::Need, needed as i64)?;
    }
    slots.into_iter().rev().try_for_each(|(slot, from_stack)| {
        if !from_stack {
            forth.compile_literal(0)?;
        }
        forth.emit(Op::ToLocal, slot)
    })
}
