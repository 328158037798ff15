//! One definition, from its strides to what its callers may take it to do, and what is wrong with it.

use std::rc::Rc;

use super::comments::{self, Comment, NameWidths, Usage};
use super::effects::{Belief, Effect, Presumption, Summary, Variance, Way};
use super::flaws::Evidence;
use super::inference::{Traversal, WordBody, follow};
use super::outline::{DefinitionShape, Outline};
use super::wording::Wording;
use crate::base::Diagnostic;
use crate::forth::{Forth, Kind, WordId};

pub struct Verdict {
    pub summary: Summary,
    pub opinion: Opinion,
}

/// What is thought of a definition, apart from its effect.
#[derive(Default)]
pub struct Opinion {
    pub finding: Option<Diagnostic>,
    /// If it has a comment, and one way through it.
    pub usage: Option<Rc<Usage>>,
}

pub fn reach(forth: &Forth, word: WordId, body: &WordBody) -> Verdict {
    let parses = body.summaries().any(|callee| callee.parses);
    let outline = Outline::of(forth, word);
    let comment = comment_of(forth, word, outline.as_ref(), parses);
    if let Kind::Defer { .. } = forth.dictionary[word].kind {
        let presumed = of_a_deferred_word(&comment, body).map(agreed);
        let summary = Summary { presumed, ..Summary::of(Effect::HIDDEN) };
        return Verdict { summary, opinion: Opinion::default() };
    }

    let shape =
        outline.as_ref().map_or(DefinitionShape::Generated, |outline| outline.shape);
    let disputes = body.disputed_callees();
    let by_comments = follow(body, Belief::Promised);
    let by_code = (disputes > 0).then(|| follow(body, Belief::Likely));
    let first = Evidence { body, walk: &by_comments, comment: &comment, shape };
    let second = Evidence { walk: by_code.as_ref().unwrap_or(&by_comments), ..first };

    // A callee's comment may be what is wrong, so a flaw must show under both beliefs.
    let mut flaw = first.flaw();
    let presumed = match flaw {
        None if disputes > 0
            && comment.promise().is_none()
            && second.flaw().is_none() =>
        {
            Presumption {
                promised: of_a_sound_word(first),
                likely: of_a_sound_word(second),
            }
        }
        None => agreed(of_a_sound_word(first)),
        Some(_) if disputes > 0 && second.flaw().is_none() => {
            flaw = None;
            agreed(of_a_sound_word(second))
        }
        Some(_) => of_a_faulty_word(second),
    };
    let finding = match (flaw, outline) {
        (Some(_), _) if disputes > 1 && may_be_the_callees_fault(first) => None,
        (Some(flaw), Some(outline)) if !outline.is_excused() => {
            Some(Wording { forth, outline: &outline, evidence: first }.of(&flaw))
        }
        _ => None,
    };

    let effect = if body.summaries().any(|callee| callee.presumed.is_some()) {
        sure_effect(&follow(body, Belief::Sure))
    } else {
        sure_effect(&by_comments)
    };
    let is_plain = presumed.promised == effect && presumed.likely == effect;
    let presumed = (!is_plain).then_some(presumed);
    // One slip would otherwise be borne out by all of its callers.
    let is_a_witness = disputes == 0 || finding.is_some();
    let walk = by_code.as_ref().unwrap_or(&by_comments);
    let usage = if is_a_witness { usage(comment, parses, walk) } else { None };
    Verdict {
        summary: Summary { effect, presumed, parses },
        opinion: Opinion { finding, usage },
    }
}

fn usage(comment: Comment, parses: bool, walk: &Traversal) -> Option<Rc<Usage>> {
    let Comment::Promise(claim) = comment else { return None };
    let [exit] = &walk.exits[..] else { return None };
    let is_plain = exit.level.lost_at.is_none()
        && exit.level.returns == 0
        && walk.leaks().next().is_none();
    is_plain.then(|| {
        Rc::new(Usage {
            comment: claim.text,
            parses,
            cells: exit.data(),
            floats: exit.floats(),
        })
    })
}

fn comment_of(
    forth: &Forth,
    word: WordId,
    outline: Option<&Outline<'_>>,
    parses: bool,
) -> Comment {
    if !matches!(forth.dictionary[word].kind, Kind::Colon | Kind::Defer { .. }) {
        return Comment::Missing;
    }
    match outline {
        Some(outline) if outline.shape != DefinitionShape::Generated => {
            comments::read(&outline.heading(), parses, &NameWidths::new())
        }
        _ => Comment::Loose,
    }
}

/// Of several faulty callees, one may have the right comment and another the right code.
fn may_be_the_callees_fault(evidence: Evidence<'_>) -> bool {
    let walk = &follow(evidence.body, Belief::Undisputed);
    Evidence { walk, ..evidence }.flaw().is_none()
}

/// Without a comment, it is taken to do as its present action does. One that does nothing to the
/// stacks, or never returns, may only be holding the place.
fn of_a_deferred_word(comment: &Comment, action: &WordBody) -> Option<Effect> {
    if !matches!(comment, Comment::Missing) {
        return comment.promise()?.effect();
    }
    let effect = follow(action, Belief::Undisputed).effect();
    let [only] = effect.ways() else { return None };
    let way = Way { data: only.data, floats: only.floats, ..Way::default() };
    (way != Way::default()).then(|| Effect::Ways(vec![way]))
}

fn agreed(effect: Effect) -> Presumption {
    Presumption { promised: effect.clone(), likely: effect }
}

fn sure_effect(walk: &Traversal) -> Effect {
    match walk.effect() {
        Effect::Ways(_) if !walk.is_sure() => Effect::HIDDEN,
        effect => for_callers(effect),
    }
}

/// A caller may well have one effect, though this word has many.
fn for_callers(effect: Effect) -> Effect {
    if effect == Effect::Varies(Variance::Open) { Effect::HIDDEN } else { effect }
}

/// The comment stands in where the code hides its effect.
fn of_a_sound_word(evidence: Evidence<'_>) -> Effect {
    if matches!(evidence.comment, Comment::Returns) {
        return Effect::Varies(Variance::Returns);
    }
    let effect = evidence.walk.effect();
    let takes_a_token =
        evidence.comment.promise().is_some_and(|promise| promise.takes_a_token());
    if effect == Effect::HIDDEN && !takes_a_token {
        return promised(evidence);
    }
    for_callers(effect)
}

fn of_a_faulty_word(evidence: Evidence<'_>) -> Presumption {
    let promised = promised(evidence);
    match evidence.walk.effect() {
        likely @ Effect::Ways(_) => Presumption { promised, likely },
        // A loop that leaks may be filling the stack for its callers, and a comment that no way
        // keeps is likely to be what is wrong.
        Effect::Varies(_)
            if evidence.walk.leaks().next().is_some()
                || !evidence.has_a_way_as_promised() =>
        {
            Presumption { promised, likely: Effect::HIDDEN }
        }
        Effect::Varies(_) => agreed(promised),
    }
}

fn promised(evidence: Evidence<'_>) -> Effect {
    let Some(promise) = evidence.comment.promise() else { return Effect::HIDDEN };
    // The comment after `DOES>` may or may not name the address.
    let is_after_does = evidence.shape == DefinitionShape::Behaviour;
    let may_name_floats = promise.floats.is_none() && evidence.body.uses_floats();
    if is_after_does || may_name_floats {
        return Effect::HIDDEN;
    }
    promise.effect().unwrap_or(Effect::HIDDEN)
}
