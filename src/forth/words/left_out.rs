//! Stands in for `extended` in a build without the feature `word-sets`, and says what is missing.

#![cfg_attr(feature = "word-sets", allow(dead_code, reason = "only its test is wanted"))]

use super::prelude::*;
use super::{WordSet, advice};

pub const SETS: &[WordSet] = &[("Left out", install)];

/// A line of library files, and then the words.
const NAMES: &str = include_str!("left_out.txt");

const MISSING_LIBRARY: &str =
    ":NONAME TRUE ABORT\" this library needs the feature word-sets\" ; EXECUTE";

fn install(forth: &mut Forth) -> Outcome {
    forth.advise = advise;
    let libraries = NAMES.lines().next().unwrap_or_default();
    for library in libraries.split(' ') {
        forth.add_library(library, MISSING_LIBRARY);
    }
    Ok(())
}

fn advise(forth: &Forth, token: &str) -> Option<String> {
    let name = token.to_ascii_uppercase();
    let mut words = NAMES.lines().skip(1).flat_map(|line| line.split(' '));
    if words.any(|word| word == name) || is_float(&name) {
        return Some("it needs the feature word-sets, which this build lacks".to_owned());
    }
    advice::advise(forth, token)
}

fn is_float(name: &str) -> bool {
    name.contains('E') && format!("{name}0").parse::<f64>().is_ok()
}

#[cfg(all(test, feature = "word-sets"))]
#[test]
fn the_glossary_of_what_is_left_out_is_current() {
    use crate::base::{Capture, text};
    use crate::forth::{Options, Streams};

    let streams = Streams::captured(&Capture::default(), &Capture::default());
    let mut forth = Forth::bare(Options::default(), streams);
    super::core::install(&mut forth).unwrap();
    for (_, install) in super::BASIC {
        install(&mut forth).unwrap();
    }
    let kept = forth.dictionary.words.len();
    for (_, install) in super::extended::SETS {
        install(&mut forth).unwrap();
    }

    (forth.dialect.listed_words)(&mut forth).unwrap();

    let libraries: Vec<&str> = forth.loader.libraries.iter().map(|file| file.0).collect();
    let added = forth.dictionary.words[kept..].iter();
    let words = added.filter(|word| !word.is_internal()).map(|word| &word.name);
    let words = words.filter(|name| !name.is_empty());
    let names = format!("{}\n{}", libraries.join(" "), text::wrap(words, 90));
    if std::env::var_os("UPDATE_GLOSSARY").is_some() {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/src/forth/words/left_out.txt");
        return std::fs::write(file, names).unwrap();
    }
    assert!(
        names.lines().eq(NAMES.lines()),
        "run: UPDATE_GLOSSARY=1 cargo test glossary"
    );
}

#[cfg(all(test, not(feature = "word-sets")))]
#[test]
fn what_is_left_out_names_the_feature() {
    use crate::forth::{Capture, Options, Streams};

    let streams = Streams::captured(&Capture::default(), &Capture::default());
    let mut forth = Forth::new(Options::default(), streams, |_| Ok(())).unwrap();
    for script in ["9 allocate", ": X { a } ;", "1.5e", "REQUIRE random.fs"] {
        let report = forth.run_text("script", script.as_bytes()).unwrap_err().report();
        assert!(report.contains("feature word-sets"), "{report}");
    }
}
