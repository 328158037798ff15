//! What the rent words work on: the plan, the book, and what has been worked out from them.

use crate::book::Book;
use crate::forth::{Fault, Forth, Outcome, code};
use crate::rent::{MAX_ORDERS, Order, Overwritten, Plan, RentError, Schedule, Sweep, Terms};
use crate::report::Solved;
use crate::report::trace::Trace;

/// What an order costs in the book, and at most while the book is solved or listed.
const ORDER_BYTES: usize = 32;
const WORKING_BYTES: usize = 128;

#[derive(Default)]
pub struct Desk {
    pub plan: Plan,
    book: Book,
    /// The addresses of the variables.
    pub value: i64,
    pub planes: i64,
    pub turnaround: i64,
    /// Each is good for its terms until the book changes.
    schedule: Option<(Terms, Schedule)>,
    trace: Option<(Terms, Trace)>,
    journal: Option<Changes>,
}

/// What takes the desk back to an earlier moment.
#[derive(Default)]
pub struct Changes {
    /// How many orders there were, and the book and the plan if they have been replaced.
    orders: usize,
    book: Option<Book>,
    plan: Option<Plan>,
    overwritten: Overwritten,
}

impl Changes {
    pub fn bytes(&self) -> usize {
        let orders = self.book.as_ref().map_or(0, |book| book.orders.len());
        ORDER_BYTES * orders + self.plan.as_ref().map_or(0, Plan::bytes) + self.overwritten.bytes()
    }
}

impl From<RentError> for Fault {
    #[cold]
    fn from(error: RentError) -> Self {
        let code = match error {
            RentError::Stopped(why) => return why.into(),
            RentError::EndOverflow | RentError::ProfitOverflow => code::OUT_OF_RANGE,
            _ => code::INVALID_NUMBER,
        };
        Self::new(code, error).help(error.advice())
    }
}

impl Desk {
    pub fn book(&self) -> &Book {
        &self.book
    }

    fn change_book(&mut self) -> &mut Book {
        (self.schedule, self.trace) = (None, None);
        &mut self.book
    }

    pub fn initialize(&mut self, forth: &mut Forth) -> Outcome {
        let old = std::mem::take(self.change_book());
        if let Some(journal) = self.journal.as_mut().filter(|_| old != Book::default()) {
            journal.book.get_or_insert(old);
        }
        self.empty_plan(forth)
    }

    fn replace_plan(&mut self, plan: Plan) {
        let mut old = std::mem::replace(&mut self.plan, plan);
        if let Some(journal) = self.journal.as_mut().filter(|journal| journal.plan.is_none()) {
            (journal.overwritten, journal.plan) = (old.overwritten(), Some(old));
        }
    }

    /// What has changed since the last call. Nothing is recorded before the first.
    pub fn changes(&mut self) -> Option<Changes> {
        let (orders, overwritten) = (self.book.orders.len(), self.plan.overwritten());
        let mut changes = self.journal.replace(Changes { orders, ..Changes::default() })?;
        if changes.plan.is_none() {
            changes.overwritten = overwritten;
        }
        let replaced = changes.book.is_some() || changes.plan.is_some();
        (replaced || changes.orders != orders || !changes.overwritten.is_empty()).then_some(changes)
    }

    /// Takes changes back, the latest first.
    pub fn take_back(&mut self, changes: Changes) {
        changes.book.into_iter().for_each(|book| self.book = book);
        self.change_book().orders.truncate(changes.orders);
        changes.plan.into_iter().for_each(|plan| self.plan = plan);
        self.plan.restore(changes.overwritten);
        self.changes();
    }

    fn empty_plan(&mut self, forth: &mut Forth) -> Outcome {
        self.replace_plan(Plan::default());
        forth.store(self.value, 0)?;
        self.afford(forth, 0)
    }

