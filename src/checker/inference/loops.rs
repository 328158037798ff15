//! Loops: each is followed until it comes round with nothing new, or plainly never will.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::route::{Level, Route};
use super::trail::{Trail, TrailEnd};
use crate::checker::effects::Value;

/// How many new levels a loop may come round at before it counts as leaking. A flag may choose
/// among a few, and a loop whose count is known is followed turn by turn.
const FEW_TURNS: usize = 2;
const COUNTED_TURNS: usize = 64;

#[derive(Default)]
pub struct Loops {
    /// The routes that have set out from the head of each loop.
    been: BTreeMap<usize, Vec<Route>>,
    pub drifts: Vec<Drift>,
}

/// A loop that comes round at another level than it began at.
pub struct Drift {
    /// The first stride of the loop, and the one that goes back there.
    pub head: usize,
    pub foot: usize,
    /// The first turn that drifted: the footprint before it, and its last.
    pub since: TrailEnd,
    pub until: TrailEnd,
    /// How much that turn changed each stack.
    pub change: Level,
    /// The stride that put the top cell on the return stack.
    pub held_by: Option<usize>,
    pub turns: usize,
    /// Whether some turns leave more and others less.
    pub goes_both_ways: bool,
    /// Whether it never settles, and so was not followed to its end.
    pub is_endless: bool,
}

impl Drift {
    pub fn grows(&self) -> bool {
        self.change.data + self.change.floats > 0
    }
}

impl Loops {
    /// Whether a route brings anything new to the head of a loop. It takes on what earlier ones
    /// brought, so that the loop settles.
    pub fn is_news(&mut self, head: usize, route: &mut Route) -> bool {
        let been = self.been.entry(head).or_default();
        let Some(earlier) = been.iter_mut().find(|earlier| earlier.level == route.level)
        else {
            been.push(route.clone());
            return true;
        };
        let is_news = earlier.merge(route);
        if is_news {
            earlier.trail = route.trail;
            route.clone_from(earlier);
        }
        is_news
    }

    /// Notes a route that comes round at another level. True once the loop plainly never settles.
    pub fn drifts_off(
        &mut self,
        strides: RangeInclusive<usize>,
        route: &Route,
        trail: &Trail,
        is_counted: bool,
    ) -> bool {
        let head = *strides.start();
        let been = self.been.get(&head).map_or(&[][..], Vec::as_slice);
        let is_a_known_level = been.iter().any(|earlier| earlier.level == route.level);
        // With one level at the head, this turn began there too. With more, it may have moved among them.
        if is_a_known_level && been.len() == 1 {
            return false;
        }
        let Some(since) = trail.last_before(head, route.trail) else { return false };
        let change = change_in_a_turn(trail.at(since).level, route.level, &strides);
        if change == Level::default() {
            return false;
        }
        let known = self.drifts.iter().position(|drift| drift.head == head);
        let index = known.unwrap_or(self.drifts.len());
        if known.is_none() {
            self.drifts.push(Drift {
                head,
                foot: *strides.end(),
                since,
                until: route.trail,
                change,
                held_by: route.held.last().map(|held| held.by),
                turns: 0,
                goes_both_ways: false,
                is_endless: false,
            });
        }
        if is_a_known_level {
            return false;
        }
        let drift = &mut self.drifts[index];
        let most_turns = if is_counted { COUNTED_TURNS } else { FEW_TURNS };
        drift.turns += 1;
        drift.goes_both_ways |= drift.grows() != (change.data + change.floats > 0);
        drift.is_endless |= change.returns != 0 || drift.turns > most_turns;
        drift.is_endless
    }
}

/// Where the depth is lost inside the loop, each turn counts afresh.
fn change_in_a_turn(
    before: Level,
    after: Level,
    strides: &RangeInclusive<usize>,
) -> Level {
    let mut change =
        Level { returns: after.returns - before.returns, ..Level::default() };
    let is_lost_inside =
        after.lost_at.is_some_and(|loss| strides.contains(&loss.stride()));
    if before.lost_at == after.lost_at && !is_lost_inside {
        change.data = after.data - before.data;
        change.floats = after.floats - before.floats;
    }
    change
}

/// Takes a counted loop's limit and first index, and keeps them if the loop is entered.
pub fn enter_loop(route: &mut Route, at: usize, enters: bool) {
    let first = route.pop();
    let limit = route.pop();
    if enters {
        route.hold(limit, at);
        route.hold(first, at);
    }
}

/// Moves a counted loop's index on. Gives whether it goes round again, if that is known.
pub fn next_turn(route: &mut Route, increment: Value) -> Option<bool> {
    let [.., limit, index] = &mut route.held[..] else { return None };
    let old = std::mem::replace(&mut index.value, Value::Any).number()?;
    let limit = limit.value.number()?;
    let increment = increment.number()?;
    index.value = Value::Number(old.wrapping_add(increment));
    // As the machine's `+LOOP` has it.
    let (_, carries) = (old.wrapping_sub(limit) as u64).overflowing_add(increment as u64);
    Some(carries == (increment < 0))
}
