//! Words that begin, extend and end colon definitions.

use super::{Word, immediate, syntax, word};
use crate::base::text;
use crate::forth::compiler::{Definition, Purpose};
use crate::forth::dictionary::{Kind, WordId};
use crate::forth::memory::STATE;
use crate::forth::vm::{self, Op};
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word(":", "( \"name\" -- )", "Begin a definition.", |forth| {
        refuse_nesting(forth)?;
        let word = forth.add_named(Kind::Colon)?;
        forth.open_definition(word, Purpose::Reveal)?;
        check_depth_first(forth, word)
    }),
    word(":NONAME", "( -- xt )", "Begin a definition without a name; its ; leaves the token.", |forth| {
        refuse_nesting(forth)?;
        let word = nameless(forth)?;
        forth.open_definition(word, Purpose::PushToken)
    }),
    syntax(";", "( -- )", "End a definition.", |forth| end(forth, false)),
    immediate("[:", "( -- )", "Begin a nameless definition inside another.", |forth| {
        let purpose = Purpose::Quotation { compiling: forth.is_compiling(), latest: forth.dictionary.latest };
        let word = nameless(forth)?;
        forth.open_definition(word, purpose)
    }),
    syntax(";]", "( -- xt )", "End the definition that [: began.", |forth| end(forth, true)),
    immediate("DOES>", "( -- )", "Make the latest CREATE word run what follows, given its address.", does),
    immediate("[", "( -- )", "Interpret, inside a definition.", |forth| {
        forth.memory.set(STATE, 0);
        Ok(())
    }),
    word("]", "( -- )", "Go back to compiling.", |forth| {
        forth.definition()?;
        forth.memory.set(STATE, -1);
        Ok(())
    }),
    word("'", "( \"name\" -- xt )", "The execution token of a word.", |forth| {
        let word = forth.expect_word()?;
        forth.push(vm::token(forth.dictionary.resolve(word)))
    }),
    syntax("LITERAL", "( x -- )", "Compile the number on the stack.", |forth| {
        let cell = forth.pop()?;
        forth.compile_literal(cell)
    }),
    syntax("SLITERAL", "( addr u -- )", "Compile a copy of the string on the stack.", |forth| {
        let bytes = forth.pop_bytes()?;
        forth.compile_string(&bytes)
    }),
    word("COMPILE,", "( xt -- )", "Compile a call to a word.", |forth| {
        let token = forth.pop()?;
        forth.compile_word(forth.dictionary.word_of(token)?)
    }),
    syntax("POSTPONE", "( \"name\" -- )", "Make this definition do what compiling the word does.", |forth| {
        let word = forth.expect_word()?;
        postpone(forth, word)
    }),
    syntax("]]", "( -- )", "POSTPONE every word and number up to [[.", postpone_many),
    syntax("RECURSE", "( -- )", "Call the definition being made.", |forth| {
        let word = forth.definition()?.word;
        forth.compile_word(word)
    }),
    syntax("RECURSIVE", "( -- )", "Let the definition being made call itself by name.", |forth| {
        let word = forth.definition()?.named;
        forth.dictionary.reveal(word);
        Ok(())
    }),
];

fn refuse_nesting(forth: &Forth) -> Outcome {
    let Some(open) = forth.open.last() else { return Ok(()) };
    let message =
        format!("a definition cannot begin while that of {} is open", text::quote(forth.name_of(open.named)));
    Err(Fault::new(code::COMPILER_NESTING, message).help("end that one with ; first"))
}

fn nameless(forth: &mut Forth) -> Outcome<WordId> {
    forth.dictionary.next_name = Some(String::new());
    forth.add_named(Kind::Colon)
}

/// Makes a built-in word check its stack comment before it moves anything, so that an underflow
/// is reported with the stack as the user left it.
fn check_depth_first(forth: &mut Forth, word: WordId) -> Outcome {
    if forth.dictionary.set.is_none() {
        return Ok(());
    }
    let effect = forth.dictionary[word].manual.effect_and_rest().0;
    let inputs = effect.split(' ').skip(1).take_while(|&item| item != "--").map(|item| match item {
        "d" | "ud" | "d1" | "d2" | "ud1" | "ud2" => 2,
        _ => i64::from(!item.starts_with(['"', '.'])),
    });
    match inputs.sum() {
        0 => Ok(()),
        cells => forth.emit(Op::Need, cells),
    }
}

