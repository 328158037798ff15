//! Typed lines as a regression script.
//!
//! What the lines printed depends on the terminal's width, and some of it on the clock. So they are
//! run again as `rentforth test` would run them, and only what holds there is checked.

use super::script::{Entry, Stack, commented, has_code, joined, literal};
use crate::base::{Diagnostic, text};
use crate::forth::workbench::{Piece, float_literal, pieces};
use crate::forth::{Capture, Options, Streams};
use crate::vocabulary::Session;

pub struct Test {
    pub script: String,
    /// `None` if the output cannot be checked.
    pub expected: Option<Vec<u8>>,
    pub checks: usize,
    pub doubts: Vec<String>,
}

/// What came of an entry.
#[derive(Clone)]
struct Run {
    printed: Vec<u8>,
    stack: Stack,
}

pub fn compose(entries: &[Entry], options: &Options) -> Result<Test, Diagnostic> {
    let seen = |entry: &Entry| Run { printed: entry.effects.printed.clone(), stack: entry.stack.clone() };
    let (seen, mut doubts): (Vec<Run>, _) = (entries.iter().map(seen).collect(), Vec::new());
    if entries.iter().any(|entry| entry.effects.read_keys) {
        doubts.push("some lines read the keyboard, which a test has not got, so it may fail".to_owned());
    }
    // Files must not be written a second time unasked.
    let can_replay = !entries.iter().any(|entry| entry.effects.wrote_files || entry.effects.read_keys);
    let first = can_replay.then(|| replay(entries, options));
    options.watch.check()?;
    let first = first.and_then(|results| {
        results.map_err(|report| doubts.push(format!("it fails when run afresh: {report}"))).ok()
    });
    let differs = |results: &&Vec<Run>| {
        results.iter().zip(&seen).any(|(a, b)| a.printed.trim_ascii_end() != b.printed.trim_ascii_end())
    };
    let second = first.as_ref().filter(differs).and_then(|_| replay(entries, options).ok());
    options.watch.check()?;

    let (mut texts, mut expected, mut checks) = (Vec::new(), Some(Vec::new()), 0);
    let (mut before, mut unreliable) = (Stack::default(), Vec::new());
    for (index, entry) in entries.iter().enumerate() {
        let Run { printed, stack: again } = &first.as_ref().unwrap_or(&seen)[index];
        let unsteady = second.as_ref().is_some_and(|second| second[index].printed != *printed);
        if !printed.is_empty() && (unsteady || entry.effects.varies || entry.effects.cut && first.is_none()) {
            if !entry.changed {
                texts.push(commented("Left out, since its output will not stay the same", &entry.text));
                continue;
            }
            if expected.take().is_some() {
                doubts.push(format!(
                    "no output is checked, since that of {} will not stay the same",
                    text::quote(&entry.text)
                ));
            }
        }
        let ends_its_line = printed.last().is_none_or(|&last| last == b'\n');
        texts.push(if ends_its_line { entry.text.clone() } else { with_newline(&entry.text) });
        if let Some(expected) = &mut expected {
            expected.extend(printed.iter().chain((!ends_its_line).then_some(&b'\n')));
        }
        if entry.effects.varies {
            unreliable.extend(entry.stack.cells.iter().filter(|cell| !before.cells.contains(cell)));
        }
        let mut stack = agreed(&entry.stack, again);
        stack.cells.iter_mut().filter(|cell| unreliable.contains(&&**cell)).for_each(|cell| *cell = None);
        let is_last = !entries[index + 1..].iter().any(|entry| has_code(&entry.text));
        if has_code(&entry.text)
            && (is_last || (stack.depth, &stack.cells) != (before.depth, &before.cells) && stack.depth > 0)
        {
            let assertions = assertions(&stack);
            checks += assertions.len();
            texts.push(text::wrap(assertions, 100).trim_end().to_owned());
        }
        if has_code(&entry.text) && (is_last || stack.floats != before.floats) {
            let assertions = float_assertions(&stack);
            checks += assertions.len();
            texts.extend(assertions);
        }
        before = stack;
    }
    if checks == 0 {
        let end = entries.last().map_or(Stack { decimal: true, ..before }, |entry| entry.stack.clone());
        texts.push(format!("T{{ DEPTH -> {} }}T", literal(end.depth as i64, end.decimal)));
        checks = 1;
    }
    Ok(Test { script: joined(texts.iter().map(String::as_str)), expected, checks, doubts })
}

