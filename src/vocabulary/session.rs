//! A Forth with all of rentforth's words.

use std::cell::RefCell;
use std::rc::Rc;

use super::assertions::{self, Checker, Tally};
use super::desk::Desk;
use super::{factory, points, rent};
use crate::base::Diagnostic;
use crate::forth::{Forth, Options, Streams};

pub struct Session {
    pub forth: Forth,
    pub(super) desk: Rc<RefCell<Desk>>,
    checker: Rc<RefCell<Checker>>,
}

impl Session {
    /// `failed` gets the report of each assertion that fails.
    pub fn new(
        options: Options,
        streams: Streams,
        failed: impl Fn(Diagnostic) + 'static,
    ) -> Result<Self, Diagnostic> {
        let mut desk = Rc::default();
        let mut forth = Forth::new(options, streams, |forth| rent::install(forth).map(|own| desk = own))?;
        forth.overview = include_str!("overview.txt");
        forth.add_words("Factory", factory::WORDS, Rc::default());
        let checker = assertions::install(&mut forth, Box::new(failed));
        points::install(&mut forth);
        Ok(Self { forth, desk, checker })
    }

    pub(super) fn failures(&self) -> u64 {
        self.checker.borrow().failures()
    }

    /// Counts the assertions, once the script has ended.
    pub fn finish(&self) -> Tally {
        self.checker.borrow_mut().finish(&self.forth)
    }
}
