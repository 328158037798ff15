//! What is wrong with a definition, if anything certainly is.

mod endings;
mod purposes;
mod returns;

use super::comments::{Claim, Comment};
use super::effects::Variance;
use super::inference::{Drift, Route, Traversal, WordBody, are_told_apart};
use super::outline::DefinitionShape;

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

    fn among_the_exits(self) -> Option<StackFlaw<'a>> {
        let exits = self.walk.exits.iter();
        let exits: Vec<&Route> = exits.filter(|exit| !exit.is_lost()).collect();
        let Some(promise) = self.comment.promise() else {
            let is_sound = are_told_apart(&exits) || self.may_vary_on_purpose();
            return (!is_sound).then(|| StackFlaw::Parting(exits[0], exits[1]));
        };
        if promise.has_plural(true) && exits.len() > 1 && self.body.recurses() {
            return None;
        }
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

    pub fn is_as_promised(self) -> bool {
        self.has_a_way_as_promised() && self.flaw().is_none()
    }

    pub fn has_a_way_as_promised(self) -> bool {
        let Some(promise) = self.comment.promise() else { return false };
        let mut exits = self.walk.exits.iter();
        exits.any(|exit| !exit.is_lost() && self.keeps(promise, exit))
    }

    /// The address that `DOES>` gives is left out of the comment as often as not.
    pub fn keeps(self, promise: &Claim, exit: &Route) -> bool {
        let cells = exit.data();
        // The comment of a defining word often has the results of the words that it defines.
        let defines = cells.gives == 0 && self.body.parses();
        promise.allows(cells, exit.floats())
            || self.speaks_of_another_stack(promise, exit)
            || self.speaks_of_its_children(promise, exit)
            || self.only_looks_deeper(promise, exit)
            || defines && promise.has_results()
            || self.shape == DefinitionShape::Behaviour
                && promise.allows(cells.after_a_cell(), exit.floats())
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
}
