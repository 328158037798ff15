//! Locals. A definition has one frame, with a cell for every local that it declares anywhere.

use crate::base::text;
use crate::forth::compiler::Local;
use crate::forth::machine::Instruction;
use crate::forth::words::prelude::*;

const MAX_LOCALS: i64 = 1024;

pub const SET: &str = "Locals";

pub fn install(forth: &mut Forth) -> Outcome {
    forth.add_words(SET, WORDS, ());
    Ok(())
}

const WORDS: &[Word] = &[
    constant("ENV:LOCALS", "", "", -1),
    constant("ENV:#LOCALS", "", "", MAX_LOCALS),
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
            let opener = forth.token();
            loop {
                let name = forth.next_name()?.ok_or_else(|| unclosed("|").at(opener.clone()))?.text();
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

fn unclosed(closer: &str) -> Fault {
    Fault::new(code::CONTROL_MISMATCH, format!("the locals have no closing {closer}"))
}

/// Declares a local of a type such as `W:`, and returns the code that fills it.
fn add(forth: &mut Forth, name: &[u8], kind: &str) -> Outcome<Vec<Instruction>> {
    forth.memory.owe(name.len());
    let (slot, cells) = (forth.definition()?.frame, if kind == "D:" { 2 } else { 1 });
    if slot + cells > MAX_LOCALS {
        let message = format!("too many locals: the limit is {MAX_LOCALS} in one definition");
        return Err(Fault::new(code::DICTIONARY_OVERFLOW, message));
    }
    let fetch = (slot..slot + cells).map(|slot| op::Local.with(slot)).collect();
    let store: Vec<_> = (slot..slot + cells).rev().map(|slot| op::ToLocal.with(slot)).collect();
    let definition = forth.definition()?;
    definition.frame += cells;
    definition.locals.push(Local {
        name: name.to_vec(),
        fetch,
        store: store.clone(),
        add: if cells == 2 { "D+" } else { "+" },
    });
    Ok(store)
}

fn add_filled(forth: &mut Forth, name: &[u8]) -> Outcome {
    let fill = add(forth, name, "W:")?;
    forth.compile().emit_all(&fill)
}

fn declare(forth: &mut Forth, closer: &str) -> Outcome {
    let opener = forth.token();
    let (mut fills, mut needed, mut from_stack, mut in_comment) = (Vec::new(), 0, true, false);
    let mut kind = String::new();
    loop {
        let place = forth.next_name()?.ok_or_else(|| unclosed(closer).at(opener.clone()))?;
        let name = place.text().to_ascii_uppercase();
        match name.as_str() {
            _ if name == closer => break,
            ";" => return Err(unclosed(closer).at(opener)),
            _ if in_comment => {}
            "--" => in_comment = true,
            "|" => from_stack = false,
            "\\" => drop(forth.parser().until(b'\n')?),
            "(" => drop(forth.parser().until(b')')?),
            "W:" | "C:" | "D:" => kind = name,
            "F:" | "F^" | "W^" | "C^" | "D^" => {
                return Err(Fault::new(
                    code::UNSUPPORTED,
                    format!("{} locals are not supported", text::quote(&name)),
                )
                .at(place));
            }
            _ => {
                let fill = add(forth, name.as_bytes(), &std::mem::take(&mut kind))?;
                needed += if from_stack { fill.len() as i64 } else { 0 };
                fills.push([vec![op::Lit.with(0); if from_stack { 0 } else { fill.len() }], fill].concat());
            }
        }
    }
    if needed > 1 {
        forth.compile().emit(op::Need.with(needed))?;
    }
    fills.iter().rev().try_for_each(|fill| forth.compile().emit_all(fill))
}
