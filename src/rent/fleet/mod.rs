//! The best orders for several planes, by min-cost flow along the timeline.
//!
//! A kept order is given a worth above that of all the open ones in its stretch together, so the
//! flow takes every kept order before it thinks of money. That cannot overflow: there are fewer than
//! 2^26 orders, so such a worth is under 2^89, and all of them together are under 2^115.

mod network;
mod queue;
mod rushes;

use network::Network;
use queue::{Money, Queue};
use rushes::{Leg, Rushes};

use super::pool::checked_total;
use super::steps::Steps;
use super::{Pool, Promise, RentError};
use crate::base::{Stopped, Watch};

/// A fleet's best orders.
pub struct Choice {
    pub total: i64,
    pub accepted: Vec<usize>,
    /// The proof that they are the best. Across a declined order this rises by at least its price,
    /// across an accepted open one by at most its price, and while a plane idles it is level.
    pub potential: Steps<i128>,
}

/// The pool's kept orders must not clash.
pub fn choose(pool: Pool<'_>, watch: &Watch) -> Result<Choice, RentError> {
    let rushes = Rushes::find(pool, pool.terms.planes);
    let Flow { mut taken, tolls, .. } = Flow::through(&rushes, pool.terms.planes, watch)?;
    taken.extend(&rushes.uncontested);
    let mut potential = Steps::default();
    rushes.ends.iter().zip(tolls).for_each(|(&end, toll)| potential.raise(end, potential.last() + toll));
    let total = checked_total(open_prices(pool, &taken), pool.kept_prices())?;
    Ok(Choice { total, accepted: taken, potential })
}

/// The best totals of fleets of every size up to some limit.
#[derive(Clone, Debug)]
pub struct FleetSizes {
    /// From one plane on, until more planes earn no more. `None` is too few for the kept orders.
    totals: Vec<Option<i64>>,
}

impl FleetSizes {
    /// `None` if the kept orders need more than these `planes`, which are from 1 to the limit.
    pub fn total(&self, planes: usize) -> Option<i64> {
        self.totals[planes.min(self.totals.len()) - 1]
    }
}

/// The best totals for 1 plane, 2 planes and so on up to those of the pool's terms.
pub fn fleet_sizes(pool: Pool<'_>, watch: &Watch) -> Result<FleetSizes, RentError> {
    let needed = pool.planes_promised().map(|(_, planes)| planes).max().unwrap_or(0);
    let rushes = Rushes::find(pool, 1);
    let mut gains = Flow::through(&rushes, pool.terms.planes, watch)?.gains;
    gains.resize(gains.len().max(1), 0);
    let mut open = open_prices(pool, &rushes.uncontested);
    let kept = pool.kept_prices();
    let total = |(gain, planes)| {
        open += gain;
        (planes >= needed).then(|| checked_total(open, kept)).transpose()
    };
    Ok(FleetSizes { totals: gains.into_iter().zip(1..).map(total).collect::<Result<_, _>>()? })
}

fn open_prices(pool: Pool<'_>, accepted: &[usize]) -> i128 {
    let open = accepted.iter().filter(|&&index| pool.promise(index) == Promise::Open);
    open.map(|&index| i128::from(pool.orders[index].price)).sum()
}

/// What planes sent through the rushes have found.
#[derive(Default)]
struct Flow {
    /// The indices of the orders that they take.
    taken: Vec<usize>,
    /// What each rush adds to the potential.
    tolls: Vec<i128>,
    /// What each plane added to the prices of the open orders taken.
    gains: Vec<i128>,
}

impl Flow {
    fn through(rushes: &Rushes, planes: usize, watch: &Watch) -> Result<Self, Stopped> {
        let (mut flow, mut done) = (Self::default(), 0);
        let (mut narrow, mut wide) = (Queue::<i64>::default(), Queue::<i128>::default());
        for legs in rushes.stretches() {
            let open: i128 = legs.iter().filter(|leg| !leg.kept).map(|leg| i128::from(leg.price)).sum();
            let all_worth = open + (open + 1) * legs.iter().filter(|leg| leg.kept).count() as i128;
            let stretch = Stretch { legs, kept_worth: open + 1, all_worth, planes: planes.min(legs.len()) };
            let advance = |plane: usize| {
                let share = plane as f64 / stretch.planes as f64;
                watch.advance((done as f64 + share * legs.len() as f64) / rushes.legs.len() as f64)
            };
            match i64::try_from(2 * all_worth) {
                Ok(_) => flow.extend(&stretch, &mut narrow, watch, advance)?,
                Err(_) => flow.extend(&stretch, &mut wide, watch, advance)?,
            }
            done += legs.len();
        }
        Ok(flow)
    }

    fn extend<M: Money>(
        &mut self,
        stretch: &Stretch<'_>,
        queue: &mut Queue<M>,
        watch: &Watch,
        advance: impl Fn(usize) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let mut network = Network::new(stretch.legs, |leg| stretch.worth(leg), queue);
        let (mut worth, mut earned) = (0, 0);
        for plane in 0..stretch.planes {
            advance(plane)?;
            worth += network.add_plane(watch)?;
            self.gains.resize(self.gains.len().max(plane + 1), 0);
            self.gains[plane] += worth % stretch.kept_worth - earned;
            earned = worth % stretch.kept_worth;
            if worth == stretch.all_worth {
                break;
            }
        }
        self.tolls.extend(network.tolls());
        let taken = stretch.legs.iter().zip(&network.taken).filter(|(_, taken)| **taken);
        self.taken.extend(taken.map(|(leg, _)| leg.order as usize));
        Ok(())
    }
}

/// Legs that share no rush with any others.
struct Stretch<'a> {
    legs: &'a [Leg],
    kept_worth: i128,
    all_worth: i128,
    planes: usize,
}

impl Stretch<'_> {
    fn worth(&self, leg: &Leg) -> i128 {
        if leg.kept { self.kept_worth } else { leg.price.into() }
    }
}
