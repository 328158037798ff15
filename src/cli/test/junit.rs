//! Results as JUnit XML, with a test case for each file.

use std::path::PathBuf;
use std::time::Duration;

use super::trial::Trial;
use crate::base::Diagnostic;
use crate::base::output::Kind;
use crate::base::text::xml;

pub const KIND: Kind = Kind { noun: "a JUnit report", extensions: &["xml"], mark: Some("<testsuite") };

pub fn document(trials: &[Trial], not_run: &[PathBuf]) -> String {
    let (tests, failures) =
        (trials.len() + not_run.len(), trials.iter().filter(|trial| !trial.passed()).count());
    let time = trials.iter().map(|trial| trial.time).sum::<Duration>().as_secs_f64();
    let counts =
        format!(r#"name="rentforth" tests="{tests}" failures="{failures}" errors="0" time="{time:.3}""#);
    let skipped = not_run.iter().map(|file| {
        let name = xml(&file.to_string_lossy());
        format!("<testcase classname=\"rentforth\" name=\"{name}\" file=\"{name}\"><skipped/></testcase>\n")
    });
    let cases: String = trials.iter().map(case).chain(skipped).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n<testsuite {counts}>\n{cases}</testsuite>\n</testsuites>\n"
    )
}

fn case(trial: &Trial) -> String {
    let (name, assertions, time) = (xml(&trial.name), trial.tally.assertions, trial.time.as_secs_f64());
    let mut case = format!(
        r#"<testcase classname="rentforth" name="{name}" file="{name}" assertions="{assertions}" time="{time:.3}">"#
    );
    if let Some(first) = trial.reports.first() {
        let (message, details) = (xml(&first.to_string()), xml(&trial.details(Diagnostic::report)));
        case += &format!(r#"<failure message="{message}">{details}</failure>"#);
    }
    if !trial.output.is_empty() {
        case += &format!("<system-out>{}</system-out>", xml(&trial.output));
    }
    case + "</testcase>\n"
}
