//! Looking at the system, and conditional compilation.

use super::core::parsing::skip_nested;
use super::core::terminal::type_out;
use crate::base::text;
use crate::forth::compiler::dictionary::FORTH_LIST;
use crate::forth::compiler::{self, Entry, Extract, Kind};
use crate::forth::source::number;
use crate::forth::words::prelude::*;

pub const SET: &str = "Programming-Tools";

pub fn install(forth: &mut Forth) -> Outcome {
    forth.add_words(SET, WORDS, ());
    forth.add_source(SET, include_str!("tools.fs"))
}

const WORDS: &[Word] = &[
    word(
        ".S",
        "( -- )",
        "Show the depth and the cells of the stack, top last.",
        show_stack,
    ),
    word(
        "WORDS",
        "( -- )",
        "List the words: the built-in ones by word set, then yours.",
        words,
    ),
    word("SEE", "( \"name\" -- )", "Show how a word is defined.", |forth| {
        let word = forth.expect_word()?;
        let lines: Vec<String> =
            definition(forth, word)?.lines().map(text::printable).collect();
        forth.fresh_line()?;
        forth.print(lines.join("\n") + "\n")
    }),
    word(
        "HELP",
        "( \"name\" -- )",
        "Explain a word; with no name, show the way in.",
        help,
    ),
    immediate("[ELSE]", "( -- )", "Skip to the matching [THEN].", |forth| {
        skip_nested(
            forth,
            &["[IF]", "[IFDEF]", "[IFUNDEF]"],
            &["[THEN]", "[ENDIF]"],
            "[ELSE]",
        )
    }),
];

fn show_stack(forth: &mut Forth) -> Outcome {
    let variable = forth.dictionary.built_in("MAXDEPTH-.S").ok();
    let most = match variable.and_then(|word| forth.dictionary[word].kind.body()) {
        Some(address) => forth.fetch(address)?,
        None => 0,
    };
    let shown = match most {
        0 => number::show_cells(forth, 1000),
        _ => number::show_cells(forth, most as usize).replacen(" ...", "", 1),
    };
    type_out(forth, (shown + " ").as_bytes())
}

fn help(forth: &mut Forth) -> Outcome {
    let name = forth.parser().name()?;
    forth.fresh_line()?;
    if name.span.is_empty() {
        return forth.print(forth.overview);
    }
    let word = forth.word_at(name)?;
    let entry = forth.dictionary[word].entry();
    let help = text::wrap(entry.help.split_whitespace(), forth.width());
    let name = text::printable(&entry.name);
    forth.print(format!("{name} {}\n{}", entry.effect, help.trim_start()))
}

fn words(forth: &mut Forth) -> Outcome {
    let first = forth.dictionary.order.last().copied().unwrap_or(FORTH_LIST);
    let mut entries: Vec<Entry> = match first {
        FORTH_LIST => entries_in_the_order(forth)?,
        list => {
            let members = forth.dictionary.members(list);
            members.map(|word| forth.dictionary[word].entry()).collect()
        }
    };
    let mut sets: Vec<Option<&str>> = Vec::new();
    for entry in &entries {
        if !sets.contains(&entry.set) {
            sets.push(entry.set);
        }
    }
    entries.sort_by_key(|entry| sets.iter().position(|&set| set == entry.set));
    forth.fresh_line()?;
    for group in entries.chunk_by(|a, b| a.set == b.set) {
        let names = group.iter().map(|entry| text::printable(&entry.name));
        let names = text::wrap(names, forth.width());
        forth.print(format!("\\ {}\n{names}", group[0].set.unwrap_or("Yours")))?;
    }
    Ok(())
}

fn entries_in_the_order(forth: &mut Forth) -> Outcome<Vec<Entry>> {
    let mut entries: Vec<Entry> = forth.entries().collect();
    let own = entries.split_off(entries.partition_point(|entry| entry.set.is_some()));
    for word in (forth.dialect.listed_words)(forth)? {
        let entry = forth.dictionary[word].entry();
        if forth.dictionary.find(entry.name.as_bytes()).is_none() {
            entries.push(entry);
        }
    }
    entries.extend(own);
    Ok(entries)
}

fn definition(forth: &Forth, id: WordId) -> Outcome<String> {
    let word = &forth.dictionary[id];
    let name = &word.name;
    let base = number::base(&forth.memory)?;
    let cell =
        |address: i64| forth.fetch(address).map(|cell| number::signed(cell.into(), base));
    let shown = match word.kind {
        Kind::Colon => source_of(word),
        Kind::Primitive(_) => {
            let Entry { effect, help, .. } = word.entry();
            return Ok(format!("\\ {name} {effect} is built in. {help}"));
        }
        Kind::Variable { body } => {
            format!("VARIABLE {name}  \\ it holds {}", cell(body)?)
        }
        Kind::Created { body, does: None } => {
            format!("CREATE {name}  \\ its first cell holds {}", cell(body)?)
        }
        Kind::Created { does: Some(does), .. }
            if &*forth.dictionary[does].name == "(MARKER)" =>
        {
            format!("MARKER {name}")
        }
        Kind::Created { body, does: Some(does) }
            if &*forth.dictionary[does].name == "(CONSTANT)" =>
        {
            format!("{} CONSTANT {name}", cell(body)?)
        }
        Kind::Created { does: Some(does), .. } => {
            let first_site = forth.compiler.site(forth.code.entry(does));
            let maker = first_site.map_or(does, |site| site.within);
            format!("\\ {name} was made by\n{}", source_of(&forth.dictionary[maker]))
        }
        Kind::Constant { value, .. } => {
            format!("{} CONSTANT {name}", number::signed(value.into(), base))
        }
        Kind::Value { body, fetch, .. } if fetch.op == op::Fetch => {
            format!("{} VALUE {name}", cell(body)?)
        }
        Kind::Value { body, fetch, .. } if fetch.op == op::TwoFetch => {
            format!("{} {} 2VALUE {name}", cell(body + 8)?, cell(body)?)
        }
        Kind::Value { .. } => format!("FVALUE {name}"),
        Kind::Defer { body } => match forth.dictionary.word_of(forth.fetch(body)?) {
            Ok(action) => {
                format!("DEFER {name}  ' {} IS {name}", forth.dictionary.name_of(action))
            }
            Err(_) => format!("DEFER {name}"),
        },
        Kind::Alias(original) => {
            format!("' {} ALIAS {name}", forth.dictionary.name_of(original))
        }
    };
    Ok(if word.immediate { shown + " IMMEDIATE" } else { shown })
}

fn source_of(word: &compiler::WordHeader) -> String {
    let Extract { lines, from, to } = &word.source;
    let parts = lines.iter().enumerate().map(|(index, line)| {
        let from = if index == 0 { *from } else { 0 };
        let to = if index + 1 == lines.len() { *to } else { line.text.len() };
        String::from_utf8_lossy(line.text.get(from..to).unwrap_or_default())
    });
    parts.collect::<Vec<_>>().join("\n")
}
