//! What a rehearsal has seen so far.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use super::assertions::Assertions;
use super::widths::Widths;
use crate::base::Diagnostic;
use crate::checker::{Auditor, outline};
use crate::forth::workbench::birthplace;
use crate::forth::{Forth, Kind, Line, Origin, Place, WordId};

/// Words by which a script meets what a rehearsal lacks: input, arguments and its data.
const ASKING: &str = "KEY KEY? EKEY XKEY ACCEPT EXPECT STDIN INFILE-ID ARG ARGC ARGV NEXT-ARG \
    GETENV OPEN-FILE SLURP-FILE OPEN-DIR FILE-STATUS BLOCK LOAD-ORDERS #ORDERS";

pub struct Review {
    pub findings: Vec<Remark>,
    /// One for each named definition, if they were asked for.
    pub effects: Vec<Remark>,
    /// Every file that was loaded, by its whole path.
    pub files: Vec<PathBuf>,
}

/// A report on a place in a file.
pub struct Remark {
    pub report: Diagnostic,
    pub place: Place,
}

pub struct Notebook {
    auditor: Auditor,
    pub findings: Vec<Remark>,
    effects: Option<Vec<Remark>>,
    /// The definitions that a later `IS` may decide, oldest first.
    undecided: Vec<WordId>,
    widths: Widths,
    assertions: Assertions,
    /// How many words have been looked at.
    seen: usize,
    readings: HashMap<Rc<str>, usize>,
    /// Whether each built-in word is among the asking ones.
    asks: Vec<bool>,
    /// Whether a real run may have gone another way by now.
    pub has_strayed: bool,
    pub has_written: bool,
    /// Whether a real run may have defined words that this one has not.
    pub has_missed_source: bool,
    /// Whether a `BYE` has been passed, after which a file may hold any text.
    pub is_past_the_end: bool,
    /// The errors in the definition that is open. They are findings unless it is excused.
    pub held_back: Vec<Remark>,
    /// The last token that failed outside a definition.
    pub failed: Option<FailedToken>,
}

/// The token after one that failed may be a name that it was to define.
pub struct FailedToken {
    pub token: Place,
    pub was_unknown: bool,
}

impl Notebook {
    pub fn new(forth: &Forth, lists_effects: bool) -> Self {
        let mut asks = vec![false; forth.dictionary.words.len()];
        for word in
            ASKING.split(' ').filter_map(|name| forth.dictionary.built_in(name).ok())
        {
            asks[word] = true;
        }
        Self {
            auditor: Auditor::default(),
            findings: Vec::new(),
            effects: lists_effects.then(Vec::new),
            undecided: Vec::new(),
            widths: Widths::default(),
            assertions: Assertions::default(),
            seen: asks.len(),
            readings: HashMap::new(),
            asks,
            has_strayed: false,
            has_written: false,
            has_missed_source: false,
            is_past_the_end: false,
            held_back: Vec::new(),
            failed: None,
        }
    }

    pub fn has_a_finding_on(&self, line: &Rc<Line>) -> bool {
        self.findings.last().is_some_and(|last| Rc::ptr_eq(&last.place.line, line))
    }

    pub fn count_reading(&mut self, file: Rc<str>) -> usize {
        let readings = self.readings.entry(file).or_default();
        *readings += 1;
        *readings
    }

    /// A definition is judged before the next token, which might forget it.
    pub fn see_token(&mut self, forth: &Forth) {
        if let Some(word) = forth.source.input.word {
            self.has_strayed |= self.asks.get(word) == Some(&true);
        }
        if self.seen != forth.dictionary.words.len() && !forth.is_defining() {
            self.catch_up(forth);
        }
        self.assertions.see_token(forth);
    }

    pub fn catch_up(&mut self, forth: &Forth) {
        let words = forth.dictionary.words.len();
        let new = std::mem::replace(&mut self.seen, words)..words;
        let remembered = self.undecided.partition_point(|&word| word < words);
        self.undecided.truncate(remembered);
        if !self.held_back.is_empty() {
            let is_excused =
                |word: WordId| outline::is_excused(&forth.dictionary[word].source.lines);
            self.release(new.clone().any(is_excused));
        }
        for word in new.filter(|&word| forth.dictionary[word].kind == Kind::Colon) {
            self.judge(forth, word);
        }
    }

    /// Ends the wait of the errors in a definition.
    pub fn release(&mut self, is_excused: bool) {
        if !is_excused {
            self.findings.append(&mut self.held_back);
        }
        self.held_back.clear();
    }

    fn judge(&mut self, forth: &Forth, word: WordId) {
        let header = &forth.dictionary[word];
        let Some(place) = place_in_a_file(forth, word) else { return };
        if !self.take_opinion(forth, word, place) {
            self.undecided.push(word);
        }
        if let Some(effects) = &mut self.effects
            && !header.name.is_empty()
            && !header.source.lines.is_empty()
        {
            let effect = self.auditor.effect(forth, word);
            let report = place.mark(Diagnostic::new(format!("{} {effect}", header.name)));
            effects.push(Remark { report, place: place.clone() });
        }
    }

    /// False if the word has neither a finding nor a plain effect.
    fn take_opinion(&mut self, forth: &Forth, word: WordId, place: &Place) -> bool {
        let Some(opinion) = self.auditor.opinion(forth, word) else { return true };
        let mut finding = None;
        if let Some(report) = &opinion.finding {
            finding = Some(self.findings.len());
            self.findings.push(Remark { report: report.clone(), place: place.clone() });
        }
        self.assertions.note(word, finding);
        if let Some(usage) = &opinion.usage {
            self.widths.note(usage, finding);
        }
        finding.is_some() || opinion.usage.is_some()
    }

    /// A `DEFER` often gets its action only after the words that call it.
    fn judge_again(&mut self, forth: &Forth) {
        let mut own = forth.dictionary.words.iter().filter(|word| word.set.is_none());
        if !own.any(|word| matches!(word.kind, Kind::Defer { .. })) {
            return;
        }
        self.auditor = Auditor::default();
        for word in std::mem::take(&mut self.undecided) {
            if let Some(place) = place_in_a_file(forth, word) {
                self.take_opinion(forth, word, place);
            }
        }
    }

    pub fn finish(&mut self, forth: &Forth) -> Review {
        self.release(false);
        self.judge_again(forth);
        let mut explained: HashSet<_> = self.widths.explained().into_iter().collect();
        explained.extend(&self.assertions.explained);
        let numbered = self.findings.drain(..).enumerate();
        let standing = numbered.filter(|(number, _)| !explained.contains(number));
        Review {
            findings: standing.map(|(_, finding)| finding).collect(),
            effects: self.effects.take().unwrap_or_default(),
            files: forth.loader.loads.keys().cloned().collect(),
        }
    }
}

fn place_in_a_file(forth: &Forth, word: WordId) -> Option<&Place> {
    birthplace(forth, word).filter(|place| matches!(place.line.origin, Origin::Named(_)))
}
