//! No words, but more fusions: the sequences that public programs run most often, by their first parts.
//!
//! They were picked one by one for the dispatches that each saves, over profiles of about a hundred
//! programs. Each occurs in two of them at least.

use crate::forth::machine::Fusions;
use crate::forth::machine::registers::fusions;
use crate::forth::words::prelude::{Forth, Outcome};
use crate::forth::words::primitives::*;

pub const SET: &str = "Frequent sequences";

pub fn install(forth: &mut Forth) -> Outcome {
    forth.add_instructions(SET, &[], FUSIONS);
    Ok(())
}

const FUSIONS: Fusions = fusions! {
    [Add] [
        Add, CFetch Lit, CFetch Over, CFetch Rot, CStore Loop, Dup CFetch,
        Dup CFetch Lit Add Swap, Lit Fetch, Lit Fetch Lit, Lit Lit, Swap Branch,
        Swap Store Branch, Tuck, TwoDup, TwoSwap, TwoSwap Rot
    ];
    [And] [Add, And, Lit, Lit Mul, Or, ToR And RFrom, Xor];
    [CFetch] [Add TwoSwap, Exit, Lit Eq];
    [CStore] [Lit Gt Exit, Over];
    [DivMod] [Swap];
    [Do] [Index, Index Lit];
    [Drop] [Lit Fetch Lit Add, Lit PlusLoop, Swap Exit, TwoDrop, TwoDup];
    [Dup] [
        CFetch Branch, CFetch Lit Sub Swap, Fetch QuestionDup ZeroBranch, Fetch Rot,
        Fetch ZeroBranch
    ];
    [Dup Lit] [
        Add Fetch Call, Add Swap CFetch, Div, Eq Lit Eq, Eq Lit Eq ZeroBranch, Ge,
        Ge ZeroBranch, Gt, Gt ZeroBranch Lit Branch, Lit Mul, Lit Mul Add, Mod ZeroBranch,
        Mul Lit Add Fetch, Ne, Pick, Store Lit, Swap Lit
    ];
    [Eq] [And, And ZeroBranch, Exit, Lit, Or, Or ZeroBranch, Swap, ZeroBranch Lit];
    [Fetch] [Add Loop, Branch, Lit, ToR];
    [Fetch Lit] [Add Lit, And, Eq ZeroBranch, Fetch];
    [Gt] [And ZeroBranch, Exit];
    [Halve] [Index];
    [Index] [
        Add CFetch Swap, Add CStore Loop, Add Lit Sub, Lit Add Tuck, Lit Mod Call,
        Lit Sub Halve, Outer, Store Lit, Store Lit PlusLoop
    ];
    [Le] [And ZeroBranch];
    [Left] [Or, Swap];
    [Lit] [
        Dup Fetch Dup CFetch Swap, Ge, Left Or, Lt ZeroBranch Index, Mod Dup Lit Store,
        Ne Exit, Ne Lit And, Need, Outer, Over Eq ZeroBranch Drop, Over Index,
        Right Lit Mul, Right Swap, Rot Add Swap, Rot Dup Lit, Store Lit, Swap Lit Do,
        TwoDup, TwoDup Mod ZeroBranch, TwoFetch Nip, Xor And, Xor Over
    ];
    [Lit Add] [
        Dup CFetch, Fetch Call, Fetch Lit, Fetch RFrom, Fetch Swap Lit Add, Lit Branch,
        Lit Do, Lit PlusLoop, Rot Rot, Rot Store Exit, Store Exit, Store Lit, Sub Dup,
        Swap Branch, Swap Over, TwoDup
    ];
    [Lit And] [Dup Lit Store, Lit, Lit Fetch, ZeroBranch Lit];
    [Lit Eq] [And, And ZeroBranch, Lit, ZeroBranch Dup, ZeroBranch Over CStore];
    [Lit Fetch] [CFetch Lit Eq, Call, Exit, Lit, Lit Mul Lit Add];
    [Lit Index] [Add, Add CStore Loop, Lit Add, Lit Mul Add, Sub, Sub Lit Sub Index];
    [Lit Lit] [
        Branch, CStore, Call, Index Add CStore Loop, Lit Do, Lit Fetch, Lit Sub,
        Mul PlusLoop, Mul Sub, PlusStore Branch, Within, ZeroBranch
    ];
    [Lit Mul] [
        Add Lit Add, Add Lit Add CFetch, Add Store Loop, Add Swap Lit Add, Lit,
        Lit Add Dup, Lit Add Fetch Add, Lit Add Fetch Exit, Lit Add Fetch Ge,
        Lit Add Lit And, Lit Add Store Lit, Lit Add Store Loop
    ];
    [Lit Pick] [Eq ZeroBranch, Lit, Lit Lt, Lit Pick, Lit Sub, Lt ZeroBranch, Over];
    [Lit Sub] [Dup Call, Over Call, Rot Loop, Swap Lit Add Swap];
    [Lt] [And];
    [Max] [Swap];
    [Min] [Swap];
    [MinusRot] [Branch];
    [Mod] [Dup, Lit Add];
    [Mul] [
        Add Lit, Add Lit Add CFetch ZeroBranch, Dup Call, Gt ZeroBranch, Lit Add,
        Rot Le ZeroBranch
    ];
    [Need] [Lit Fetch, Lit Fetch Lit Eq ZeroBranch, ToLocal];
    [Nip] [Nip, Nip Exit];
    [Or] [Lit];
    [Outer] [Index, Index Call, Lit, Outer];
    [Over] [CStore Lit Add Branch, CStore Lit Fetch Lit Add, Index Add CFetch Over];
    [Over Lit] [And Lit, Lt, Lt And ZeroBranch, Lt ZeroBranch, Mul Lit Add Fetch];
    [QuestionDup] [ZeroBranch Swap];
    [RFrom] [Add Exit, Or Lit And, RFrom, Swap RFrom];
    [Right] [Lit And];
    [Rot] [
        Add Lit DivMod, Add Swap Lit Add, CStore Lit Sub Rot, Lit Add Rot Rot,
        Lit Mul Lit Add Store, Rot Swap Dup Rot, Rot TwoDup CFetch Swap CFetch,
        Store Swap Store, Swap Dup Rot, Swap TwoDup DivMod
    ];
    [Store] [Lit Add, Lit Fetch, RFrom];
    [Sub] [Call];
    [Swap] [Dup Lit Gt, Halve, ToR ToR, TwoDup, TwoSwap, ZeroBranch Drop Rot];
    [Swap Lit] [
        Add CFetch, Add Call, Add Swap Branch, Add Swap Loop, And Lit, Index, Lt And,
        Mul Add Fetch, Mul Lit Add, Mul Lit Add Store, Pick
    ];
    [ToR] [And, Index Lit Add, Lit Swap Sub, Over RFrom Branch, ToR TwoDup, TwoDup];
    [Tuck] [Add, And, Lit Add, Lit Add Store Tuck];
    [TwoDrop] [Drop Lit Exit, Lit, TwoDrop];
    [TwoDup] [
        DivMod, Dup Mul Gt ZeroBranch, Fetch, Fetch Swap Fetch, Le, Left, Lit Add Fetch,
        Lit Lit, Lt, Lt ZeroBranch TwoDup, Mod ZeroBranch, Swap, TwoDup
    ];
    [TwoOver] [Lit, Lit Add, TwoOver];
    [TwoSwap] [Swap, Swap Rot Add];
    [Unloop] [Branch];
    [Within] [ZeroBranch];
    [Xor] [Add, Index Lit, Lit And Lit, Over, RFrom, Swap, ZeroBranch];
    [ZeroBranch] [
        Branch, Call, Index, Lit, Lit Add Over, Lit Sub, Lit Sub Rot, Over, Swap,
        Swap Drop Branch, TwoDup
    ];
    // Locals, of which those programs have few.
    [Local] [LeaveLocals Exit, Lit Mul Lit Add, Lit Sub Call, Local Local, Local Sub];
    [Local Local] [Lit Add, Lit Sub, Mul];
    [EnterLocals Need ToLocal ToLocal ToLocal] [ToLocal];
    [Add, Lit] [LeaveLocals Exit];
};
