//! Floats as instructions, on the machine's side stack. In a stack effect, `r` is a float.

use crate::forth::machine::registers::{fusions, opcodes};
use crate::forth::machine::stacks::{SIDE, halves};
use crate::forth::machine::{Fusions, Registers, Step, Trap, check};
use crate::forth::words::prelude::double;
use crate::forth::words::primitives::{
    Add, Call, Dup, EnterLocals, Exit, Index, Lit, Local, Loop, Mul, Over, ToLocal,
    Widen, ZeroBranch, flag,
};

opcodes! { |m, argument|
    FLit { map(m, |[]| [float(argument)]) }
    Function { map(m, |[a]| [FUNCTIONS[argument as usize].2(a)]) }
    FromBits ["(>F)" "( x -- r )" ""] { from_cell(m, float) }
    ToBits ["(F>)" "( r -- x )" ""] { to_cells(m, |[a]| [cell(a)]) }

    FDup ["FDUP" "( r -- r r )" "Copy the top float."] { map(m, |[a]| [a, a]) }
    FDrop ["FDROP" "( r -- )" "Remove the top float."] { map(m, |[_]| []) }
    FSwap ["FSWAP" "( r1 r2 -- r2 r1 )" "Exchange the top two floats."] {
        map(m, |[a, b]| [b, a])
    }
    FOver ["FOVER" "( r1 r2 -- r1 r2 r1 )" "Copy the second float."] {
        map(m, |[a, b]| [a, b, a])
    }
    FRot ["FROT" "( r1 r2 r3 -- r2 r3 r1 )" "Bring the third float to the top."] {
        map(m, |[a, b, c]| [b, c, a])
    }
    FNip ["FNIP" "( r1 r2 -- r2 )" "Remove the second float."] { map(m, |[_, b]| [b]) }
    FTuck ["FTUCK" "( r1 r2 -- r2 r1 r2 )" "Copy the top float under the second."] {
        map(m, |[a, b]| [b, a, b])
    }
    FPick ["FPICK" "( u -- r )" "Copy the float that is u below the top."] {
        let [back] = m.peek()?;
        let (side, cells) = m.side();
        let depth = side.save(cells);
        check((back as u64) < depth as u64, Trap::SideUnderflow)?;
        let picked = cells[SIDE + depth - 1 - back as usize];
        from_cell(m, |_| float(picked))
    }
    FDepth ["FDEPTH" "( -- n )" "How many floats are on the float stack."] {
        let depth = m.side().0.depth;
        m.push(depth as i64)
    }

    FAdd ["F+" "( r1 r2 -- r )" "Add floats."] { map(m, |[a, b]| [a + b]) }
    FSub ["F-" "( r1 r2 -- r )" "Subtract r2 from r1."] { map(m, |[a, b]| [a - b]) }
    FMul ["F*" "( r1 r2 -- r )" "Multiply floats."] { map(m, |[a, b]| [a * b]) }
    FDiv ["F/" "( r1 r2 -- r )" "Divide r1 by r2."] { map(m, |[a, b]| [a / b]) }
    FPower ["F**" "( r1 r2 -- r )" "Raise r1 to the power r2."] {
        map(m, |[a, b]| [a.powf(b)])
    }
    FAngle ["FATAN2" "( r1 r2 -- r )" "The angle whose tangent is r1 over r2."] {
        map(m, |[a, b]| [a.atan2(b)])
    }
    FNegate ["FNEGATE" "( r -- r )" "Change the sign of a float."] { map(m, |[a]| [-a]) }
    FAbs ["FABS" "( r -- r )" "The size of a float."] { map(m, |[a]| [a.abs()]) }
    FSqrt ["FSQRT" "( r -- r )" "The square root."] { map(m, |[a]| [a.sqrt()]) }
    FMin ["FMIN" "( r1 r2 -- r )" "The smaller of two floats."] {
        map(m, |[a, b]| [if a < b { a } else { b }])
    }
    FMax ["FMAX" "( r1 r2 -- r )" "The larger of two floats."] {
        map(m, |[a, b]| [if a < b { b } else { a }])
    }

    FEq ["F=" "( r1 r2 -- flag )" "Are the floats equal?"] {
        to_cells(m, |[a, b]| flag(a == b))
    }
    FNe ["F<>" "( r1 r2 -- flag )" "Do the floats differ?"] {
        to_cells(m, |[a, b]| flag(a != b))
    }
    FLt ["F<" "( r1 r2 -- flag )" "Is r1 less than r2?"] {
        to_cells(m, |[a, b]| flag(a < b))
    }
    FGt ["F>" "( r1 r2 -- flag )" "Is r1 greater than r2?"] {
        to_cells(m, |[a, b]| flag(a > b))
    }
    FLe ["F<=" "( r1 r2 -- flag )" "Is r1 at most r2?"] {
        to_cells(m, |[a, b]| flag(a <= b))
    }
    FGe ["F>=" "( r1 r2 -- flag )" "Is r1 at least r2?"] {
        to_cells(m, |[a, b]| flag(a >= b))
    }

    FromCell ["S>F" "( n -- r )" "A cell as a float."] { from_cell(m, |n| n as f64) }
    ToCell ["F>S" "( r -- n )" "The whole part of a float, as a cell."] {
        let [a] = peek(m)?;
        check((i64::MIN as f64..i64::MAX as f64).contains(&a), Trap::OutOfRange)?;
        to_cells(m, |[a]| [a as i64])
    }
    FromDouble ["D>F" "( d -- r )" "A double as a float."] {
        let [low, high] = m.peek()?;
        replace::<0, 1>(m, [if high == low >> 63 { low as f64 } else { wide_to_float(double(low, high)) }])?;
        m.replace::<2, 0>([])
    }
    ToDouble ["F>D" "( r -- d )" "The whole part of a float, as a double."] {
        let [a] = peek(m)?;
        check((i128::MIN as f64..i128::MAX as f64).contains(&a), Trap::OutOfRange)?;
        m.replace::<0, 2>(halves(a as i128))?;
        replace::<1, 0>(m, [])
    }
    FFetch ["F@" "( addr -- r )" "Read a float."] {
        let [address] = m.peek()?;
        let a = f64::from_le_bytes(*m.at(address)?);
        from_cell(m, |_| a)
    }
    FStore ["F!" "( r addr -- )" "Write a float."] { store(m, f64::to_le_bytes) }
    SFetch ["SF@" "( addr -- r )" "Read a float of 32 bits."] {
        let [address] = m.peek()?;
        let a = f32::from_le_bytes(*m.at(address)?);
        from_cell(m, |_| a.into())
    }
    SStore ["SF!" "( r addr -- )" "Write a float in 32 bits."] {
        store(m, |a| (a as f32).to_le_bytes())
    }
}

