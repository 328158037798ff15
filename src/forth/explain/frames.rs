//! The way to the word that is running, read back from the return stack and the open inputs.

use crate::forth::interpreter::Forth;
use crate::forth::machine::{WordId, return_target};
use crate::forth::source::{Origin, Place};

/// A place that is waiting for a word to finish.
pub struct Frame<'a> {
    pub place: &'a Place,
    pub word: Option<WordId>,
    /// The definition that holds the place, or `None` outside one.
    pub within: Option<WordId>,
}

/// Every waiting place outside the system's own source, innermost first.
pub fn frames(forth: &Forth) -> Vec<Frame<'_>> {
    let mut frames = Vec::new();
    let (mut ip, mut returns) = (forth.ip, forth.stacks.returns());
    for input in forth.source.inputs() {
        let (outer, own) = returns.split_at(input.outer.return_depth.min(returns.len()));
        for next in std::iter::once(ip).chain(own.iter().rev().map(|&cell| return_target(cell))) {
            let Some(site) = forth.compiler.site(next.wrapping_sub(1)) else { continue };
            let first = frames.len();
            frames.extend(site.chain().map(|site| Frame {
                place: &site.place,
                word: site.word,
                within: Some(site.within),
            }));
            frames[first..].reverse();
        }
        if !input.token.span.is_empty() {
            frames.push(Frame { place: &input.token, word: input.word, within: None });
        }
        (ip, returns) = (input.outer.ip, outer);
    }
    frames.retain(|frame| frame.place.line.origin != Origin::BuiltIn);
    frames
}

/// Where in the user's source the word now running stands.
pub fn place_here(forth: &Forth) -> Option<Place> {
    frames(forth)
        .iter()
        .map(|frame| frame.place)
        .find(|place| place.line.origin != Origin::Evaluated)
        .cloned()
}
