//! Fused instructions: common sequences that run for the price of one dispatch.
//!
//! A fusion has no code of its own. It runs its parts' code back to back, and the Rust compiler
//! merges their checks and keeps their values in registers. The parts stay where they were, so a
//! branch into the middle works, and a fault points at the very part that failed.

use crate::forth::machine::Fusion;
use crate::forth::machine::registers::fusions;
use crate::forth::words::primitives::*;

pub const FUSIONS: &[Fusion] = fusions! {
    // An operator with a constant, which covers `1+`, `CELLS` and `0=` too.
    Lit Add; Lit Sub; Lit Mul; Lit Div; Lit Mod; Lit And; Lit Xor; Lit Left; Lit Right; Lit Eq; Lit Ne;
    Lit Lt; Lit Gt; Lit Pick; Lit Lit; Dup Lit Add; Dup Lit Sub; Swap Lit Add; Swap Lit Sub; Over Lit Add;
    Swap Lit Add Swap; Lit Mul Lit Add; Drop Lit; Lit Swap;
    // A comparison and its branch.
    Eq ZeroBranch; Ne ZeroBranch; Lt ZeroBranch; Gt ZeroBranch; Lit Eq ZeroBranch; Lit Ne ZeroBranch;
    Lit Lt ZeroBranch; Lit Gt ZeroBranch; Dup Lit Eq ZeroBranch; Dup Lit Ne ZeroBranch; Dup Lit Lt ZeroBranch;
    Dup Lit Gt ZeroBranch; TwoDup Eq ZeroBranch; TwoDup Ne ZeroBranch; TwoDup Lt ZeroBranch;
    TwoDup Gt ZeroBranch; Le ZeroBranch; Ge ZeroBranch; Below ZeroBranch; And ZeroBranch; Dup ZeroBranch;
    Fetch ZeroBranch; CFetch ZeroBranch; QuestionDup ZeroBranch; Lit And ZeroBranch; Lit Over Eq ZeroBranch;
    Lit Fetch Lt ZeroBranch; Lit Fetch ZeroBranch;
    // Variables, arrays and fields.
    Lit Fetch; Lit Store; Lit PlusStore; Lit Lit PlusStore; Dup Lit Store; Lit Fetch Add; Lit Fetch Execute;
    Dup Fetch; Over Fetch; Swap Store; Over Store; Fetch Add; Fetch Mul; Fetch Swap; Dup CFetch; Add Fetch;
    Add Store; Add CFetch; Add CStore; Lit Add Fetch; Lit Add Store; Lit Add CFetch; Lit Add CStore;
    Lit Mul Add; Lit Mul Add Fetch; Lit Mul Add Store; Lit Mul Lit Add Fetch; Lit Mul Lit Add Store;
    // Loops and the return stack.
    Outer Add; Outer Fetch; Outer Store; Outer CFetch; Outer CStore; Outer TwoFetch; Outer TwoStore; Outer Lit Add; Outer Lit Mul; Lit Outer; Dup Outer;
    Outer CFetch ZeroBranch; Lit Outer CStore; Lit PlusLoop; Dup PlusLoop; Add Loop; Lit Add Loop; Store Loop;
    Drop Loop; RFrom Loop; Lit Do; TwoDup Ne DoIf; Over Add Swap; Dup ToR; RFrom Add; RFrom Drop; Add ToR;
    Swap ToR; ToR Over; RFrom Swap;
    // Shuffles.
    Over Add; Over Sub; Swap Sub; Mul Add; Dup Mul; Add Swap; Swap Over; Swap Drop; Rot Add; Rot Swap;
    Add Dup; Swap Dup; Dup Rot;
    // Locals.
    Local Local; Local Lit; Local Add; Local Sub; Local Fetch; Local Lit Add; Local Lit Sub; Local Local Add;
    Add ToLocal; ToLocal ToLocal; ToLocal Local; EnterLocals ToLocal; LeaveLocals Exit;
    // Calls and ways out.
    Lit Call; Dup Call; Swap Call; Lit Add Call; Lit Sub Call; Dup Lit Sub Call; Swap Lit Sub Call;
    Lit Native; Add Exit; Drop Exit; Lit Exit; Drop Lit Exit; Store Exit; TwoDrop Exit; Fetch Exit;
    Lit Add Branch; Store Branch; Drop Branch; Lit Branch;
};
