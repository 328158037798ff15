//! Follows every route through a definition, in the order of its code.

mod straight;
mod throws;

use std::collections::BTreeMap;

use super::action::{Stride, StrideAction, Success, WordBody};
use super::joins::join;
use super::loops::{Loops, enter_loop, next_turn};
use super::route::{Loss, Route};
use super::trail::{Footprint, Trail};
use super::walk::Traversal;
use crate::checker::effects::{Belief, Effect, Value, Variance, Way};

/// How often each stride may be taken, on average.
const MOST_VISITS: usize = 200;
/// No stack is deeper, so nothing is lost by not counting further.
const DEEPEST: i32 = 1 << 20;

struct Walker<'a> {
    body: &'a WordBody,
    strides: &'a [Stride],
    belief: Belief,
    /// The effect of `RECURSE`.
    itself: &'a Effect,
    entrances: Vec<Entrance>,
    /// The routes that have come to each stride. One past the last stride is the way out.
    waiting: BTreeMap<usize, Vec<Route>>,
    loops: Loops,
    /// The stride being taken.
    at: usize,
    walk: Traversal,
}

/// How a stride can be reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entrance {
    InLine,
    Forward,
    Backward,
}

pub fn walk(body: &WordBody, belief: Belief, itself: &Effect) -> Traversal {
    let strides = &body.strides[..];
    let mut entrances = vec![Entrance::InLine; strides.len() + 1];
    for (at, stride) in strides.iter().enumerate() {
        if let Some(target) = stride.action.target() {
            let entrance =
                if target > at { Entrance::Forward } else { Entrance::Backward };
            entrances[target] = entrances[target].max(entrance);
        }
    }
    let walk = Traversal {
        exits: Vec::new(),
        deepest_at_a_loss: None,
        deepest_at_a_throw: None,
        deepest_at_a_bare_abort: None,
        trail: Trail::with_capacity(2 * strides.len()),
        drifts: Vec::new(),
        variance: None,
        is_guess: false,
        tests_an_unseen_flag: false,
        is_abandoned: body.has(|action| matches!(action, StrideAction::Broken)),
        took_from_caller: None,
        index_outside_a_loop: None,
    };
    let waiting = BTreeMap::from([(0, vec![Route::default()])]);
    let loops = Loops::default();
    Walker { body, strides, belief, itself, entrances, waiting, loops, at: 0, walk }
        .finish()
}

