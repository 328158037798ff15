//! Min-cost flow along one stretch of rushes, a plane at a time.
//!
//! A plane is a unit of flow from the first node to the last. It either idles to the next node or
//! takes an order. Each new plane follows the most profitable path, and may run backwards along an
//! earlier plane's path, which hands that plane other orders.

use super::queue::{Money, Queue};
use super::rushes::Leg;
use crate::base::{Stopped, Watch};

/// How a path arrives at a node, if not by the leg with that number.
const IDLING: u32 = u32::MAX;
const UNDOING_IDLE: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Default)]
struct Node<M> {
    /// The last path's best profit to here. Measured against it no step gains, so Dijkstra's search
    /// applies.
    potential: M,
    /// Where the node's exits lie. There is room after them for every leg that ends here.
    first: u32,
    last: u32,
    /// The planes that idle from here to the next node.
    idle: u32,
    via: u32,
}

/// A leg that a path can leave a node by: a free one forwards, or a taken one backwards.
#[derive(Clone, Copy, Default)]
struct Exit<M> {
    gain: M,
    to: u32,
    leg: u32,
}

pub struct Network<'a, M> {
    legs: &'a [Leg],
    pub taken: Vec<bool>,
    nodes: Vec<Node<M>>,
    exits: Vec<Exit<M>>,
    profits: Vec<M>,
    queue: &'a mut Queue<M>,
}

impl<'a, M: Money> Network<'a, M> {
    /// Twice the sum of the legs' `worth` must fit an `M`.
    pub fn new(legs: &'a [Leg], worth: impl Fn(&Leg) -> i128, queue: &'a mut Queue<M>) -> Self {
        let origin = legs[0].from;
        let count = legs.iter().fold(0, |last, leg| last.max(leg.to - origin)) as usize + 1;
        let mut nodes = vec![Node::<M>::default(); count];
        legs.iter()
            .flat_map(|leg| [leg.from, leg.to])
            .for_each(|node| nodes[(node - origin) as usize].last += 1);
        let mut room = 0;
        for node in &mut nodes {
            (node.first, node.last, room) = (room, room, room + node.last);
        }
        let mut exits = vec![Exit::default(); room as usize];
        for (leg, number) in legs.iter().zip(0..) {
            let from = &mut nodes[(leg.from - origin) as usize];
            exits[from.last as usize] =
                Exit { gain: M::narrow(worth(leg)), to: leg.to - origin, leg: number };
            from.last += 1;
        }
        // The first potentials are the sweep itself.
        let mut value = M::default();
        for node in 0..count {
            value = nodes[node].potential.max(value);
            nodes[node].potential = value;
            for exit in &exits[nodes[node].first as usize..nodes[node].last as usize] {
                let there = &mut nodes[exit.to as usize].potential;
                *there = (value + exit.gain).max(*there);
            }
        }
        Self { legs, taken: vec![false; legs.len()], nodes, exits, profits: vec![M::MIN; count], queue }
    }

    /// What each rush adds to the potential.
    pub fn tolls(&self) -> impl Iterator<Item = i128> {
        self.nodes.windows(2).map(|pair| (pair[1].potential - pair[0].potential).into())
    }

    /// Returns what the new plane adds to the worth of the taken legs.
    pub fn add_plane(&mut self, watch: &Watch) -> Result<i128, Stopped> {
        self.find_best_paths(watch)?;
        let mut node = self.nodes.len() - 1;
        let gain = self.nodes[node].potential;
        while node > 0 {
            node = match self.nodes[node].via {
                IDLING => {
                    self.nodes[node - 1].idle += 1;
                    node - 1
                }
                UNDOING_IDLE => {
                    self.nodes[node].idle -= 1;
                    node + 1
                }
                leg => self.turn_round(leg, node),
            };
        }
        Ok(gain.into())
    }

    /// Takes or gives up a leg by which the path reached `node`, and returns the node before.
    fn turn_round(&mut self, number: u32, node: usize) -> usize {
        let (leg, taken) = (self.legs[number as usize], &mut self.taken[number as usize]);
        *taken = !*taken;
        let previous = if *taken { leg.from } else { leg.to } - self.legs[0].from;
        let Node { first, last, .. } = self.nodes[previous as usize];
        let exits = &mut self.exits[first as usize..last as usize];
        let place = exits.iter().position(|exit| exit.leg == number).expect("the path left by this leg");
        let gain = exits[place].gain;
        exits.copy_within(place + 1.., place);
        self.nodes[previous as usize].last -= 1;
        self.exits[self.nodes[node].last as usize] = Exit { gain: -gain, to: previous, leg: number };
        self.nodes[node].last += 1;
        previous as usize
    }

    /// Finds the most profitable path to every node, and makes those profits the potentials.
    fn find_best_paths(&mut self, watch: &Watch) -> Result<(), Stopped> {
        let (nodes, queue) = (&mut self.nodes[..], &mut *self.queue);
        let profits = &mut self.profits[..nodes.len()];
        profits.fill(M::MIN);
        profits[0] = M::default();
        queue.start_from(0);
        for _ in 0..nodes.len() {
            watch.check()?;
            let is_current =
                |loss, node: u32| nodes[node as usize].potential - profits[node as usize] == loss;
            let node = queue.pop(is_current).expect("idling reaches every node") as usize;
            let (here, Node { first, last, .. }) = (profits[node], nodes[node]);
            let (can_idle, can_undo) = (node + 1 < nodes.len(), node > 0 && nodes[node - 1].idle > 0);
            let mut reach = |next: usize, there: M, via: u32| {
                if there > profits[next] {
                    (profits[next], nodes[next].via) = (there, via);
                    queue.push(nodes[next].potential - there, next as u32);
                }
            };
            if can_idle {
                reach(node + 1, here, IDLING);
            }
            if can_undo {
                reach(node - 1, here, UNDOING_IDLE);
            }
            for exit in &self.exits[first as usize..last as usize] {
                reach(exit.to as usize, here + exit.gain, exit.leg);
            }
        }
        nodes.iter_mut().zip(profits).for_each(|(node, profit)| node.potential = *profit);
        Ok(())
    }
}
