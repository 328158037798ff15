//! The float stack, for whoever must put it back or write it down. Each float is given as its bits.

use crate::forth::machine::stacks::{CAPACITY, SIDE};
use crate::forth::words::prelude::*;

/// Top last.
pub fn floats(forth: &Forth) -> &[i64] {
    &forth.stacks.cells[SIDE..][..forth.stacks.depths.side]
}

pub fn restore_floats(forth: &mut Forth, floats: &[i64]) {
    let floats = &floats[..floats.len().min(CAPACITY)];
    forth.stacks.cells[SIDE..][..floats.len()].copy_from_slice(floats);
    forth.stacks.depths.side = floats.len();
}

/// Source that gives exactly this float, in base 10. An infinity has none.
pub fn float_literal(bits: i64) -> Option<String> {
    let float = f64::from_bits(bits as u64);
    float.is_finite().then(|| format!("{float:E}"))
}
