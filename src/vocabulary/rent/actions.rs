//! The words that work on the plan. A sweep by hand runs them millions of times, so they are instructions.

use crate::forth::{Machine, Outcome, Word, quick_with, word_with};
use crate::rent::RentError;
use crate::vocabulary::desk::Desk;

pub const WORDS: &[Word<Desk>] = &[
    word_with(
        "INITIALIZE",
        "( -- )",
        "Empty the plan and the order book; zero RENT-VALUE.",
        |forth, desk| desk.initialize(forth),
    ),
    quick_with("PLAN@", "( time -- n )", "The larger of the plan at that time and RENT-VALUE.", |m, desk| {
        let value = cash(m, desk)?;
        m.push(value)
    }),
    quick_with("PLAN!", "( n time -- )", "Raise the plan at that time to n; never lower it.", |m, desk| {
        let [profit, time] = m.take()?;
        raise(m, desk, time, profit)
    }),
    quick_with("CASH", "( time -- )", "Raise RENT-VALUE to the plan at that time.", |m, desk| {
        let value = cash(m, desk)?;
        m.store(desk.setting.value, value)
    }),
    quick_with("RENT", "( end price -- )", "Raise the plan at end to RENT-VALUE plus price.", |m, desk| {
        let [end, price] = m.take()?;
        let profit = m.fetch(desk.setting.value)?.checked_add(price).ok_or(RentError::ProfitOverflow)?;
        raise(m, desk, end, profit)
    }),
];

#[inline(always)]
fn cash(m: &mut Machine, desk: &mut Desk) -> Outcome<i64> {
    let time = m.pop()?;
    let planned = match desk.near_plan().near(time) {
        Some(planned) => planned,
        None => read_far(m, desk, time)?,
    };
    Ok(planned.max(m.fetch(desk.setting.value)?))
}

#[inline(never)]
fn read_far(m: &Machine, desk: &mut Desk, time: i64) -> Outcome<i64> {
    Ok(desk.plan(m)?.at(time))
}

#[inline(always)]
fn raise(m: &mut Machine, desk: &mut Desk, time: i64, profit: i64) -> Outcome {
    if desk.near_plan().raise_in_place(time, profit) { Ok(()) } else { raise_far(m, desk, time, profit) }
}

#[inline(never)]
fn raise_far(m: &mut Machine, desk: &mut Desk, time: i64, profit: i64) -> Outcome {
    desk.afford(m, 0)?;
    desk.plan(m).map(|plan| plan.raise(time, profit))
}
