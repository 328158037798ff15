//! The usual reasons for a wrong depth, for a reader who is new to Forth.

use super::Wording;
use super::depths::Yardstick;
use crate::base::Diagnostic;
use crate::checker::inference::{Footprint, Route, StrideAction, Trail};

impl Wording<'_> {
    /// Adds what the words of a route that went wrong give away.
    pub(super) fn with_causes(
        &self,
        mut report: Diagnostic,
        route: &Route,
        gauge: Yardstick,
    ) -> Diagnostic {
        let footprints = self.trail().between(Trail::START, route.trail);
        let causes = [
            self.runs_out(&footprints, gauge),
            self.double_for_a_float(&footprints),
            self.default_of_a_case(&footprints),
            self.parenthesis_in_the_comment(&footprints),
        ];
        for cause in causes.into_iter().flatten() {
            report = report.help(cause);
        }
        report
    }

    fn runs_out(&self, footprints: &[Footprint], gauge: Yardstick) -> Option<String> {
        self.promise()?;
        let mut known =
            footprints.iter().take_while(|footprint| footprint.level.lost_at.is_none());
        let first = known.find(|footprint| gauge.is_overdrawn(footprint))?;
        let mut cause = format!("the inputs run out at {}", self.word(first.stride));
        let line = self.place(first.stride).line.number;
        if line != self.outline.place.line.number {
            cause += &format!(" on line {line}");
        }
        Some(cause)
    }

    fn double_for_a_float(&self, footprints: &[Footprint]) -> Option<String> {
        let is_a_fraction = |text: &String| {
            let Some((_, decimals)) = text.split_once('.') else { return false };
            !decimals.is_empty() && decimals.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_a_number = |footprint: &&Footprint| {
            matches!(self.action(footprint.stride), StrideAction::Number(_))
        };
        let mut numbers =
            footprints.iter().filter(is_a_number).map(|number| self.word(number.stride));
        let number = numbers.find(is_a_fraction)?;
        Some(format!(
            "{number} is a whole number of two cells; a float is written {number}E"
        ))
    }

    /// As in `( n -- fib(n) )`. The second `)` is the word that ends an `ASSERT(`.
    fn parenthesis_in_the_comment(&self, footprints: &[Footprint]) -> Option<String> {
        let begins_with_one = self.word(footprints.first()?.stride) == ")";
        begins_with_one.then(|| {
            "a comment ends at its first ), so the second is a word that takes a flag"
                .to_owned()
        })
    }

    /// Only the way that no clause takes comes to the `ENDCASE`.
    fn default_of_a_case(&self, footprints: &[Footprint]) -> Option<String> {
        let mut words = footprints.iter().map(|footprint| self.word(footprint.stride));
        words.find(|word| word.eq_ignore_ascii_case("ENDCASE"))?;
        Some("ENDCASE drops the value that no OF matched: put a default result below it, as 0 SWAP does".to_owned())
    }
}
