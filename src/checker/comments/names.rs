//! How many cells the names on one side of a stack comment may stand for.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::prose::{
    cut_off_the_explanation, is_a_participle, is_prose, may_begin_a_sentence,
};
use super::spelling::{
    is_a_length, is_letters_run_together, is_of_any_size, is_plural, is_wide, stem,
};
use crate::base::text::is_among;
use crate::forth::stack_comment::Operand;

/// Parts of the names that people give to text that is parsed.
const PARSED_PARTS: &str = "name word ccc text str char token file space";
/// Words that show that there are several effects.
const CHOOSING: &str = "or if when unless until otherwise";
/// What a word gives when it has no result.
const NOTHING: &str = "0 false f -1 nil";
const OPERATORS: &str = "+ - * / ^ < > <= >= <> != mod xor , & && -> . '";

/// How many cells some stems are known to stand for.
pub type NameWidths = BTreeMap<String, RangeInclusive<i64>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CommentSide {
    Inputs,
    /// Those of a word that reads the source.
    ParsedInputs,
    Outputs,
}

#[derive(Clone, Default)]
pub struct CellCount {
    pub least: i64,
    pub most: i64,
    /// As in `x true | false`.
    pub has_choice: bool,
    pub has_float: bool,
    pub has_token: bool,
    pub has_plural: bool,
    /// The cells before the names that may be a sentence, as in `( -- n clear screen )`.
    pub before_a_sentence: Option<i64>,
    /// The stems of the names that are surely there, and are one cell or two.
    pub wide: Vec<String>,
}

impl CellCount {
    pub fn exact(&self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }

    fn add(&mut self, least: i64, most: i64) {
        self.least += least;
        self.most += most;
    }

    fn add_name(&mut self, name: &str, next: Option<&str>, side: CommentSide) {
        let stem = stem(name);
        self.has_float |= Operand::named(name) == Operand::Float;
        self.has_token |=
            stem.starts_with("xt") || stem.ends_with("xt") && !stem.ends_with("ext");
        // As the last input, a plural is a count.
        self.has_plural |=
            is_plural(stem) && (side == CommentSide::Outputs || next.is_some());
        let has_length = next.is_some_and(|next| is_a_length(self::stem(next)));
        let is_double = Operand::named(name) == Operand::Double;
        let may_be_parsed = side == CommentSide::ParsedInputs
            && PARSED_PARTS.split(' ').any(|part| stem.contains(part));
        if is_letters_run_together(name) {
            return self.add(1, name.len() as i64);
        }
        let may_be_wide = is_double || is_wide(stem) && !has_length;
        self.add(i64::from(!may_be_parsed), 1 + i64::from(may_be_wide));
        if may_be_wide && !may_be_parsed {
            self.wide.push(stem.to_owned());
        }
    }

    /// Some of the names may stand for no cell.
    fn allow_as_few_as(&mut self, cells: i64) {
        if cells < self.least {
            self.least = cells;
            self.wide.clear();
        }
    }
}

/// `None` if the count varies.
pub fn count(
    names: &[&str],
    side: CommentSide,
    widths: &NameWidths,
) -> Option<CellCount> {
    let text = names.join(" ").to_lowercase();
    let mut names: Vec<&str> = text.split_ascii_whitespace().collect();
    if side == CommentSide::Outputs {
        cut_off_the_explanation(&mut names);
    }
    if is_of_any_size(&names) {
        return None;
    }
    let mut count = CellCount::default();
    let side = take_out_quoted(&mut names, side, &mut count);
    let mut is_optional = false;
    for (index, &name) in names.iter().enumerate() {
        let next = names.get(index + 1).copied();
        let is_bracket = name.starts_with('(');
        let is_or = is_among(CHOOSING, name) || parts_a_flag_off(&names, index);
        count.has_choice |= is_bracket || is_or || name.contains('|');
        is_optional |= is_bracket || name.starts_with('<') && name.len() > 1;
        if is_prose(name, names.len(), side == CommentSide::Outputs) {
            count.allow_as_few_as(0);
            count.has_plural = true;
            is_optional = true;
        } else if is_among(OPERATORS, name) {
            count.allow_as_few_as(1);
            is_optional = true;
        }
        // As in `( a b -- a b sorted )`.
        is_optional |= index > 0 && next.is_none() && is_a_participle(name);
        let least = count.least;
        if side == CommentSide::Outputs && may_begin_a_sentence(&names[index..]) {
            count.before_a_sentence.get_or_insert(least);
        }
        let mut parts = between_commas(name).peekable();
        while let Some(part) = parts.next() {
            match known_width(part, widths) {
                Some(width) => count.add(*width.start(), *width.end()),
                // gforth's name for a complex number, unless it is a coordinate.
                None if terms(part).any(|term| term == "z") && !text.contains('y') => {
                    count.add(1, 2)
                }
                None => count.add_name(part, parts.peek().copied().or(next), side),
            }
        }
        if is_optional {
            count.allow_as_few_as(least);
        }
    }
    // As in `( a b -- min a b, max a b )`.
    let commas = names.iter().filter(|name| name.ends_with(',')).count();
    if commas > 0 {
        count.allow_as_few_as(commas as i64 + 1);
    }
    // As in `( roll a die, -- n )`.
    let is_a_title = side != CommentSide::Outputs && text.ends_with(',');
    if count.has_choice || is_a_title {
        count.allow_as_few_as(0);
    }
    Some(count)
}

