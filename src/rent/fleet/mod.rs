//! The best orders for several planes, by min-cost flow along the compressed timeline.
//!
//! A plane is a unit of flow from the first node to the last. It either idles to the next node or
//! takes an order. Each new plane follows the most profitable path, and may run backwards along an
//! earlier plane's path, which hands that plane other orders.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::{Order, RentError};
use crate::base::Watch;

/// The indices of the orders to accept.
pub fn choose(orders: &[Order], planes: usize, watch: &Watch) -> Result<Vec<usize>, RentError> {
    let (spans, rushes) = rushes(orders, planes);
    let worth_taking = (0..orders.len()).filter(|&index| orders[index].price > 0);
    let (mut accepted, contested): (Vec<usize>, Vec<usize>) =
        worth_taking.partition(|&index| spans[index].is_empty());
    if !contested.is_empty() {
        let leg = |&index: &usize| Leg {
            from: spans[index].start,
            to: spans[index].end,
            price: orders[index].price,
            taken: false,
        };
        let mut network = Network::new(contested.iter().map(leg).collect(), rushes + 1);
        for plane in 0..planes {
            watch.advance(plane as f64 / planes as f64)?;
            network.add_plane(watch)?;
        }
        accepted
            .extend(contested.iter().zip(&network.legs).filter(|(_, leg)| leg.taken).map(|(index, _)| index));
    }
    Ok(accepted)
}

pub fn total(orders: &[Order], accepted: &[usize]) -> Result<i64, RentError> {
    let add = |sum: i64, &index: &usize| sum.checked_add(orders[index].price);
    accepted.iter().try_fold(0, add).ok_or(RentError::ProfitOverflow)
}

/// Counts the rushes, the peaks at which more orders overlap than there are planes, and finds
/// those that each order spans. Only rushes constrain the choice, so an ample fleet costs nothing.
fn rushes(orders: &[Order], planes: usize) -> (Vec<Range<usize>>, usize) {
    let paying = orders.iter().zip(0_u32..).filter(|(order, _)| order.price > 0);
    let mut events: Vec<(i64, bool, u32)> =
        paying.flat_map(|(order, index)| [(order.start, true, index), (order.end, false, index)]).collect();
    events.sort_unstable_by_key(|&(time, starts, _)| (time, starts));
    let mut spans = vec![0..0; orders.len()];
    let (mut rushes, mut overlapping, mut rising) = (0, 0, false);
    for (_, starts, index) in events {
        if starts {
            spans[index as usize].start = rushes;
            overlapping += 1;
        } else {
            rushes += usize::from(rising && overlapping > planes);
            spans[index as usize].end = rushes;
            overlapping -= 1;
        }
        rising = starts;
    }
    (spans, rushes)
}

/// An order as an arc between nodes. Rush `n` lies between nodes `n` and `n + 1`.
struct Leg {
    from: usize,
    to: usize,
    price: i64,
    taken: bool,
}

/// How a path arrives at a node.
#[derive(Clone, Copy)]
enum Via {
    Idling,
    UndoingIdle,
    Leg(u32),
}

struct Network {
    legs: Vec<Leg>,
    /// For each node, the legs that a path can leave by: free ones forwards, taken ones backwards.
    exits: Vec<Vec<u32>>,
    /// For each node, the planes that idle from it to the next.
    idle: Vec<usize>,
    /// The last path's best profit to each node. Measured against it no step gains, so Dijkstra's
    /// search applies. Paths sum many prices, hence the width.
    potential: Vec<i128>,
}

impl Network {
    fn new(legs: Vec<Leg>, nodes: usize) -> Self {
        let mut exits = vec![Vec::new(); nodes];
        legs.iter().zip(0..).for_each(|(leg, index)| exits[leg.from].push(index));
        // The first potentials are the sweep itself.
        let mut potential = vec![0; nodes];
        let mut value = 0;
        for node in 0..nodes {
            value = potential[node].max(value);
            potential[node] = value;
            for leg in exits[node].iter().map(|&index| &legs[index as usize]) {
                potential[leg.to] = potential[leg.to].max(value + i128::from(leg.price));
            }
        }
        Self { legs, exits, idle: vec![0; nodes], potential }
    }

    fn add_plane(&mut self, watch: &Watch) -> Result<(), RentError> {
        let via = self.best_paths(watch)?;
        let mut node = via.len() - 1;
        while node > 0 {
            node = match via[node] {
                Via::Idling => {
                    self.idle[node - 1] += 1;
                    node - 1
                }
                Via::UndoingIdle => {
                    self.idle[node] -= 1;
                    node + 1
                }
                Via::Leg(index) => {
                    let leg = &mut self.legs[index as usize];
                    leg.taken = !leg.taken;
                    let previous = if leg.taken { leg.from } else { leg.to };
                    self.exits[previous].retain(|&exit| exit != index);
                    self.exits[node].push(index);
                    previous
                }
            };
        }
        Ok(())
    }

    /// Finds the most profitable path to every node, and makes those profits the potentials.
    fn best_paths(&mut self, watch: &Watch) -> Result<Vec<Via>, RentError> {
        let nodes = self.exits.len();
        let mut profit = vec![i128::MIN; nodes];
        let mut via = vec![Via::Idling; nodes];
        let mut queue: BinaryHeap<(i128, usize)> = BinaryHeap::new();
        // Most steps lose nothing against the potentials, and skip the heap.
        let mut level: Vec<(i128, usize)> = vec![(0, 0)];
        profit[0] = 0;
        while let Some((rank, node)) = level.pop().or_else(|| queue.pop()) {
            let here = profit[node];
            if rank != here - self.potential[node] {
                continue;
            }
            watch.check()?;
            let mut reach = |next: usize, gain: i64, step: Via| {
                let there = here + i128::from(gain);
                if there > profit[next] {
                    (profit[next], via[next]) = (there, step);
                    let entry = (there - self.potential[next], next);
                    if entry.0 == rank { level.push(entry) } else { queue.push(entry) }
                }
            };
            if node + 1 < nodes {
                reach(node + 1, 0, Via::Idling);
            }
            if node > 0 && self.idle[node - 1] > 0 {
                reach(node - 1, 0, Via::UndoingIdle);
            }
            for &index in &self.exits[node] {
                match self.legs[index as usize] {
                    Leg { to, price, taken: false, .. } => reach(to, price, Via::Leg(index)),
                    Leg { from, price, .. } => reach(from, -price, Via::Leg(index)),
                }
            }
        }
        self.potential = profit;
        Ok(via)
    }
}
