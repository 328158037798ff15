//! Copies short words into their callers, which saves the call, and picks the fusions.
//! Both leave every instruction there, with its place in the source.

use std::rc::Rc;

use foldhash::HashMap;

use super::definition::Site;
use crate::forth::machine::instructions::{
    Branch, Call, Execute, Exit, Outer, RFrom, ToR, Unfinished,
};
use crate::forth::machine::{Fusion, Fusions, Instruction, Op};

const MAX_LENGTH: usize = 40;
/// Copies of copies keep a chain of sites, which must stay short.
const MAX_DEPTH: usize = 8;

#[derive(Clone, Default)]
pub struct Optimiser {
    /// By their parts. The start of a longer one is there too, so that a search knows when to stop.
    pub fusions: HashMap<&'static [Op], Option<&'static Fusion>>,
}

impl Optimiser {
    pub fn learn(&mut self, fusions: Fusions) {
        let count: usize = fusions.iter().map(|row| row.len()).sum();
        // About half of them bring a start of their own.
        self.fusions.reserve(count * 3 / 2);
        for fusion in fusions.iter().copied().flatten() {
            for length in 2..fusion.parts.len() {
                self.fusions.entry(&fusion.parts[..length]).or_default();
            }
            self.fusions.insert(fusion.parts, Some(fusion));
        }
    }

    /// For each instruction, the fusion that reaches the end of `body` in the fewest dispatches.
    pub fn fuse(&self, body: &mut [Instruction]) -> Vec<Option<&'static Fusion>> {
        for at in 0..body.len() {
            if body[at].op == Branch && body[body[at].argument as usize].op == Exit {
                body[at] = Exit.with(0);
            }
        }
        let ops: Vec<Op> = body.iter().map(|instruction| instruction.part()).collect();
        let mut chosen = vec![None; ops.len()];
        let mut dispatches = vec![0; ops.len() + 1];
        for at in (0..ops.len()).rev() {
            dispatches[at] = dispatches[at + 1] + 1;
            for fusion in self.starting(&ops[at..]) {
                let with_fusion = dispatches[at + fusion.parts.len()] + 1;
                if with_fusion <= dispatches[at] {
                    chosen[at] = Some(fusion);
                    dispatches[at] = with_fusion;
                }
            }
        }
        chosen
    }

    /// The fusions that `ops` begins with, shortest first.
    fn starting(&self, ops: &[Op]) -> impl Iterator<Item = &'static Fusion> {
        (2..=ops.len()).map_while(|end| self.fusions.get(&ops[..end]).copied()).flatten()
    }
}

/// The code of a word that is about to be called.
pub struct Original<'a> {
    pub entry: usize,
    pub code: &'a [Instruction],
    /// Those of all the machine's code, unless the copy can do without its own.
    pub sites: Option<&'a [Option<Rc<Site>>]>,
}

impl Original<'_> {
    /// The code, moved to `start`, if running it there would be the same.
    pub fn inlined(
        &self,
        start: usize,
        call: &Rc<Site>,
    ) -> Option<Vec<(Instruction, Rc<Site>)>> {
        let (_exit, body) = self.code.split_last()?;
        if body.len() > MAX_LENGTH || !ignores_its_return_address(body, self.entry) {
            return None;
        }
        let way_out = Branch.with((start + body.len()) as i64);
        let distance = start as i64 - self.entry as i64;
        let mut copy = Vec::with_capacity(body.len());
        for (offset, instruction) in body.iter().enumerate() {
            let moved = if instruction.op == Exit {
                way_out
            } else {
                instruction.moved(distance)
            };
            copy.push((moved, self.site_of_copy(offset, call)?));
        }
        Some(copy)
    }

    /// A copied instruction stands at the `call`, and within that at its own place.
    fn site_of_copy(&self, offset: usize, call: &Rc<Site>) -> Option<Rc<Site>> {
        let Some(sites) = self.sites else { return Some(call.clone()) };
        let own = sites.get(self.entry + offset)?.clone()?;
        if own.chain().count() >= MAX_DEPTH {
            return None;
        }
        Some(Rc::new(Site { inlined: Some(own), ..Site::clone(call) }))
    }
}

/// A word may drop its caller's return address with `R> DROP`, so neither it nor anything that
/// calls can be copied. Balanced use of the return stack is safe in straight code, which no
/// branch leaves or enters.
fn ignores_its_return_address(body: &[Instruction], entry: usize) -> bool {
    let is_target = |offset: usize| {
        let at = (entry + offset) as i64;
        body.iter().any(|other| other.op.branches() && other.argument == at)
    };
    let mut held = 0;
    for (offset, &Instruction { op, argument }) in body.iter().enumerate() {
        if held > 0 && is_target(offset) {
            return false;
        }
        let safe = if op == ToR {
            held += 1;
            true
        } else if op == RFrom {
            held -= 1;
            held >= 0
        } else if op == Outer {
            held > argument
        } else if op.uses_return_stack() && op != Exit
            || [Call, Execute, Unfinished].contains(&op)
        {
            false
        } else if op == Exit || op.branches() {
            held == 0
        } else {
            true
        };
        if !safe {
            return false;
        }
    }
    held == 0
}
