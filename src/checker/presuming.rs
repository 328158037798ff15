//! What the callers of a word may take it to do.

use super::comments::Comment;
use super::effects::{Belief, Effect, Presumption, Variance, Way};
use super::flaws::Evidence;
use super::inference::{Traversal, WordBody, follow};
use super::outline::DefinitionShape;

/// By its comment or its present action, unless they disagree. An effect that leaves the stacks
/// alone, like an action that never returns, may only be holding the place.
pub fn of_a_deferred_word(comment: &Comment, action: &WordBody) -> Option<Effect> {
    let by_action = plain_way(&follow(action, Belief::Undisputed).effect());
    let way = match (comment, by_action) {
        (Comment::Missing, by_action) => by_action?,
        (Comment::Promise(claim), Some(way)) if !claim.allows(way.data, way.floats) => {
            return None;
        }
        _ => plain_way(&comment.promise()?.effect()?)?,
    };
    Some(Effect::Ways(vec![way]))
}

fn plain_way(effect: &Effect) -> Option<Way> {
    let [only] = effect.ways() else { return None };
    let way = Way { data: only.data, floats: only.floats, ..Way::default() };
    (way != Way::default()).then_some(way)
}

pub fn agreed(effect: Effect) -> Presumption {
    Presumption { promised: effect.clone(), likely: effect }
}

pub fn sure_effect(walk: &Traversal) -> Effect {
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
pub fn of_a_sound_word(evidence: Evidence<'_>) -> Effect {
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

/// It is sound only by the code of its callees. If that hides its effect, nothing bears its comment out.
pub fn of_a_word_in_doubt(by_code: Evidence<'_>) -> Presumption {
    Presumption {
        promised: of_a_sound_word(by_code),
        likely: for_callers(by_code.walk.effect()),
    }
}

pub fn of_a_faulty_word(evidence: Evidence<'_>) -> Presumption {
    let promised = promised(evidence);
    match evidence.walk.effect() {
        likely @ Effect::Ways(_) => Presumption { promised, likely },
        // A loop that leaks may be filling the stack for its callers, and a comment that no way
        // keeps is likely to be what is wrong.
        Effect::Varies(_)
            if evidence.walk.has_a_leak() || !evidence.has_a_way_as_promised() =>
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