impl Walker<'_> {
    fn finish(mut self) -> Traversal {
        while !self.walk.is_abandoned
            && let Some((start, mut routes)) = self.waiting.pop_first()
        {
            self.walk.is_guess |= join(&mut routes, &self.walk.trail, &self.loops.drifts);
            if start == self.strides.len() {
                self.walk.exits = routes;
                break;
            }
            for mut route in routes {
                let is_head = self.entrances[start] == Entrance::Backward;
                if !is_head || self.loops.is_news(start, &mut route) {
                    self.run(start, route);
                }
            }
            self.walk.is_abandoned |=
                self.walk.trail.len() > MOST_VISITS * self.strides.len();
        }
        Traversal { drifts: self.loops.drifts, ..self.walk }
    }

    /// Takes a route through straight code, as far as the next fork or join.
    fn run(&mut self, start: usize, mut route: Route) {
        let strides = self.strides;
        self.at = start;
        loop {
            let Some(further) = self.take(&strides[self.at].action, route) else {
                return;
            };
            route = further;
            if route.level.data.abs().max(route.level.floats.abs()) > DEEPEST {
                self.lose(&mut route, Variance::Open);
            }
            if self.entrances[self.at + 1] != Entrance::InLine {
                return self.go(self.at + 1, route);
            }
            self.mark(&mut route, None);
            self.at += 1;
        }
    }

    /// Gives the route back if it simply goes on to the next stride.
    fn take(&mut self, action: &StrideAction, mut route: Route) -> Option<Route> {
        let next = self.at + 1;
        route.has_no_match &= action.jumps()
            || matches!(action, StrideAction::EndCase | StrideAction::Nothing);
        match *action {
            StrideAction::Branch(target) => self.go(target, route),
            StrideAction::Exit => self.go(self.strides.len(), route),
            StrideAction::BranchIfZero(target) => {
                let is_buried = route.level.data < 0 && route.data().gives == 0;
                self.walk.tests_an_unseen_flag |= is_buried && route.is_lost();
                let flag = route.pop();
                self.fork(
                    route,
                    flag,
                    |_, _, is_true| if is_true { next } else { target },
                );
            }
            StrideAction::DoIf(target) => {
                let flag = route.pop();
                self.fork(route, flag, |route, at, enters| {
                    enter_loop(route, at, enters);
                    if enters { next } else { target }
                });
            }
            StrideAction::Loop(head) => self.end_turn(route, Value::Number(1), head),
            StrideAction::PlusLoop(head) => {
                let increment = route.pop();
                self.end_turn(route, increment, head);
            }
            StrideAction::Call(ref summary) => {
                return self.call(summary.believed(self.belief), route);
            }
            StrideAction::Recurse => return self.call(self.itself, route),
            StrideAction::Rethrow => return self.rethrow(route),
            StrideAction::BareAbort => {
                route.pop();
                self.mark(&mut route, None);
                self.walk.is_guess = true;
                keep_the_deeper(&mut self.walk.deepest_at_a_bare_abort, &route);
            }
            StrideAction::Execute => return self.execute(route),
            StrideAction::Catch => self.catch(route),
            StrideAction::Try => self.begin_try(route),
            _ => {
                self.compute(action, &mut route);
                return Some(route);
            }
        }
        None
    }

    fn lose(&mut self, route: &mut Route, why: Variance) {
        keep_the_deeper(&mut self.walk.deepest_at_a_loss, route);
        self.walk.is_abandoned |= why == Variance::Returns;
        self.walk.variance = self.walk.variance.max(Some(why));
        route.lose_depth(Loss::ToAWord(self.at as u32));
    }

    fn call(&mut self, effect: &Effect, mut route: Route) -> Option<Route> {
        match effect {
            Effect::Varies(why) => {
                self.lose(&mut route, *why);
                Some(route)
            }
            Effect::Ways(ways) if ways.len() == 1 => {
                route.follow(&ways[0]).then_some(route)
            }
            Effect::Ways(ways) if ways.is_empty() => {
                keep_the_deeper(&mut self.walk.deepest_at_a_throw, &route);
                None
            }
            Effect::Ways(ways) => {
                let success = self.flag_taken_for_granted(ways);
                self.walk.is_guess |= success.is_some();
                for way in ways {
                    if success.is_some_and(|success| way.flag() == Some(!success)) {
                        continue;
                    }
                    let mut route = route.clone();
                    if route.follow(way) {
                        self.go(self.at + 1, route);
                    }
                }
                None
            }
        }
    }

    /// Whoever writes `>FLOAT DROP` knows that the word gives its results. This is their flag.
    fn flag_taken_for_granted(&self, ways: &[Way]) -> Option<bool> {
        if !matches!(self.strides[self.at + 1].action, StrideAction::Drop(1)) {
            return None;
        }
        let growth = |way: &Way| way.data.net() + way.floats.net();
        let richest = ways.iter().max_by_key(|way| growth(way))?;
        let is_uneven = ways.iter().any(|way| growth(way) != growth(richest));
        richest.flag().filter(|_| is_uneven)
    }

    fn execute(&mut self, mut route: Route) -> Option<Route> {
        let token = route.pop();
        match self.body.behind_token(token) {
            Some(action) => self.take(action, route),
            None => {
                self.lose(&mut route, Variance::Open);
                Some(route)
            }
        }
    }

    fn end_turn(&mut self, mut route: Route, increment: Value, head: usize) {
        let next = self.at + 1;
        let again = next_turn(&mut route, increment).map_or(Value::Any, Value::flag);
        self.fork(route, again, |route, _, again| {
            if again {
                return head;
            }
            route.release();
            route.release();
            next
        });
    }

    /// Follows a flag both ways, if it can be either. `aim` gives the stride that comes next.
    fn fork(
        &mut self,
        route: Route,
        flag: Value,
        aim: impl Fn(&mut Route, usize, bool) -> usize,
    ) {
        let is_guess = flag.truth().is_none();
        let is_a_last_resort = self.is_at_a_last_resort();
        let mut turn = |mut route: Route, is_true: bool| {
            route.has_no_match = is_a_last_resort && !is_true;
            route.assume(flag, is_true);
            let target = aim(&mut route, self.at, is_true);
            self.mark(&mut route, Some(Turning { flag: is_true, is_guess }));
            self.arrive(target, route, is_guess);
        };
        if is_guess {
            turn(route.clone(), true);
        }
        turn(route, flag.truth().unwrap_or(false));
    }

    fn is_at_a_last_resort(&self) -> bool {
        match self.body.last_resorts.get(&self.at) {
            Some(Success::Likely) => true,
            Some(Success::Possible) => self.belief == Belief::Hopeful,
            None => false,
        }
    }

    fn go(&mut self, target: usize, mut route: Route) {
        self.mark(&mut route, None);
        self.arrive(target, route, true);
    }

    fn mark(&mut self, route: &mut Route, turning: Option<Turning>) {
        let Turning { flag, is_guess } = turning.unwrap_or_default();
        let Route { level, cells_taken, floats_taken, trail: before, .. } = *route;
        route.trail = self.walk.trail.add(Footprint {
            stride: self.at,
            level,
            cells_taken,
            floats_taken,
            flag,
            is_guess,
            before,
        });
    }

    fn arrive(&mut self, target: usize, route: Route, is_guess: bool) {
        if target <= self.at {
            let foot = &self.strides[self.at].action;
            let is_counted = !is_guess && foot.ends_a_counted_loop();
            let turn = target..=self.at;
            if self.loops.drifts_off(turn, &route, &self.walk.trail, is_counted) {
                return;
            }
        }
        self.waiting.entry(target).or_default().push(route);
    }
}

fn keep_the_deeper(deepest: &mut Option<Route>, route: &Route) {
    let taken = deepest.as_ref().map_or(0, |deepest| deepest.data().takes);
    if !route.is_lost() && route.data().takes > taken {
        *deepest = Some(route.clone());
    }
}

/// How a route went at a fork.
#[derive(Default)]
struct Turning {
    flag: bool,
    is_guess: bool,
}
