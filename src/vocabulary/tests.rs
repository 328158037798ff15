//! The glossary is made from the word tables. `UPDATE_GLOSSARY=1 cargo test glossary` rewrites it.

use super::*;
use crate::forth::{Capture, Entry, Options, Streams};

fn entries() -> Vec<Entry> {
    let streams = Streams::captured(&Capture::default(), &Capture::default());
    let mut forth = Session::new(Options::default(), streams, drop).unwrap().forth;
    let mut entries: Vec<Entry> = forth.entries().collect();
    let late = (forth.dialect.listed_words)(&mut forth).unwrap();
    entries.extend(late.into_iter().map(|word| forth.dictionary[word].entry()));
    entries
}

#[test]
fn every_word_has_a_stack_effect_and_help() {
    for Entry { name, effect, help, .. } in entries() {
        assert!(
            effect.starts_with("( ") && effect.contains("--") && !help.is_empty(),
            "{name}"
        );
    }
}

#[cfg(feature = "word-sets")]
#[test]
fn the_glossary_is_current() {
    let entries = entries();
    let mut sets = vec!["Rent", "Factory", "Test", "Workbench"];
    for set in entries.iter().filter_map(|entry| entry.set) {
        if !sets.contains(&set) {
            sets.push(set);
        }
    }
    let mut page = "# Glossary\n\nEvery built-in word, as `HELP` gives it. This page is generated from the word tables, by\n\
        `UPDATE_GLOSSARY=1 cargo test glossary`.\n".to_owned();
    for set in sets {
        page +=
            &format!("\n## {set}\n\n| word | stack effect | meaning |\n|---|---|---|\n");
        for entry in entries.iter().filter(|entry| entry.set == Some(set)) {
            let cells = [
                format!("`{}`", entry.name),
                format!("`{}`", entry.effect),
                entry.help.replace('<', "&lt;"),
            ];
            page += &format!(
                "| {} |\n",
                cells.map(|cell| cell.replace('|', "\\|")).join(" | ")
            );
        }
    }
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/glossary.md");
    if std::env::var_os("UPDATE_GLOSSARY").is_some() {
        std::fs::write(file, &page).unwrap();
    }
    let kept = std::fs::read_to_string(file).unwrap().replace("\r\n", "\n");
    assert!(kept == page, "run: UPDATE_GLOSSARY=1 cargo test glossary");
}
