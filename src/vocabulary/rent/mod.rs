//! The rent words.

use super::desk::Desk;
use super::{Word, define_all};
use crate::base::{Diagnostic, text};
use crate::forth::{Fault, Forth, Outcome, code};
use crate::input::{Hints, Lines, Reader};
use crate::rent::Order;
use crate::report::{table, trace};

const SET: &str = "Rent";

pub fn install(forth: &mut Forth) -> Outcome<std::rc::Rc<std::cell::RefCell<Desk>>> {
    let mut desk = Desk::default();
    let mut variable = |name, help, value| forth.define_variable(SET, [name, "( -- addr )", help], value);
    desk.value = variable("RENT-VALUE", "A variable: the profit cashed so far.", 0)?;
    desk.planes = variable("PLANES", "A variable: how many planes there are, at first 1.", 1)?;
    desk.turnaround = variable("TURNAROUND", "A variable: a plane's rest between orders, at first 0.", 0)?;
    Ok(define_all(forth, SET, WORDS, desk))
}

const WORDS: &[Word<Desk>] = &[
    (["INITIALIZE", "( -- )", "Empty the plan and the order book; zero RENT-VALUE."], |forth, desk| {
        desk.initialize(forth)
    }),
    (["PLAN@", "( time -- n )", "The larger of the plan at that time and RENT-VALUE."], |forth, desk| {
        let time = forth.pop()?;
        forth.push(desk.plan.cash(forth.fetch(desk.value)?, time))
    }),
    (["PLAN!", "( n time -- )", "Raise the plan at that time to n; never lower it."], |forth, desk| {
        let [profit, time] = forth.take()?;
        desk.afford(forth, 0)?;
        desk.plan.raise(time, profit);
        Ok(())
    }),
    (["CASH", "( time -- )", "Raise RENT-VALUE to the plan at that time."], |forth, desk| {
        let time = forth.pop()?;
        forth.store(desk.value, desk.plan.cash(forth.fetch(desk.value)?, time))
    }),
    (["RENT", "( end price -- )", "Raise the plan at end to RENT-VALUE plus price."], |forth, desk| {
        let [end, price] = forth.take()?;
        desk.afford(forth, 0)?;
        Ok(desk.plan.rent(forth.fetch(desk.value)?, end, price)?)
    }),
    (
        ["ADD-ORDER", "( start duration price -- )", "Add an order to the book. Orders are numbered from 1."],
        |forth, desk| {
            let [start, duration, price] = forth.take()?;
            desk.add(forth, Order::lasting(start, duration, price)?)
        },
    ),
    (
        [
            "LOAD-ORDERS",
            "( c-addr u -- )",
            "Add the orders of a one-case file, read as solve reads it. The book then counts in its last decimal place, and dates in seconds.",
        ],
        load_orders,
    ),
    (["#ORDERS", "( -- n )", "How many orders are in the book."], |forth, desk| {
        forth.push(desk.book().orders.len() as i64)
    }),
    (
        ["SOLVE", "( -- profit )", "Sweep the whole book from an empty plan, and give the best total."],
        |forth, desk| {
            let total = desk.solve(forth)?;
            forth.push(total)
        },
    ),
    (["ACCEPTED?", "( n -- flag )", "Is order n in the best schedule?"], |forth, desk| {
        let index = pop_index(forth, desk)?;
        let plane = desk.solved(forth)?.schedule.plane(index);
        forth.push_flag(plane.is_some())
    }),
    (
        [
            "BREAK-EVEN",
            "( n -- price )",
            "The lowest price at which taking the declined order n loses nothing.",
        ],
        break_even,
    ),
    ([".ORDERS", "( -- )", "Show the book."], |forth, desk| {
        let width = forth.width();
        forth.print_with(|out| table::orders(out, desk.book(), width))
    }),
    (
        [".ACTIONS", "( -- )", "Show the book's rent and cash actions, in the order of the sweep."],
        |forth, desk| {
            let trace = desk.new_trace(forth)?;
            forth.print_with(|out| trace.write_actions(out))
        },
    ),
    (
        [".PLAN", "( -- )", "Show the plan as a calendar of the times in use, and RENT-VALUE."],
        |forth, desk| {
            let (value, width) = (forth.fetch(desk.value)?, forth.width());
            forth.print_with(|out| trace::write_plan(out, &desk.plan, value, desk.book().measures, width))
        },
    ),
    (
        [".SCHEDULE", "( -- )", "Show the best schedule: what to accept, what to decline, and a timeline."],
        |forth, desk| {
            let (solved, width) = (desk.solved(forth)?, forth.width());
            forth.print_with(|out| table::schedule(out, solved, width))
        },
    ),
    (
        ["STEP", "( -- )", "Run and show the sweep's next action. The first empties the plan."],
        |forth, desk| {
            if desk.step(forth)? {
                return Ok(());
            }
            forth.print_with(|out| writeln!(out, "No action is left."))?;
            note_an_empty_book(forth, desk)
        },
    ),
    (
        ["TRACE-SOLVE", "( -- )", "Run and show all of the sweep's actions, from an empty plan."],
        |forth, desk| {
            desk.rewind();
            while desk.step(forth)? {}
            note_an_empty_book(forth, desk)
        },
    ),
];

fn note_an_empty_book(forth: &mut Forth, desk: &Desk) -> Outcome {
    const NOTE: &[u8] = b"note: the sweep goes over the book, which is empty; ADD-ORDER adds to it\n";
    if desk.book().orders.is_empty() { forth.streams.write_error(NOTE) } else { Ok(()) }
}

fn load_orders(forth: &mut Forth, desk: &mut Desk) -> Outcome {
    let name = forth.pop_bytes()?;
    let path = forth.find_file(&name);
    let lines = Lines::open(&path, forth.watch());
    let book = lines.and_then(|lines| Reader::new(lines, &Hints::default())?.only("LOAD-ORDERS"));
    forth.watch().check()?;
    let code = if path.exists() { code::FILE_IO } else { code::NO_SUCH_FILE };
    desk.append(forth, book.map_err(|report: Diagnostic| Fault::foreign(code, report))?)
}

/// Pops an order's number and gives its index.
fn pop_index(forth: &mut Forth, desk: &Desk) -> Outcome<usize> {
    let (number, count) = (forth.pop()?, desk.book().orders.len());
    if (1..=count as i64).contains(&number) {
        return Ok(number as usize - 1);
    }
    let help = format!("the book holds {}, numbered from 1", text::count(count, "order"));
    Err(Fault::new(code::INVALID_NUMBER, format!("there is no order {number}")).help(help))
}

fn break_even(forth: &mut Forth, desk: &mut Desk) -> Outcome {
    let index = pop_index(forth, desk)?;
    let schedule = desk.solved(forth)?.schedule;
    match (schedule.break_even(index), schedule.plane(index)) {
        (Some(price), _) => forth.push(price),
        (None, Some(_)) => {
            let message = format!("order {} is accepted, so it has no break-even price", index + 1);
            Err(Fault::new(code::INVALID_NUMBER, message).help("ask ACCEPTED? first"))
        }
        (None, None) => Err(Fault::new(code::UNSUPPORTED, "break-even prices are for one plane")
            .help("1 PLANES ! goes back to one")),
    }
}
