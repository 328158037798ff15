//! A Forth-2012 interpreter with gforth's habits. Knows no airplanes.
//!
//! Source takes one path: `source` and `lexer`, `interpreter`, `compiler`, then `vm`.

#[path = "compiler/builder.rs"]
mod compiler;
#[path = "compiler/dictionary.rs"]
mod dictionary;
#[path = "explain/report.rs"]
mod explain;
#[path = "machine/fault.rs"]
mod fault;
#[path = "words/file/open.rs"]
mod files;
#[path = "words/heap/allocator.rs"]
mod heap;
#[path = "compiler/optimiser.rs"]
mod inliner;
#[path = "interpreter/outer.rs"]
mod interpreter;
#[path = "source/lexer.rs"]
pub mod lexer;
#[path = "source/loader.rs"]
mod loader;
#[path = "machine/memory.rs"]
mod memory;
#[path = "source/number.rs"]
mod number;
#[path = "source/input.rs"]
mod source;
#[path = "machine/stacks.rs"]
mod stacks;
#[path = "source/streams.rs"]
mod streams;
#[cfg(test)]
mod tests;
#[path = "explain/advice.rs"]
mod unknown;
#[path = "interpreter/execute.rs"]
mod vm;
mod words;

use std::path::PathBuf;
use std::rc::Rc;

pub use dictionary::Entry;
pub use fault::{Fault, Outcome, code};
pub use interpreter::Ending;
pub use source::Place;
pub use stacks::double;
pub use streams::{Capture, Keyboard, Streams};

use crate::base::{Diagnostic, Watch};

/// The code of a word written in Rust.
type Native = Rc<dyn Fn(&mut Forth) -> Outcome>;

/// How an interpreter is set up.
#[derive(Clone, Debug)]
pub struct Options {
    /// The most bytes of data space.
    pub dictionary_size: usize,
    /// The most bytes in all: data space, heap, code, and what the host's words hold.
    pub max_memory: usize,
    /// Folders to search for included files.
    pub path: Vec<PathBuf>,
    /// What `NEXT-ARG` gives.
    pub arguments: Vec<Vec<u8>>,
    /// Whether to inline and fuse. Only tests turn it off.
    pub optimise: bool,
    pub watch: Watch,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dictionary_size: 1 << 30,
            max_memory: 2 << 30,
            path: Vec::new(),
            arguments: Vec::new(),
            optimise: true,
            watch: Watch::default(),
        }
    }
}

pub struct Forth {
    stacks: stacks::Stacks,
    memory: memory::Memory,
    dictionary: dictionary::Dictionary,
    code: vm::Code,
    /// The next instruction of the word that is running, or `vm::IDLE`.
    ip: usize,
    natives: Vec<Native>,
    exceptions: vm::Exceptions,
    /// Definitions being compiled; more than one inside a quotation.
    open: Vec<compiler::Definition>,
    /// Sources being read, innermost last.
    inputs: Vec<source::Input>,
    loader: loader::Loader,
    files: files::Files,
    /// The texts that `REPLACES` has named.
    substitutions: foldhash::HashMap<Vec<u8>, Vec<u8>>,
    streams: Streams,
    watch: Watch,
    /// What `HELP` alone prints.
    pub overview: &'static str,
}

impl Forth {
    /// `extend` adds the words of the host that take memory, before the limits apply.
    pub fn new(
        options: Options,
        streams: Streams,
        extend: fn(&mut Self) -> Outcome,
    ) -> Result<Self, Diagnostic> {
        let mut forth = Self {
            stacks: stacks::Stacks::new(),
            memory: memory::Memory::new(options.dictionary_size),
            dictionary: dictionary::Dictionary::new(),
            code: vm::Code::new(options.optimise),
            ip: vm::IDLE,
            natives: Vec::new(),
            exceptions: vm::Exceptions::default(),
            open: Vec::new(),
            inputs: Vec::new(),
            loader: loader::Loader::new(options.path),
            files: files::Files::default(),
            substitutions: foldhash::HashMap::default(),
            streams,
            watch: Watch::default(),
            overview: "HELP name explains a word, and WORDS lists them all.\n",
        };
        words::install(&mut forth, &options.arguments)
            .and_then(|()| extend(&mut forth))
            .map_err(|fault| forth.explain(&fault))?;
        // The limits are the script's: however tight, they must not fail the start.
        forth.memory.set_limit(options.max_memory);
        forth.watch = options.watch;
        Ok(forth)
    }

    /// Adds a word written in Rust. `set` names its section of the glossary.
    pub fn define(
        &mut self,
        set: &'static str,
        [name, effect, help]: [&'static str; 3],
        code: impl Fn(&mut Self) -> Outcome + 'static,
    ) {
        let body = self.native(Rc::new(code));
        self.add_built_in(set, [name, effect, help], body);
    }

    /// Adds a variable and returns its address.
    pub fn define_variable(
        &mut self,
        set: &'static str,
        entry: [&'static str; 3],
        value: i64,
    ) -> Outcome<i64> {
        let address = self.memory.keep(&value.to_le_bytes())?;
        self.add_built_in(set, entry, vm::Instruction::new(vm::Op::Lit, address));
        Ok(address)
    }

    /// Makes the Rust words that `unwanted` picks fail, by whatever name or token they are reached.
    #[cfg(any(test, fuzzing))]
    pub fn disable(&mut self, unwanted: impl Fn(&Entry) -> bool) {
        for word in (0..self.dictionary.next_word()).map(|id| &self.dictionary[id]) {
            if let dictionary::Kind::Primitive(vm::Instruction { op: vm::Op::Native, argument }) = word.kind
                && unwanted(&word.entry())
            {
                self.natives[argument as usize] = Rc::new(|_| Err(Fault::code(code::UNSUPPORTED)));
            }
        }
    }

    /// Offers Forth source for `REQUIRE name` to load when there is no such file.
    pub fn add_library(&mut self, name: &'static str, source: &'static str) {
        self.loader.add_library(name, source);
    }

    /// Tells the memory limit that the host's words are about to hold `bytes` in all.
    pub fn host_holds(&mut self, bytes: usize) -> Outcome {
        self.memory.host_holds(bytes)
    }

    pub fn fetch(&self, address: i64) -> Outcome<i64> {
        self.memory.cell(address)
    }

    pub fn store(&mut self, address: i64, value: i64) -> Outcome {
        self.memory.set_cell(address, value)
    }

    /// The bytes of a string in the machine's memory.
    #[inline]
    pub fn string(&self, address: i64, length: i64) -> Outcome<&[u8]> {
        self.memory.bytes(address, length)
    }

    pub fn watch(&self) -> &Watch {
        &self.watch
    }

    /// Every word in the search order, oldest first.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.dictionary.visible().into_iter().map(|id| self.dictionary[id].entry())
    }

    /// The value of the variable called `name`, if there is one.
    pub fn variable(&self, name: &str) -> Option<i64> {
        let kind = self.dictionary[self.dictionary.find(name.as_bytes())?].kind;
        self.fetch(kind.body().or(kind.address())?).ok()
    }
}
