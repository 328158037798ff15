//! The total of every case. In a file of many, a second core takes the second half. From a pipe, it
//! sweeps cases while the first reads on.
//!
//! The helper only guesses where a case starts. Its totals count if the first half ends exactly
//! there and the count of cases adds up. Otherwise this thread reads on, and reports what is wrong.

mod relay;

use std::io::Write;
use std::sync::mpsc;
use std::thread;

use super::Failure;
use super::cautions;
use crate::base::{Diagnostic, Stopped, Watch, start_helper};
use crate::book::{Book, Measures};
use crate::reader::Reader;
use crate::rent::{RentError, Sweep, Terms};

/// The helper gives up rather than hold more output than this.
const MAX_HELD: usize = 16 << 20;

type TermsFor<'a> = &'a (dyn Fn(Measures) -> Result<Terms, Diagnostic> + Sync);

/// What the helper found.
struct Half {
    position: u64,
    cases: u64,
    totals: Vec<u8>,
}

/// A helper at work on the cases after the offset `middle`.
struct Help {
    middle: u64,
    found: mpsc::Receiver<Option<Half>>,
}

/// Gives any note on them.
pub fn write(
    out: &mut dyn Write,
    reader: &mut Reader,
    terms: TermsFor<'_>,
    watch: &Watch,
) -> Result<String, Failure> {
    let helpers_watch = &Watch::default();
    let (done, found) = mpsc::channel();
    thread::scope(|scope| {
        let mut help = None;
        if let Some((middle, half)) = reader.second_half(helpers_watch) {
            start_helper(scope, move || {
                done.send(second_half(half, terms, helpers_watch)).ok();
            });
            help = Some(Help { middle, found });
        } else if reader.judge_cases() > Some(1) {
            return relay::write(out, reader, terms, watch).map(|()| String::new());
        }
        let mut totals = Totals::new(reader, terms, watch);
        let outcome = totals.write_all(out, help);
        helpers_watch.stop(Stopped::Interrupted);
        let note = totals.end();
        outcome.map(|()| note)
    })
}

fn second_half(mut reader: Reader, terms: TermsFor<'_>, watch: &Watch) -> Option<Half> {
    let position = reader.find_case()?;
    let mut totals = Totals::new(&mut reader, terms, watch);
    let mut text = Vec::new();
    while totals.write_next(&mut text).ok()? {
        if text.len() > MAX_HELD {
            return None;
        }
    }
    let half = Half { position, cases: totals.cases, totals: text };
    totals.end();
    Some(half)
}

/// The process ends with the totals, and gives all its memory back at once. Giving back each table
/// would interrupt the other core, and take as long as a case.
fn leave_to_the_exit<T>(memory: T) {
    std::mem::forget(memory);
}

/// Reads and sweeps case after case, reusing their memory.
struct Totals<'a> {
    reader: &'a mut Reader,
    terms: TermsFor<'a>,
    watch: &'a Watch,
    book: Book,
    sweep: Sweep,
    cases: u64,
    note: String,
}

impl<'a> Totals<'a> {
    fn new(reader: &'a mut Reader, terms: TermsFor<'a>, watch: &'a Watch) -> Self {
        Self {
            reader,
            terms,
            watch,
            book: Book::default(),
            sweep: Sweep::default(),
            cases: 0,
            note: String::new(),
        }
    }

    fn write_all(
        &mut self,
        out: &mut dyn Write,
        mut help: Option<Help>,
    ) -> Result<(), Failure> {
        while self.write_next(out)? {
            if let Some(help) = help.take_if(|help| self.reader.position() > help.middle)
                && let Ok(Some(half)) = help.found.recv()
                && self.is_completed_by(&half)
            {
                return Ok(out.write_all(&half.totals)?);
            }
        }
        Ok(())
    }

    /// Gives the note.
    fn end(self) -> String {
        leave_to_the_exit((self.book, self.sweep));
        self.note
    }

    fn is_completed_by(&self, half: &Half) -> bool {
        let adds_up = self.reader.judge_cases() == Some(self.cases + half.cases);
        half.position == self.reader.position() && adds_up
    }

    /// False after the last case.
    fn write_next(&mut self, out: &mut dyn Write) -> Result<bool, Failure> {
        if !self.reader.next(&mut self.book)? {
            return Ok(false);
        }
        self.cases += 1;
        let terms = (self.terms)(self.book.measures)?;
        let total =
            self.total(terms).map_err(|error| match self.book.clash(error, terms) {
                Some(objection) => objection.into(),
                None => self.reader.blame(error, self.cases),
            })?;
        writeln!(out, "{}", self.book.measures.price(total))?;
        Ok(true)
    }

    /// Only a schedule shows whether a confirmed order is declined, or a block overrun.
    fn total(&mut self, terms: Terms) -> Result<i64, RentError> {
        if self.book.confirming().next().is_none() && !self.book.may_have_blocks() {
            return self.book.total(&mut self.sweep, terms, self.watch);
        }
        let schedule = self.book.schedule(terms, self.watch)?;
        self.note = cautions::of_schedule(&self.book, &schedule, terms);
        Ok(schedule.total())
    }
}
