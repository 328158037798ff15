//! The word sets that the five words, the REPL and regression scripts can do without.

mod block;
mod double;
mod facility;
mod file;
mod float;
mod frequent;
mod gforth;
mod heap;
mod locals;
mod search;
mod string;
mod xchar;

use super::WordSet;

/// A set may build on those before it.
pub const SETS: &[WordSet] = &[
    (frequent::SET, frequent::install),
    (double::SET, double::install),
    (heap::SET, heap::install),
    (locals::SET, locals::install),
    (string::SET, string::install),
    (file::SET, file::install),
    (xchar::SET, xchar::install),
    (search::SET, search::install),
    (facility::SET, facility::install),
    (float::SET, float::install),
    (block::SET, block::install),
    (gforth::SET, gforth::install),
];
