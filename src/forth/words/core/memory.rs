//! Data space, and the stack as a whole.

use crate::forth::machine::memory::{DP, SCRATCH};
use crate::forth::machine::stacks::CAPACITY;
use crate::forth::words::prelude::*;

/// The variable that says where the text ends that was last lent.
const LENT_END: i64 = SCRATCH.end - 8;
/// A counted string, and the blank after it.
const LONGEST_LOAN: i64 = 257;

pub const WORDS: &[Word] = &[
    constant("DP", "( -- addr )", "The variable that holds HERE.", DP),
    quick("UNUSED", "( -- u )", "The bytes of data space that are left.", |m| {
        m.push(m.memory.unused() as i64)
    }),
    quick("ALLOT", "( n -- )", "Take n bytes of data space, or give them back.", |m| {
        let bytes = m.pop()?;
        m.memory.allot(bytes)
    }),
    quick("ALIGN", "( -- )", "Move HERE up to a cell boundary.", align),
    quick(",", "( x -- )", "Append a cell to data space.", |m| {
        let cell = m.pop()?;
        m.memory.comma(&cell.to_le_bytes())
    }),
    quick(
        "ROLL",
        "( xu .. x0 u -- .. x0 xu )",
        "Bring the cell that is u below the top to the top.",
        |m| {
            let back = m.pop()? as u64;
            let depth = m.stacks.depths.data;
            if back >= depth as u64 {
                return Err(Fault::code(code::STACK_UNDERFLOW));
            }
            m.stacks.cells[depth - back as usize..=depth].rotate_left(1);
            Ok(())
        },
    ),
    quick("(DEPTH!)", "( u -- )", "", |m| {
        let Ok(depth @ ..=CAPACITY) = usize::try_from(m.pop()?) else {
            let message = "invalid address: SP! takes only what SP@ gave";
            return Err(Fault::new(code::INVALID_ADDRESS, message));
        };
        m.stacks.depths.data = depth;
        Ok(())
    }),
];

/// As in gforth, with blanks.
pub fn align(m: &mut Machine) -> Outcome {
    let missing = m.memory.here().wrapping_neg() as usize % 8;
    m.memory.comma(&[b' '; 7][..missing])
}

/// Pushes the address of a copy of `bytes` at `HERE`, where `ALLOT` can make it stay.
pub fn lend(m: &mut Machine, bytes: &[u8]) -> Outcome {
    wipe_lent(m);
    let here = m.memory.here();
    m.memory.write(here, bytes)?;
    m.memory.set(LENT_END, here + bytes.len() as i64);
    m.push(here)
}

/// In gforth a new word's header covers what was lent, so scripts find its data all zeros.
pub fn wipe_lent(m: &mut Machine) {
    let here = m.memory.here();
    let length = m.memory.get(LENT_END).saturating_sub(here).clamp(0, LONGEST_LOAN);
    if let Ok(lent) = m.memory.bytes_mut(here, length) {
        lent.fill(0);
    }
    m.memory.set(LENT_END, 0);
}
