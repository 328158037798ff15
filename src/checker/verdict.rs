//! One definition, from its strides to what its callers may take it to do, and what is wrong with it.

use std::rc::Rc;

use super::comments::{self, Claim, Comment, NameWidths, Usage};
use super::effects::{Belief, Effect, Presumption, Summary};
use super::flaws::{Evidence, StackFlaw};
use super::inference::{WordBody, follow};
use super::outline::{DefinitionShape, Outline};
use super::phrases::works_on_doubles;
use super::presuming::{
    agreed, of_a_deferred_word, of_a_faulty_word, of_a_sound_word, of_a_word_in_doubt,
    sure_effect,
};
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
    /// Whether the finding is only of a search or a choice that has no default.
    pub lacks_only_a_default: bool,
    /// Whether it keeps its comment by the code of the words that it calls, and not by their comments.
    pub goes_by_the_code: bool,
    /// Those of them that are the script's own, and whose effect is in some doubt.
    pub unsure_callees: Vec<WordId>,
}

pub fn reach(forth: &Forth, word: WordId, body: &WordBody) -> Verdict {
    let outline = Outline::of(forth, word);
    let read = |widths| comment_of(forth, word, outline.as_ref(), body.parses(), &widths);
    let comment = read(NameWidths::new());
    if let Kind::Defer { .. } = forth.dictionary[word].kind {
        let presumed = of_a_deferred_word(&comment, body).map(agreed);
        let summary = Summary { presumed, ..Summary::of(Effect::HIDDEN) };
        return Verdict { summary, opinion: Opinion::default() };
    }

    let verdict = hold_against(&comment, forth, word, outline.as_ref(), body);
    if verdict.opinion.finding.is_some()
        && let Some(promise) = comment.promise()
        && works_on_doubles(forth, &body.strides)
    {
        for widths in comments::as_doubles(&promise.text) {
            let retrial =
                hold_against(&read(widths), forth, word, outline.as_ref(), body);
            if retrial.opinion.finding.is_none() {
                return retrial;
            }
        }
    }
    verdict
}

fn hold_against(
    comment: &Comment,
    forth: &Forth,
    word: WordId,
    outline: Option<&Outline<'_>>,
    body: &WordBody,
) -> Verdict {
    let shape = outline.map_or(DefinitionShape::Generated, |outline| outline.shape);
    let disputes = body.disputed_callees();
    let promised_walk = follow(body, Belief::Promised);
    let likely_walk = (disputes > 0).then(|| follow(body, Belief::Likely));
    let by_comments = Evidence { body, walk: &promised_walk, comment, shape };
    let by_code = likely_walk.as_ref().map(|walk| Evidence { walk, ..by_comments });
    let (flaw, mut presumed) = match by_code {
        Some(by_code) => weigh_both(by_comments, by_code),
        None => weigh(by_comments),
    };
    // Of several faulty callees, one may have the right comment and another the right code.
    let is_mixed = disputes > 1;
    let may_fit_a_mix =
        is_mixed && flaw.is_some() && is_sound_by(Belief::Undisputed, by_comments);
    if may_fit_a_mix || is_mixed && comment.promise().is_none() {
        presumed.likely = Effect::HIDDEN;
    }

    let mut finding = None;
    if let Some(flaw) = flaw
        && !may_fit_a_mix
        && let Some(outline) = outline.filter(|outline| !outline.is_excused())
    {
        let wording = Wording { forth, outline, evidence: by_comments };
        finding = Some(wording.of(&flaw));
    }
    Verdict {
        summary: summary(forth, word, by_comments, presumed),
        opinion: opinion(finding, by_comments, by_code),
    }
}

