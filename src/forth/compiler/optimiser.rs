//! Copies short words into their callers, which saves the call and lets the two fuse.

use std::rc::Rc;

use super::vm::{Code, Instruction, Op, Site};

const MAX_LENGTH: usize = 24;
/// Copies of copies keep a chain of sites, which must stay short.
const MAX_DEPTH: usize = 8;

/// The body of the word at `entry`, moved to `start`, if running it there would be the same.
pub fn copy(code: &Code, entry: usize, start: usize, call: &Site) -> Option<Vec<(Instruction, Rc<Site>)>> {
    let body = code.instructions(entry).get(..code.length(entry).filter(|_| code.optimises())? - 1)?;
    if body.len() > MAX_LENGTH || !ignores_its_return_address(body) {
        return None;
    }
    let way_out = Instruction::new(Op::Branch, (start + body.len()) as i64);
    let copy_one = |(offset, instruction): (usize, &Instruction)| {
        let inner = code.site(entry + offset).filter(|site| site.chain().count() < MAX_DEPTH)?;
        let moved =
            if instruction.op == Op::Exit { way_out } else { instruction.moved(start as i64 - entry as i64) };
        Some((moved, Rc::new(Site { inlined: Some(inner.clone()), ..call.clone() })))
    };
    body.iter().enumerate().map(copy_one).collect()
}

/// A word may drop its caller's return address with `R> DROP`, so neither it nor anything that
/// calls can be copied. Balanced use of the return stack in straight code is safe.
fn ignores_its_return_address(body: &[Instruction]) -> bool {
    let mut held = 0;
    for instruction in body {
        match instruction.op {
            Op::ToR => held += 1,
            Op::RFrom if held > 0 => held -= 1,
            Op::I if held > 0 => {}
            Op::Branch | Op::ZeroBranch | Op::Exit if held > 0 => return false,
            Op::RFrom | Op::I | Op::Outer | Op::Call | Op::Execute | Op::Unfinished => return false,
            Op::Do | Op::DoIf | Op::Loop | Op::PlusLoop | Op::Unloop => return false,
            _ => {}
        }
    }
    held == 0
}
