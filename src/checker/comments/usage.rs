//! A definition's comment beside what its code does, from which the width of a name can be learnt.

use super::heading;
use super::names::NameWidths;
use super::promise::Comment;
use super::spelling::{ONE_CELL, stem};
use crate::base::text::is_among;
use crate::checker::effects::Shift;

/// The most cells that a name may stand for.
pub const WIDEST: i64 = 9;
/// Each name that is tried as a double costs a walk through the word.
const MOST_TRIED: usize = 8;

pub struct Usage {
    pub comment: String,
    pub parses: bool,
    pub cells: Shift,
    pub floats: Shift,
}

impl Usage {
    /// The stems in the comment that may name a type, with how often each is taken and given.
    pub fn types(&self) -> Vec<(String, Shift)> {
        let text = self.comment.to_lowercase();
        let Some((before, after)) = text.split_once("--") else { return Vec::new() };
        let taken = stems(before).map(|stem| (stem, Shift { takes: 1, gives: 0 }));
        let given = stems(after).map(|stem| (stem, Shift { takes: 0, gives: 1 }));
        let mut types: Vec<(String, Shift)> = Vec::new();
        for (stem, mention) in taken.chain(given) {
            match types.iter_mut().find(|(known, _)| known == stem) {
                Some((_, mentions)) => *mentions = *mentions + mention,
                None => types.push((stem.to_owned(), mention)),
            }
        }
        types
    }

    /// Whether the code keeps the comment, with names of these widths.
    pub fn fits(&self, widths: &NameWidths) -> bool {
        let comment = self.read(widths);
        comment.promise().is_some_and(|claim| claim.allows(self.cells, self.floats))
    }

    /// Whether the code keeps the comment only if some names stand for several cells.
    pub fn needs_wider_names(&self) -> bool {
        !self.fits(&NameWidths::new()) && self.fits(&self.any_widths())
    }

    pub fn any_widths(&self) -> NameWidths {
        self.types().into_iter().map(|(name, _)| (name, 1..=WIDEST)).collect()
    }

    /// Whether it also takes all that the comment then names, as one stray `DROP` would not.
    pub fn bears_out(&self, widths: &NameWidths) -> bool {
        self.read(widths).promise().is_some_and(|claim| {
            let pictures = claim.cells.iter().chain(&claim.floats);
            let named: i64 = pictures.map(|picture| picture.inputs.least).sum();
            claim.allows(self.cells, self.floats)
                && (self.cells + self.floats).takes >= named
        })
    }

    fn read(&self, widths: &NameWidths) -> Comment {
        heading::read(&self.comment, self.parses, widths)
    }
}

/// The readings of a comment in which one name that may name a type is a double, or all are.
pub fn as_doubles(comment: &str) -> Vec<NameWidths> {
    let text = comment.to_lowercase().replace("--", " ");
    let all: NameWidths = stems(&text).map(|stem| (stem.to_owned(), 2..=2)).collect();
    let each = all.clone().into_iter().take(MOST_TRIED);
    let mut readings: Vec<_> = each.map(|double| NameWidths::from([double])).collect();
    if all.len() > 1 {
        readings.push(all);
    }
    readings
}

fn stems(names: &str) -> impl Iterator<Item = &str> {
    let stems = names.split([' ', ',', ')']).map(stem);
    stems.filter(|stem| {
        stem.starts_with(char::is_alphabetic)
            && !stem.ends_with(':')
            && !is_among(ONE_CELL, stem)
    })
}
