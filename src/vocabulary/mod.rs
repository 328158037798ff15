//! The rent, factory and test words, joined to the Forth through its public API.

mod assertions;
mod desk;
mod factory;
mod narration;
mod points;
mod prompt;
mod rent;
mod session;
#[cfg(test)]
mod tests;
pub mod workbench;

use std::cell::RefCell;
use std::rc::Rc;

pub use assertions::{Tally, Topic};
pub use session::Session;

use crate::forth::{Forth, Outcome};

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
