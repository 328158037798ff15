//! One plane's schedule and quotes, from a sweep forwards and a sweep backwards.
//!
//! A time costs the total, less the best before it and the best after it.

use super::pool::{SoldOut, checked_total};
use super::schedule::Decision;
use super::steps::Steps;
use super::{Order, Pool, Promise, RentError, Schedule, Sweep};
use crate::base::Watch;

/// The best that the open orders earn before any time, and after it.
#[derive(Clone, Debug)]
pub struct Quoter {
    before: Steps<i64>,
    after: Steps<i64>,
}

impl Quoter {
    /// `held` must not meet a kept order.
    pub fn quote(&self, held: Order) -> i64 {
        self.before.last() - self.before.at(held.start) - self.after.at(mirror(&held).start)
    }
}

/// `!time` mirrors the timeline and, unlike `-time`, cannot overflow.
fn mirror(order: &Order) -> Order {
    Order { start: !order.end, end: !order.start, price: order.price }
}

/// The indices of the open orders that fit between the kept ones.
pub fn undecided(pool: Pool<'_>, sold_out: &SoldOut) -> impl Iterator<Item = usize> {
    (0..pool.orders.len())
        .filter(move |&index| pool.promise(index) == Promise::Open && !sold_out.blocks(pool.held(index)))
}

pub fn solve(pool: Pool<'_>, sold_out: &SoldOut, watch: &Watch) -> Result<(Schedule, Quoter), RentError> {
    if pool.is_open() {
        return sweep_both_ways(&pool.terms.held(pool.orders), watch);
    }
    let orders: Vec<Order> = undecided(pool, sold_out).map(|index| pool.held(index)).collect();
    let (open, quoter) = sweep_both_ways(&orders, watch)?;
    let mut decisions = vec![Decision::Decline { break_even: None }; pool.orders.len()];
    undecided(pool, sold_out).zip(open.decisions).for_each(|(index, decision)| decisions[index] = decision);
    pool.kept().for_each(|index| decisions[index] = Decision::Accept { plane: 1 });
    Ok((Schedule { total: checked_total(open.total.into(), pool.kept_prices())?, decisions }, quoter))
}

fn sweep_both_ways(orders: &[Order], watch: &Watch) -> Result<(Schedule, Quoter), RentError> {
    let (mut forward, mut backward) = (Sweep::default(), Sweep::default());
    let total = forward.run(orders, watch)?;
    let mirrored: Vec<Order> = orders.iter().map(mirror).collect();
    backward.run(&mirrored, watch)?;

    let decline = |(order, mirrored): (&Order, &Order)| Decision::Decline {
        break_even: Some(total - forward.value_before(order) - backward.value_before(mirrored)),
    };
    let mut decisions: Vec<Decision> = orders.iter().zip(&mirrored).map(decline).collect();
    let mut slot = orders.len();
    while slot > 0 {
        if forward.values[slot] > forward.values[slot - 1] {
            let index = forward.timeline.by_end()[slot - 1] as usize;
            decisions[index] = Decision::Accept { plane: 1 };
            slot = forward.timeline.slot(orders[index].start);
        } else {
            slot -= 1;
        }
    }
    Ok((Schedule { total, decisions }, Quoter { before: forward.steps(), after: backward.steps() }))
}
