//! The total of every case, on two cores: while one thread sweeps a case, the other reads the next.

use std::collections::VecDeque;
use std::io::Write;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::Failure;
use crate::base::{Diagnostic, Watch, start_helper};
use crate::input::{Book, Reader, Units};
use crate::rent::{RentError, Sweep, Terms};

/// A smaller case is not worth a handover. A larger one uses both cores by itself, and two at once
/// would double the memory.
const SHARED_SIZES: Range<usize> = 1 << 10..1 << 16;
const PATIENCE: Duration = Duration::from_millis(1);

type TermsFor<'a> = &'a (dyn Fn(Units) -> Result<Terms, Diagnostic> + Sync);

/// What the threads take turns at.
struct Counter<'a> {
    reader: Reader,
    out: &'a mut (dyn Write + Send),
    printed: u64,
    /// The cases read but not printed, each with its total once that is known.
    waiting: VecDeque<Option<(Result<i64, RentError>, Units)>>,
    /// Once there is one, nothing more is read.
    failure: Option<Failure>,
}

pub fn write(
    out: &mut (dyn Write + Send),
    reader: Reader,
    terms: TermsFor<'_>,
    watch: &Watch,
) -> Result<(), Failure> {
    let mut wants_help = reader.judge_cases().is_some_and(|cases| cases > 1);
    let counter = Mutex::new(Counter { reader, out, printed: 0, waiting: VecDeque::new(), failure: None });
    thread::scope(|scope| {
        work(&counter, terms, watch, &mut || {
            if std::mem::take(&mut wants_help) {
                start_helper(scope, || work(&counter, terms, watch, &mut || ()));
            }
        });
    });
    lock(&counter).failure.take().map_or(Ok(()), Err)
}

fn lock<'a, 'b>(counter: &'a Mutex<Counter<'b>>) -> MutexGuard<'a, Counter<'b>> {
    // The other thread's turn is usually over sooner than a sleeping core would wake.
    let since = Instant::now();
    while since.elapsed() < PATIENCE {
        match counter.try_lock() {
            Ok(turn) => return turn,
            Err(_) => thread::yield_now(),
        }
    }
    counter.lock().unwrap_or_else(PoisonError::into_inner)
}

fn work(shared: &Mutex<Counter<'_>>, terms: TermsFor<'_>, watch: &Watch, call_help: &mut dyn FnMut()) {
    let (mut book, mut sweep) = (Book::default(), Sweep::default());
    let mut counter = lock(shared);
    while let Some((case, terms)) = counter.read(&mut book, terms) {
        let total;
        if SHARED_SIZES.contains(&book.orders.len()) {
            drop(counter);
            call_help();
            total = sweep.total(&mut book.orders, terms, watch);
            counter = lock(shared);
        } else {
            total = sweep.total(&mut book.orders, terms, watch);
        }
        counter.post(case, total, book.units);
    }
}

impl Counter<'_> {
    /// Reads the next case, and gives its index and terms.
    fn read(&mut self, book: &mut Book, terms: TermsFor<'_>) -> Option<(u64, Terms)> {
        if self.failure.is_some() {
            return None;
        }
        let read = self.reader.next(book).and_then(|more| more.then(|| terms(book.units)).transpose());
        let terms = read.map_err(|report| self.failure = Some(report.into())).ok()??;
        self.waiting.push_back(None);
        Some((self.printed + self.waiting.len() as u64 - 1, terms))
    }

    /// Notes a total, and prints those whose turn has come. Nothing is printed after a failed case.
    fn post(&mut self, case: u64, total: Result<i64, RentError>, units: Units) {
        self.waiting[(case - self.printed) as usize] = Some((total, units));
        while let Some(&Some((total, units))) = self.waiting.front() {
            let total = total.map_err(|error| Failure::from(self.reader.blame(error, self.printed + 1)));
            if let Err(failure) = total.and_then(|total| Ok(writeln!(self.out, "{}", units.price(total))?)) {
                (self.failure, self.waiting[0]) = (Some(failure), None);
                return;
            }
            self.waiting.pop_front();
            self.printed += 1;
        }
    }
}
