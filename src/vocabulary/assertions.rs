//! The test words. One `T{ ... }T` serves both `T{ x y ?S }T` and `T{ x -> y }T`.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Word, define_all};
use crate::base::{Diagnostic, text};
use crate::forth::{Forth, Outcome, Place, double};

/// How many cells of a result a report shows.
const MAX_SHOWN: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub assertions: u64,
    pub failures: u64,
}

pub struct Checker {
    tally: Tally,
    failed: Box<dyn Fn(Diagnostic)>,
    /// The depth at `T{`. What lies below is not the test's.
    depth: usize,
    /// What `->` took, and where.
    found: Option<(Vec<i64>, Option<Place>)>,
}

pub fn install(forth: &mut Forth, failed: Box<dyn Fn(Diagnostic)>) -> Rc<RefCell<Checker>> {
    forth.add_library("ffl/tst.fs", include_str!("library/tst.fs"));
    forth.add_library("test/ttester.fs", include_str!("library/ttester.fs"));
    forth.add_library("test/tester.fs", include_str!("library/tester.fs"));
    define_all(forth, "Test", WORDS, Checker { tally: Tally::default(), failed, depth: 0, found: None })
}

const WORDS: &[Word<Checker>] = &[
    (["T{", "( -- )", "Begin a test."], |forth, checker| {
        checker.refuse_unfinished();
        checker.depth = forth.stack().len();
        Ok(())
    }),
    (
        ["->", "( found.. -- )", "Take the test's results; the expected ones follow, up to }T."],
        |forth, checker| {
            checker.refuse_unfinished();
            checker.depth = checker.depth.min(forth.stack().len());
            checker.found = Some((checker.take_results(forth), forth.place_here()));
            Ok(())
        },
    ),
    (
        [
            "}T",
            "( expected.. -- )",
            "End a test: compare with what -> took, or else see that nothing is left.",
        ],
        end_test,
    ),
    (["?S", "( found expected -- )", "Assert that two numbers are equal."], |forth, checker| {
        checker.compare(forth, |[found, expected]| [found, expected])
    }),
    (["?U", "( found expected -- )", "Assert that two unsigned numbers are equal."], |forth, checker| {
        checker.compare(forth, |[found, expected]| [found as u64, expected as u64])
    }),
    (["?D", "( found expected -- )", "Assert that two doubles are equal."], |forth, checker| {
        checker.compare(forth, doubles)
    }),
    (["?UD", "( found expected -- )", "Assert that two unsigned doubles are equal."], |forth, checker| {
        checker.compare(forth, |cells| doubles(cells).map(|double| double as u128))
    }),
    (["?0", "( x -- )", "Assert that a cell is zero."], is_zero),
    (["?NIL", "( addr -- )", "Assert that an address is NIL."], is_zero),
    (["?FALSE", "( flag -- )", "Assert that a flag is zero."], is_zero),
    (["?TRUE", "( flag -- )", "Assert that a flag is not zero."], |forth, checker| {
        checker.compare(forth, |[flag]| [if flag == 0 { "0 (false)" } else { "true" }, "true"])
    }),
    (
        [
            "?STR",
            "( addr1 u1 addr2 u2 -- )",
            "Assert that the found string, then the expected one, are equal.",
        ],
        |forth, checker| {
            let Some([found, found_length, expected, length]) = checker.operands(forth)? else {
                return Ok(());
            };
            let strings = [forth.string(found, found_length)?, forth.string(expected, length)?];
            let shown = |bytes: &[u8]| format!("\"{}\"", text::clip(&text::decode(bytes), 500));
            checker.judge(forth, (strings[0] != strings[1]).then(|| mismatch(strings.map(shown))))
        },
    ),
    (["#ASSERTIONS", "( -- n )", "How many assertions have run."], |forth, checker| {
        forth.push(checker.tally.assertions as i64)
    }),
    (["#FAILURES", "( -- n )", "How many assertions have failed."], |forth, checker| {
        forth.push(checker.tally.failures as i64)
    }),
];

