//! The effect of a word: each way in which it can return, or why that is not known.

use std::{fmt, ops};

use super::value::{Label, Value};
use crate::forth::WordId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// One way as a rule. `?DUP` has two, and `ABORT` none.
    Ways(Vec<Way>),
    Varies(Variance),
}

/// Why an effect is not known. Each reason leaves less to rely on than the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variance {
    /// The word may well have one effect, as a `DEFER` has, but the code does not show it.
    Hidden,
    /// The effect depends on what the word is given.
    Open,
    /// The word compiles others, so its comment may be about them.
    Compiles,
    /// The word reaches into its caller's part of the return stack.
    Returns,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Way {
    pub data: Shift,
    pub floats: Shift,
    pub returns: Shift,
    /// What is known of the topmost cells that it gives, top last.
    pub top: Vec<Value>,
    /// What must hold of the inputs for the word to return this way.
    pub conditions: Vec<Condition>,
}

/// What a way does to one stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shift {
    pub takes: i64,
    pub gives: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub input: Label,
    pub is_true: bool,
}

/// All that a caller needs to know of a word.
#[derive(Debug)]
pub struct Summary {
    /// What the code is sure to do.
    pub effect: Effect,
    /// What callers may take it to do, if that is something else.
    pub presumed: Option<Presumption>,
    /// Whether it may read a name from the source.
    pub parses: bool,
    /// Whether it may lay down code or data, as a name that ends in a comma says.
    pub assembles: bool,
    /// Which word it is, if it is the script's own.
    pub word: Option<WordId>,
}

/// The two differ where a word is at odds with its comment, and either may be the right one.
#[derive(Debug)]
pub struct Presumption {
    pub promised: Effect,
    pub likely: Effect,
}

/// Which of a word's effects a call is taken to have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Belief {
    Sure,
    Promised,
    Likely,
    /// The likely one, and no search or choice is taken to fail.
    Hopeful,
    /// None, unless the promised and the likely one are the same.
    Undisputed,
}

impl Shift {
    pub fn net(self) -> i64 {
        self.gives - self.takes
    }

    /// The shift of the same code with a cell given first, as `DOES>` gives an address.
    pub fn after_a_cell(self) -> Self {
        let takes = self.takes.max(1) - 1;
        Self { takes, gives: takes + self.net() + 1 }
    }
}

impl ops::Add for Shift {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { takes: self.takes + other.takes, gives: self.gives + other.gives }
    }
}

impl ops::Sub for Shift {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { takes: self.takes - other.takes, gives: self.gives - other.gives }
    }
}

impl Way {
    /// What `IF` would make of the cell that it leaves on top, if that is known.
    pub fn flag(&self) -> Option<bool> {
        self.top.last()?.truth()
    }

    pub fn of_cells(takes: i64, gives: i64) -> Self {
        Self { data: Shift { takes, gives }, ..Self::default() }
    }
}

impl Effect {
    pub const HIDDEN: Self = Self::Varies(Variance::Hidden);
    pub const NEVER_RETURNS: Self = Self::Ways(Vec::new());

    pub fn ways(&self) -> &[Way] {
        match self {
            Self::Ways(ways) => ways,
            Self::Varies(_) => &[],
        }
    }

    /// One stack's part, as `1 -- 2 | 1`.
    fn show_stack(&self, stack: impl Fn(&Way) -> Shift) -> String {
        let takes = self.ways().iter().map(|way| stack(way).takes).max().unwrap_or(0);
        let mut gives: Vec<i64> =
            self.ways().iter().map(|way| takes + stack(way).net()).collect();
        gives.sort_unstable();
        gives.dedup();
        let gives: Vec<String> = gives.iter().map(i64::to_string).collect();
        format!("{takes} -- {}", gives.join(" | "))
    }
}

impl fmt::Display for Effect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ways = self.ways();
        if ways.is_empty() {
            return out.write_str("( ? )");
        }
        write!(out, "( {} )", self.show_stack(|way| way.data))?;
        if ways.iter().any(|way| way.floats != Shift::default()) {
            write!(out, " ( F: {} )", self.show_stack(|way| way.floats))?;
        }
        if ways.iter().any(|way| way.returns != Shift::default()) {
            write!(out, " ( R: {} )", self.show_stack(|way| way.returns))?;
        }
        Ok(())
    }
}

impl Summary {
    pub fn of(effect: Effect) -> Self {
        Self { effect, presumed: None, parses: false, assembles: false, word: None }
    }

    pub fn believed(&self, belief: Belief) -> &Effect {
        match (&self.presumed, belief) {
            (Some(presumed), Belief::Promised) => &presumed.promised,
            (Some(_), Belief::Undisputed) if self.is_disputed() => &Effect::HIDDEN,
            (Some(presumed), Belief::Likely | Belief::Hopeful | Belief::Undisputed) => {
                &presumed.likely
            }
            _ => &self.effect,
        }
    }

    pub fn is_unsure(&self) -> bool {
        self.presumed.is_some() || self.effect.ways().is_empty()
    }

    pub fn is_disputed(&self) -> bool {
        self.presumed.as_ref().is_some_and(|both| both.promised != both.likely)
    }
}