/// Some write `x\y` for `x,y`. The commas of `gcd[m,n]` part nothing.
fn between_commas(name: &str) -> impl Iterator<Item = &str> {
    let has_arguments = name.find(['(', '[', '<']).is_some_and(|open| {
        open > 0 && !name[..open].contains(',') && name.ends_with([')', ']', '>'])
    });
    name.split(move |c| matches!(c, ',' | '\\') && !has_arguments)
        .filter(|part| !part.is_empty())
}

/// An expression, as `z1+z2`, may be as wide as a name in it.
fn known_width(name: &str, widths: &NameWidths) -> Option<RangeInclusive<i64>> {
    if widths.is_empty() {
        return None;
    }
    if let Some(width) = widths.get(stem(name)) {
        return Some(width.clone());
    }
    let widest = terms(name)
        .filter_map(|term| widths.get(term))
        .map(|width| *width.end())
        .max()?;
    Some(1..=widest)
}

fn terms(expression: &str) -> impl Iterator<Item = &str> {
    expression.split(|c: char| !c.is_alphabetic())
}

/// A `/` beside a flag is no division: `x true / false`.
fn parts_a_flag_off(names: &[&str], index: usize) -> bool {
    let around = &names[index.saturating_sub(1)..names.len().min(index + 2)];
    let is_a_flag = |name: &&str| is_among(NOTHING, name) || *name == "true";
    names[index].ends_with("/true")
        || matches!(names[index], "/" | "true/") && around.iter().any(is_a_flag)
}

/// The locals of `{ ( x ) a D: b | c`, whose aside may name further inputs.
pub fn count_locals<'a>(names: impl Iterator<Item = &'a str>) -> CellCount {
    let mut count = CellCount::default();
    let mut is_an_aside = false;
    for name in names.take_while(|&name| name != "|") {
        match &*name.to_ascii_uppercase() {
            "(" => is_an_aside = true,
            ")" => is_an_aside = false,
            _ if is_an_aside => count.add(0, 1),
            "W:" | "W^" | "C:" | "C^" | "F:" | "F^" => {}
            _ => count.add(1, 1),
        }
    }
    count
}

/// Whether some text that pictures a stack may say that its depth varies.
pub fn may_vary(text: &str) -> bool {
    let names: Vec<&str> = text.split_ascii_whitespace().collect();
    count(&names, CommentSide::Inputs, &NameWidths::new())
        .is_none_or(|count| count.has_choice)
}

/// Text in quotes is parsed if the word parses, and may otherwise be a string. Gives the side
/// that the other names are on.
fn take_out_quoted(
    names: &mut Vec<&str>,
    side: CommentSide,
    count: &mut CellCount,
) -> CommentSide {
    let before = names.len();
    let mut is_inside = false;
    names.retain(|name| {
        let is_ticked = name.len() > 2 && name.starts_with('\'') && name.ends_with('\'');
        let opens = !is_inside && (name.contains('"') || is_ticked);
        let is_quoted = is_inside || opens;
        if name.matches('"').count() % 2 == 1 {
            is_inside = !is_inside;
        }
        if opens && (side != CommentSide::ParsedInputs || !name.starts_with(['"', '\'']))
        {
            count.add(0, 2);
        }
        !is_quoted
    });
    if is_inside {
        count.add(0, (before - names.len()) as i64);
    }
    if side == CommentSide::ParsedInputs && names.len() < before {
        CommentSide::Inputs
    } else {
        side
    }
}
