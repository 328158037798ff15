//! What is wrong with a definition, if anything certainly is.

use super::comments::{Claim, Comment};
use super::effects::{Shift, Variance};
use super::inference::{Drift, Route, StrideAction, Traversal, WordBody, are_told_apart};
use super::outline::DefinitionShape;

/// More cells than this are laid down only for a loop to take.
const A_HEAP: i32 = 12;

pub enum StackFlaw<'a> {
    /// The stride that put a cell on the return stack, and the route that returns with it there.
    LeftHeld {
        by: usize,
        exit: &'a Route,
    },
    /// A stride that takes from the return stack what nothing has put there.
    NotHeld {
        by: usize,
    },
    /// An `I` that no loop is around.
    NoLoop {
        by: usize,
    },
    /// An `ABORT"` that finds no cell to take for its flag.
    NoFlag {
        by: usize,
    },
    Leak(&'a Drift),
    /// Two routes that end at different depths. The first is the one that seems right.
    Parting(&'a Route, &'a Route),
    BrokenPromise(&'a Route),
    /// A route that has taken more than the comment offers, by the time that it loses the depth.
    Overreach(&'a Route),
}

/// A definition, with all that is known of it.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub body: &'a WordBody,
    pub walk: &'a Traversal,
    pub comment: &'a Comment,
    pub shape: DefinitionShape,
}

impl<'a> Evidence<'a> {
    pub fn flaw(self) -> Option<StackFlaw<'a>> {
        let compiles = self.walk.variance >= Some(Variance::Compiles);
        if self.walk.is_abandoned || compiles || matches!(self.comment, Comment::Returns)
        {
            return None;
        }
        if let Some(by) = self.walk.took_from_caller {
            return self.is_taken_by_mistake(by).then_some(StackFlaw::NotHeld { by });
        }
        if let Some(by) = self.walk.index_outside_a_loop {
            return Some(StackFlaw::NoLoop { by });
        }
        if let Some(flaw) = self.on_the_return_stack() {
            return Some(flaw);
        }
        if matches!(self.comment, Comment::Loose) {
            return None;
        }
        if self.has_a_way_for_each_answer() {
            return None;
        }
        if let Some(leak) = self.walk.leaks().next() {
            return self.is_a_mistake(leak).then_some(StackFlaw::Leak(leak));
        }
        self.among_the_exits()
            .or_else(|| self.before_a_loss())
            .or_else(|| self.after_a_loss())
            .or_else(|| self.at_a_bare_abort())
    }

    /// It underflows if it digs deeper than the comment, or else than every way that returns.
    fn at_a_bare_abort(self) -> Option<StackFlaw<'a>> {
        let route = self.walk.deepest_at_a_bare_abort.as_ref()?;
        let offered = match self.comment.promise() {
            Some(promise) => promise.most_inputs()?,
            None if self.walk.variance.is_some() => return None,
            None => self.walk.exits.iter().map(|exit| exit.data().takes).max()?,
        };
        let by = self.walk.trail.at(route.trail).stride;
        (route.data().takes > offered).then_some(StackFlaw::NoFlag { by })
    }

    /// A word may ask for the depth or the state, and what follows `DOES>` for a mode, as that
    /// of a `VALUE` does. Its comment then tells of one of its ways.
    fn has_a_way_for_each_answer(self) -> bool {
        let Traversal { exits, drifts, .. } = self.walk;
        if exits.len() < 2 && drifts.is_empty() {
            return false;
        }
        let asks = self.body.has(|action| matches!(action, StrideAction::Introspect))
            || self.shape == DefinitionShape::Behaviour && self.tests_a_mode();
        let Some(promise) = self.comment.promise() else { return asks };
        let may_keep =
            |exit: &Route| exit.level.lost_at.is_some() || self.keeps(promise, exit);
        asks && (!drifts.is_empty() || exits.iter().any(may_keep))
    }

    /// Whether it branches on a variable, or on a word that takes nothing.
    fn tests_a_mode(self) -> bool {
        self.body.strides.windows(3).any(|phrase| {
            let [first, second, third] = [0, 1, 2].map(|index| &phrase[index].action);
            let gives_a_cell =
                |action: &StrideAction| action.does(Shift { takes: 0, gives: 1 });
            let is_a_variable =
                matches!(first, StrideAction::Number(_)) || gives_a_cell(first);
            let is_fetched = is_a_variable && second.does(Shift { takes: 1, gives: 1 });
            matches!(third, StrideAction::BranchIfZero(_))
                && (is_fetched || gives_a_cell(second))
        })
    }

    /// `R> DROP` leaves the caller on purpose, and a word that puts something back knows its business.
    fn is_taken_by_mistake(self, by: usize) -> bool {
        let mut later = self.body.strides[by..].iter().map(|stride| &stride.action);
        let is_kept = matches!(self.body.strides[by].action, StrideAction::FromReturns);
        is_kept
            && !later.any(|action| {
                matches!(action, StrideAction::Drop(_) | StrideAction::ToReturns)
            })
            && !self.walk.is_guess
            && self.walk.exits.iter().all(|exit| exit.level.returns < 0)
    }

    fn on_the_return_stack(self) -> Option<StackFlaw<'a>> {
        if let Some(leak) = self.walk.leaks().find(|leak| leak.change.returns != 0) {
            let is_undone = self.takes_back_in_a_loop(leak.foot + 1);
            return (!is_undone).then_some(StackFlaw::Leak(leak));
        }
        let exit = self.walk.exits.iter().find(|exit| exit.level.returns > 0)?;
        Some(StackFlaw::LeftHeld { by: exit.held.last()?.by, exit })
    }

    /// Whether a loop that begins at `start` or later has an `R>` in it.
    fn takes_back_in_a_loop(self, start: usize) -> bool {
        let strides = &self.body.strides;
        (start..strides.len()).any(|foot| {
            let head = strides[foot]
                .action
                .target()
                .filter(|head| (start..=foot).contains(head));
            let turn = head.map_or(&[][..], |head| &strides[head..foot]);
            turn.iter().any(|stride| matches!(stride.action, StrideAction::FromReturns))
        })
    }

    /// A loop may fill the stack for another to empty, or as often as the comment has names.
    fn is_a_mistake(self, leak: &Drift) -> bool {
        let walk = self.walk;
        let grows = leak.grows();
        let is_undone =
            walk.leaks().any(|other| other.goes_both_ways || other.grows() != grows);
        if is_undone || walk.variance.is_some() {
            return false;
        }
        let Some(promise) = self.comment.promise() else {
            return grows && walk.exits.is_empty();
        };
        let is_fed = !grows && walk.trail.at(leak.since).level.data > A_HEAP;
        if is_fed || self.only_drops(leak) {
            return false;
        }
        let is_of_cells = leak.change.data != 0;
        let promised =
            if is_of_cells { promise.net_cells() } else { promise.net_floats() };
        let Some(promised) = promised.filter(|_| !promise.has_plural(grows)) else {
            return false;
        };
        let level =
            |exit: &Route| if is_of_cells { exit.data() } else { exit.floats() }.net();
        let mut levels = walk.exits.iter().map(level);
        if grows {
            levels.all(|level| level >= *promised.end())
        } else {
            levels.all(|level| level <= *promised.start())
        }
    }

    /// Nobody writes `0 ?DO DROP LOOP` by mistake.
    fn only_drops(self, leak: &Drift) -> bool {
        let turn = &self.body.strides[leak.head..leak.foot];
        self.body.strides[leak.foot].action.ends_a_counted_loop()
            && matches!(turn, [only] if matches!(only.action, StrideAction::Drop(_)))
    }

    fn among_the_exits(self) -> Option<StackFlaw<'a>> {
        let exits = self.walk.exits.iter();
        let exits: Vec<&Route> =
            exits.filter(|exit| exit.level.lost_at.is_none()).collect();
        let Some(promise) = self.comment.promise() else {
            let recurses =
                self.body.has(|action| matches!(action, StrideAction::Recurse));
            if recurses || are_told_apart(&exits) || !self.walk.drifts.is_empty() {
                return None;
            }
            return Some(StackFlaw::Parting(exits[0], exits[1]));
        };
        let kept = exits.iter().copied().find(|exit| self.keeps(promise, exit));
        let broken = exits.iter().copied().find(|exit| !self.keeps(promise, exit));
        match (kept, broken) {
            (Some(kept), Some(broken)) => {
                let is_behind_a_flag = are_told_apart(&exits)
                    && kept.level.data > broken.level.data
                    && promise.cells.iter().any(|form| form.outputs.least > 1);
                (!is_behind_a_flag).then(|| self.parting(kept, broken))
            }
            (None, Some(broken)) if are_told_apart(&exits) => {
                Some(self.broken_promise(broken))
            }
            (None, Some(_)) => Some(self.parting(exits[0], exits[1])),
            _ if promise.has_choice() || are_told_apart(&exits) => None,
            _ => Some(self.parting(exits[0], exits[1])),
        }
    }

    pub fn has_a_way_as_promised(self) -> bool {
        let Some(promise) = self.comment.promise() else { return false };
        let mut exits = self.walk.exits.iter();
        exits.any(|exit| exit.level.lost_at.is_none() && self.keeps(promise, exit))
    }

    /// The address that `DOES>` gives is left out of the comment as often as not.
    pub fn keeps(self, promise: &Claim, exit: &Route) -> bool {
        let cells = exit.data();
        let takes = cells.takes.max(1) - 1;
        let without_address = Shift { takes, gives: takes + cells.net() + 1 };
        // The comment of a defining word often has the results of the words that it defines.
        let defines =
            cells.gives == 0 && self.body.summaries().any(|callee| callee.parses);
        promise.allows(cells, exit.floats())
            || defines && promise.has_results()
            || self.shape == DefinitionShape::Behaviour
                && promise.allows(without_address, exit.floats())
    }

    fn parting(self, one: &'a Route, other: &'a Route) -> StackFlaw<'a> {
        if one.level == other.level {
            return StackFlaw::BrokenPromise(other);
        }
        self.walk.drifts.first().map_or(StackFlaw::Parting(one, other), StackFlaw::Leak)
    }

    /// A loop whose count is known has been followed to its end, and is the likely cause.
    fn broken_promise(self, exit: &'a Route) -> StackFlaw<'a> {
        self.walk.drifts.first().map_or(StackFlaw::BrokenPromise(exit), StackFlaw::Leak)
    }

    /// A word that runs a token often names only its own inputs, and not those of that word.
    fn before_a_loss(self) -> Option<StackFlaw<'a>> {
        let promise =
            self.comment.promise().filter(|promise| !promise.takes_a_token())?;
        // A way that throws need not balance, unless the word has no other.
        let thrown =
            self.walk.deepest_at_a_throw.as_ref().filter(|_| self.walk.exits.is_empty());
        let route = self.walk.deepest_at_a_loss.as_ref().or(thrown)?;
        let offered =
            promise.most_inputs()? + i64::from(self.shape == DefinitionShape::Behaviour);
        let is_plain = self.walk.drifts.is_empty() && !promise.text.starts_with('{');
        (is_plain && route.data().takes > offered).then_some(StackFlaw::Overreach(route))
    }

    /// After a word of unknown effect, routes can still be held against each other. But one that
    /// digs deeper than another may be taking what that word gave behind a flag.
    fn after_a_loss(self) -> Option<StackFlaw<'a>> {
        if self.comment.promise().is_some_and(Claim::has_choice)
            || self.walk.tests_an_unseen_flag
            || !self.walk.drifts.is_empty()
        {
            return None;
        }
        let exits = &self.walk.exits;
        for one in exits.iter().filter(|exit| exit.level.lost_at.is_some()) {
            let alike =
                exits.iter().filter(|other| other.level.lost_at == one.level.lost_at);
            let alike: Vec<&Route> = alike.collect();
            let dig_alike = alike.iter().all(|other| {
                other.data().takes == one.data().takes
                    && other.floats().takes == one.floats().takes
            });
            if dig_alike && !are_told_apart(&alike) {
                return Some(StackFlaw::Parting(alike[0], alike[1]));
            }
        }
        None
    }
}
