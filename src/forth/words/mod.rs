//! The built-in words, one file a word set: Rust for the kernel and what must be fast, Forth
//! for the rest. A word without help is a helper of the others, and is hidden from scripts.

#[path = "core/compiling.rs"]
mod compiling;
#[path = "core/control.rs"]
mod control;
#[path = "core/defining.rs"]
mod defining;
mod double;
mod exception;
mod file;
mod locals;
#[path = "core/memory.rs"]
mod memory;
#[path = "core/numbers.rs"]
mod numbers;
#[path = "core/parsing.rs"]
mod parsing;
mod search;
mod string;
#[path = "facility.rs"]
mod system;
#[path = "core/terminal.rs"]
mod terminal;
mod tools;

use std::rc::Rc;

use super::dictionary::{self, FORTH_LIST, LEAST_ORDER};
use super::source::{Feed, Input, Origin};
use super::vm::{Instruction, Op, PRIMITIVES};
use super::{Forth, Outcome, files, memory as layout};

/// One table entry: all that `HELP`, the hints, the glossary and the machine know of a word.
#[derive(Clone, Copy)]
struct Word {
    entry: [&'static str; 3],
    code: fn(&mut Forth) -> Outcome,
    immediate: bool,
    compile_only: bool,
}

const fn word(
    name: &'static str,
    effect: &'static str,
    help: &'static str,
    code: fn(&mut Forth) -> Outcome,
) -> Word {
    Word { entry: [name, effect, help], code, immediate: false, compile_only: false }
}

/// A word that runs even while a definition is compiled.
const fn immediate(
    name: &'static str,
    effect: &'static str,
    help: &'static str,
    code: fn(&mut Forth) -> Outcome,
) -> Word {
    Word { immediate: true, ..word(name, effect, help, code) }
}

/// An immediate word that has no meaning outside a definition.
const fn syntax(
    name: &'static str,
    effect: &'static str,
    help: &'static str,
    code: fn(&mut Forth) -> Outcome,
) -> Word {
    Word { compile_only: true, ..immediate(name, effect, help, code) }
}

/// Each word set with its tables and its Forth, which may use any table and any earlier Forth.
const SETS: [(&str, &[&[Word]], &str); 13] = [
    (
        "Core",
        &[
            parsing::WORDS,
            defining::WORDS,
            compiling::WORDS,
            control::WORDS,
            memory::CORE,
            numbers::WORDS,
            terminal::WORDS,
        ],
        include_str!("core/core.fs"),
    ),
    ("Exception", &[exception::WORDS], include_str!("exception.fs")),
    ("Double", &[double::WORDS], include_str!("double.fs")),
    ("Output", &[], include_str!("core/output.fs")),
    ("Memory-Allocation", &[memory::HEAP], ""),
    ("String", &[string::WORDS], include_str!("string.fs")),
    ("File-Access", &[file::WORDS], include_str!("file/file.fs")),
    ("Extended-Character", &[terminal::EXTENDED], include_str!("xchar.fs")),
    ("Locals", &[locals::WORDS], ""),
    ("Search-Order", &[search::WORDS], include_str!("search.fs")),
    ("Programming-Tools", &[tools::WORDS], include_str!("tools.fs")),
    ("Facility", &[system::WORDS], include_str!("facility.fs")),
    ("gforth", &[], include_str!("gforth/gforth.fs")),
];

const CONSTANTS: [([&str; 3], i64); 8] = [
    (["STATE", "( -- addr )", "A variable that is true while compiling."], layout::STATE),
    (["BASE", "( -- addr )", "A variable: the base in which numbers are read and printed."], layout::BASE),
    ([">IN", "( -- addr )", "A variable: how much of the line is parsed."], layout::TO_IN),
    (
        ["DPL", "( -- addr )", "A variable: the digits after the point in the last number read, or -1."],
        layout::DPL,
    ),
    (["STDIN", "( -- fileid )", "Standard input."], files::STDIN),
    (["STDOUT", "( -- fileid )", "Standard output."], files::STDOUT),
    (["STDERR", "( -- fileid )", "Standard error."], files::STDERR),
    (["FORTH-WORDLIST", "( -- wid )", "The list of the built-in words."], dictionary::list_id(FORTH_LIST)),
];

/// Instructions that are a word when given an argument.
const LOOP_CELLS: [([&str; 3], Instruction); 4] = [
    (["R@", "( -- x )", "Copy the top of the return stack."], Instruction::new(Op::I, 0)),
    (["I'", "( -- n )", "The limit of the innermost loop."], Instruction::new(Op::Outer, 1)),
    (["J", "( -- n )", "The index of the next loop out."], Instruction::new(Op::Outer, 2)),
    (["K", "( -- n )", "The index of the second loop out."], Instruction::new(Op::Outer, 4)),
];

pub fn install(forth: &mut Forth, arguments: &[Vec<u8>]) -> Outcome {
    forth.memory.set(layout::BASE, 10);
    forth.memory.empty_picture();
    let instructions =
        PRIMITIVES.iter().map(|&(op, entry)| (entry, Instruction::new(op, 0))).chain(LOOP_CELLS);
    let constants = CONSTANTS.map(|(entry, value)| (entry, Instruction::new(Op::Lit, value)));
    for (entry, instruction) in instructions.chain(constants) {
        let word = forth.add_built_in("Core", entry, instruction);
        let uses_returns =
            matches!(instruction.op, Op::Exit | Op::Unloop | Op::I | Op::Outer | Op::ToR | Op::RFrom);
        forth.dictionary[word].compile_only = uses_returns;
    }
    for (set, tables, _) in SETS {
        for row in tables.iter().copied().flatten() {
            let body = forth.native(Rc::new(row.code));
            let word = forth.add_built_in(set, row.entry, body);
            (forth.dictionary[word].immediate, forth.dictionary[word].compile_only) =
                (row.immediate, row.compile_only);
        }
    }
    system::define_arguments(forth, arguments)?;
    for (set, _, source) in SETS {
        forth.dictionary.set = Some(set);
        forth.interpret_all(Input::new(Origin::BuiltIn, Feed::text(source.into())))?;
    }
    forth.dictionary.set = None;
    forth.dictionary.order = LEAST_ORDER.into();
    Ok(())
}
