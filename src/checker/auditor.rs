//! Judges each word once, after the words that it calls.

use std::rc::Rc;

use super::effects::{Effect, Summary, table};
use super::inference::{StrideAction, operators};
use super::reading;
use super::verdict::{self, Opinion};
use crate::base::Diagnostic;
use crate::forth::{Forth, Kind, WordId, op};

#[derive(Default)]
pub struct Auditor {
    /// By the number of the word.
    records: Vec<Option<Record>>,
}

struct Record {
    identity: Identity,
    /// What calling the word does.
    action: StrideAction,
    opinion: Opinion,
    /// False while the words that it calls are being judged.
    is_final: bool,
}

/// Tells a word from one that has its number after a `MARKER` or `UNDO`, or from its own earlier self.
struct Identity {
    name: Rc<str>,
    kind: Kind,
    entry: usize,
    /// What a deferred word is set to.
    action: Option<i64>,
}

impl Identity {
    fn of(forth: &Forth, word: WordId) -> Self {
        let header = &forth.dictionary[word];
        let action = match header.kind {
            Kind::Defer { body } => Some(forth.memory.get(body)),
            _ => None,
        };
        Self {
            name: header.name.clone(),
            kind: header.kind,
            entry: forth.code.entry(word),
            action,
        }
    }

    fn is_of(&self, forth: &Forth, word: WordId) -> bool {
        let now = Self::of(forth, word);
        Rc::ptr_eq(&self.name, &now.name)
            && self.kind == now.kind
            && self.entry == now.entry
            && self.action == now.action
    }
}

impl Auditor {
    /// What the word is sure to do, as in `( 2 -- 0 )`.
    pub fn effect(&mut self, forth: &Forth, word: WordId) -> String {
        let word = forth.dictionary.resolve(word);
        if forth.dictionary[word].set.is_some() {
            return effect_in_the_table(forth, word).effect.to_string();
        }
        let summary = self.judged(forth, word).and_then(|record| record.action.summary());
        summary.map_or(&Effect::HIDDEN, |summary| &summary.effect).to_string()
    }

    /// What is wrong with a colon definition.
    pub fn finding(&mut self, forth: &Forth, word: WordId) -> Option<&Diagnostic> {
        self.opinion(forth, word)?.finding.as_ref()
    }

    pub(super) fn opinion(&mut self, forth: &Forth, word: WordId) -> Option<&Opinion> {
        if forth.dictionary[word].kind != Kind::Colon {
            return None;
        }
        Some(&self.judged(forth, word)?.opinion)
    }

    /// Keeps its own stack, since a chain of calls may be as long as a program.
    fn judged(&mut self, forth: &Forth, word: WordId) -> Option<&Record> {
        let mut pending = vec![word];
        while let Some(&next) = pending.last() {
            if self.record(forth, next).is_some_and(|record| record.is_final) {
                pending.pop();
                continue;
            }
            let waiting = pending.len();
            let body = reading::read(forth, next, &mut |callee| {
                let callee = forth.dictionary.resolve(callee);
                self.action(forth, callee).unwrap_or_else(|| {
                    if callee != next {
                        pending.push(callee);
                    }
                    StrideAction::with_effect(Effect::HIDDEN)
                })
            });
            if pending.len() > waiting {
                // For a callee that leads back here.
                self.keep(forth, next, StrideAction::with_effect(Effect::HIDDEN))
                    .is_final = false;
                continue;
            }
            let verdict = verdict::reach(forth, next, &body);
            self.keep(forth, next, StrideAction::Call(Rc::new(verdict.summary)))
                .opinion = verdict.opinion;
        }
        self.record(forth, word)
    }

    /// `None` for a word that is still to be judged.
    fn action(&mut self, forth: &Forth, word: WordId) -> Option<StrideAction> {
        if let Some(record) = self.record(forth, word) {
            return Some(record.action.clone());
        }
        let action = action_of_a_built_in(forth, word)?;
        Some(self.keep(forth, word, action).action.clone())
    }

    fn record(&self, forth: &Forth, word: WordId) -> Option<&Record> {
        let record = self.records.get(word)?.as_ref()?;
        record.identity.is_of(forth, word).then_some(record)
    }

    fn keep(&mut self, forth: &Forth, word: WordId, action: StrideAction) -> &mut Record {
        if self.records.len() <= word {
            self.records.resize_with(word + 1, || None);
        }
        self.records[word].insert(Record {
            identity: Identity::of(forth, word),
            action,
            opinion: Opinion::default(),
            is_final: true,
        })
    }
}

/// `None` if only the code can tell, as of the `DOES>` part of `2CONSTANT`.
fn action_of_a_built_in(forth: &Forth, word: WordId) -> Option<StrideAction> {
    let header = &forth.dictionary[word];
    header.set?;
    if let Some(action) = operators::action_of(&header.name) {
        return Some(action);
    }
    let has_a_comment = !header.manual.effect_and_rest().0.is_empty();
    Some(match header.kind {
        Kind::Constant { value, .. } => StrideAction::Number(value),
        Kind::Primitive(own) if own.op == op::Lit => StrideAction::Number(own.argument),
        Kind::Colon if header.name.is_empty() && !has_a_comment => return None,
        _ => StrideAction::Call(Rc::new(effect_in_the_table(forth, word))),
    })
}

pub(super) fn effect_in_the_table(forth: &Forth, word: WordId) -> Summary {
    let header = &forth.dictionary[word];
    let (comment, _) = header.manual.effect_and_rest();
    table::summary(&header.name, &comment, header.immediate)
        .unwrap_or(Summary::of(Effect::HIDDEN))
}
