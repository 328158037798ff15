//! Arithmetic on cells that needs 128 bits on the way.

use crate::forth::words::prelude::*;

pub const WORDS: &[Word] = &[
    quick("M*", "( a b -- d )", "Multiply cells to a double.", |m| {
        let [a, b] = m.take()?;
        m.push_double(i128::from(a) * i128::from(b))
    }),
    quick("FM/MOD", "( d n -- remainder quotient )", "Divide a double, rounding down.", |m| divide(m, true)),
    quick("SM/REM", "( d n -- remainder quotient )", "Divide a double, rounding towards zero.", |m| {
        divide(m, false)
    }),
    quick("UM/MOD", "( ud u -- remainder quotient )", "Divide an unsigned double.", |m| {
        let (remainder, quotient) = divide_unsigned(m)?;
        m.push_all([remainder, u64::try_from(quotient).map_err(out_of_range)? as i64])
    }),
    quick("UD/MOD", "( ud u -- remainder ud )", "Divide an unsigned double, with a double quotient.", |m| {
        let (remainder, quotient) = divide_unsigned(m)?;
        m.push(remainder)?;
        m.push_double(quotient as i128)
    }),
];

pub fn out_of_range<E>(_: E) -> Fault {
    Fault::code(code::OUT_OF_RANGE)
}

pub fn nonzero(divisor: i64) -> Outcome<i64> {
    if divisor == 0 { Err(Fault::code(code::DIVISION_BY_ZERO)) } else { Ok(divisor) }
}

fn divide(m: &mut Machine, floored: bool) -> Outcome {
    let [low, high, divisor] = m.take()?;
    let (dividend, divisor) = (double(low, high), i128::from(nonzero(divisor)?));
    let mut quotient = dividend.checked_div(divisor).ok_or_else(|| out_of_range(()))?;
    let mut remainder = dividend - quotient * divisor;
    if floored && remainder != 0 && (remainder ^ divisor) < 0 {
        (remainder, quotient) = (remainder + divisor, quotient - 1);
    }
    m.push_all([remainder as i64, i64::try_from(quotient).map_err(out_of_range)?])
}

fn divide_unsigned(m: &mut Machine) -> Outcome<(i64, u128)> {
    let [low, high, divisor] = m.take()?;
    let (dividend, divisor) = (double(low, high) as u128, u128::from(nonzero(divisor)? as u64));
    Ok(((dividend % divisor) as i64, dividend / divisor))
}
