//! Signs that a loop leaks, or that ways differ, on purpose.

use super::Evidence;
use crate::checker::comments::Claim;
use crate::checker::effects::{Belief, Shift, Summary, Way};
use crate::checker::inference::{Drift, Route, StrideAction, Traversal};
use crate::checker::outline::DefinitionShape;

/// More cells than this are laid down only for a loop to take.
const A_HEAP: i32 = 12;

impl Evidence<'_> {
    /// A loop may fill the stack for another to empty, or as often as the comment has names.
    pub(super) fn is_a_mistake(self, leak: &Drift) -> bool {
        let walk = self.walk;
        let grows = leak.grows();
        let is_undone = walk.leaks().any(|other| other.goes_both_ways)
            || walk.drifts.iter().any(|other| other.grows() != grows);
        if is_undone || walk.variance.is_some() {
            return false;
        }
        let Some(promise) = self.comment.promise() else {
            // A loop that counts from a known number may have been given up before its way out.
            let can_be_left = self.body.has_a_way_out(leak.head, leak.foot);
            return grows && walk.exits.is_empty() && !can_be_left;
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
        let mut levels = walk.exits.iter().map(|exit| exit.shift(!is_of_cells).net());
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

    /// Without a comment, it may fill the stack, or hand on what a word with several ways gives.
    pub(super) fn may_vary_on_purpose(self) -> bool {
        let has_several_ways = |callee: &Summary| {
            callee.word.is_some() && callee.believed(Belief::Likely).ways().len() > 1
        };
        let has_a_branch = self.body.has(|action| action.target().is_some());
        !has_a_branch
            || self.body.recurses()
            || !self.walk.drifts.is_empty()
            || self.body.summaries().any(has_several_ways)
    }

    /// A word that leaves the stacks alone may tell of the code that it lays down, or of a float
    /// stack that the script keeps for itself.
    pub(super) fn speaks_of_another_stack(self, promise: &Claim, exit: &Route) -> bool {
        let untouched = Shift::default();
        if exit.data() != untouched || exit.floats() != untouched {
            return false;
        }
        self.body.assembles() && promise.has_results()
            || promise.allows_cells(untouched, untouched) && !self.body.uses_floats()
    }

    /// A defining word that leaves the stacks alone may have the comment of the words that it defines.
    pub(super) fn speaks_of_its_children(self, promise: &Claim, exit: &Route) -> bool {
        let behaviour = self.body.behaviour.as_ref().and_then(StrideAction::summary);
        let Some(behaviour) = behaviour else { return false };
        let fits = |way: &Way| promise.allows(way.data.after_a_cell(), way.floats);
        exit.data() == Shift::default() && behaviour.effect.ways().iter().all(fits)
    }

    /// A word that asks for the depth may look at all that is there.
    pub(super) fn only_looks_deeper(self, promise: &Claim, exit: &Route) -> bool {
        let net = exit.data().net();
        let change = Shift { takes: (-net).max(0), gives: net.max(0) };
        self.asks_about_the_system() && promise.allows(change, exit.floats())
    }

    fn asks_about_the_system(self) -> bool {
        self.body.has(|action| matches!(action, StrideAction::Introspect))
    }

    /// A word may ask for the depth or the state, and what follows `DOES>` for a mode, as that
    /// of a `VALUE` does. Its comment then tells of one of its ways.
    pub(super) fn has_a_way_for_each_answer(self) -> bool {
        let Traversal { exits, drifts, .. } = self.walk;
        if exits.len() < 2 && drifts.is_empty() {
            return false;
        }
        let asks = self.asks_about_the_system()
            || self.shape == DefinitionShape::Behaviour && self.tests_a_mode();
        let Some(promise) = self.comment.promise() else { return asks };
        let may_keep = |exit: &Route| exit.is_lost() || self.keeps(promise, exit);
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
}
