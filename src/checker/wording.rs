//! A flaw as a report that shows the depth after each word, so that nobody has to count.

use std::rc::Rc;

use super::comments::Claim;
use super::effects::Effect;
use super::flaws::{Evidence, StackFlaw};
use super::inference::{Drift, Footprint, Level, Route, StrideAction, Trail, TrailEnd};
use super::outline::{DefinitionShape, Outline};
use crate::base::{Diagnostic, text};
use crate::forth::{Forth, Place};

/// How many words are shown at each end of a long route.
const SHOWN_AT_EACH_END: usize = 9;

pub struct Wording<'a> {
    pub forth: &'a Forth,
    pub outline: &'a Outline<'a>,
    pub evidence: Evidence<'a>,
}

/// The stack that a report counts on, and how deep it is where the levels count from.
#[derive(Clone, Copy)]
struct Yardstick {
    is_of_floats: bool,
    start: i64,
}

impl Yardstick {
    fn depth(self, level: Level) -> i64 {
        self.start + i64::from(if self.is_of_floats { level.floats } else { level.data })
    }

    fn amount(self, count: i64) -> String {
        let noun = if self.is_of_floats { "float" } else { "cell" };
        text::count(count.unsigned_abs() as usize, noun)
    }

    fn show(self, level: Level) -> String {
        let prefix = if self.is_of_floats { "F:" } else { "" };
        format!("<{prefix}{}>", self.depth(level))
    }
}

