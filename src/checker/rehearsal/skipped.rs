//! The text that `[IF]` has passed over, where a real run may have gone through it.

use std::collections::HashSet;
use std::rc::Rc;

use crate::base::text;
use crate::forth::{Feed, Forth, Place};

#[derive(Default)]
pub struct Skipped {
    /// The last token, if it was one that may skip.
    opener: Option<Opener>,
    /// In upper case.
    words: HashSet<String>,
}

struct Opener {
    token: Place,
    /// Where in its file the next line begins.
    line_end: usize,
}

impl Skipped {
    /// For the tokens of a rehearsal that may have strayed from a real run.
    pub fn see_token(&mut self, forth: &Forth) {
        let opener = self.opener.take();
        let input = &forth.source.input;
        let Feed::Text { text, line_start } = &input.feed else { return };
        if let Some(opener) = opener
            && opener.token.line.origin == input.token.line.origin
        {
            let whole_lines = text.get_ref().get(opener.line_end..*line_start as usize);
            self.note(whole_lines);
            self.note_between(&opener.token, &input.token);
        }
        let name = input.word.map(|word| forth.dictionary.name_of(word));
        if matches!(name, Some("[IF]" | "[ELSE]")) {
            let line_end = text.position() as usize;
            self.opener = Some(Opener { token: forth.token(), line_end });
        }
    }

    pub fn has(&self, word: &Place) -> bool {
        self.words.contains(&word.text().to_ascii_uppercase())
    }

    /// What lies between two tokens, on their own lines.
    fn note_between(&mut self, opener: &Place, next: &Place) {
        if Rc::ptr_eq(&opener.line, &next.line) {
            self.note(next.line.text.get(opener.span.end..next.span.start));
        } else {
            self.note(opener.line.text.get(opener.span.end..));
            self.note(next.line.text.get(..next.span.start));
        }
    }

    fn note(&mut self, skipped: Option<&[u8]>) {
        let skipped = text::decode(skipped.unwrap_or_default());
        self.words.extend(skipped.split_ascii_whitespace().map(str::to_ascii_uppercase));
    }
}
