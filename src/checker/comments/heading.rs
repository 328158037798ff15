//! Finding the stack comments after a name, and which stack each part of them speaks of.

use std::borrow::Cow;

use super::names::{self, CellCount, CommentSide, NameWidths};
use super::picture::Picture;
use super::promise::{Claim, Comment};
use super::spelling::has_d_as_a_letter;
use crate::forth::stack_comment::StackComment;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stack {
    Data,
    Floats,
    Returns,
}

/// The names on one side of the dashes, by their stack.
#[derive(Default)]
struct Sorted<'a> {
    data: Vec<&'a str>,
    floats: Option<Vec<&'a str>>,
    returns: Vec<&'a str>,
}

struct HeadingReader<'a> {
    parses: bool,
    widths: &'a NameWidths,
    promise: Claim,
    is_loose: bool,
    changes_returns: bool,
    /// The words of `( s n )`, which may name the inputs below a list of locals.
    words_aside: i64,
    /// As `( x1 .. xn )` does.
    aside_varies: bool,
    /// The last comment that had only names, and no dashes.
    bare_names: Option<CellCount>,
}

/// Reads the text after a definition's name. `parses` says whether the word reads the source.
pub fn read(heading: &str, parses: bool, widths: &NameWidths) -> Comment {
    let mut reader = HeadingReader {
        parses,
        widths,
        promise: Claim::default(),
        is_loose: false,
        changes_returns: false,
        words_aside: 0,
        aside_varies: false,
        bare_names: None,
    };
    let mut rest = heading;
    while let Some((opener, _)) = rest.trim_ascii_start().split_once(|c: char| c <= ' ') {
        rest = rest.trim_ascii_start();
        let closer = match opener {
            "(" => ')',
            "\\" | "\\G" | "\\g" => '\n',
            "{" | "{:" if !reader.has_a_promise() => '}',
            _ => break,
        };
        let Some(end) = rest.find(closer) else {
            reader.is_loose |= !reader.has_a_promise();
            break;
        };
        let (comment, after) = rest.split_at(end + 1);
        match closer {
            ')' => reader.read_comment(comment),
            '}' => {
                reader.read_locals(comment);
                break;
            }
            _ => reader.read_aside(comment),
        }
        rest = after;
    }
    match reader {
        HeadingReader { changes_returns: true, .. } => Comment::Returns,
        HeadingReader { is_loose: true, .. } => Comment::Loose,
        _ if reader.has_a_promise() => Comment::Promise(reader.promise),
        _ => Comment::Missing,
    }
}