/// The words that `Function` runs: name, help and code.
type FunctionWord = (&'static str, &'static str, fn(f64) -> f64);

pub const FUNCTIONS: &[FunctionWord] = &[
    ("FLOOR", "Round down to a whole number.", f64::floor),
    (
        "FROUND",
        "Round to the nearest whole number, and a half to the even one.",
        f64::round_ties_even,
    ),
    ("FTRUNC", "Round towards zero.", f64::trunc),
    ("FEXP", "e to the power r.", f64::exp),
    ("FEXPM1", "e to the power r, less 1.", f64::exp_m1),
    ("FALOG", "10 to the power r.", |r| 10_f64.powf(r)),
    ("FLN", "The natural logarithm.", f64::ln),
    ("FLNP1", "The natural logarithm of 1 more than r.", f64::ln_1p),
    ("FLOG", "The logarithm to base 10.", f64::log10),
    ("FSIN", "The sine of an angle in radians.", f64::sin),
    ("FCOS", "The cosine.", f64::cos),
    ("FTAN", "The tangent.", f64::tan),
    ("FASIN", "The angle whose sine is r.", f64::asin),
    ("FACOS", "The angle whose cosine is r.", f64::acos),
    ("FATAN", "The angle whose tangent is r.", f64::atan),
    ("FSINH", "The hyperbolic sine.", f64::sinh),
    ("FCOSH", "The hyperbolic cosine.", f64::cosh),
    ("FTANH", "The hyperbolic tangent.", f64::tanh),
    ("FASINH", "The inverse of FSINH.", f64::asinh),
    ("FACOSH", "The inverse of FCOSH.", f64::acosh),
    ("FATANH", "The inverse of FTANH.", f64::atanh),
];

