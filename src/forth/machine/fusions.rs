//! Fused instructions: common sequences that run for the price of one dispatch.
//!
//! A fusion has no code of its own. It runs its parts' code back to back, and the Rust compiler
//! merges their checks and keeps their values in registers. The parts stay where they were, so a
//! branch into the middle works, and a fault points at the very part that failed.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::instructions::FUSIONS;
use super::{Instruction, Op};

/// Hands the list of fusions to the macro that builds the instruction set.
/// Only the last part of a fusion may branch.
macro_rules! with_fusions {
    ($build:ident! $instructions:tt) => {
        $build! {
            $instructions
            // An operator with a constant, which covers `1+`, `CELLS` and `0=` too.
            LitAdd = Lit Add; LitSub = Lit Sub; LitMul = Lit Mul; LitDiv = Lit Div; LitMod = Lit Mod;
            LitAnd = Lit And; LitXor = Lit Xor; LitLeft = Lit Left; LitRight = Lit Right; LitEq = Lit Eq;
            LitNe = Lit Ne; LitLt = Lit Lt; LitGt = Lit Gt; LitPick = Lit Pick; LitLit = Lit Lit;
            DupLitAdd = Dup Lit Add; DupLitSub = Dup Lit Sub; SwapLitAdd = Swap Lit Add;
            SwapLitSub = Swap Lit Sub; OverLitAdd = Over Lit Add; SwapLitAddSwap = Swap Lit Add Swap;
            LitMulLitAdd = Lit Mul Lit Add; DropLit = Drop Lit; LitSwap = Lit Swap;
            // A comparison and its branch.
            EqIf = Eq ZeroBranch; NeIf = Ne ZeroBranch; LtIf = Lt ZeroBranch; GtIf = Gt ZeroBranch;
            LitEqIf = Lit Eq ZeroBranch; LitNeIf = Lit Ne ZeroBranch; LitLtIf = Lit Lt ZeroBranch;
            LitGtIf = Lit Gt ZeroBranch; DupLitEqIf = Dup Lit Eq ZeroBranch;
            DupLitNeIf = Dup Lit Ne ZeroBranch; DupLitLtIf = Dup Lit Lt ZeroBranch;
            DupLitGtIf = Dup Lit Gt ZeroBranch; TwoDupEqIf = TwoDup Eq ZeroBranch;
            TwoDupNeIf = TwoDup Ne ZeroBranch; TwoDupLtIf = TwoDup Lt ZeroBranch;
            TwoDupGtIf = TwoDup Gt ZeroBranch; LeIf = Le ZeroBranch; GeIf = Ge ZeroBranch;
            BelowIf = Below ZeroBranch; AndIf = And ZeroBranch; DupIf = Dup ZeroBranch;
            FetchIf = Fetch ZeroBranch; CFetchIf = CFetch ZeroBranch; QuestionDupIf = QuestionDup ZeroBranch;
            LitAndIf = Lit And ZeroBranch; LitOverEqIf = Lit Over Eq ZeroBranch;
            LitFetchLtIf = Lit Fetch Lt ZeroBranch; LitFetchIf = Lit Fetch ZeroBranch;
            // Variables, arrays and fields.
            LitFetch = Lit Fetch; LitStore = Lit Store; LitPlusStore = Lit PlusStore;
            LitLitPlusStore = Lit Lit PlusStore; DupLitStore = Dup Lit Store; LitFetchAdd = Lit Fetch Add;
            LitFetchExecute = Lit Fetch Execute; DupFetch = Dup Fetch; OverFetch = Over Fetch;
            SwapStore = Swap Store; OverStore = Over Store; FetchAdd = Fetch Add; FetchMul = Fetch Mul;
            FetchSwap = Fetch Swap; DupCFetch = Dup CFetch; AddFetch = Add Fetch; AddStore = Add Store;
            AddCFetch = Add CFetch; AddCStore = Add CStore; LitAddFetch = Lit Add Fetch;
            LitAddStore = Lit Add Store; LitAddCFetch = Lit Add CFetch; LitAddCStore = Lit Add CStore;
            LitMulAdd = Lit Mul Add; LitMulAddFetch = Lit Mul Add Fetch; LitMulAddStore = Lit Mul Add Store;
            LitMulLitAddFetch = Lit Mul Lit Add Fetch; LitMulLitAddStore = Lit Mul Lit Add Store;
            // Loops and the return stack.
            IAdd = I Add; IFetch = I Fetch; IStore = I Store; ICFetch = I CFetch; ICStore = I CStore;
            ITwoFetch = I TwoFetch; ITwoStore = I TwoStore; ILitAdd = I Lit Add; ILitMul = I Lit Mul;
            LitI = Lit I; DupI = Dup I; ICFetchIf = I CFetch ZeroBranch; LitICStore = Lit I CStore;
            LitPlusLoop = Lit PlusLoop; DupPlusLoop = Dup PlusLoop; AddLoop = Add Loop;
            LitAddLoop = Lit Add Loop; StoreLoop = Store Loop; DropLoop = Drop Loop; RFromLoop = RFrom Loop;
            LitDo = Lit Do; TwoDupNeDoIf = TwoDup Ne DoIf; OverAddSwap = Over Add Swap; DupToR = Dup ToR;
            RFromAdd = RFrom Add; RFromDrop = RFrom Drop; AddToR = Add ToR; SwapToR = Swap ToR;
            ToROver = ToR Over; RFromSwap = RFrom Swap;
            // Shuffles.
            OverAdd = Over Add; OverSub = Over Sub; SwapSub = Swap Sub; MulAdd = Mul Add; DupMul = Dup Mul;
            AddSwap = Add Swap; SwapOver = Swap Over; SwapDrop = Swap Drop; RotAdd = Rot Add;
            RotSwap = Rot Swap; AddDup = Add Dup; SwapDup = Swap Dup; DupRot = Dup Rot;
            // Locals.
            LocalLocal = Local Local; LocalLit = Local Lit; LocalAdd = Local Add; LocalSub = Local Sub;
            LocalFetch = Local Fetch; LocalLitAdd = Local Lit Add; LocalLitSub = Local Lit Sub;
            LocalLocalAdd = Local Local Add; AddToLocal = Add ToLocal; ToLocalToLocal = ToLocal ToLocal;
            ToLocalLocal = ToLocal Local; EnterLocalsToLocal = EnterLocals ToLocal;
            LeaveLocalsExit = LeaveLocals Exit;
            // Calls and ways out.
            LitCall = Lit Call; DupCall = Dup Call; SwapCall = Swap Call; LitAddCall = Lit Add Call;
            LitSubCall = Lit Sub Call; DupLitSubCall = Dup Lit Sub Call; SwapLitSubCall = Swap Lit Sub Call;
            LitNative = Lit Native; AddExit = Add Exit; DropExit = Drop Exit; LitExit = Lit Exit;
            DropLitExit = Drop Lit Exit; StoreExit = Store Exit; TwoDropExit = TwoDrop Exit;
            FetchExit = Fetch Exit; LitAddBranch = Lit Add Branch; StoreBranch = Store Branch;
            DropBranch = Drop Branch; LitBranch = Lit Branch;
        }
    };
}
pub(super) use with_fusions;

