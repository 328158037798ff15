//! What a host may ask of the words, and do to them, by name.

use crate::forth::compiler::{Entry, Kind, Word};
use crate::forth::interpreter::Forth;
use crate::forth::machine::instructions::Lit;

impl Forth {
    /// Takes an argument as `NEXT-ARG` does, if more than `keep` are left.
    pub fn take_argument(&mut self, keep: usize) -> bool {
        let count =
            self.dictionary.built_in("ARGC").ok().and_then(|word| self.value_of(&self.dictionary[word]));
        let shift = self.dictionary.built_in("SHIFT-ARGS").ok().filter(|_| count > Some(keep as i64 + 1));
        shift.is_some_and(|word| self.execute(word).is_ok())
    }

    /// Every word in the search order, oldest first.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.dictionary.visible().map(Word::entry)
    }

    /// The value of the variable called `name`, if there is one.
    pub fn variable(&self, name: &str) -> Option<i64> {
        self.value_of(&self.dictionary[self.dictionary.find(name.as_bytes())?])
    }

    fn value_of(&self, variable: &Word) -> Option<i64> {
        match variable.kind {
            Kind::Primitive(address) if address.op == Lit => self.fetch(address.argument).ok(),
            kind => self.fetch(kind.body()?).ok(),
        }
    }

    /// Makes the words of `Forth::define` and `word` that `unwanted` picks fail, however they are reached.
    #[cfg(any(test, fuzzing))]
    pub fn disable(&mut self, unwanted: impl Fn(&Entry) -> bool) {
        use crate::forth::machine::{Fault, code, instructions::Native};
        for word in &self.dictionary.words {
            if let Kind::Primitive(body) = word.kind
                && body.op == Native
                && unwanted(&word.entry())
            {
                self.natives[body.argument as usize] =
                    std::rc::Rc::new(|_| Err(Fault::code(code::UNSUPPORTED)));
            }
        }
    }
}
