//! Which locals are in sight: those that are declared on every way to a place.

use crate::forth::machine::Instruction;

/// A name that stands for some instructions, in one definition.
#[derive(Clone)]
pub struct Local {
    pub name: Vec<u8>,
    pub fetch: Vec<Instruction>,
    pub store: Vec<Instruction>,
    /// The built-in word with which `+TO` adds.
    pub add: &'static str,
}

/// The newest local in sight, counted from 1. It leads to the others.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scope(usize);

#[derive(Clone, Default)]
pub struct Scopes {
    /// Every local so far, with what was in sight before it.
    declared: Vec<(Local, Scope)>,
    pub current: Scope,
}

impl Scopes {
    pub fn declare(&mut self, local: Local) {
        self.declared.push((local, self.current));
        self.current = Scope(self.declared.len());
    }

    pub fn find(&self, name: &[u8]) -> Option<&Local> {
        let mut scope = self.current;
        loop {
            let (local, outer) = &self.declared[scope.0.checked_sub(1)?];
            if local.name.eq_ignore_ascii_case(name) {
                return Some(local);
            }
            scope = *outer;
        }
    }

    /// Keeps in sight only what `other` has too.
    pub fn meet(&mut self, mut other: Scope) {
        while self.current != other {
            let newer = (&mut self.current).max(&mut other);
            *newer = self.declared[newer.0 - 1].1;
        }
    }
}
