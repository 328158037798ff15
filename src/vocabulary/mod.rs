//! The rent, factory and test words, joined to the Forth through its public API.

mod assertions;
mod desk;
mod factory;
mod rent;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

pub use assertions::{Tally, Topic};

use crate::base::Diagnostic;
use crate::forth::{Forth, Options, Outcome, Streams};

/// A word's name, stack effect and help, and its code, which works on a state of type `T`.
type Word<T> = ([&'static str; 3], fn(&mut Forth, &mut T) -> Outcome);

/// Defines words that share `state`. None of them runs another word, so it is never borrowed twice.
fn define_all<T: 'static>(
    forth: &mut Forth,
    set: &'static str,
    words: &[Word<T>],
    state: T,
) -> Rc<RefCell<T>> {
    let state = Rc::new(RefCell::new(state));
    for &(entry, code) in words {
        let state = state.clone();
        forth.define(set, entry, move |forth| code(forth, &mut state.borrow_mut()));
    }
    state
}

/// A Forth with all of rentforth's words.
pub struct Session {
    pub forth: Forth,
    checker: Rc<RefCell<assertions::Checker>>,
}

impl Session {
    /// `failed` gets the report of each assertion that fails.
    pub fn new(
        options: Options,
        streams: Streams,
        failed: impl Fn(Diagnostic) + 'static,
    ) -> Result<Self, Diagnostic> {
        let mut forth = Forth::new(options, streams, rent::install)?;
        forth.overview = include_str!("overview.txt");
        define_all(&mut forth, "Factory", factory::WORDS, Default::default());
        let checker = assertions::install(&mut forth, Box::new(failed));
        Ok(Self { forth, checker })
    }

    /// Counts the assertions, once the script has ended.
    pub fn finish(&self) -> Tally {
        self.checker.borrow_mut().finish(&self.forth)
    }
}