type Fusion = (Op, &'static [Op]);

/// The fusions that start with each pair of instructions.
static STARTING_WITH: LazyLock<HashMap<[Op; 2], Vec<Fusion>>> = LazyLock::new(|| {
    let mut table = HashMap::<_, Vec<_>>::default();
    FUSIONS.iter().for_each(|&fusion| table.entry([fusion.1[0], fusion.1[1]]).or_default().push(fusion));
    table
});

/// For each instruction, the fusion that reaches the end of `body` in the fewest dispatches.
pub fn fuse(body: &[Instruction]) -> Vec<Op> {
    let mut ops: Vec<Op> = body.iter().map(|instruction| instruction.op).collect();
    let mut dispatches = vec![0_usize; body.len() + 1];
    for at in (0..body.len()).rev() {
        let fits = |parts: &[Op]| body[at..].iter().map(|next| &next.op).take(parts.len()).eq(parts);
        let pair = body.get(at + 1).and_then(|next| STARTING_WITH.get(&[body[at].op, next.op]));
        let fusions = pair.into_iter().flatten().filter(|(_, parts)| fits(parts));
        let (fused, length) = fusions
            .map(|&(fused, parts)| (fused, parts.len()))
            .min_by_key(|&(_, length)| (dispatches[at + length], std::cmp::Reverse(length)))
            .filter(|&(_, length)| dispatches[at + length] <= dispatches[at + 1])
            .unwrap_or((body[at].op, 1));
        ops[at] = fused;
        dispatches[at] = dispatches[at + length] + 1;
    }
    ops
}

#[test]
fn only_the_last_part_of_a_fusion_can_leave_it() {
    for (fusion, parts) in FUSIONS {
        for &part in &parts[..parts.len() - 1] {
            assert!(
                !part.branches() && !matches!(part, Op::Call | Op::Exit | Op::Execute | Op::Native),
                "{fusion:?}"
            );
        }
    }
}
