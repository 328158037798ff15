//! Words, word lists and the search order.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use foldhash::HashMap;

use super::source::{Origin, Place};
use super::{Fault, Outcome, code, vm};
use crate::base::text;

/// A word's index. Words are never removed, only unlinked, so a stale token stays harmless.
pub type WordId = usize;

pub const FORTH_LIST: usize = 0;
/// Helpers of the built-in words, searched only while those are compiled.
pub const INTERNAL_LIST: usize = 1;
/// As in gforth, naming a vocabulary replaces the top of the order and leaves Forth below it.
pub const LEAST_ORDER: [usize; 2] = [FORTH_LIST; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One instruction, which is compiled in place.
    Primitive(vm::Instruction),
    Colon,
    Created {
        body: i64,
        does: Option<WordId>,
    },
    Constant {
        body: i64,
        value: i64,
    },
    Value {
        body: i64,
    },
    TwoValue {
        body: i64,
    },
    Defer {
        body: i64,
    },
    Alias(WordId),
}

impl Kind {
    /// The address of a variable that the host has defined.
    pub fn address(self) -> Option<i64> {
        if let Self::Primitive(vm::Instruction { op: vm::Op::Lit, argument }) = self {
            Some(argument)
        } else {
            None
        }
    }

    pub fn body(self) -> Option<i64> {
        match self {
            Self::Created { body, .. } | Self::Constant { body, .. } => Some(body),
            Self::Value { body } | Self::TwoValue { body } | Self::Defer { body } => Some(body),
            Self::Primitive(_) | Self::Colon | Self::Alias(_) => None,
        }
    }
}

/// Where a word's stack effect and help come from.
#[derive(Clone, Debug)]
pub enum Manual {
    Table {
        effect: &'static str,
        help: &'static str,
    },
    /// The comments after its name: `( effect ) \ help`.
    Source(Place),
}

pub struct Word {
    pub name: Rc<str>,
    pub kind: Kind,
    pub immediate: bool,
    pub compile_only: bool,
    pub manual: Manual,
    /// The glossary section of a built-in word.
    pub set: Option<&'static str>,
    /// What `SEE` shows of a colon definition.
    pub source: String,
    /// The name in the machine's memory, once a script has asked for it.
    pub name_address: Option<i64>,
    /// `HERE` before the word was made, for `FORGET`.
    pub here: i64,
}

/// What `HELP`, the hints and the glossary say of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub name: Rc<str>,
    pub effect: String,
    pub help: String,
    /// The word set of a built-in word; `None` for the user's own.
    pub set: Option<&'static str>,
}

impl Word {
    pub fn entry(&self) -> Entry {
        let (effect, rest) = self.manual.effect_and_rest();
        let help = match self.manual {
            Manual::Table { help, .. } => help.to_owned(),
            Manual::Source(_) => text::printable(
                text::decode(rest.trim_ascii().strip_prefix(b"\\ ").unwrap_or_default()).trim(),
            ),
        };
        let effect = text::printable(&effect);
        Entry { name: self.name.clone(), effect, help, set: self.set }
    }

    fn is_internal(&self) -> bool {
        match &self.manual {
            Manual::Table { help, .. } => help.is_empty(),
            Manual::Source(name) => name.line.origin == Origin::BuiltIn && !name.line.text.contains(&b'\\'),
        }
    }
}

impl Manual {
    /// The stack effect, and what follows it in the source.
    pub fn effect_and_rest(&self) -> (Cow<'_, str>, &[u8]) {
        let name = match self {
            Self::Table { effect, .. } => return (Cow::Borrowed(effect), &[]),
            Self::Source(name) => name,
        };
        let rest = name.line.text.get(name.span.end..).unwrap_or_default().trim_ascii_start();
        let rest = &rest[..rest.len().min(400)];
        let end = memchr::memchr(b')', rest).filter(|_| matches!(rest, [b'(', b' ' | b'\t', ..]));
        let (effect, rest) = rest.split_at(end.map_or(0, |end| end + 1));
        (text::decode(effect), rest)
    }
}

/// A word's membership of a list.
struct Link {
    word: WordId,
    list: usize,
    shadows: Option<WordId>,
}

#[derive(Default)]
pub struct Dictionary {
    words: Vec<Word>,
    /// For each list, its newest word of each name in upper case.
    lists: Vec<HashMap<Box<[u8]>, WordId>>,
    links: Vec<Link>,
    /// Searched from the end.
    pub order: Vec<usize>,
    pub current: usize,
    /// The word set being built in, if any.
    pub set: Option<&'static str>,
    /// The word that `IMMEDIATE` and `DOES>` change.
    pub latest: WordId,
    /// The name for the next word, when it is not to be parsed.
    pub next_name: Option<String>,
}