    /// Holds the plan and the book, with `more` bytes, against the memory limit.
    #[inline]
    pub fn afford(&self, forth: &mut Forth, more: usize) -> Outcome {
        forth.host_holds(self.plan.bytes() + ORDER_BYTES * self.book.orders.len() + more)
    }

    pub fn add(&mut self, forth: &mut Forth, order: Order) -> Outcome {
        if self.book.orders.len() == MAX_ORDERS {
            return Err(RentError::TooManyOrders.into());
        }
        self.afford(forth, ORDER_BYTES)?;
        self.change_book().orders.push(order);
        Ok(())
    }

    pub fn append(&mut self, forth: &mut Forth, book: Book) -> Outcome {
        self.afford(forth, ORDER_BYTES * book.orders.len())?;
        let refused = |cause| Fault::new(code::INVALID_NUMBER, cause).help("INITIALIZE empties the book");
        if let Some(journal) = self.journal.as_mut().filter(|journal| journal.book.is_none()) {
            journal.book = Some(Book {
                orders: self.book.orders.clone(),
                measures: self.book.measures,
                ..Book::default()
            });
        }
        self.change_book().append(book).map_err(refused)
    }

    /// The terms that the variables hold, if there is memory to work on the book.
    fn terms(&self, forth: &mut Forth) -> Outcome<Terms> {
        self.afford(forth, WORKING_BYTES * self.book.orders.len())?;
        let Terms { planes, turnaround } =
            Terms::new(forth.fetch(self.planes)?, forth.fetch(self.turnaround)?)?;
        // Loading a file with decimal times must not change what the turnaround means.
        let scale = 10_i64.saturating_pow(self.book.measures.time_decimals);
        Ok(Terms { planes, turnaround: turnaround.saturating_mul(scale) })
    }

    /// Sweeps the book. Nothing changes unless the sweep gets to its end.
    pub fn solve(&mut self, forth: &mut Forth) -> Outcome<i64> {
        let terms = self.terms(forth)?;
        let (total, plan) = if terms.planes == 1 {
            let (orders, mut sweep) = (terms.held(&self.book.orders), Sweep::default());
            (sweep.run(&orders, forth.watch())?, sweep.plan(&orders))
        } else {
            (self.solved(forth)?.schedule.total(), Plan::default())
        };
        forth.watch().check()?;
        self.replace_plan(plan);
        self.trace = None;
        forth.store(self.value, total).map(|()| total)
    }

    pub fn solved(&mut self, forth: &mut Forth) -> Outcome<Solved<'_>> {
        let terms = self.terms(forth)?;
        let known = match self.schedule.take().filter(|(known, _)| *known == terms) {
            Some(known) => known,
            None => (terms, Schedule::best(&self.book.orders, terms, forth.watch())?),
        };
        Ok(Solved { book: &self.book, schedule: &self.schedule.insert(known).1, terms })
    }

    pub fn new_trace(&self, forth: &mut Forth) -> Outcome<Trace> {
        Ok(Trace::new(&self.terms(forth)?.held(&self.book.orders), self.book.measures, forth.width()))
    }

    pub fn rewind(&mut self) {
        self.trace = None;
    }

    /// Runs and shows the next action, from an empty plan if it is the first. False after the last.
    pub fn step(&mut self, forth: &mut Forth) -> Outcome<bool> {
        let terms = self.terms(forth)?;
        if terms.planes > 1 {
            return Err(Fault::new(code::UNSUPPORTED, "the sweep is for one plane")
                .help("1 PLANES ! goes back to one"));
        }
        let begun = match self.trace.take().filter(|(known, _)| *known == terms) {
            Some(begun) => begun,
            None => {
                self.empty_plan(forth)?;
                (terms, self.new_trace(forth)?)
            }
        };
        let mut value = forth.fetch(self.value)?;
        let Some(picture) = self.trace.insert(begun).1.step(&mut self.plan, &mut value)? else {
            return Ok(false);
        };
        forth.store(self.value, value)?;
        forth.fresh_line()?;
        forth.print(picture).map(|()| true)
    }
}
