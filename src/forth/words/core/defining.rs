//! Words that make words, and change them.

use std::rc::Rc;

use super::{Word, immediate, word};
use crate::base::text;
use crate::forth::dictionary::{Kind, WordId};
use crate::forth::vm::{self, Op};
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word(
        "CREATE",
        "( \"name\" -- )",
        "Define a word that gives the address of the data space after it.",
        |forth| define(forth, &[], |body| Kind::Created { body, does: None }),
    ),
    word("CONSTANT", "( x \"name\" -- )", "Define a word that gives x.", |forth| {
        let value = forth.pop()?;
        define(forth, &[value], |body| Kind::Constant { body, value })
    }),
    word("VALUE", "( x \"name\" -- )", "Define a word that gives x until TO changes it.", |forth| {
        let value = forth.pop()?;
        define(forth, &[value], |body| Kind::Value { body })
    }),
    word("2VALUE", "( a b \"name\" -- )", "Define a word that gives a pair until TO changes it.", |forth| {
        let [a, b] = forth.take()?;
        define(forth, &[b, a], |body| Kind::TwoValue { body })
    }),
    word("DEFER", "( \"name\" -- )", "Define a word that runs whatever IS gives it.", |forth| {
        define(forth, &[0], |body| Kind::Defer { body })
    }),
    immediate("TO", "( x \"name\" -- )", "Change a value or a local.", |forth| assign(forth, false)),
    immediate("IS", "( xt \"name\" -- )", "Set what a deferred word runs.", |forth| assign(forth, false)),
    immediate("+TO", "( n \"name\" -- )", "Add to a value or a local.", |forth| assign(forth, true)),
    word("ALIAS", "( xt \"name\" -- )", "Give a word a second name.", |forth| {
        let token = forth.pop()?;
        let original = forth.dictionary.resolve(forth.dictionary.word_of(token)?);
        let alias = forth.add_named(Kind::Alias(original))?;
        forth.dictionary.reveal(alias);
        Ok(())
    }),
    word(
        "SYNONYM",
        "( \"new\" \"old\" -- )",
        "Give a word a second name that compiles as the first does.",
        |forth| {
            let name = forth.expect_name()?.text();
            let old = forth.expect_word()?;
            forth.dictionary.next_name = Some(name);
            let new = forth.add_named(Kind::Alias(forth.dictionary.resolve(old)))?;
            forth.dictionary[new].immediate = forth.dictionary[old].immediate;
            forth.dictionary[new].compile_only = forth.dictionary[old].compile_only;
            forth.dictionary.reveal(new);
            Ok(())
        },
    ),
    word("IMMEDIATE", "( -- )", "Make the latest word run even while compiling.", |forth| {
        let latest = forth.dictionary.latest;
        forth.dictionary[latest].immediate = true;
        Ok(())
    }),
    word("COMPILE-ONLY", "( -- )", "Make it an error to interpret the latest word.", |forth| {
        let latest = forth.dictionary.latest;
        forth.dictionary[latest].compile_only = true;
        Ok(())
    }),
    word("(DOES>)", "( xt -- )", "", |forth| {
        let token = forth.pop()?;
        forth.give_behaviour(forth.dictionary.latest, forth.dictionary.word_of(token)?)
    }),
    word(">BODY", "( xt -- addr )", "The data of a word made by CREATE, VALUE or DEFER.", |forth| {
        let token = forth.pop()?;
        let word = forth.dictionary.resolve(forth.dictionary.word_of(token)?);
        forth.push(forth.dictionary[word].kind.body().ok_or_else(|| not_created(forth, word))?)
    }),
    word(
        "NEXTNAME",
        "( addr u -- )",
        "Give the next word this name, instead of one from the source.",
        |forth| {
            forth.dictionary.next_name = Some(forth.pop_text()?);
            Ok(())
        },
    ),
    word("LATESTXT", "( -- xt )", "The latest word, named or not.", |forth| {
        forth.push(vm::token(forth.dictionary.latest))
    }),
    word("LATEST", "( -- nt )", "The name token of the latest named word.", |forth| {
        forth.push(vm::token(forth.dictionary.newest_named()))
    }),
    word(
        "MARKER",
        "( \"name\" -- )",
        "Define a word that forgets itself and all that came after it.",
        marker,
    ),
    word("FORGET", "( \"name\" -- )", "Forget a word and all that came after it.", |forth| {
        let word = forth.expect_word()?;
        if forth.dictionary[word].set.is_some() {
            return Err(Fault::new(code::INVALID_NAME, "a built-in word cannot be forgotten"));
        }
        forget(forth, word)
    }),
];

