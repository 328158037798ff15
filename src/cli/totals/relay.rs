//! Judge input that can only be read from its start. This thread reads every case, and sweeps those
//! for which a helper has no time.

use std::collections::VecDeque;
use std::io::Write;
use std::ops::RangeInclusive;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, Scope};

use super::{TermsFor, leave_to_the_exit};
use crate::base::{Watch, start_helper};
use crate::book::{Book, Measures};
use crate::cli::Failure;
use crate::reader::Reader;
use crate::rent::{Order, RentError, Sweep, Terms};

/// Fewer orders are swept in the time that it takes to wake a thread. More get two threads anyway.
const WORTH_PASSING: RangeInclusive<usize> = 1 << 10..=1 << 16;
/// With one case waiting behind the one in hand, the helper seldom sleeps.
const MOST_AWAY: usize = 2;
const MOST_UNWRITTEN: usize = 64;

type Total = Result<i64, RentError>;

struct Job {
    orders: Vec<Order>,
    terms: Terms,
}

struct Done {
    total: Total,
    /// Its memory, for another case.
    orders: Vec<Order>,
}

struct Worker {
    jobs: Sender<Job>,
    done: Receiver<Done>,
}

impl Worker {
    fn start<'scope>(
        scope: &'scope Scope<'scope, '_>,
        watch: &'scope Watch,
    ) -> Option<Self> {
        let (jobs, inbox) = mpsc::channel();
        let (outbox, done) = mpsc::channel();
        let work = move || {
            let mut sweep = Sweep::default();
            for Job { mut orders, terms } in inbox {
                let total = sweep.total(&mut orders, terms, watch);
                outbox.send(Done { total, orders }).ok();
            }
            leave_to_the_exit(sweep);
        };
        start_helper(scope, work).then_some(Self { jobs, done })
    }
}

/// A case that has been read. It has no total while the helper has it.
struct Unwritten {
    measures: Measures,
    total: Option<Total>,
}

struct Relay<'a> {
    out: &'a mut dyn Write,
    reader: &'a mut Reader,
    helper: Option<Worker>,
    unwritten: VecDeque<Unwritten>,
    written: u64,
    away: usize,
    spare: Vec<Vec<Order>>,
}

pub fn write(
    out: &mut dyn Write,
    reader: &mut Reader,
    terms: TermsFor<'_>,
    watch: &Watch,
) -> Result<(), Failure> {
    thread::scope(|scope| {
        let mut relay = Relay {
            out,
            reader,
            helper: None,
            unwritten: VecDeque::new(),
            written: 0,
            away: 0,
            spare: Vec::new(),
        };
        let mut start = Some(|| Worker::start(scope, watch));
        let mut book = Book::default();
        let mut sweep = Sweep::default();
        let ending = loop {
            let terms = match relay.reader.next(&mut book) {
                Ok(true) => terms(book.measures),
                Ok(false) => break Ok(()),
                Err(report) => Err(report),
            };
            let terms = match terms {
                Ok(terms) => terms,
                Err(report) => break Err(report.into()),
            };
            let is_large = WORTH_PASSING.contains(&book.orders.len());
            if let Some(start) = start.take_if(|_| is_large) {
                relay.helper = start();
            }
            let mut total = None;
            if !is_large || !relay.pass_on(&mut book.orders, terms) {
                total = Some(sweep.total(&mut book.orders, terms, watch));
            }
            relay.unwritten.push_back(Unwritten { measures: book.measures, total });
            relay.write_down_to(MOST_UNWRITTEN)?;
        };
        // The cases before a bad one are good.
        relay.write_down_to(0)?;
        leave_to_the_exit((book, sweep, relay.spare));
        ending
    })
}

impl Relay<'_> {
    /// False if the helper has enough to do.
    fn pass_on(&mut self, orders: &mut Vec<Order>, terms: Terms) -> bool {
        while let Some(done) =
            self.helper.as_ref().and_then(|helper| helper.done.try_recv().ok())
        {
            self.take_back(done);
        }
        let Some(helper) = self.helper.as_ref().filter(|_| self.away < MOST_AWAY) else {
            return false;
        };
        let orders = std::mem::replace(orders, self.spare.pop().unwrap_or_default());
        helper.jobs.send(Job { orders, terms }).expect("the helper outlives its jobs");
        self.away += 1;
        true
    }

    fn take_back(&mut self, Done { total, orders }: Done) {
        if let Some(case) = self.unwritten.iter_mut().find(|case| case.total.is_none()) {
            case.total = Some(total);
        }
        self.spare.push(orders);
        self.away -= 1;
    }

    /// Writes the totals that are known, and waits for more until only so many cases are `left`.
    fn write_down_to(&mut self, left: usize) -> Result<(), Failure> {
        while let Some(&Unwritten { measures, total }) = self.unwritten.front() {
            if let Some(total) = total {
                self.unwritten.pop_front();
                self.written += 1;
                let total =
                    total.map_err(|error| self.reader.blame(error, self.written))?;
                writeln!(self.out, "{}", measures.price(total))?;
            } else if let Some(helper) =
                self.helper.as_ref().filter(|_| self.unwritten.len() > left)
            {
                let done = helper.done.recv().expect("the helper answers every job");
                self.take_back(done);
            } else {
                break;
            }
        }
        Ok(())
    }
}
