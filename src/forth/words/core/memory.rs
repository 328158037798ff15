//! Data space, the stack as a whole, and the heap.

use super::{Word, word};
use crate::forth::fault::Cause;
use crate::forth::stacks::CAPACITY;
use crate::forth::{Fault, Forth, Outcome, code};

pub const CORE: &[Word] = &[
    word("HERE", "( -- addr )", "The next free address of data space.", |forth| {
        forth.push(forth.memory.here())
    }),
    word("UNUSED", "( -- u )", "The bytes of data space that are left.", |forth| {
        forth.push(forth.memory.unused() as i64)
    }),
    word("ALLOT", "( n -- )", "Take n bytes of data space, or give them back.", |forth| {
        let bytes = forth.pop()?;
        forth.memory.allot(bytes)
    }),
    word("ALIGN", "( -- )", "Move HERE up to a cell boundary.", |forth| forth.memory.align()),
    word(",", "( x -- )", "Append a cell to data space.", |forth| {
        let cell = forth.pop()?;
        forth.memory.comma(&cell.to_le_bytes())
    }),
    word("FILL", "( addr u char -- )", "Set u bytes to char.", |forth| {
        let [address, length, byte] = forth.take()?;
        forth.memory.bytes_mut(address, length).map(|bytes| bytes.fill(byte as u8))
    }),
    word("MOVE", "( from to u -- )", "Copy u bytes; the two may overlap.", |forth| {
        let [from, to, length] = forth.take()?;
        forth.memory.copy(from, to, length)
    }),
    word(
        "ROLL",
        "( xu .. x0 u -- .. x0 xu )",
        "Bring the cell that is u below the top to the top.",
        |forth| {
            let back = forth.pop()? as u64;
            let depth = forth.stacks.depths.data;
            if back >= depth as u64 {
                return Err(Fault::code(code::STACK_UNDERFLOW));
            }
            forth.stacks.cells[depth - back as usize..=depth].rotate_left(1);
            Ok(())
        },
    ),
    word("(DEPTH!)", "( u -- )", "", |forth| {
        let depth = usize::try_from(forth.pop()?).ok().filter(|&depth| depth <= CAPACITY);
        let refusal = || Fault::new(code::INVALID_ADDRESS, "invalid address: SP! takes only what SP@ gave");
        depth.map(|depth| forth.stacks.depths.data = depth).ok_or_else(refusal)
    }),
];

pub const HEAP: &[Word] = &[
    word("ALLOCATE", "( u -- addr ior )", "Take u bytes from the heap.", |forth| {
        let bytes = forth.pop()?;
        let block = forth.memory.allocate(bytes);
        push_block(forth, block, 0, code::ALLOCATE)
    }),
    word("FREE", "( addr -- ior )", "Give a block back to the heap.", |forth| {
        let address = forth.pop()?;
        let freed = if address == 0 { Ok(()) } else { forth.memory.free(address) };
        push_status(forth, freed, code::FREE)
    }),
    word("RESIZE", "( addr u -- addr ior )", "Change the size of a block, which may move.", |forth| {
        let [address, bytes] = forth.take()?;
        let block =
            if address == 0 { forth.memory.allocate(bytes) } else { forth.memory.resize(address, bytes) };
        push_block(forth, block, address, code::RESIZE)
    }),
];

fn push_block(forth: &mut Forth, block: Outcome<i64>, otherwise: i64, code: i64) -> Outcome {
    forth.push(*block.as_ref().unwrap_or(&otherwise))?;
    push_status(forth, block.map(drop), code)
}

/// Pushes 0 or `code`, and keeps the reason in case the script throws it.
fn push_status(forth: &mut Forth, outcome: Outcome, code: i64) -> Outcome {
    let Err(fault) = outcome else { return forth.push(0) };
    forth.remember(code, &if let Fault::Throw(thrown) = fault { thrown.cause } else { Cause::Plain });
    forth.push(code)
}
