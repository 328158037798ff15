//! A colon definition in the making. It grows in a buffer of its own and joins the code at its `;`,
//! so a half-made one is dropped without a trace.

use std::rc::Rc;

use super::scopes::{Scope, Scopes};
use crate::forth::machine::instructions::{Branch, Exit};
use crate::forth::machine::{Instruction, WordId};
use crate::forth::source::{Line, Place};

#[derive(Clone)]
pub struct Definition {
    /// The word whose code this is. After `DOES>` it is a nameless part of `named`.
    pub word: WordId,
    pub named: WordId,
    pub opener: Place,
    /// What to do with the word at its `;`.
    pub purpose: Purpose,
    pub lines: Vec<Rc<Line>>,
    /// Branches count from the first instruction.
    pub code: Vec<Instruction>,
    pub sites: Vec<Rc<Site>>,
    pub control: Vec<Control>,
    /// The locals, and the cells that all of them have taken.
    pub locals: Scopes,
    pub frame: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Reveal,
    PushToken,
    /// An interpreted `DOES>` for this word.
    Behaviour(WordId),
    /// A quotation; with whether the code around it was being compiled, and its latest word.
    Quotation {
        compiling: bool,
        latest: WordId,
    },
}

/// Where an instruction came from.
#[derive(Clone)]
pub struct Site {
    pub place: Place,
    /// The word written there, unless it was a number or a local.
    pub word: Option<WordId>,
    pub within: WordId,
    /// If the word was inlined, where in its own definition the instruction stood.
    pub inlined: Option<Rc<Site>>,
}

/// An open control structure.
#[derive(Clone)]
pub struct Control {
    pub structure: Structure,
    /// The branch to resolve, or the instruction to branch back to.
    pub at: usize,
    pub opener: Place,
    /// The locals that were in sight, unless no way led there.
    pub scope: Option<Scope>,
    /// A loop's `LEAVE`s.
    pub exits: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    Forward,
    Backward,
    Loop,
    Case,
    EndOf,
}

impl Definition {
    /// Whether the code so far ends in a jump, and no branch leads past it.
    pub fn is_at_a_dead_end(&self) -> bool {
        let end = self.code.len() as i64;
        let leads_here = |step: &Instruction| step.op.branches() && step.argument == end;
        self.code.last().is_some_and(|last| last.op == Exit || last.op == Branch)
            && !self.code.iter().rev().any(leads_here)
    }
}

impl Site {
    /// This site and those inlined into it, outermost first.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |site| site.inlined.as_deref())
    }
}
