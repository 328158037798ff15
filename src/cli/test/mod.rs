//! `rentforth test`: finds regression scripts, runs each, and counts.

mod junit;
mod trial;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::arguments::Test;
use super::{Failure, console, guard, save};
use crate::base::{Diagnostic, text};
use trial::Trial;

pub fn run(test: &Test) -> Result<bool, Failure> {
    let mut files = Vec::new();
    for path in &test.paths {
        if path.is_dir() { discover(path, &mut files)? } else { files.push(path.clone()) }
    }
    let mut seen = foldhash::HashSet::default();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    guard(test.junit.as_deref(), &junit::KIND, files.iter().map(PathBuf::as_path))?;
    for file in files.iter().filter(|_| test.bless) {
        guard(Some(&file.with_extension("expected")), &trial::EXPECTED, [file.as_path()])?;
    }

    // A closed pipe must not turn a failing run into a passing one, so the tests go on.
    let print = |line: String| match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(()),
    };
    let mut trials = Vec::new();
    for file in &files {
        let trial = Trial::run(file, test);
        print(format!(
            "{} {} ({})",
            if trial.passed() { "ok  " } else { "FAIL" },
            trial.name,
            trial.summary()
        ))?;
        console::say(&trial.details(console::render));
        trials.push(trial);
    }
    if files.is_empty() {
        let report = Diagnostic::new("found no test file");
        console::report(
            &report.help(
                "a folder is searched for test*.fs, *test.fs and *tests.fs; name any other file itself",
            ),
        );
    }
    let passed = trials.iter().filter(|trial| trial.passed()).count();
    let assertions: u64 = trials.iter().map(|trial| trial.tally.assertions).sum();
    print(format!(
        "{} in {}",
        text::count(assertions as usize, "assertion"),
        text::count(files.len(), "file")
    ))?;
    print(format!("{passed} passed, {} failed", files.len() - passed))?;
    if let Some(file) = &test.junit {
        save(file, junit::document(&trials).as_bytes())?;
    }
    Ok(passed == files.len() && passed > 0)
}

/// Adds the tests in and below `folder`, by name. Hidden folders and links to folders are left out.
fn discover(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Diagnostic> {
    let entries = folder.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| Diagnostic::io("read", &folder.to_string_lossy(), &error))?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        let (name, path) = (entry.file_name().to_string_lossy().to_lowercase(), entry.path());
        let is_test =
            |stem: &str| stem.starts_with("test") || stem.ends_with("test") || stem.ends_with("tests");
        if name.starts_with('.') {
            continue;
        } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            discover(&path, files)?;
        } else if name.strip_suffix(".fs").is_some_and(is_test) {
            files.push(path.strip_prefix(".").unwrap_or(&path).to_owned());
        }
    }
    Ok(())
}
