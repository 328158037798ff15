//! Flaws of the return stack.

use super::{Evidence, StackFlaw};
use crate::checker::inference::StrideAction;

impl<'a> Evidence<'a> {
    /// `R> DROP` leaves the caller on purpose, and a word that puts something back knows its business.
    pub(super) fn is_taken_by_mistake(self, by: usize) -> bool {
        let mut later = self.body.strides[by..].iter().map(|stride| &stride.action);
        let is_kept = matches!(self.body.strides[by].action, StrideAction::FromReturns);
        is_kept
            && !later.any(|action| {
                matches!(action, StrideAction::Drop(_) | StrideAction::ToReturns)
            })
            && !self.walk.is_guess
            && self.walk.exits.iter().all(|exit| exit.level.returns < 0)
    }

    pub(super) fn on_the_return_stack(self) -> Option<StackFlaw<'a>> {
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
}
