//! Fused instructions: common sequences that run for the price of one dispatch.
//!
//! A fusion has no code of its own. It runs its parts' code back to back, and the Rust compiler
//! merges their checks and keeps their values in registers. The parts stay where they were, so a
//! branch into the middle works, and a fault points at the very part that failed.

use super::usual::{Emit, Type};
use crate::forth::machine::Fusions;
use crate::forth::machine::registers::fusions;
use crate::forth::words::primitives::*;
use crate::forth::words::shortcuts::{ChangeOne, ChangeOneWell};

pub const FUSIONS: Fusions = fusions! {
    // An operand and its operator. `Lit` covers `1+`, `CELLS` and `0=` too, and `Lit Fetch` is a variable.
    [Lit, Index, Local, Over, Swap, Lit Fetch] [Add, Sub, Mul, And, Or, Xor];
    [Lit, Dup Lit, Local Lit] [Add, Sub, Mul, And, Right];
    [Lit] [Div, Mod, DivMod, Left, Eq, Ne, Lt, Gt, Pick, Lit Mul, Lit Add, Lit Sub, Lit Mul Add, Swap Left];
    [Swap Lit, Over Lit, Index Lit, Lit Fetch Lit, Fetch Lit] [Add, Sub, Mul];
    [Fetch, CFetch, Mul, Lit Mul, Rot, RFrom, Local Local, Lit Mul Lit] [Add];
    [Fetch, Dup] [Mul];
    [Rot, Lit Mul, Fetch, RFrom, Lit Add, Lit Fetch Lit Fetch, TwoDup] [Sub, And, Or];
    [Lit Add, Lit Fetch Lit Fetch, TwoDup, Dup] [Add];
    [Lit Add, Lit Sub, Lit Fetch, Swap, Over, Add, Index, RFrom] [Lit And, Lit Mod];
    [Lit Add, Lit Sub, Add, Drop, RFrom] [Lit Mul];
    [Dup, Index, Lit Fetch] [Lit Eq];
    [Rot, Drop, Add, ToR, RFrom] [Lit Add, Lit Sub];
    [Lit, Dup, Swap, Lit Fetch] [Lit Fetch];
    // A test and its branch.
    [Mod, Lit Mod, Or, Index, Over, Swap, Sub, Dup Lit Mod Lit Eq, TwoDup Mod Lit Eq] [ZeroBranch];
    [Eq, Ne, Lt, Gt, Le, Ge, Below, And, Dup, QuestionDup, Fetch, CFetch, Lit Fetch, Local, Index CFetch, Add CFetch]
        [ZeroBranch];
    [Lit, Dup Lit, Local Lit] [Eq ZeroBranch, Ne ZeroBranch, Lt ZeroBranch, Gt ZeroBranch, And ZeroBranch];
    [TwoDup, Over, Index, Local, Local Local, Lit Fetch, Fetch] [Eq ZeroBranch, Ne ZeroBranch, Lt ZeroBranch, Gt ZeroBranch];
    [Lit Over, Mod Lit, And Lit] [Eq ZeroBranch];
    // An address and its use: variables, fields and arrays.
    [
        Lit, Index, Local, Dup, Over, Swap, Add, Lit Add, Index Add, Local Add, Lit Fetch Add, Lit Index Add,
        Lit Fetch Index Add, Index Lit Add
    ] [Fetch, Store, CFetch, CStore];
    [
        Tuck, Rot, RFrom, Dup Lit Add, Over Lit Add, Local Lit Add, Lit Mul Add, Lit Mul Lit Add, Lit Mul Local Add,
        Lit Mul Lit Fetch Add, Index Lit Mul Add, Local Lit Mul Add, Index Lit Mul Lit Add, Local Lit Mul Lit Add
    ] [Fetch, Store];
    [Lit, Lit Lit, Add, Lit Add, Swap, Lit Mul Add, Lit Mul Lit Add] [PlusStore];
    [Index, Dup, Lit] [TwoFetch, TwoStore];
    [Dup, Add, Lit Add, Lit] [Lit Store];
    [Lit Index, Lit Over, Lit Swap] [Store, CStore];
    [Tuck, Rot, Swap] [Lit Add Store, Lit Add Fetch];
    [Swap, Over, Dup] [Lit Mul Add];
    [TwoDup, Rot, Over Add] [CFetch, CStore];
    // Shuffles.
    [Lit Add, Lit Sub, Lit Fetch, Fetch, CFetch, Sub, Mul, And] [Over, Rot, Index];
    [Lit Add, Lit Sub, CFetch, Mul, Store, CStore, TwoDup, Tuck, Rot Rot] [Lit];
    [Lit Fetch, CFetch, Sub, Mul, Store, CStore, TwoDup] [Dup];
    [CFetch, Mul, And, Or, Store, CStore, Rot Rot] [Swap];
    [Lit, Dup, Swap, Over, Rot, Drop, ToR, RFrom, Index, Add] [Lit, Dup, Swap, Over, Rot, Drop, ToR, Index];
    [Fetch, Sub, Lit Add, Lit Sub, Lit Fetch, Over Add, Swap Lit Add, RFrom RFrom] [Swap];
    [Lit Add, Lit Sub, Fetch] [Dup];
    [Need] [Dup, Over, Swap, Rot, Tuck, TwoDup, ToR, Lit];
    // Locals.
    [Local, Lit, ToLocal, Add, Lit Add, Lit Sub, Fetch, Dup, Local Lit Add] [Local, ToLocal];
    [Local] [Lit];
    [EnterLocals, EnterLocals Need ToLocal, EnterLocals Need ToLocal ToLocal] [ToLocal];
    // The end of a stretch: loops, calls and ways out.
    [Add, Lit, Lit Add, Lit Sub, Drop, TwoDrop, Swap, Store, CStore, PlusStore, Lit Store, ToLocal] [Exit, Call, Branch, Loop];
    [Dup, Local, Fetch, Dup Lit Sub, Swap Lit Sub] [Call];
    [Rot, Over, Index] [Call];
    [RFrom, Rot] [Branch];
    [Fetch, Drop Lit, LeaveLocals, Nip, Or, And, Mul, Sub, Lit Eq, Swap Drop, Drop Drop] [Exit];
    [Lit, Dup, Index, Outer, Local, Store Lit] [PlusLoop];
    [Lit, Lit Lit] [Do];
    [TwoDup Ne, Lit TwoDup Ne, TwoDup Gt] [DoIf];
    [Fetch, Lit Fetch, Lit Lit Fetch, Lit Lit Lit Fetch] [Execute];
    [Emit, Type] [Exit];
    // A word that gives a status, and the `THROW` after it.
    [ChangeOne, ChangeOneWell, Lit ChangeOneWell] [QuestionDup ZeroBranch, Drop];
    [RFrom] [Loop];
    [Lit] [Native, Quick, Move, Fill];
};
