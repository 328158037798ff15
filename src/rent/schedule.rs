//! From a total to a decision on every order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{MAX_ORDERS, Order, Pool, RentError, Sweep, Terms, fleet};
use crate::base::Watch;

/// What to do with one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Planes are numbered from 1.
    Accept { plane: usize },
    /// With one plane, the lowest price at which taking the order would lose nothing.
    Decline { break_even: Option<i64> },
}

/// The best total for a book, and the orders that earn it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub(crate) total: i64,
    /// One for each order, in the book's order.
    pub(crate) decisions: Vec<Decision>,
}

impl Schedule {
    pub(crate) fn best(orders: &[Order], terms: Terms, watch: &Watch) -> Result<Self, RentError> {
        if orders.len() > MAX_ORDERS {
            return Err(RentError::TooManyOrders);
        }
        let orders = terms.held(orders);
        match terms.planes {
            1 => Self::for_one_plane(&orders, watch),
            planes => Self::for_fleet(&orders, planes, watch),
        }
    }

    fn for_one_plane(orders: &[Order], watch: &Watch) -> Result<Self, RentError> {
        let (mut forward, mut backward) = (Sweep::default(), Sweep::default());
        let total = forward.run(orders, watch)?;
        // `!time` mirrors the timeline and, unlike `-time`, cannot overflow.
        let mirror = |order: &Order| Order { start: !order.end, end: !order.start, price: order.price };
        let mirrored: Vec<Order> = orders.iter().map(mirror).collect();
        backward.run(&mirrored, watch)?;

        // An order breaks even when it, the best before it and the best after it match the total.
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
        Ok(Self { total, decisions })
    }

    fn for_fleet(orders: &[Order], planes: usize, watch: &Watch) -> Result<Self, RentError> {
        let pool = Pool::open(orders, Terms { planes, turnaround: 0 });
        let fleet::Choice { mut accepted, total, .. } = fleet::choose(pool, watch)?;
        accepted.sort_unstable_by_key(|&index| (orders[index].start, index));
        let mut decisions = vec![Decision::Decline { break_even: None }; orders.len()];
        // Each order gets the lowest-numbered plane that is idle at its start.
        let mut flying: BinaryHeap<Reverse<(i64, usize)>> = BinaryHeap::new();
        let mut idle: BinaryHeap<Reverse<usize>> = BinaryHeap::new();
        for &index in &accepted {
            while let Some(&Reverse((end, plane))) = flying.peek()
                && end <= orders[index].start
            {
                flying.pop();
                idle.push(Reverse(plane));
            }
            let plane = idle.pop().map_or(flying.len() + 1, |plane| plane.0);
            flying.push(Reverse((orders[index].end, plane)));
            decisions[index] = Decision::Accept { plane };
        }
        Ok(Self { total, decisions })
    }

    /// The sum of the accepted orders' prices.
    pub fn total(&self) -> i64 {
        self.total
    }

    /// The plane, numbered from 1, that flies the order at `index`; `None` if it is declined.
    pub fn plane(&self, index: usize) -> Option<usize> {
        match self.decisions.get(index)? {
            Decision::Accept { plane } => Some(*plane),
            Decision::Decline { .. } => None,
        }
    }

    /// The lowest price at which taking the declined order at `index` would lose nothing.
    /// `None` for an accepted order, and with more than one plane.
    pub fn break_even(&self, index: usize) -> Option<i64> {
        match self.decisions.get(index)? {
            Decision::Accept { .. } => None,
            Decision::Decline { break_even } => *break_even,
        }
    }
}
