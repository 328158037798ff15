//! A definition's comment beside what its code does, from which the width of a name can be learnt.

use super::names::stem;
use super::promise::Claim;
use crate::checker::effects::Shift;
use crate::checker::effects::table::is_among;
use crate::forth::stack_comment::StackComment;

/// Names that everyone uses for one cell.
const ONE_CELL: &str =
    "n u x y a b c f i j k m w addr adr c-addr a-addr char flag xt len";

pub struct Usage {
    pub claim: Claim,
    pub cells: Shift,
    pub floats: Shift,
}

impl Usage {
    /// The stems in the comment that may name a type, with how often each is taken and given.
    pub fn types(&self) -> Vec<(String, Shift)> {
        let text = self.claim.text.to_lowercase();
        let first = text.split_inclusive(')').next().and_then(StackComment::parse);
        let Some(comment) = first else { return Vec::new() };
        let taken =
            stems(comment.before).map(|stem| (stem, Shift { takes: 1, gives: 0 }));
        let given = stems(comment.after).map(|stem| (stem, Shift { takes: 0, gives: 1 }));
        let mut types: Vec<(String, Shift)> = Vec::new();
        for (stem, mention) in taken.chain(given) {
            match types.iter_mut().find(|(known, _)| known == stem) {
                Some((_, mentions)) => *mentions = *mentions + mention,
                None => types.push((stem.to_owned(), mention)),
            }
        }
        types
    }

    /// Whether the code keeps the comment, if each of these mentions stands for `width` cells.
    pub fn fits(&self, mentions: Shift, width: i64) -> bool {
        let mut claim = self.claim.clone();
        if let Some(picture) = claim.cells.first_mut() {
            picture.inputs.add_cells(mentions.takes * (width - 1));
            picture.outputs.add_cells(mentions.gives * (width - 1));
        }
        claim.allows(self.cells, self.floats)
    }
}

fn stems(names: &str) -> impl Iterator<Item = &str> {
    let stems = names.split([' ', ',']).map(stem);
    stems
        .filter(|stem| stem.starts_with(char::is_alphabetic) && !is_among(ONE_CELL, stem))
}