/// A constant and one instruction, such as `1 +`, check the depth by themselves. And the stack
/// comment of a word that compiles others is about the code that it compiles.
fn drop_needless_check(definition: &mut Definition) {
    let ops: Vec<Op> = definition.code.iter().take(4).map(|instruction| instruction.op).collect();
    let only_compiles =
        || definition.lines.last().is_some_and(|line| line.text.trim_ascii().starts_with(b"]]"));
    if ops.first() == Some(&Op::Need) && (matches!(ops[..], [_, Op::Lit, _]) || only_compiles()) {
        definition.code.remove(0);
        definition.sites.remove(0);
        definition.code.iter_mut().for_each(|instruction| *instruction = instruction.moved(-1));
    }
}

fn end(forth: &mut Forth, is_quotation: bool) -> Outcome {
    let definition = forth.definition()?;
    if matches!(definition.purpose, Purpose::Quotation { .. }) != is_quotation {
        let message = if is_quotation { "`;]` has no matching [:" } else { "`[:` has no matching ;]" };
        return Err(Fault::new(code::CONTROL_MISMATCH, message));
    }
    if forth.dictionary.set.is_some() {
        drop_needless_check(forth.definition()?);
    }
    forth.finish_code()?;
    let Some(definition) = forth.open.pop() else { return Ok(()) };
    let word = definition.named;
    forth.dictionary[word].source = source_of(&definition, forth.input()?.token.span.end);
    forth.memory.set(STATE, 0);
    match definition.purpose {
        Purpose::Reveal => forth.dictionary.reveal(word),
        Purpose::PushToken => forth.push(vm::token(word))?,
        Purpose::Behaviour(created) => {
            forth.dictionary.latest = created;
            forth.give_behaviour(created, word)?;
        }
        Purpose::Quotation { compiling, latest } => {
            forth.dictionary.latest = latest;
            forth.memory.set(STATE, -i64::from(compiling));
            if compiling { forth.compile_literal(vm::token(word))? } else { forth.push(vm::token(word))? }
        }
    }
    Ok(())
}

/// The text of a definition that ends at `end` in its last line.
fn source_of(definition: &Definition, end: usize) -> String {
    let last = definition.lines.len() - 1;
    let parts = definition.lines.iter().enumerate().map(|(index, line)| {
        let from = if index == 0 { definition.opener.span.start } else { 0 };
        let to = if index == last { end } else { line.text.len() };
        String::from_utf8_lossy(line.text.get(from..to).unwrap_or_default())
    });
    parts.collect::<Vec<_>>().join("\n")
}

fn does(forth: &mut Forth) -> Outcome {
    let latest = forth.dictionary.latest;
    if !forth.is_compiling() {
        refuse_nesting(forth)?;
        let word = nameless(forth)?;
        return forth.open_definition(word, Purpose::Behaviour(latest));
    }
    let behaviour = nameless(forth)?;
    forth.dictionary.latest = latest;
    forth.compile_literal(vm::token(behaviour))?;
    forth.compile_built_in("(DOES>)")?;
    forth.finish_code()?;
    forth.definition()?.word = behaviour;
    Ok(())
}

fn postpone(forth: &mut Forth, word: WordId) -> Outcome {
    if forth.dictionary[word].immediate {
        return forth.compile_word(word);
    }
    forth.compile_literal(vm::token(word))?;
    forth.compile_built_in("COMPILE,")
}

fn postpone_many(forth: &mut Forth) -> Outcome {
    let opener = forth.input()?.token.clone();
    while let Some(name) = forth.parse_name_onward()? {
        match (name.text().as_str(), forth.dictionary.find(forth.bytes_at(&name)?)) {
            ("[[", _) => return Ok(()),
            ("(" | "\\", Some(comment)) => forth.execute(comment)?,
            (_, Some(word)) => postpone(forth, word)?,
            (_, None) => {
                let cells = forth.interpret_number(name)?;
                forth.compile_built_in(if cells == 2 { "2LITERAL" } else { "LITERAL" })?;
            }
        }
    }
    Err(Fault::new(code::CONTROL_MISMATCH, "`]]` has no matching [[").at(opener))
}