pub const FUSIONS: Fusions = fusions! {
    // An operand and its operator. `Local FromBits` is a local.
    [FLit, FFetch, Lit FFetch, Local FromBits, FOver, FSwap] [FAdd, FSub, FMul, FDiv];
    [FMul, FDiv, FDup FMul] [FAdd, FSub];
    [FDup, Local FromBits Local FromBits] [FMul];
    [FLt, FGt, FLit FLt, FLit FGt, FLit FEq] [ZeroBranch];
    // An address and its use.
    [Lit, Dup, Over, Index, Add, Lit Add, Local Lit Add, Lit Mul Add, Lit Mul Lit Add] [FFetch, FStore];
    [FAdd] [FStore, Lit FStore, ToBits ToLocal, FSwap, Loop, Exit];
    // Locals.
    [Local, Local FromBits Local] [FromBits];
    [ToBits, ToBits ToLocal ToBits] [ToLocal];
    [EnterLocals, EnterLocals ToBits ToLocal] [ToBits ToLocal, ToBits ToLocal ToBits ToLocal];
    [Local FromBits] [FLit FAdd, FLit FSub, FLit FMul, FLt ZeroBranch, FGt ZeroBranch];
    // Shuffles, conversions and calls.
    [FOver, FFetch] [FOver];
    [FDrop] [FDrop, FLit];
    [FOver] [FLt ZeroBranch];
    [FDup] [FLit FLt ZeroBranch, FLit FGt ZeroBranch];
    [Index] [FromCell];
    [Widen, Lit] [FromDouble];
    [FDup, FLit FAdd, FLit FSub] [Call];
};

#[cold]
#[inline(never)]
fn wide_to_float(value: i128) -> f64 {
    value as f64
}

#[inline(always)]
pub fn float(cell: i64) -> f64 {
    f64::from_bits(cell as u64)
}

#[inline(always)]
pub fn cell(float: f64) -> i64 {
    float.to_bits() as i64
}

/// The top `N` floats, deepest first.
#[inline(always)]
fn peek<const N: usize>(m: &mut Registers<'_>) -> Step<[f64; N]> {
    let (side, cells) = m.side();
    side.peek(cells)
}

#[inline(always)]
fn replace<const N: usize, const M: usize>(
    m: &mut Registers<'_>,
    results: [f64; M],
) -> Step {
    let (side, cells) = m.side();
    side.replace::<N, M>(cells, results)
}

#[inline(always)]
fn map<const N: usize, const M: usize>(
    m: &mut Registers<'_>,
    change: impl FnOnce([f64; N]) -> [f64; M],
) -> Step {
    let results = change(peek(m)?);
    replace::<N, M>(m, results)
}

#[inline(always)]
fn from_cell(m: &mut Registers<'_>, convert: impl FnOnce(i64) -> f64) -> Step {
    let [cell] = m.peek()?;
    replace::<0, 1>(m, [convert(cell)])?;
    m.replace::<1, 0>([])
}

#[inline(always)]
fn to_cells<const N: usize>(
    m: &mut Registers<'_>,
    convert: impl FnOnce([f64; N]) -> [i64; 1],
) -> Step {
    let cells = convert(peek(m)?);
    m.replace::<0, 1>(cells)?;
    replace::<N, 0>(m, [])
}

#[inline(always)]
fn store<const N: usize>(
    m: &mut Registers<'_>,
    encode: impl FnOnce(f64) -> [u8; N],
) -> Step {
    let [address] = m.peek()?;
    let [a] = peek(m)?;
    *m.at_mut(address)? = encode(a);
    replace::<1, 0>(m, [])?;
    m.replace::<1, 0>([])
}