fn is_zero(forth: &mut Forth, checker: &mut Checker) -> Outcome {
    checker.compare(forth, |[found]| [found, 0])
}

fn doubles([a, b, c, d]: [i64; 4]) -> [i128; 2] {
    [double(a, b), double(c, d)]
}

fn mismatch([found, expected]: [impl std::fmt::Display; 2]) -> String {
    format!("expected {expected}, found {found}")
}

fn cells(cells: &[i64]) -> String {
    let shown: Vec<String> = cells.iter().take(MAX_SHOWN).map(i64::to_string).collect();
    match cells.len() {
        0 => "nothing".to_owned(),
        1..=MAX_SHOWN => shown.join(" "),
        all => format!("{} ... ({all} cells)", shown.join(" ")),
    }
}

fn end_test(forth: &mut Forth, checker: &mut Checker) -> Outcome {
    let left = checker.take_results(forth);
    checker.depth = 0;
    match checker.found.take() {
        Some((found, _)) => {
            checker.judge(forth, (found != left).then(|| mismatch([cells(&found), cells(&left)])))
        }
        None if left.is_empty() => Ok(()),
        None => checker.judge(forth, Some(format!("the test leaves {} on the stack", cells(&left)))),
    }
}

impl Checker {
    fn take_results(&self, forth: &mut Forth) -> Vec<i64> {
        let results = forth.stack().get(self.depth..).unwrap_or_default().to_vec();
        forth.truncate_stack(self.depth);
        results
    }

    /// Pops an assertion's cells. Too few are a failure of the test, and not of the script.
    fn operands<const N: usize>(&mut self, forth: &mut Forth) -> Outcome<Option<[i64; N]>> {
        if forth.stack().len() >= N {
            return forth.take().map(Some);
        }
        let flaw =
            format!("expected {} on the stack, found {}", text::count(N, "cell"), cells(forth.stack()));
        forth.truncate_stack(0);
        self.judge(forth, Some(flaw)).map(|()| None)
    }

    /// `values` turns the operands into what was found and what was expected.
    fn compare<const N: usize, T: PartialEq + std::fmt::Display>(
        &mut self,
        forth: &mut Forth,
        values: fn([i64; N]) -> [T; 2],
    ) -> Outcome {
        let Some(pair) = self.operands(forth)?.map(values) else { return Ok(()) };
        self.judge(forth, (pair[0] != pair[1]).then(|| mismatch(pair)))
    }

    fn judge(&mut self, forth: &mut Forth, flaw: Option<String>) -> Outcome {
        self.tally.assertions += 1;
        let Some(flaw) = flaw else { return Ok(()) };
        let flushed = forth.flush();
        let base = if forth.variable("BASE") == Some(10) { "" } else { " (in decimal)" };
        self.fail(forth.report_here(format!("assertion failed: {flaw}{base}")));
        flushed
    }

    fn fail(&mut self, report: Diagnostic) {
        self.tally.failures += 1;
        (self.failed)(report);
    }

    fn refuse_unfinished(&mut self) {
        if let Some((_, place)) = self.found.take() {
            let report =
                Diagnostic::new("this -> has no }T, so nothing was compared").help("end the test with }T");
            self.tally.assertions += 1;
            self.fail(place.and_then(|place| place.excerpt()).into_iter().fold(report, Diagnostic::at));
        }
    }

    /// The tally, with that of the FFL's or the standard's own tester, if the script loaded one.
    pub fn finish(&mut self, forth: &Forth) -> Tally {
        self.refuse_unfinished();
        let count = |variable: &str| forth.variable(variable).unwrap_or(0).max(0) as u64;
        let failures = self.tally.failures.max(count("TST-ERRORS")).max(count("#ERRORS"));
        Tally { assertions: self.tally.assertions.max(count("TST-TESTS")).max(failures), failures }
    }
}
