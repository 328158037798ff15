//! Words that make a definition compile other words when it runs.

use super::depth_check;
use crate::forth::compiler::Kind;
use crate::forth::machine::memory::STATE;
use crate::forth::source::Place;
use crate::forth::words::prelude::*;

pub const WORDS: &[Word] = &[
    syntax(
        "POSTPONE",
        "( \"name\" -- )",
        "Make this definition do what compiling the word does.",
        |forth| {
            let name = forth.parser().expect_name()?;
            match forth.dictionary.find(forth.bytes_at(&name)?) {
                Some(word) => postpone(forth, word),
                None => postpone_stranger(forth, name),
            }
        },
    ),
    syntax("]]", "( -- )", "POSTPONE every word and number up to [[.", postpone_many),
    syntax(
        "[COMPILE]",
        "( \"name\" -- )",
        "Compile a word, even an immediate one.",
        |forth| {
            let word = forth.expect_word()?;
            call_compiling(forth, word)
        },
    ),
    // Between `[` and `]` it starts to compile, and gives the count of open definitions.
    word("(ENTER-COMPILING)", "( -- n )", "", |forth| {
        if forth.is_compiling() || !forth.is_defining() {
            return forth.push(0);
        }
        forth.memory.set(STATE, -1);
        forth.push(forth.compiler.open.len() as i64)
    }),
    word("(LEAVE-COMPILING)", "( n -- )", "", |forth| {
        let open = forth.pop()?;
        if open > 0 && open == forth.compiler.open.len() as i64 {
            forth.memory.set(STATE, 0);
        }
        Ok(())
    }),
];

fn postpone(forth: &mut Forth, word: WordId) -> Outcome {
    if forth.dictionary[word].immediate {
        return call_compiling(forth, word);
    }
    forth.compile().literal(token(word))?;
    forth.compile().built_in("COMPILE,")
}

/// Compiles a call that takes a word in its compiling sense, whatever `STATE` then holds.
fn call_compiling(forth: &mut Forth, word: WordId) -> Outcome {
    if forth.dictionary.set.is_some() || !may_have_two_senses(forth, word) {
        return forth.compile().word(word);
    }
    forth.compile().built_in("(ENTER-COMPILING)")?;
    forth.compile().emit(op::ToR.with(0))?;
    forth.compile().word(word)?;
    forth.compile().emit(op::RFrom.with(0))?;
    forth.compile().built_in("(LEAVE-COMPILING)")
}

/// Built-in words such as `."` and `TO` tell their senses apart by `STATE`. What a script's own word
/// makes of `STATE` is its own business.
fn may_have_two_senses(forth: &Forth, word: WordId) -> bool {
    let dictionary = &forth.dictionary;
    let original = &dictionary[dictionary.resolve(word)];
    let code = match original.kind {
        Kind::Created { does: Some(does), .. } => &dictionary[does],
        _ => original,
    };
    original.immediate && !original.compile_only && code.set.is_some()
}

fn postpone_many(forth: &mut Forth) -> Outcome {
    depth_check::drop_from_macro(forth);
    let opener = forth.token();
    while let Some(name) = forth.next_name()? {
        match (name.text().as_str(), forth.dictionary.find(forth.bytes_at(&name)?)) {
            ("[[", _) => return Ok(()),
            ("(" | "\\", Some(comment)) => forth.execute(comment)?,
            (_, Some(word)) => postpone(forth, word)?,
            (_, None) => postpone_stranger(forth, name)?,
        }
        forth.memory.settle()?;
    }
    Err(Fault::new(code::CONTROL_MISMATCH, "`]]` has no matching [[").at(opener))
}

fn postpone_stranger(forth: &mut Forth, name: Place) -> Outcome {
    if let Some(literal) = forth.interpret_literal(&name)? {
        return forth.compile().built_in(literal);
    }
    let word = forth.word_at(name)?;
    postpone(forth, word)
}
