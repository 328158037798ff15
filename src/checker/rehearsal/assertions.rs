//! Words that are uneven on purpose: the script's own assertions expect several depths of them, or
//! they are defined inside an assertion, to try the compiler.

use std::collections::HashMap;

use super::FindingNumber;
use crate::forth::{Forth, WordId};

#[derive(Default)]
pub struct Assertions {
    /// The words that have a finding.
    suspects: HashMap<WordId, Suspect>,
    /// Between a `T{` and its `->`.
    is_open: bool,
    /// The suspect that the last token has run, and the depth before it.
    started: Option<(WordId, i64)>,
    /// The latest run of a suspect in this assertion.
    run: Option<SuspectRun>,
    /// The depth at its `->`.
    results: Option<i64>,
    pub explained: Vec<FindingNumber>,
}

struct Suspect {
    finding: FindingNumber,
    /// By how much an assertion has expected it to change the depth.
    asserted: Option<i64>,
}

struct SuspectRun {
    word: WordId,
    change: i64,
}

impl Assertions {
    pub fn note(&mut self, word: WordId, finding: Option<FindingNumber>) {
        self.suspects.remove(&word);
        let Some(finding) = finding else { return };
        if self.is_open {
            self.explained.push(finding);
        }
        self.suspects.insert(word, Suspect { finding, asserted: None });
    }

    /// Follows `T{ inputs WORD -> results }T`, whichever harness defines those words.
    pub fn see_token(&mut self, forth: &Forth) {
        if forth.is_compiling() {
            return;
        }
        let depth = forth.stack().len() as i64;
        if let Some((word, before)) = self.started.take() {
            self.run = Some(SuspectRun { word, change: depth - before });
        }
        let Some(word) = forth.source.input.word else { return };
        match forth.dictionary.name_of(word) {
            name @ ("T{" | "t{" | "{") => {
                // A lone brace has other uses too.
                self.is_open = name != "{";
                self.run = None;
                self.results = None;
            }
            "->" => {
                self.is_open = false;
                self.results = Some(depth);
            }
            "}T" | "}t" | "}" => {
                self.is_open = false;
                let has_as_many = self.results.take() == Some(depth);
                if let Some(run) = self.run.take().filter(|_| has_as_many) {
                    self.accept(&run);
                }
            }
            "EXECUTE" => {
                if let Some(&token) = forth.stack().last()
                    && let Ok(word) = forth.dictionary.word_of(token)
                {
                    self.start(word, depth - 1);
                }
            }
            _ => self.start(word, depth),
        }
    }

    fn start(&mut self, word: WordId, depth: i64) {
        if self.results.is_none() && self.suspects.contains_key(&word) {
            self.started = Some((word, depth));
        }
    }

    fn accept(&mut self, run: &SuspectRun) {
        let Some(suspect) = self.suspects.get_mut(&run.word) else { return };
        if *suspect.asserted.get_or_insert(run.change) != run.change {
            self.explained.push(suspect.finding);
        }
    }
}