impl HeadingReader<'_> {
    fn has_a_promise(&self) -> bool {
        !self.promise.text.is_empty()
    }

    /// Text that is no stack comment promises nothing, but may warn that the effect varies.
    fn read_aside(&mut self, aside: &str) {
        let pictures_the_stack =
            ["--", " - ", "->"].iter().any(|dash| aside.contains(dash));
        self.is_loose |=
            !self.has_a_promise() && pictures_the_stack && names::may_vary(aside);
    }

    fn read_comment(&mut self, text: &str) {
        let Some(comment) = StackComment::parse(text) else {
            self.read_bare_names(text.trim_matches(['(', ')']));
            return self.read_aside(text);
        };
        self.quote(text);
        let Some((outputs, second)) = cut_off_a_second(comment.after) else {
            self.read_sides(comment);
            return self.join_halves(true);
        };
        self.read_sides(StackComment { after: outputs, ..comment });
        match StackComment::parse(&format!("({second})")) {
            Some(second) if !second.after.contains("--") => self.read_sides(second),
            _ => self.is_loose = true,
        }
    }

    fn read_bare_names(&mut self, text: &str) {
        let names: Vec<&str> = text.split_ascii_whitespace().collect();
        self.words_aside = names.len() as i64;
        let count = names::count(&names, CommentSide::Outputs, self.widths);
        self.aside_varies = count.is_none();
        self.bare_names = count.filter(|count| count.least > 1 && !count.has_plural);
        self.join_halves(false);
    }

    /// A long comment may be cut in two: `( a b ) ( -- c )`, or `( a -- ) ( b c )`.
    fn join_halves(&mut self, are_inputs: bool) {
        let Some(mut joined) = self.promise.cells.last().cloned() else { return };
        let Some(names) = self.bare_names.take() else { return };
        let side = if are_inputs { &mut joined.inputs } else { &mut joined.outputs };
        if side.most == 0 {
            *side = names;
            self.promise.cells.push(joined);
        }
    }

    /// `{ a F: b -- c }` takes its locals.
    fn read_locals(&mut self, text: &str) {
        let inside = text.trim_start_matches(['{', ':']).trim_end_matches(['}', ':']);
        let inside = format!("({inside})");
        let Some(comment) = StackComment::parse(&inside) else { return };
        self.quote(text);
        self.is_loose |= self.aside_varies;
        let after = sort(comment.after, Stack::Data);
        let outputs = names::count(&after.data, CommentSide::Outputs, self.widths);
        let Some(outputs) = outputs.filter(|_| after.floats.is_none()) else {
            self.is_loose = true;
            return;
        };
        let mut inputs = names::count_locals(comment.inputs());
        inputs.most += self.words_aside;
        self.promise.cells.push(Picture { inputs, outputs });
    }

    fn quote(&mut self, text: &str) {
        for word in text.split_ascii_whitespace() {
            if self.has_a_promise() {
                self.promise.text.push(' ');
            }
            self.promise.text += word;
        }
    }

    fn read_sides(&mut self, comment: StackComment<'_>) {
        let first = comment.inputs().next().and_then(stack_named).unwrap_or(Stack::Data);
        let before = sort(comment.before, first);
        let after = sort(comment.after.trim_start_matches('>'), first);
        self.changes_returns |= before.returns.len() != after.returns.len();
        if first == Stack::Data || !before.data.is_empty() || !after.data.is_empty() {
            let form = self.form(&before.data, &after.data);
            self.promise.cells.push(form);
        }
        if before.floats.is_some() || after.floats.is_some() {
            let inputs = before.floats.unwrap_or_default();
            let form = self.form(&inputs, &after.floats.unwrap_or_default());
            self.promise.floats.get_or_insert(form);
        }
    }

    fn form(&mut self, inputs: &[&str], outputs: &[&str]) -> Picture {
        let side =
            if self.parses { CommentSide::ParsedInputs } else { CommentSide::Inputs };
        let mut widths = Cow::Borrowed(self.widths);
        if has_d_as_a_letter(inputs) || has_d_as_a_letter(outputs) {
            widths.to_mut().insert("d".into(), 1..=1);
        }
        let inputs = names::count(inputs, side, &widths);
        let outputs = names::count(outputs, CommentSide::Outputs, &widths);
        self.is_loose |= inputs.is_none() || outputs.is_none();
        Picture {
            inputs: inputs.unwrap_or_default(),
            outputs: outputs.unwrap_or_default(),
        }
    }
}

/// Parts the outputs of `( a -- b ; F: c -- d )` from the comment that follows them.
fn cut_off_a_second(after: &str) -> Option<(&str, &str)> {
    let dashes = after.find("--")?;
    let label =
        after[..dashes].find(':').map(|colon| after[..colon].rfind(' ').unwrap_or(0));
    let cut = label.or_else(|| after[..dashes].rfind([';', '|', ','])).unwrap_or(dashes);
    let (outputs, second) = after.split_at(cut);
    if second.starts_with("--") {
        return Some((outputs, ""));
    }
    Some((outputs, second.trim_start_matches([';', '|', ','])))
}

fn stack_named(label: &str) -> Option<Stack> {
    match label.strip_suffix(':')? {
        "F" | "f" | "FS" | "fs" | "FP" | "fp" => Some(Stack::Floats),
        "R" | "r" | "RS" | "rs" => Some(Stack::Returns),
        "S" | "s" | "D" | "d" | "DS" | "ds" => Some(Stack::Data),
        _ => None,
    }
}

fn sort(names: &str, mut stack: Stack) -> Sorted<'_> {
    let mut sorted = Sorted::default();
    for name in names.split_ascii_whitespace() {
        let label = stack_named(name);
        stack = label.unwrap_or(stack);
        let names = match stack {
            Stack::Data => &mut sorted.data,
            Stack::Floats => sorted.floats.get_or_insert_default(),
            Stack::Returns => &mut sorted.returns,
        };
        if label.is_none() {
            names.push(name);
        }
    }
    sorted
}
