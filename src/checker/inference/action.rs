//! Compiled code as the checker sees it: a word a stride, whatever the optimiser has copied in.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use crate::checker::effects::{Effect, Shift, Summary, Value};

#[derive(Default)]
pub struct WordBody {
    /// The last is an `Exit`.
    pub strides: Vec<Stride>,
    /// What running each execution token in the code does.
    pub tokens: Vec<(i64, StrideAction)>,
    /// What the part after its `DOES>` does.
    pub behaviour: Option<StrideAction>,
    /// The forks that may be sure to succeed, if nothing is done where they fail.
    pub last_resorts: BTreeMap<usize, Success>,
}

/// Whether the author knows that a last resort never fails.
#[derive(Clone, Copy)]
pub enum Success {
    Likely,
    Possible,
}

pub struct Stride {
    pub action: StrideAction,
    /// Where its first instruction is in the machine's code.
    pub address: usize,
}

/// A target is the index of a stride.
#[derive(Clone, Debug)]
pub enum StrideAction {
    Nothing,
    Number(i64),
    Call(Rc<Summary>),
    Recurse,
    Drop(usize),
    Unary(fn(Value) -> Value),
    Binary(fn(Value, Value) -> Value),
    Pick,
    FloatPick,
    Roll,
    /// `DEPTH` or `STATE`: a word that asks may well act on the answer.
    Introspect,
    /// `ENVIRONMENT?`, whose flag says whether there are cells below it.
    Query,
    Execute,
    Catch,
    /// The start of a `TRY`, which is come to again after a `THROW`.
    Try,
    /// A `THROW` of a stored code that ends a branch, and so is most likely meant to leave.
    Rethrow,
    /// An `ABORT"` that is given no flag, and takes whatever lies on top for one.
    BareAbort,
    /// Drops the value that no clause has taken.
    EndCase,
    /// These two stand for `GET-ORDER` and `SET-ORDER` in a word that has both.
    GetOrder,
    SetOrder,
    Local(usize),
    ToLocal(usize),
    ToReturns,
    FromReturns,
    /// Copies the cell so far below the top of the return stack.
    CopyReturn(usize),
    /// The same of the top cell, written as `I`.
    Index,
    Unloop,
    Branch(usize),
    BranchIfZero(usize),
    Do,
    DoIf(usize),
    Loop(usize),
    PlusLoop(usize),
    Exit,
    /// Something that could not be compiled.
    Broken,
}

impl WordBody {
    pub fn has(&self, is_wanted: impl Fn(&StrideAction) -> bool) -> bool {
        self.strides.iter().any(|stride| is_wanted(&stride.action))
    }

    /// Whether a loop can be left other than at its foot.
    pub fn has_a_way_out(&self, head: usize, foot: usize) -> bool {
        self.strides[head..foot].iter().any(|stride| {
            matches!(stride.action, StrideAction::Exit)
                || stride.action.target().is_some_and(|target| target > foot)
        })
    }

    pub fn recurses(&self) -> bool {
        self.has(|action| matches!(action, StrideAction::Recurse))
    }

    /// Those of the words that it may run.
    pub fn summaries(&self) -> impl Iterator<Item = &Summary> {
        let called = self.strides.iter().map(|stride| &stride.action);
        let executed = self.tokens.iter().map(|(_, action)| action);
        called.chain(executed).filter_map(StrideAction::summary)
    }

    /// How many of those words are at odds with their comments.
    pub fn disputed_callees(&self) -> usize {
        let disputed = self.summaries().filter(|callee| callee.is_disputed());
        disputed.map(std::ptr::from_ref).collect::<HashSet<_>>().len()
    }

    /// Whether it may read a name from the source.
    pub fn parses(&self) -> bool {
        self.summaries().any(|callee| callee.parses)
    }

    pub fn assembles(&self) -> bool {
        self.summaries().any(|callee| callee.assembles)
    }

    pub fn uses_floats(&self) -> bool {
        let mut ways = self.summaries().flat_map(|callee| callee.effect.ways());
        ways.any(|way| way.floats != Shift::default())
    }

    pub fn behind_token(&self, cell: Value) -> Option<&StrideAction> {
        let known = self.tokens.iter().find(|(token, _)| cell == Value::Number(*token));
        known.map(|(_, action)| action)
    }
}

impl StrideAction {
    pub fn with_effect(effect: Effect) -> Self {
        Self::Call(Rc::new(Summary::of(effect)))
    }

    pub fn target(&self) -> Option<usize> {
        match *self {
            Self::Branch(target)
            | Self::BranchIfZero(target)
            | Self::DoIf(target)
            | Self::Loop(target)
            | Self::PlusLoop(target) => Some(target),
            _ => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut usize> {
        match self {
            Self::Branch(target)
            | Self::BranchIfZero(target)
            | Self::DoIf(target)
            | Self::Loop(target)
            | Self::PlusLoop(target) => Some(target),
            _ => None,
        }
    }

    pub fn summary(&self) -> Option<&Summary> {
        match self {
            Self::Call(summary) => Some(summary),
            _ => None,
        }
    }

    /// Whether it calls a word that is sure to do that to the data stack.
    pub fn does(&self, shift: Shift) -> bool {
        let ways = self.summary().map(|callee| callee.effect.ways());
        matches!(ways, Some([only]) if only.data == shift)
    }

    /// Whether it never goes on to the next stride.
    pub fn jumps(&self) -> bool {
        matches!(self, Self::Branch(_) | Self::Exit)
    }

    pub fn ends_a_counted_loop(&self) -> bool {
        matches!(self, Self::Loop(_) | Self::PlusLoop(_))
    }
}
