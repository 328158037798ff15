//! The Search-Order words.

use crate::forth::compiler::Kind;
use crate::forth::compiler::dictionary::{FORTH_LIST, LEAST_ORDER};
use crate::forth::words::core::names::{CURRENT, list_id, list_of, members};
use crate::forth::words::prelude::*;

const MAX_ORDER: usize = 64;

pub const SET: &str = "Search-Order";

pub fn install(forth: &mut Forth) -> Outcome {
    forth.add_words(SET, WORDS, ());
    forth.add_source(SET, include_str!("search.fs"))
}

const WORDS: &[Word] = &[
    constant(
        "FORTH-WORDLIST",
        "( -- wid )",
        "The list of the built-in words.",
        list_id(FORTH_LIST),
    ),
    constant("ENV:WORDLISTS", "", "", MAX_ORDER as i64),
    word("WORDLIST", "( -- wid )", "Make an empty word list.", |forth| {
        add_list(forth, false)
    }),
    word(
        "TABLE",
        "( -- wid )",
        "Make an empty word list in which letter case matters.",
        |forth| add_list(forth, true),
    ),
    constant(
        "CURRENT",
        "( -- addr )",
        "A variable: the list that new words join.",
        CURRENT,
    ),
    word("SET-CURRENT", "( wid -- )", "Choose the list that new words join.", |forth| {
        let list = pop_list(forth)?;
        forth.store(CURRENT, list_id(list))
    }),
    word(
        "GET-ORDER",
        "( -- widn .. wid1 n )",
        "The search order; wid1 is searched first.",
        |forth| {
            let order = forth.dictionary.order.clone();
            forth.push_all(order.iter().copied().map(list_id))?;
            forth.push(order.len() as i64)
        },
    ),
    word(
        "SET-ORDER",
        "( widn .. wid1 n -- )",
        "Set the search order; -1 gives the least one.",
        set_order,
    ),
    word(
        "FIND-NAME-IN",
        "( addr u wid -- nt | 0 )",
        "Look a name up in one list.",
        |forth| {
            let list = pop_list(forth)?;
            let name = forth.pop_bytes()?;
            let mut word = forth.dictionary.lists[list].find(&name);
            if word.is_none() && list == FORTH_LIST {
                word = (forth.dialect.listed_word)(forth, &name)?;
            }
            forth.push(word.map_or(0, token))
        },
    ),
    word("(VOCABULARY-OF)", "( wid -- nt | 0 )", "", |forth| {
        let list = forth.pop()?;
        let vocabulary =
            forth.dictionary.words.iter().rposition(|word| match word.kind {
                Kind::Created { body, does: Some(does) } => {
                    forth.dictionary[does].set == Some(SET)
                        && forth.fetch(body).ok() == Some(list)
                }
                _ => false,
            });
        forth.push(vocabulary.map_or(0, token))
    }),
    word("(MEMBERS)", "( wid -- nt .. nt n )", "", |forth| {
        let list = pop_list(forth)?;
        let members: Vec<i64> = members(forth, list)?.into_iter().map(token).collect();
        forth.push_all(members.iter().rev().copied().chain([members.len() as i64]))
    }),
];

fn pop_list(forth: &mut Forth) -> Outcome<usize> {
    let id = forth.pop()?;
    list_of(forth, id)
}

fn add_list(forth: &mut Forth, minds_case: bool) -> Outcome {
    forth.memory.charge(64)?;
    let list = forth.dictionary.lists.len();
    forth.dictionary.lists.push(Default::default());
    forth.dictionary.lists[list].minds_case = minds_case;
    forth.push(list_id(list))
}

fn set_order(forth: &mut Forth) -> Outcome {
    let count = forth.pop()?;
    if count == -1 {
        forth.dictionary.order = LEAST_ORDER.into();
        return Ok(());
    }
    if count < 0 {
        return Err(Fault::code(code::ORDER_UNDERFLOW));
    }
    if count > MAX_ORDER as i64 {
        let message = format!("search-order overflow: the limit is {MAX_ORDER} lists");
        return Err(Fault::new(code::ORDER_OVERFLOW, message));
    }
    let mut order = Vec::new();
    for _ in 0..count {
        order.push(pop_list(forth)?);
    }
    order.reverse();
    forth.dictionary.order = order;
    Ok(())
}