impl Dictionary {
    pub fn new() -> Self {
        const BUILT_IN: usize = 800;
        let (words, links) = (Vec::with_capacity(BUILT_IN), Vec::with_capacity(BUILT_IN));
        let lists = vec![HashMap::with_capacity_and_hasher(BUILT_IN, Default::default()), HashMap::default()];
        Self { words, lists, links, order: vec![INTERNAL_LIST, FORTH_LIST], ..Self::default() }
    }

    /// Adds a word, which cannot be found until it is revealed.
    pub fn add(&mut self, name: &str, kind: Kind, manual: Manual, here: i64) -> WordId {
        self.words.push(Word {
            name: name.into(),
            kind,
            immediate: false,
            compile_only: false,
            manual,
            set: self.set,
            source: String::new(),
            name_address: None,
            here,
        });
        self.words.len() - 1
    }

    /// The word that `add` will make next.
    pub fn next_word(&self) -> WordId {
        self.words.len()
    }

    pub fn reveal(&mut self, word: WordId) {
        let list =
            if self[word].set.is_some() && self[word].is_internal() { INTERNAL_LIST } else { self.current };
        let key = self[word].name.as_bytes().to_ascii_uppercase();
        if !key.is_empty() && self.lists[list].get(&key[..]) != Some(&word) {
            let shadows = self.lists[list].insert(key.into(), word);
            self.links.push(Link { word, list, shadows });
        }
    }

    /// Unlinks `first` and every later word.
    pub fn forget(&mut self, first: WordId) {
        while let Some(link) = self.links.pop_if(|link| link.word >= first) {
            let key = self[link.word].name.as_bytes().to_ascii_uppercase();
            match link.shadows {
                Some(older) => self.lists[link.list].insert(key.into(), older),
                None => self.lists[link.list].remove(&key[..]),
            };
        }
        self.latest = self.latest.min(self.newest_named());
    }

    pub fn newest_named(&self) -> WordId {
        self.links.last().map_or(0, |link| link.word)
    }

    pub fn find(&self, name: &[u8]) -> Option<WordId> {
        let key: Cow<'_, [u8]> = if name.iter().any(u8::is_ascii_lowercase) {
            name.to_ascii_uppercase().into()
        } else {
            name.into()
        };
        self.order.iter().rev().find_map(|&list| self.lists[list].get(&key[..]).copied())
    }

    pub fn find_in(&self, list: usize, name: &[u8]) -> Option<WordId> {
        self.lists[list].get(&name.to_ascii_uppercase()[..]).copied()
    }

    /// The system's own word of that name, even if a script has redefined it.
    pub fn built_in(&self, name: &str) -> Option<WordId> {
        self.words.iter().position(|word| *word.name == *name)
    }

    /// The word whose code runs when `word` does.
    pub fn resolve(&self, word: WordId) -> WordId {
        if let Kind::Alias(original) = self[word].kind { original } else { word }
    }

    /// The words of one list, oldest first, shadowed ones too.
    pub fn members(&self, list: usize) -> impl Iterator<Item = WordId> {
        self.links.iter().filter(move |link| link.list == list).map(|link| link.word)
    }

    /// The words that a name finds, oldest first.
    pub fn visible(&self) -> Vec<WordId> {
        let linked = self.links.iter().map(|link| link.word);
        linked.filter(|&word| self.find(self[word].name.as_bytes()) == Some(word)).collect()
    }

    /// The word behind an execution token or a name token.
    pub fn word_of(&self, token: i64) -> Outcome<WordId> {
        vm::word_of(token).filter(|&word| word < self.words.len()).ok_or_else(|| vm::invalid_token(token))
    }

    pub fn add_list(&mut self) -> i64 {
        self.lists.push(HashMap::default());
        list_id(self.lists.len() - 1)
    }

    pub fn list_of(&self, id: i64) -> Outcome<usize> {
        let list = usize::try_from(id.wrapping_sub(list_id(0))).ok().filter(|&list| list < self.lists.len());
        list.ok_or_else(|| Fault::new(code::INVALID_ADDRESS, format!("{id} is not a word list")))
    }
}

/// The cell by which scripts know a word list.
pub const fn list_id(list: usize) -> i64 {
    0x100_0000 + list as i64
}

impl Index<WordId> for Dictionary {
    type Output = Word;

    fn index(&self, word: WordId) -> &Word {
        &self.words[word]
    }
}

impl IndexMut<WordId> for Dictionary {
    fn index_mut(&mut self, word: WordId) -> &mut Word {
        &mut self.words[word]
    }
}
