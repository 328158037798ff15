//! The best guess at why a token is not a word.

use crate::base::{closest, text};
use crate::forth::interpreter::Forth;

/// Words of other Forths that are left out on purpose, and what to say about them.
const LEFT_OUT: [(&str, &str); 3] = [
    (
        "rentforth has no assembler; write the word with : and ;",
        "CODE ;CODE END-CODE ASSEMBLER EDITOR ABI-CODE",
    ),
    (
        "rentforth has no shell, network or C library words",
        "SYSTEM SH $? OPEN-PIPE CLOSE-PIPE OPEN-SOCKET OPEN-LIB LIB-SYM C-LIBRARY C-FUNCTION",
    ),
    ("rentforth's return stack has no addresses", "RP@ RP! RP0 LP@ LP!"),
];

/// Why rentforth lacks `name`, if that is on purpose.
fn left_out(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_uppercase();
    let set = LEFT_OUT.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    set.map(|&(reason, _)| reason)
}

pub fn advice(forth: &Forth, name: &str) -> String {
    if let Some(reason) = left_out(name) {
        return reason.to_owned();
    }
    if name.contains(|c: char| c.is_whitespace() || "\u{200B}\u{FEFF}“”‘’–−".contains(c)) {
        return "it holds an invisible or typographic character, as web pages make; type it again".to_owned();
    }
    if forth.compiler.open.iter().any(|open| forth.dictionary[open.named].name.eq_ignore_ascii_case(name)) {
        return "a word cannot be found until its ; so write RECURSE to call it from within".to_owned();
    }
    let opener = ["S\"", ".\"", ".(", "(", "\\", ":"].into_iter().find(|opener| {
        name.len() > opener.len() && name.as_bytes()[..opener.len()].eq_ignore_ascii_case(opener.as_bytes())
    });
    if let Some(opener) = opener {
        format!("{opener} is a word, so it needs a space after it")
    } else if name.strip_suffix(';').is_some_and(|word| forth.dictionary.find(word.as_bytes()).is_some()) {
        "; is a word, so it needs a space before it".to_owned()
    } else if let Some(near) = closest(name, forth.dictionary.visible().map(|word| &*word.name)) {
        format!("did you mean {}?", text::quote(near))
    } else {
        "define it before it is used; WORDS lists what there is".to_owned()
    }
}
