//! The manual's examples. A `console` block is shell lines and their output, the `repl` blocks of a
//! page are one session, run where the last stands, and a `LANGUAGE NAME` block is a file.

use std::fs;

use crate::{Folder, ROOT};

fn trimmed<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

fn read(path: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

/// Runs a page's examples in a copy of `scripts`, and returns that folder.
fn check(page: &str) -> Folder {
    let mut folder = Folder::new();
    folder.shell(&format!("cp -R '{ROOT}/scripts' .")).prints("");
    let text = read(page);
    let fenced = text.split("```").skip(1).step_by(2);
    let blocks: Vec<_> = fenced.filter_map(|block| block.split_once('\n')).collect();
    let count = |wanted| blocks.iter().filter(|&&(kind, _)| kind == wanted).count();
    assert!(count("repl") + count("console") > 0, "{page} has no example");
    let mut session = Vec::new();
    for &(kind, block) in &blocks {
        if let Some((_language, name)) = kind.split_once(' ') {
            folder = folder.with(name, block);
        } else if kind == "console" {
            check_commands(&folder, page, block);
        } else if kind == "repl" {
            session.push(block);
            if session.len() == count("repl") {
                folder = check_session(folder, page, &session.concat());
            }
        }
    }
    folder
}

fn check_commands(folder: &Folder, page: &str, block: &str) {
    for example in format!("\n{block}\n").split("\n$ ").skip(1) {
        let (line, output) = example.split_once('\n').unwrap();
        let ran = folder.shell(&format!("{line} 2>&1"));
        assert_eq!(
            trimmed(ran.out.lines()),
            trimmed(output.trim_end().lines()),
            "{page}: {line}"
        );
    }
}

fn check_session(folder: Folder, page: &str, session: &str) -> Folder {
    let mut typed = String::new();
    let mut answers = Vec::new();
    for line in session.lines() {
        match line.strip_prefix("> ").or(line.strip_prefix("... ")) {
            Some(input) => typed += &format!("{input}\n"),
            None => answers.push(line),
        }
    }
    let folder = folder.with("typed", &typed);
    let printed = folder.shell("rentforth -i < typed 2>&1").out;
    let after_greeting = printed.lines().skip(2);
    assert_eq!(trimmed(after_greeting), trimmed(answers.into_iter()), "{page}");
    folder
}

#[test]
#[cfg(feature = "sheets")]
fn the_readme_and_its_chart() {
    let chart = check("README.md").read("four-orders.svg");
    assert_eq!(chart, read("docs/four-orders.svg"));
}

#[test]
#[cfg(feature = "sheets")]
fn deciding_and_its_chart() {
    let chart = check("docs/deciding.md").read("bookings.svg");
    assert_eq!(chart, read("docs/bookings.svg"));
}

#[test]
#[cfg(feature = "sheets")]
fn order_books() {
    check("docs/order-books.md");
}

#[test]
fn the_plan() {
    check("docs/plan.md");
}

#[test]
fn the_tutorial() {
    check("docs/tutorial.md");
}

#[test]
fn the_workbench() {
    check("docs/workbench.md");
}

#[test]
#[cfg(feature = "coverage")]
fn regression_scripts() {
    check("docs/testing.md");
}

#[test]
#[cfg(all(feature = "stress", feature = "word-sets"))]
fn contests() {
    check("docs/contests.md");
}

#[test]
#[cfg(feature = "check")]
fn checking() {
    check("docs/checking.md");
}

#[test]
fn the_factory() {
    check("docs/factory.md");
}

fn source_paths(folder: &std::path::Path, paths: &mut Vec<String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            paths.push(format!("{}/", path.display()));
            source_paths(&path, paths);
        } else {
            paths.push(path.display().to_string());
        }
    }
}

#[test]
fn the_architecture_names_only_files_that_there_are() {
    let mut paths = Vec::new();
    for entry in fs::read_dir(ROOT).unwrap() {
        paths.push(entry.unwrap().path().display().to_string());
    }
    for top in ["src", "tests", "scripts"] {
        paths.push(format!("{ROOT}/{top}/"));
        source_paths(format!("{ROOT}/{top}").as_ref(), &mut paths);
    }
    let page = read("docs/architecture.md");
    let prose: String = page.split("```").step_by(2).collect();
    for name in prose.split('`').skip(1).step_by(2) {
        let is_a_path = name.ends_with(".rs") || name.ends_with('/');
        let is_there = paths.iter().any(|path| path.ends_with(&format!("/{name}")));
        assert!(!is_a_path || is_there || name == "tally.rs", "{name}");
    }
}
