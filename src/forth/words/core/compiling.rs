//! Words that begin, extend and end colon definitions.

use super::defining::give_behaviour;
use super::gaps::add_after_gap;
use super::names::{current_list, pop_word, reveal};
use super::{control, depth_check};
use crate::base::text;
use crate::forth::compiler::{Definition, Extract, Kind, Purpose, Scopes};
use crate::forth::machine::memory::STATE;
use crate::forth::words::prelude::*;

pub const WORDS: &[Word] = &[
    word(":", "( \"name\" -- )", "Begin a definition.", begin_named),
    word(
        ":NONAME",
        "( -- xt )",
        "Begin a definition without a name; its ; leaves the token.",
        |forth| begin_nameless(forth, Purpose::PushToken),
    ),
    syntax(";", "( -- )", "End a definition.", |forth| end(forth, false)),
    immediate("[:", "( -- )", "Begin a nameless definition inside another.", |forth| {
        let purpose = Purpose::Quotation {
            compiling: forth.is_compiling(),
            latest: forth.dictionary.latest,
        };
        begin_nameless(forth, purpose)
    }),
    syntax(";]", "( -- xt )", "End the definition that [: began.", |forth| {
        end(forth, true)
    }),
    immediate(
        "DOES>",
        "( -- )",
        "Make the latest CREATE word run what follows, given its address.",
        does,
    ),
    immediate("[", "( -- )", "Interpret, inside a definition.", |forth| {
        forth.memory.set(STATE, 0);
        Ok(())
    }),
    word("]", "( -- )", "Go back to compiling.", |forth| {
        forth.memory.set(STATE, -1);
        Ok(())
    }),
    word("'", "( \"name\" -- xt )", "The execution token of a word.", |forth| {
        let word = forth.expect_word()?;
        forth.push(token(forth.dictionary.resolve(word)))
    }),
    syntax("LITERAL", "( x -- )", "Compile the number on the stack.", |forth| {
        let cell = forth.pop()?;
        forth.compile().literal(cell)
    }),
    syntax(
        "SLITERAL",
        "( addr u -- )",
        "Compile a copy of the string on the stack.",
        |forth| {
            let bytes = forth.pop_bytes()?;
            forth.compile().string(&bytes)
        },
    ),
    word("COMPILE,", "( xt -- )", "Compile a call to a word.", |forth| {
        let word = pop_word(forth)?;
        forth.compile().word(word)
    }),
    syntax("RECURSE", "( -- )", "Call the definition being made.", |forth| {
        let word = forth.definition()?.word;
        forth.compile().word(word)
    }),
    word("REVEAL", "( -- )", "Let the latest word be found.", |forth| {
        reveal(forth, forth.dictionary.latest)
    }),
    syntax(
        "RECURSIVE",
        "( -- )",
        "Let the definition being made call itself by name.",
        |forth| {
            let word = forth.definition()?.named;
            reveal(forth, word)
        },
    ),
];

fn begin_named(forth: &mut Forth) -> Outcome {
    refuse_nesting(forth)?;
    let list = current_list(forth)?;
    let word = match forth.dictionary.set {
        Some(_) => forth.add_named(Kind::Colon)?,
        None => add_after_gap(forth, |_| Kind::Colon)?,
    };
    forth.dictionary[word].bound_for = Some(list);
    forth.compile().begin(word, Purpose::Reveal);
    depth_check::add(forth, word)
}

fn refuse_nesting(forth: &Forth) -> Outcome {
    let Some(open) = forth.compiler.open.last() else { return Ok(()) };
    let message = format!(
        "a definition cannot begin while that of {} is open",
        text::quote(forth.dictionary.name_of(open.named))
    );
    Err(Fault::new(code::COMPILER_NESTING, message).help("end that one with ; first"))
}

fn nameless(forth: &mut Forth) -> Outcome<WordId> {
    forth.dictionary.next_name = Some(String::new());
    forth.add_named(Kind::Colon)
}

fn begin_nameless(forth: &mut Forth, purpose: Purpose) -> Outcome {
    let word = nameless(forth)?;
    forth.compile().begin(word, purpose);
    Ok(())
}

fn end(forth: &mut Forth, is_quotation: bool) -> Outcome {
    let definition = forth.definition()?;
    if matches!(definition.purpose, Purpose::Quotation { .. }) != is_quotation {
        let message = if is_quotation {
            "`;]` has no matching [:"
        } else {
            "`[:` has no matching ;]"
        };
        return Err(Fault::new(code::CONTROL_MISMATCH, message));
    }
    control::refuse_unclosed(forth)?;
    depth_check::drop_if_needless(forth);
    finish_code(forth)?;
    let Some(definition) = forth.compiler.open.pop() else { return Ok(()) };
    let word = definition.named;
    let from = definition.opener.span.start;
    let to = forth.source.input.token.span.end;
    forth.dictionary[word].source = Extract { lines: definition.lines, from, to };
    forth.memory.set(STATE, 0);
    match definition.purpose {
        Purpose::Reveal => {
            // A nameless definition inside it is no longer the one that `IMMEDIATE` means.
            let latest = &forth.dictionary[forth.dictionary.latest];
            if latest.kind == Kind::Colon && latest.name.is_empty() {
                forth.dictionary.latest = word;
            }
            reveal(forth, word)?;
        }
        Purpose::PushToken => forth.push(token(word))?,
        Purpose::Behaviour(created) => {
            forth.dictionary.latest = created;
            give_behaviour(forth, created, word)?;
        }
        Purpose::Quotation { compiling, latest } => {
            forth.dictionary.latest = latest;
            forth.memory.set(STATE, -i64::from(compiling));
            forth.push_or_compile(token(word))?;
        }
    }
    Ok(())
}

/// Installs the code so far. Its locals get their frame: taken on entry, and given back on the one way out.
fn finish_code(forth: &mut Forth) -> Outcome {
    forth.definition()?.locals = Scopes::default();
    let cells = std::mem::take(&mut forth.definition()?.frame);
    if cells > 0 {
        forth.compile().emit(op::EnterLocals.with(cells))?;
        let Definition { code, sites, .. } = forth.definition()?;
        code.rotate_right(1);
        sites.rotate_right(1);
        let way_out = op::Branch.with(code.len() as i64);
        for instruction in code {
            *instruction =
                if instruction.op == op::Exit { way_out } else { instruction.moved(1) };
        }
        forth.compile().emit(op::LeaveLocals.with(cells))?;
    }
    forth.compile().install()
}

fn does(forth: &mut Forth) -> Outcome {
    let latest = forth.dictionary.latest;
    if !forth.is_compiling() {
        refuse_nesting(forth)?;
        return begin_nameless(forth, Purpose::Behaviour(latest));
    }
    control::refuse_unclosed(forth)?;
    let behaviour = nameless(forth)?;
    forth.dictionary.latest = latest;
    forth.compile().literal(token(behaviour))?;
    forth.compile().built_in("(DOES>)")?;
    finish_code(forth)?;
    forth.definition()?.word = behaviour;
    Ok(())
}