fn summary(
    forth: &Forth,
    word: WordId,
    evidence: Evidence<'_>,
    presumed: Presumption,
) -> Summary {
    let body = evidence.body;
    let effect = if body.summaries().any(|callee| callee.presumed.is_some()) {
        sure_effect(&follow(body, Belief::Sure))
    } else {
        sure_effect(evidence.walk)
    };
    let is_plain = presumed.promised == effect && presumed.likely == effect;
    let presumed = (!is_plain).then_some(presumed);
    let assembles = forth.dictionary[word].name.ends_with(',') || body.assembles();
    Summary { effect, presumed, parses: body.parses(), assembles, word: Some(word) }
}

/// `by_code` is there if a callee is at odds with its comment.
fn opinion(
    finding: Option<Diagnostic>,
    by_comments: Evidence<'_>,
    by_code: Option<Evidence<'_>>,
) -> Opinion {
    let usage = match by_code {
        None => usage(by_comments),
        Some(by_code) if finding.is_some() => usage(by_code),
        // One slip would otherwise be borne out by all of its callers.
        Some(_) => None,
    };
    let lacks_only_a_default =
        finding.is_some() && is_sound_by(Belief::Hopeful, by_comments);
    let goes_by_the_code =
        by_code.is_some_and(Evidence::is_as_promised) && !by_comments.is_as_promised();
    let unsure = by_comments.body.summaries().filter(|callee| callee.is_unsure());
    let unsure_callees = unsure.filter_map(|callee| callee.word).collect();
    Opinion { finding, usage, lacks_only_a_default, goes_by_the_code, unsure_callees }
}

fn weigh(evidence: Evidence<'_>) -> (Option<StackFlaw<'_>>, Presumption) {
    match evidence.flaw() {
        None => (None, agreed(of_a_sound_word(evidence))),
        flaw => (flaw, of_a_faulty_word(evidence)),
    }
}

/// A callee's comment may be what is wrong, so a flaw must show by the code of the callees too.
fn weigh_both<'a>(
    by_comments: Evidence<'a>,
    by_code: Evidence<'a>,
) -> (Option<StackFlaw<'a>>, Presumption) {
    match (by_comments.flaw(), by_code.flaw()) {
        (None, flaw) => {
            let promised = of_a_sound_word(by_comments);
            let likely = match flaw {
                None => of_a_sound_word(by_code),
                Some(_) => of_a_faulty_word(by_code).likely,
            };
            (None, Presumption { promised, likely })
        }
        (Some(_), None) => (None, of_a_word_in_doubt(by_code)),
        (flaw, Some(_)) => (flaw, of_a_faulty_word(by_code)),
    }
}

fn usage(evidence: Evidence<'_>) -> Option<Rc<Usage>> {
    let claim = evidence.comment.promise()?;
    let [exit] = &evidence.walk.exits[..] else { return None };
    if exit.is_lost() || exit.level.returns != 0 || evidence.walk.has_a_leak() {
        return None;
    }
    Some(Rc::new(Usage {
        comment: claim.text.clone(),
        parses: evidence.body.parses(),
        cells: exit.data(),
        floats: exit.floats(),
    }))
}

fn comment_of(
    forth: &Forth,
    word: WordId,
    outline: Option<&Outline<'_>>,
    parses: bool,
    widths: &NameWidths,
) -> Comment {
    if !matches!(forth.dictionary[word].kind, Kind::Colon | Kind::Defer { .. }) {
        return Comment::Missing;
    }
    let Some(outline) = outline else { return Comment::Loose };
    let comment = comments::read(&outline.heading(), parses, widths);
    let names_only_an_address =
        || comment.promise().is_some_and(Claim::is_only_an_address);
    match outline.shape {
        DefinitionShape::Generated => Comment::Loose,
        // `DOES> ( -- addr )` often tells what `DOES>` gives, and not what the code after it does.
        DefinitionShape::Behaviour if names_only_an_address() => Comment::Missing,
        _ => comment,
    }
}

fn is_sound_by(belief: Belief, evidence: Evidence<'_>) -> bool {
    let walk = &follow(evidence.body, belief);
    Evidence { walk, ..evidence }.flaw().is_none()
}
