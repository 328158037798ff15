//! From a fault to a report: the place, the word, its callers and the including files.

use super::dictionary::WordId;
use super::fault::{self, Cause, Throw};
use super::source::{Origin, Place};
use super::stacks::CAPACITY;
use super::{Fault, Forth, code, vm};
use crate::base::{Diagnostic, text};

/// How many lines of callers a report lists.
const MAX_CALLERS: usize = 16;

/// A place that is waiting for a word to finish.
struct Frame<'a> {
    place: &'a Place,
    word: Option<WordId>,
    /// The definition that holds the place, or `None` outside one.
    within: Option<WordId>,
}

impl Forth {
    /// A report that points at the word now running, for a failure that does not stop the script.
    pub fn report_here(&self, message: String) -> Diagnostic {
        self.locate(Diagnostic::new(message), None, &[])
    }

    /// Where in the user's source the word now running stands.
    pub fn place_here(&self) -> Option<Place> {
        let frames = self.frames();
        frames.iter().map(|frame| frame.place).find(|place| place.line.origin != Origin::Evaluated).cloned()
    }

    /// Writes the report while the stacks still show the way here, unless a `CATCH` waits.
    pub(super) fn explain_if_uncaught(&self, mut fault: Fault) -> Fault {
        let report = match &fault {
            Fault::Throw(throw) if self.exceptions.frames.is_empty() || !throw.catchable => {
                self.explain(&fault)
            }
            _ => return fault,
        };
        if let Fault::Throw(throw) = &mut fault {
            throw.cause = Cause::Explained(report);
        }
        fault
    }

    pub(super) fn explain(&self, fault: &Fault) -> Diagnostic {
        let Fault::Throw(throw) = fault else { return Diagnostic::new("the script ended early") };
        let mut help = throw.help.clone();
        let message = match &throw.cause {
            Cause::Explained(report) => return report.clone(),
            Cause::Foreign(report) => {
                return self.add_callers(report.clone(), &self.frames(), "reached from");
            }
            Cause::Message(message) => message.clone(),
            Cause::Plain => self.describe(throw, &mut help),
        };
        self.locate(Diagnostic::new(message), throw.place.as_ref(), &help)
    }

    /// The message for a bare throw code, with what the machine can add.
    fn describe(&self, throw: &Throw, help: &mut Vec<String>) -> String {
        let meaning = fault::meaning(throw.code)
            .map_or_else(|| format!("uncaught exception {}", throw.code), str::to_owned);
        match throw.code {
            code::STACK_UNDERFLOW => {
                let Some(entry) = self.culprit().map(|word| self.dictionary[word].entry()) else {
                    return meaning;
                };
                if !entry.effect.is_empty() {
                    help.push(format!("{} is {}", entry.name, entry.effect));
                }
                help.push(match self.stack() {
                    [] => "the stack was empty".to_owned(),
                    _ => format!("the stack held {}", self.show_stack(16)),
                });
                return format!("{meaning}: {} needs more than the stack holds", text::quote(&entry.name));
            }
            code::STACK_OVERFLOW => {
                help.push(format!("the limit is {CAPACITY} cells; does a loop leave something behind?"))
            }
            code::RETURN_OVERFLOW => {
                help.push(format!("the limit is {CAPACITY} cells; does a recursion never end?"))
            }
            code::RETURN_UNDERFLOW | code::RETURN_IMBALANCE => {
                help.push(
                    "every >R needs its R> in the same word, and EXIT in a DO loop needs UNLOOP first"
                        .to_owned(),
                );
            }
            _ => {}
        }
        meaning
    }

    /// The built-in word that failed, as the user would name it.
    fn culprit(&self) -> Option<WordId> {
        let failed = self.ip.wrapping_sub(1);
        let executed = self.code.site(failed).is_none().then(|| self.code.word_at(failed)).flatten();
        executed.or_else(|| self.frames().first()?.word)
    }

    fn locate(&self, mut report: Diagnostic, place: Option<&Place>, help: &[String]) -> Diagnostic {
        let mut frames = self.frames();
        if let (Some(place), Some(first)) = (place, frames.first_mut()) {
            (first.place, first.within) = (place, None);
        }
        report = help.iter().fold(report, Diagnostic::help);
        // Evaluated text has no file to open, so the report points at whatever evaluated it.
        let shown = frames.iter().position(|frame| frame.place.excerpt().is_some()).unwrap_or(frames.len());
        if let Some(evaluated) = frames[..shown].first() {
            let (word, line) = (evaluated.place.text(), text::decode(&evaluated.place.line.text));
            report = report.help(format!(
                "at {} in the evaluated text {}",
                text::quote(&word),
                text::quote(&line)
            ));
        }
        let Some((frame, excerpt)) =
            frames.get(shown).and_then(|frame| Some((frame, frame.place.excerpt()?)))
        else {
            return report;
        };
        if let Some(within) = frame.within {
            report = report.help(format!("in {} at {excerpt}", self.name_of(within)));
        }
        let verb = if frame.within.is_some() { "called from" } else { "included from" };
        self.add_callers(report.at(excerpt), &frames[shown + 1..], verb)
    }

    fn add_callers(
        &self,
        mut report: Diagnostic,
        frames: &[Frame<'_>],
        mut verb: &'static str,
    ) -> Diagnostic {
        let same = |a: &Frame<'_>, b: &Frame<'_>| {
            (&a.place.line.origin, a.place.line.number, &a.place.span)
                == (&b.place.line.origin, b.place.line.number, &b.place.span)
        };
        let runs: Vec<&[Frame<'_>]> = frames.chunk_by(same).collect();
        let hidden = MAX_CALLERS / 2..runs.len().saturating_sub(MAX_CALLERS / 2);
        for (index, run) in runs.iter().enumerate() {
            let frame = &run[0];
            if hidden.contains(&index) {
                if index == hidden.start {
                    report = report.help(format!("... {} ...", text::count(hidden.len(), "more caller")));
                }
            } else if let Some(excerpt) = frame.place.excerpt() {
                let within = frame.within.map_or(String::new(), |word| format!("{} at ", self.name_of(word)));
                let repeats = if run.len() > 1 { format!(" ({} times)", run.len()) } else { String::new() };
                report = report.help(format!("{verb} {within}{excerpt}{repeats}"));
            }
            let in_a_file = frame.within.is_none() && frame.place.line.origin != Origin::Evaluated;
            verb = if in_a_file { "included from" } else { "called from" };
        }
        report
    }

    /// Every waiting place outside the system's own source, innermost first.
    fn frames(&self) -> Vec<Frame<'_>> {
        let mut frames = Vec::new();
        let (mut ip, mut returns) = (self.ip, self.stacks.returns());
        for input in self.inputs.iter().rev() {
            let (outer, own) = returns.split_at(input.return_depth.min(returns.len()));
            for next in
                std::iter::once(ip).chain(own.iter().rev().filter_map(|&cell| vm::return_target(cell)))
            {
                let Some(site) = self.code.site(next.wrapping_sub(1)) else { continue };
                let first = frames.len();
                frames.extend(site.chain().map(|site| Frame {
                    place: &site.place,
                    word: site.word,
                    within: Some(site.within),
                }));
                frames[first..].reverse();
            }
            if !input.token.span.is_empty() {
                frames.push(Frame { place: &input.token, word: input.word, within: None });
            }
            (ip, returns) = (input.caller, outer);
        }
        frames.retain(|frame| frame.place.line.origin != Origin::BuiltIn);
        frames
    }
}
