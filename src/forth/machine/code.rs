//! Compiled code: one array of instructions, with their places in a side table.

use std::rc::Rc;

use foldhash::HashMap;

use super::instructions::HANDLERS;
use super::machine::Handler;
use super::{Op, fusion};
use crate::forth::dictionary::WordId;
use crate::forth::source::Place;

/// The first two instructions are a lone `Exit` and a `Halt`.
pub const EXIT: usize = 0;
pub const HALT: usize = 1;
/// The instruction pointer when no word is running.
pub const IDLE: usize = 0;
/// The target of a call to the definition that holds it, until that has an address.
pub const ITSELF: i64 = -1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub op: Op,
    pub argument: i64,
}

impl Op {
    /// Whether the argument is a place in the same definition.
    pub(super) fn branches(self) -> bool {
        matches!(self, Self::Branch | Self::ZeroBranch | Self::DoIf | Self::Loop | Self::PlusLoop)
    }
}

impl Instruction {
    pub const fn new(op: Op, argument: i64) -> Self {
        Self { op, argument }
    }

    /// The instruction as it must be when its definition moves by `distance`.
    pub fn moved(self, distance: i64) -> Self {
        Self::new(self.op, if self.op.branches() { self.argument + distance } else { self.argument })
    }
}

/// An instruction as the machine runs it.
#[derive(Clone, Copy)]
pub struct Threaded {
    /// Its own handler, or that of a fusion with those that follow.
    pub handler: Handler,
    /// A target is a distance in bytes from the next instruction.
    pub argument: i64,
}

/// Where an instruction came from.
#[derive(Clone, Debug)]
pub struct Site {
    pub place: Place,
    /// The word written there, unless it was a number or a local.
    pub word: Option<WordId>,
    pub within: WordId,
    /// If the word was inlined, where in its own definition the instruction stood.
    pub inlined: Option<Rc<Site>>,
}

impl Site {
    /// This site and those inlined into it, outermost first.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |site| site.inlined.as_deref())
    }
}

/// The machine relies on three things that only this file can break: the last instruction never
/// falls through, every target is an instruction, and a fusion covers only instructions that are there.
pub struct Code {
    instructions: Vec<Instruction>,
    threaded: Vec<Threaded>,
    sites: Vec<Option<Rc<Site>>>,
    /// Where each word's code starts.
    entries: Vec<usize>,
    /// The length of each colon definition, by entry.
    lengths: HashMap<usize, usize>,
    optimise: bool,
}

impl Code {
    pub fn new(optimise: bool) -> Self {
        // Room for the built-in words: growing to it would touch twice the pages at every start.
        const ROOM: usize = 6000;
        let (instructions, threaded, sites) =
            (Vec::with_capacity(ROOM), Vec::with_capacity(ROOM), Vec::with_capacity(ROOM));
        let mut code = Self {
            instructions,
            threaded,
            sites,
            entries: Vec::new(),
            lengths: HashMap::default(),
            optimise,
        };
        code.append_plain(&[Op::Exit, Op::Halt].map(|op| Instruction::new(op, 0)));
        code
    }

    /// Adds the code of the next word. It has no sites, since no source line spells it.
    pub fn add_word(&mut self, body: &[Instruction]) {
        self.entries.push(self.instructions.len());
        self.append_plain(body);
    }

    /// Appends `body` and an `Exit`, without sites or fusions.
    fn append_plain(&mut self, body: &[Instruction]) {
        let entry = self.instructions.len();
        self.instructions.extend(body.iter().chain([&Instruction::new(Op::Exit, 0)]));
        self.sites.resize(self.instructions.len(), None);
        for at in entry..self.instructions.len() {
            self.threaded.push(self.thread(at, self.instructions[at].op));
        }
    }

    fn thread(&self, at: usize, fused: Op) -> Threaded {
        let Instruction { op, mut argument } = self.instructions[at];
        if op.branches() || op == Op::Call {
            assert!(
                (0..self.instructions.len() as i64).contains(&argument),
                "a target must be an instruction"
            );
            argument = (argument - (at as i64 + 1)) * size_of::<Threaded>() as i64;
        }
        Threaded { handler: HANDLERS[fused as usize], argument }
    }

    /// Makes `body`, which ends in an `Exit`, the code of `word`.
    pub fn install(&mut self, word: WordId, mut body: Vec<Instruction>, sites: Vec<Rc<Site>>) {
        assert!(body.last().is_some_and(|last| last.op == Op::Exit), "a definition must not fall through");
        let entry = self.instructions.len();
        for at in 0..body.len() {
            let Instruction { op, argument, .. } = body[at];
            let lands_on_exit = || body.get(argument as usize).is_some_and(|target| target.op == Op::Exit);
            body[at] = match op {
                Op::Call if argument == ITSELF => Instruction::new(op, entry as i64),
                Op::Branch if self.optimise && lands_on_exit() => Instruction::new(Op::Exit, 0),
                _ => body[at].moved(entry as i64),
            };
        }
        self.entries[word] = entry;
        self.lengths.insert(entry, body.len());
        self.instructions.extend(&body);
        self.sites.extend(sites.into_iter().map(Some));
        let fused =
            if self.optimise { fusion::fuse(&body) } else { body.iter().map(|part| part.op).collect() };
        for (at, op) in (entry..).zip(fused) {
            self.threaded.push(self.thread(at, op));
        }
    }

    /// Makes a word whose code is one literal give `body`, and go on to the code of `does`.
    pub fn redirect(&mut self, created: WordId, body: i64, does: WordId) {
        let code = [Instruction::new(Op::Lit, body), Instruction::new(Op::Branch, self.entries[does] as i64)];
        for (at, instruction) in (self.entries[created]..).zip(code) {
            self.instructions[at] = instruction;
            self.threaded[at] = self.thread(at, instruction.op);
        }
    }

    pub fn entry(&self, word: WordId) -> usize {
        self.entries[word]
    }

    pub(super) fn entries(&self) -> &[usize] {
        &self.entries
    }

    pub(super) fn threaded(&self) -> &[Threaded] {
        &self.threaded
    }

    /// The code from `from` on.
    pub fn instructions(&self, from: usize) -> &[Instruction] {
        &self.instructions[from..]
    }

    /// The length of the colon definition at `entry`, with its last `Exit`.
    pub fn length(&self, entry: usize) -> Option<usize> {
        self.lengths.get(&entry).copied()
    }

    pub fn site(&self, at: usize) -> Option<&Rc<Site>> {
        self.sites.get(at)?.as_ref()
    }

    /// The word whose code starts at `at`.
    pub fn word_at(&self, at: usize) -> Option<WordId> {
        self.entries.iter().position(|&entry| entry == at)
    }

    pub fn optimises(&self) -> bool {
        self.optimise
    }
}
