//! The words in a stack comment that explain it, and name nothing on the stack.

use super::spelling::ONE_CELL;
use crate::base::text::is_among;

/// Words that show that a sentence has begun.
const PROSE: &str = "the of if is are and for with into an on by as it that when else \
    not returns return prints print displays display shows show computes compute since until \
    around than then each this its be has have was will can turn swap sort";
/// After one of these, the outputs are over.
const ENDS: &str = "= ; : \\ // == => where";

pub fn cut_off_the_explanation(names: &mut Vec<&str>) {
    let begins_it = |name: &&str| is_among(ENDS, name) || name.starts_with(';');
    if let Some(end) = names.iter().position(begins_it) {
        names.truncate(end);
    }
    // As in `( a b -- c, c=a+b )`.
    let defines_it = |pair: &[&str]| {
        let name = pair[0].strip_suffix(',');
        name.is_some_and(|name| pair[1].split('=').next() == Some(name))
            && pair[1].contains('=')
    };
    if let Some(last) = names.windows(2).position(defines_it) {
        names.truncate(last + 1);
    }
    if let Some(last) = names.iter().position(|name| name.ends_with(';')) {
        names.truncate(last + 1);
    }
}

pub fn is_prose(name: &str, among: usize, is_of_outputs: bool) -> bool {
    match name {
        "nothing" | "none" | "void" | "empty" => true,
        "to" | "from" | "in" | "at" => among > 2 && is_of_outputs,
        _ => among > 1 && is_among(PROSE, name),
    }
}

/// Two plain words or more. One could be a result that a stray `DROP` has taken.
pub fn may_begin_a_sentence(names: &[&str]) -> bool {
    let is_a_plain_word = |name: &str| {
        name.len() > 3
            && name.chars().all(char::is_alphabetic)
            && !is_among(ONE_CELL, name)
    };
    let [first, rest @ ..] = names else { return false };
    is_a_plain_word(first) && rest.iter().any(|name| is_a_plain_word(name))
}

pub fn is_a_participle(name: &str) -> bool {
    name.len() > 4 && name.ends_with("ed") && !name.ends_with("eed")
}
