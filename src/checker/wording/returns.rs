//! Reports on the return stack.

use super::Wording;
use crate::base::{Diagnostic, text};
use crate::checker::inference::{Drift, Route, StrideAction, Trail, TrailEnd};

impl Wording<'_> {
    pub(super) fn left_held(&self, by: usize, exit: &Route) -> Diagnostic {
        let end = self.trail().at(exit.trail).stride;
        let way_out = self.way_out(exit.trail).unwrap_or(end);
        let leaver = self.word(way_out);
        if self.begins_a_counted_loop(by) {
            let message =
                format!("this {leaver} leaves a {} loop without UNLOOP", self.word(by));
            let loops = vec!["UNLOOP"; (exit.held.len() / 2).max(1)].join(" ");
            return self
                .at(way_out, &message)
                .help("a loop keeps its limit and index on the return stack")
                .help(format!("write {loops} before the {leaver}"));
        }
        let line = self.place(way_out).line.number;
        let cells = text::count(exit.held.len(), "cell");
        self.at(by, &format!("this {} has no R> before the word returns", self.word(by)))
            .help(format!(
                "at the {leaver} on line {line}, the return stack still holds {cells}"
            ))
    }

    /// In a word with locals, an `EXIT` goes by way of the `;`.
    fn way_out(&self, end: TrailEnd) -> Option<usize> {
        let last = self.trail().back(end, Trail::START).take(3);
        let mut strides = last.map(|footprint| footprint.stride);
        strides.find(|&stride| self.word(stride).to_ascii_uppercase().contains("EXIT"))
    }

    fn begins_a_counted_loop(&self, stride: usize) -> bool {
        matches!(self.action(stride), StrideAction::Do | StrideAction::DoIf(_))
    }

    pub(super) fn leak_of_returns(&self, drift: &Drift) -> Diagnostic {
        let cells = text::count(drift.change.returns.unsigned_abs() as usize, "cell");
        let message =
            format!("each turn of this loop leaves {cells} on the return stack");
        let report = self.at(self.mark_of(drift), &message);
        match drift.held_by {
            Some(by) => {
                let line = self.place(by).line.number;
                report.help(format!(
                    "the {} on line {line} needs its R> in the same turn",
                    self.word(by)
                ))
            }
            None => report,
        }
    }
}