/// Defines a word whose data are `cells`, at an address that `kind` is given.
fn define(forth: &mut Forth, cells: &[i64], kind: impl FnOnce(i64) -> Kind) -> Outcome {
    forth.memory.align()?;
    let word = forth.add_named(kind(forth.memory.here()))?;
    cells.iter().try_for_each(|cell| forth.memory.comma(&cell.to_le_bytes()))?;
    forth.dictionary.reveal(word);
    Ok(())
}

fn not_created(forth: &Forth, word: WordId) -> Fault {
    Fault::new(code::NOT_CREATED, format!("{} was not made by CREATE", text::quote(forth.name_of(word))))
}

impl Forth {
    pub(super) fn give_behaviour(&mut self, created: WordId, does: WordId) -> Outcome {
        let (Kind::Created { body, .. } | Kind::Constant { body, .. }) = self.dictionary[created].kind else {
            return Err(not_created(self, created));
        };
        self.dictionary[created].kind = Kind::Created { body, does: Some(does) };
        self.code.redirect(created, body, does);
        Ok(())
    }
}

fn assign(forth: &mut Forth, adding: bool) -> Outcome {
    let name = forth.expect_name()?;
    if let Some(slots) = forth.find_local(forth.bytes_at(&name)?).filter(|_| forth.is_compiling()) {
        if adding {
            forth.compile_local(slots.clone())?;
            forth.compile_built_in(if slots.len() == 2 { "D+" } else { "+" })?;
        }
        return slots.rev().try_for_each(|slot| forth.emit(Op::ToLocal, slot as i64));
    }
    let word =
        forth.dictionary.find(forth.bytes_at(&name)?).ok_or_else(|| forth.unknown_word(name.clone()))?;
    let (body, op) = match forth.dictionary[forth.dictionary.resolve(word)].kind {
        Kind::Value { body } | Kind::Defer { body } | Kind::Created { body, .. } => {
            (body, if adding { Op::PlusStore } else { Op::Store })
        }
        Kind::TwoValue { body } if !adding => (body, Op::TwoStore),
        _ => {
            let message = format!("{} cannot be changed this way", text::quote(&name.text()));
            return Err(Fault::new(code::INVALID_NAME, message)
                .at(name)
                .help("define it with VALUE or DEFER"));
        }
    };
    if forth.is_compiling() {
        forth.compile_literal(body)?;
        return forth.emit(op, 0);
    }
    if op == Op::TwoStore {
        let [a, b] = forth.take()?;
        return forth.store(body, b).and(forth.store(body + 8, a));
    }
    let cell = forth.pop()?.wrapping_add(if adding { forth.fetch(body)? } else { 0 });
    forth.store(body, cell)
}

fn forget(forth: &mut Forth, word: WordId) -> Outcome {
    forth.dictionary.forget(word);
    forth.memory.allot(forth.dictionary[word].here - forth.memory.here())
}

fn marker(forth: &mut Forth) -> Outcome {
    let (order, current) = (forth.dictionary.order.clone(), forth.dictionary.current);
    let (itself, included) = (forth.dictionary.next_word(), forth.loader.included.len());
    let body = forth.native(Rc::new(move |forth| {
        (forth.dictionary.order, forth.dictionary.current) = (order.clone(), current);
        forth.loader.included.truncate(included);
        forget(forth, itself)
    }));
    forth.add_named(Kind::Primitive(body))?;
    forth.dictionary.reveal(itself);
    Ok(())
}
