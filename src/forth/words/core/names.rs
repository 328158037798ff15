//! Finding words by name, and the cells by which scripts know words and word lists.

use crate::forth::compiler::dictionary::FORTH_LIST;
use crate::forth::source::BLK;
use crate::forth::words::prelude::*;

/// The variable that holds the list that new words join.
pub const CURRENT: i64 = BLK + 8;

pub const WORDS: &[Word] = &[
    word(
        "FIND-NAME",
        "( addr u -- nt | 0 )",
        "Look a name up in the search order.",
        |forth| {
            let name = forth.pop_bytes()?;
            let mut word = forth.dictionary.find(&name);
            if word.is_none() && forth.dictionary.order.contains(&FORTH_LIST) {
                word = (forth.dialect.listed_word)(forth, &name)?;
            }
            forth.push(word.map_or(0, token))
        },
    ),
    word(
        "NAME>INTERPRET",
        "( nt -- xt )",
        "What a name does when interpreted.",
        |forth| {
            let word = pop_word(forth)?;
            forth.push(token(forth.dictionary.resolve(word)))
        },
    ),
    word("NAME>STRING", "( nt -- addr u )", "How a name is spelled.", push_name),
    word(
        "IMMEDIATE?",
        "( nt -- flag )",
        "Does the word run even while compiling?",
        |forth| {
            let word = pop_word(forth)?;
            forth.machine.push_flag(forth.dictionary[word].immediate)
        },
    ),
];

fn push_name(forth: &mut Forth) -> Outcome {
    let word = pop_word(forth)?;
    let word = &mut forth.dictionary[word];
    let address = match word.name_address {
        Some(address) => address,
        // gforth spells nearly all such words in lower case.
        None if forth.options.as_gforth && word.set.is_some() && !word.immediate => {
            forth.machine.memory.keep(word.name.to_ascii_lowercase().as_bytes())?
        }
        None => forth.machine.memory.keep(word.name.as_bytes())?,
    };
    word.name_address = Some(address);
    let length = word.name.len() as i64;
    forth.push_all([address, length])
}

pub fn pop_word(forth: &mut Forth) -> Outcome<WordId> {
    let token = forth.pop()?;
    let by_address = |fault| (forth.dialect.word_by_address)(forth, token).ok_or(fault);
    forth.dictionary.word_of(token).or_else(by_address)
}

/// Lets a word be found, in the list that new words joined when it was begun.
pub fn reveal(forth: &mut Forth, word: WordId) -> Outcome {
    let list = match forth.dictionary[word].bound_for.take() {
        Some(list) => list,
        None => current_list(forth)?,
    };
    forth.dictionary.reveal(word, list);
    Ok(())
}

/// The words of a list, oldest first. Those of the dialect count as the oldest of Forth.
pub fn members(forth: &mut Forth, list: usize) -> Outcome<Vec<WordId>> {
    let mut words = Vec::new();
    if list == FORTH_LIST {
        words = (forth.dialect.listed_words)(forth)?;
    }
    words.extend(forth.dictionary.members(list));
    Ok(words)
}

pub fn current_list(forth: &Forth) -> Outcome<usize> {
    list_of(forth, forth.memory.get(CURRENT))
}

pub const fn list_id(list: usize) -> i64 {
    0x100_0000 + list as i64
}

pub fn list_of(forth: &Forth, id: i64) -> Outcome<usize> {
    match usize::try_from(id.wrapping_sub(list_id(0))) {
        Ok(list) if list < forth.dictionary.lists.len() => Ok(list),
        _ => Err(Fault::new(code::INVALID_ADDRESS, format!("{id} is not a word list"))),
    }
}

/// The names that the source of a library defines with a stack comment and help.
pub fn offered(library: &str) -> impl Iterator<Item = &str> {
    library.lines().filter_map(|line| {
        let (head, rest) = line.split_once(" ( ")?;
        let is_an_entry = !head.starts_with(' ') && rest.contains(" \\ ");
        head.rsplit(' ').next().filter(|_| is_an_entry)
    })
}
