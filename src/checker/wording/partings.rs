//! The report on two ways that end at different depths.

use super::Wording;
use crate::base::Diagnostic;
use crate::checker::inference::{Route, StrideAction, TrailEnd};

impl Wording<'_> {
    pub(super) fn parting(&self, one: &Route, other: &Route) -> Diagnostic {
        let gauge = self.gauge(one.level.data == other.level.data, &[one, other]);
        let shared = self.trail().parting(one.trail, other.trail);
        let fork = self.fork(shared, one);
        let gap = gauge.amount(gauge.depth(one.level) - gauge.depth(other.level));
        let message =
            format!("the ways that part at this {} end {gap} apart", self.word(fork));
        let mut report = self.at(fork, &message);
        let mut routes = [one, other];
        routes.sort_by_key(|route| !self.flag_at(fork, shared, route));
        for route in routes {
            let label = self.label(fork, self.flag_at(fork, shared, route));
            let words = self.route(shared, route.trail, gauge);
            report =
                report.help(format!("{label} {words}{}", self.surplus(route, gauge)));
        }
        if let Some(loss) = one.level.lost_at {
            let unknown = self.word(loss.stride());
            return report.help(format!(
                "the depths count from {unknown}, whose effect is not known"
            ));
        }
        report = self.with_causes(report, other, gauge);
        match self.promise() {
            Some(promise) => {
                report.help(format!("the comment promises {}", promise.text))
            }
            None => report.help("if that is meant, say so in a comment: ( x -- y | )"),
        }
    }

    /// Routes that part at `?DUP` are said to part at the `IF` after it.
    fn fork(&self, shared: TrailEnd, route: &Route) -> usize {
        let own = self.trail().between(shared, route.trail);
        let first = own.first().map_or(0, |footprint| footprint.stride);
        let is_tested = !matches!(self.action(first), StrideAction::BranchIfZero(_))
            && own.get(1).is_some_and(|next| {
                next.stride == first + 1
                    && matches!(self.action(next.stride), StrideAction::BranchIfZero(_))
            });
        first + usize::from(is_tested && self.action(first).target().is_none())
    }

    fn flag_at(&self, fork: usize, shared: TrailEnd, route: &Route) -> bool {
        let own = self.trail().between(shared, route.trail);
        own.iter()
            .find(|footprint| footprint.stride == fork)
            .is_some_and(|taken| taken.flag)
    }

    fn label(&self, fork: usize, flag: bool) -> &'static str {
        let is_a_clause = self.word(fork).eq_ignore_ascii_case("OF");
        match (self.action(fork), flag) {
            (_, true) if is_a_clause => "matched:    ",
            (_, false) if is_a_clause => "not matched:",
            (StrideAction::BranchIfZero(_), true) => "if true: ",
            (StrideAction::BranchIfZero(_), false) => "if false:",
            (StrideAction::DoIf(_), true) => "entered:",
            (StrideAction::DoIf(_), false) => "skipped:",
            (StrideAction::Loop(_) | StrideAction::PlusLoop(_), true) => "going round:",
            (StrideAction::Loop(_) | StrideAction::PlusLoop(_), false) => "at its end: ",
            _ => "one way:",
        }
    }
}
