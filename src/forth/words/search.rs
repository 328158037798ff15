//! Word lists, the search order, and finding words by name.

use super::{Word, word};
use crate::forth::dictionary::{LEAST_ORDER, WordId, list_id};
use crate::forth::{Fault, Forth, Outcome, code, vm};

pub const MAX_ORDER: usize = 64;

pub const WORDS: &[Word] = &[
    word("WORDLIST", "( -- wid )", "Make an empty word list.", |forth| {
        forth.memory.charge(64)?;
        let list = forth.dictionary.add_list();
        forth.push(list)
    }),
    word("GET-CURRENT", "( -- wid )", "The list that new words join.", |forth| {
        forth.push(list_id(forth.dictionary.current))
    }),
    word("SET-CURRENT", "( wid -- )", "Choose the list that new words join.", |forth| {
        forth.dictionary.current = pop_list(forth)?;
        Ok(())
    }),
    word("GET-ORDER", "( -- widn .. wid1 n )", "The search order; wid1 is searched first.", |forth| {
        let order = forth.dictionary.order.clone();
        forth.push_all(order.iter().map(|&list| list_id(list)).chain([order.len() as i64]))
    }),
    word("SET-ORDER", "( widn .. wid1 n -- )", "Set the search order; -1 gives the least one.", |forth| {
        let mut order: Vec<usize> = match forth.pop()? {
            -1 => LEAST_ORDER.into(),
            ..0 => return Err(Fault::code(code::ORDER_UNDERFLOW)),
            count if count > MAX_ORDER as i64 => {
                return Err(Fault::new(
                    code::ORDER_OVERFLOW,
                    format!("search-order overflow: the limit is {MAX_ORDER} lists"),
                ));
            }
            count => (0..count).map(|_| pop_list(forth)).collect::<Outcome<_>>()?,
        };
        order.reverse();
        forth.dictionary.order = order;
        Ok(())
    }),
    word("FIND-NAME", "( addr u -- nt | 0 )", "Look a name up in the search order.", |forth| {
        let name = forth.pop_bytes()?;
        forth.push(forth.dictionary.find(&name).map_or(0, vm::token))
    }),
    word("FIND-NAME-IN", "( addr u wid -- nt | 0 )", "Look a name up in one list.", |forth| {
        let (list, name) = (pop_list(forth)?, forth.pop_bytes()?);
        forth.push(forth.dictionary.find_in(list, &name).map_or(0, vm::token))
    }),
    word("NAME>INTERPRET", "( nt -- xt )", "What a name does when interpreted.", |forth| {
        let word = pop_word(forth)?;
        forth.push(vm::token(forth.dictionary.resolve(word)))
    }),
    word("NAME>STRING", "( nt -- addr u )", "How a name is spelled.", |forth| {
        let word = pop_word(forth)?;
        let word = &mut forth.dictionary[word];
        let address = word.name_address.map_or_else(|| forth.memory.keep(word.name.as_bytes()), Ok)?;
        word.name_address = Some(address);
        let length = word.name.len() as i64;
        forth.push_all([address, length])
    }),
    word("IMMEDIATE?", "( nt -- flag )", "Does the word run even while compiling?", |forth| {
        let word = pop_word(forth)?;
        forth.push_flag(forth.dictionary[word].immediate)
    }),
    word("(MEMBERS)", "( wid -- nt .. nt n )", "", |forth| {
        let list = pop_list(forth)?;
        let members: Vec<i64> = forth.dictionary.members(list).map(vm::token).collect();
        forth.push_all(members.iter().rev().copied().chain([members.len() as i64]))
    }),
];

fn pop_list(forth: &mut Forth) -> Outcome<usize> {
    let id = forth.pop()?;
    forth.dictionary.list_of(id)
}

fn pop_word(forth: &mut Forth) -> Outcome<WordId> {
    let token = forth.pop()?;
    forth.dictionary.word_of(token)
}
