//! Compiled code: one array of instructions, with their places in a side table.

use std::rc::Rc;

use foldhash::HashMap;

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
    /// What the machine runs here: `op`, or a fusion of it with those that follow.
    pub(super) fused: Op,
    pub argument: i64,
}

impl Instruction {
    pub const fn new(op: Op, argument: i64) -> Self {
        Self { op, fused: op, argument }
    }

    /// The instruction as it must be when its definition moves by `distance`.
    pub fn moved(self, distance: i64) -> Self {
        let branches = matches!(self.op, Op::Branch | Op::ZeroBranch | Op::DoIf | Op::Loop | Op::PlusLoop);
        Self::new(self.op, if branches { self.argument + distance } else { self.argument })
    }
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

/// The machine relies on two things that only this file can break: the last instruction never
/// falls through, and a fusion covers only instructions that are there.
pub struct Code {
    instructions: Vec<Instruction>,
    sites: Vec<Option<Rc<Site>>>,
    /// Where each word's code starts.
    entries: Vec<usize>,
    /// The length of each colon definition, by entry.
    lengths: HashMap<usize, usize>,
    optimise: bool,
}

impl Code {
    pub fn new(optimise: bool) -> Self {
        Self {
            instructions: vec![
                Instruction::new(Op::Exit, 0),
                Instruction::new(Op::Halt, 0),
                Instruction::new(Op::Exit, 0),
            ],
            sites: vec![None; 3],
            entries: Vec::new(),
            lengths: HashMap::default(),
            optimise,
        }
    }

    /// Adds the code of the next word. It has no sites, since no source line spells it.
    pub fn add_word(&mut self, body: &[Instruction]) {
        self.entries.push(self.instructions.len());
        self.instructions.extend(body.iter().copied().chain([Instruction::new(Op::Exit, 0)]));
        self.sites.resize(self.instructions.len(), None);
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
        if self.optimise {
            fusion::fuse(&mut body);
        }
        self.entries[word] = entry;
        self.lengths.insert(entry, body.len());
        self.instructions.append(&mut body);
        self.sites.extend(sites.into_iter().map(Some));
    }

    /// Makes a word whose code is one literal give `body`, and go on to the code of `does`.
    pub fn redirect(&mut self, created: WordId, body: i64, does: WordId) {
        let code = [Instruction::new(Op::Lit, body), Instruction::new(Op::Branch, self.entries[does] as i64)];
        self.instructions[self.entries[created]..][..2].copy_from_slice(&code);
    }

    pub fn entry(&self, word: WordId) -> usize {
        self.entries[word]
    }

    pub(super) fn entries(&self) -> &[usize] {
        &self.entries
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