/// Runs the entries in a fresh interpreter.
fn replay(entries: &[Entry], options: &Options) -> Result<Vec<Run>, Diagnostic> {
    let (output, options) = (Capture::default(), Options { arguments: Vec::new(), ..options.clone() });
    let mut session = Session::new(options, Streams::captured(&output, &Capture::default()), drop)?;
    let run = |entry: &Entry| {
        let failed = |why: String| Diagnostic::new(format!("{}: {why}", text::quote(&entry.text)));
        session
            .forth
            .run_text("", entry.text.as_bytes())
            .map_err(|report| failed(report.message().to_owned()))?;
        if session.failures() > 0 {
            return Err(failed("an assertion fails".to_owned()));
        }
        let printed = output.take();
        session.forth.fresh_line().ok();
        output.take();
        Ok(Run { printed, stack: Stack::of(&session.forth) })
    };
    entries.iter().map(run).collect()
}

/// The stack of the second run, without the cells in which the first differed.
fn agreed(first: &Stack, second: &Stack) -> Stack {
    let comparable = (first.depth, first.floats.len()) == (second.depth, second.floats.len());
    let both = |first: &[Option<i64>], second: &[Option<i64>]| {
        let cell =
            |(index, &cell): (usize, &Option<i64>)| cell.filter(|_| comparable && first[index] == cell);
        second.iter().enumerate().map(cell).collect()
    };
    Stack { cells: both(&first.cells, &second.cells), floats: both(&first.floats, &second.floats), ..*second }
}

/// Checks that leave the stack for the lines after them.
fn assertions(stack: &Stack) -> Vec<String> {
    let number = |cell: i64| literal(cell, stack.decimal);
    let whole: Option<Vec<String>> = stack.cells.iter().map(|cell| cell.map(number)).collect();
    if let Some(cells) = whole.filter(|cells| cells.len() == stack.depth && !cells.is_empty()) {
        return vec![
            text::wrap(format!("T{{ COPY-STACK -> {} }}T", cells.join(" ")).split(' '), 100)
                .trim_end()
                .to_owned(),
        ];
    }
    let pick = |(back, cell): (usize, &Option<i64>)| {
        Some(format!("T{{ {} PICK -> {} }}T", number(back as i64), number((*cell)?)))
    };
    let depth = format!("T{{ DEPTH -> {} }}T", number(stack.depth as i64));
    std::iter::once(depth).chain(stack.cells.iter().rev().enumerate().filter_map(pick)).collect()
}

fn float_assertions(stack: &Stack) -> Vec<String> {
    let pick = |(back, float): (usize, &Option<i64>)| {
        Some(format!("T{{ {back} FPICK {} F= -> TRUE }}T", float_literal(float.filter(|_| stack.decimal)?)?))
    };
    stack.floats.iter().rev().enumerate().filter_map(pick).collect()
}

/// The REPL ends a line of output that a script would leave open.
fn with_newline(text: &str) -> String {
    match pieces(text).filter(|(piece, _)| *piece != Piece::Comment).last() {
        Some((Piece::Text, span)) if !text[span.clone()].ends_with(['"', ')']) => format!("{text}\nCR"),
        Some((_, span)) => format!("{} CR{}", &text[..span.end], &text[span.end..]),
        None => format!("{text}\nCR"),
    }
}