impl Wording<'_> {
    pub fn of(&self, flaw: &StackFlaw<'_>) -> Diagnostic {
        match *flaw {
            StackFlaw::LeftHeld { by, exit } => self.left_held(by, exit),
            StackFlaw::NotHeld { by } => {
                let message = format!("this {} has no >R before it", self.word(by));
                self.at(by, &message)
                    .help("it would take the address that the word returns to")
            }
            StackFlaw::NoLoop { by } => {
                self.at(by, &format!("this {} is outside any loop", self.word(by))).help(
                    "a word does not see its caller's loop: pass the index on the stack",
                )
            }
            StackFlaw::NoFlag { by } => {
                let abort = self.word(by);
                self.at(by, &format!("this {abort} finds no flag on the stack"))
                    .help(format!(
                        "{abort} tests a flag of its own, so it needs no IF around it"
                    ))
                    .help(format!("to abort in any case, write TRUE {abort}"))
            }
            StackFlaw::Leak(drift) if drift.change.returns != 0 => {
                self.leak_of_returns(drift)
            }
            StackFlaw::Leak(drift) => self.leak(drift),
            StackFlaw::Parting(one, other) => self.parting(one, other),
            StackFlaw::Overreach(route) => self.overreach(route),
            StackFlaw::BrokenPromise(exit) => self.broken_promise(exit),
        }
    }

    fn left_held(&self, by: usize, exit: &Route) -> Diagnostic {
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

    fn leak_of_returns(&self, drift: &Drift) -> Diagnostic {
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

    fn leak(&self, drift: &Drift) -> Diagnostic {
        let is_of_floats = drift.change.data == 0;
        let first_exit = self.evidence.walk.exits.first();
        let gauge = self.gauge(is_of_floats, first_exit.as_slice());
        let change = gauge.depth(drift.change) - gauge.start;
        let amount = gauge.amount(change);
        let message = if change > 0 {
            format!("a turn of this loop leaves {amount} behind")
        } else {
            format!("a turn of this loop takes {amount} more than it gives")
        };
        let turn = self.route(drift.since, drift.until, gauge);
        let report =
            self.at(self.mark_of(drift), &message).help(format!("a turn: {turn}"));
        match self.promise() {
            Some(promise) => report
                .help(format!("the comment promises {}", promise.text))
                .help("if the count is meant to vary, say so there: ( n -- x1 .. xn )"),
            None => report,
        }
    }

    /// A `BEGIN` compiles nothing, so its loop is known by its end.
    fn mark_of(&self, drift: &Drift) -> usize {
        let is_counted = self.action(drift.foot).ends_a_counted_loop();
        if is_counted { drift.head.saturating_sub(1) } else { drift.foot }
    }

    fn parting(&self, one: &Route, other: &Route) -> Diagnostic {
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
        match (self.action(fork), flag) {
            (StrideAction::BranchIfZero(_), true) => "if true: ",
            (StrideAction::BranchIfZero(_), false) => "if false:",
            (StrideAction::DoIf(_), true) => "entered:",
            (StrideAction::DoIf(_), false) => "skipped:",
            (StrideAction::Loop(_) | StrideAction::PlusLoop(_), true) => "going round:",
            (StrideAction::Loop(_) | StrideAction::PlusLoop(_), false) => "at its end: ",
            _ => "one way:",
        }
    }

    fn broken_promise(&self, exit: &Route) -> Diagnostic {
        let Some(promise) = self.promise() else { return self.at(0, "the ways differ") };
        let is_of_floats = promise.allows_cells(exit.data(), exit.floats());
        let gauge = self.gauge(is_of_floats, &[exit]);
        let shift = if is_of_floats { exit.floats() } else { exit.data() };
        let has_floats_among_cells =
            promise.floats.is_none() && exit.floats() != Default::default();
        let deed = if has_floats_among_cells {
            format!("does {}", Effect::Ways(vec![exit.way()]))
        } else if shift.takes > gauge.start {
            format!("takes {} and leaves {}", gauge.amount(shift.takes), shift.gives)
        } else {
            format!("leaves {}", gauge.amount(gauge.depth(exit.level)))
        };
        let message = format!(
            "{} {deed}, but its comment says {}",
            self.outline.title(),
            promise.text
        );
        let words = self.route(Trail::START, exit.trail, gauge);
        let report = self.outline.place.mark(Diagnostic::new(message));
        report.help(format!("depths: {words}{}", self.surplus(exit, gauge)))
    }

    fn overreach(&self, route: &Route) -> Diagnostic {
        let gauge = self.gauge(false, &[route]);
        let taken = gauge.amount(route.data().takes);
        let promise = self.promise().map_or("", |promise| &promise.text);
        let title = self.outline.title();
        let message =
            format!("{title} takes at least {taken}, but its comment says {promise}");
        let words = self.route(Trail::START, route.trail, gauge);
        self.outline.place.mark(Diagnostic::new(message)).help(format!("depths: {words}"))
    }

    /// `1 too many`, by the reading of the comment that comes nearest.
    fn surplus(&self, exit: &Route, gauge: Yardstick) -> String {
        let Some(promise) = self.promise().filter(|_| exit.level.lost_at.is_none())
        else {
            return String::new();
        };
        if self.evidence.keeps(promise, exit) {
            return "  as promised".to_owned();
        }
        let form = promise.picture(gauge.is_of_floats);
        let is_mixed = promise.floats.is_none() && exit.floats() != Default::default();
        let Some(form) = form.filter(|_| !is_mixed) else { return String::new() };
        let depth = gauge.depth(exit.level);
        match depth - depth.clamp(form.outputs.least, form.outputs.most) {
            0 => String::new(),
            surplus @ 1.. => format!("  {surplus} too many"),
            lack => format!("  {} too few", -lack),
        }
    }

    /// Starts from the comment's inputs, or else from what the routes need.
    fn gauge(&self, is_of_floats: bool, routes: &[&Route]) -> Yardstick {
        let taken = |route: &&Route| if is_of_floats { route.floats() } else { route.data() }.takes;
        let needed = routes.iter().map(taken).max().unwrap_or(0);
        let is_lost = routes.iter().any(|route| route.level.lost_at.is_some());
        let promise = self.promise().filter(|_| !is_lost);
        let form = promise.and_then(|promise| promise.picture(is_of_floats));
        let address =
            i64::from(self.outline.shape == DefinitionShape::Behaviour && !is_of_floats);
        let start = form.map_or(needed, |form| {
            needed.clamp(form.inputs.least, form.inputs.most + address)
        });
        Yardstick { is_of_floats, start }
    }

    /// `<1> DUP <2> . <1>`
    fn route(&self, since: TrailEnd, end: TrailEnd, gauge: Yardstick) -> String {
        let footprints = self.trail().between(since, end);
        let is_one_word = |a: &Footprint, b: &Footprint| {
            let [a, b] = [a, b].map(|footprint| self.place(footprint.stride));
            Rc::ptr_eq(&a.line, &b.line) && a.span == b.span
        };
        let mut words = Vec::new();
        for word in footprints.chunk_by(is_one_word).filter_map(<[Footprint]>::last) {
            // The frame of the locals is taken in the name of the `;`.
            let is_frame =
                word.stride == 0 && matches!(self.action(0), StrideAction::Nothing);
            if !is_frame {
                words.push(format!(
                    "{} {}",
                    self.word(word.stride),
                    gauge.show(word.level)
                ));
            }
        }
        if words.len() > 2 * SHOWN_AT_EACH_END + 1 {
            words.splice(
                SHOWN_AT_EACH_END..words.len() - SHOWN_AT_EACH_END,
                ["…".to_owned()],
            );
        }
        format!("{} {}", gauge.show(self.trail().at(since).level), words.join(" "))
    }

    fn at(&self, stride: usize, message: &str) -> Diagnostic {
        let report = Diagnostic::new(format!("in {}, {message}", self.outline.title()));
        let place = self.place(stride);
        // Evaluated text has no file to point into.
        let place = if place.excerpt().is_some() { place } else { self.outline.place };
        place.mark(report)
    }

    fn place(&self, stride: usize) -> &Place {
        let site = self.forth.compiler.site(self.evidence.body.strides[stride].address);
        site.map_or(self.outline.place, |site| &site.place)
    }

    fn word(&self, stride: usize) -> String {
        text::clip(&self.place(stride).text(), 40)
    }

    fn action(&self, stride: usize) -> &StrideAction {
        &self.evidence.body.strides[stride].action
    }

    fn begins_a_counted_loop(&self, stride: usize) -> bool {
        matches!(self.action(stride), StrideAction::Do | StrideAction::DoIf(_))
    }

    fn trail(&self) -> &Trail {
        &self.evidence.walk.trail
    }

    fn promise(&self) -> Option<&Claim> {
        self.evidence.comment.promise()
    }
}
