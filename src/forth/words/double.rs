//! Arithmetic that needs 128 bits.

use super::{Word, word};
use crate::forth::stacks::double;
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word("D+", "( d1 d2 -- d )", "Add doubles.", |forth| {
        let [a, b] = two_doubles(forth)?;
        forth.push_double(a.wrapping_add(b))
    }),
    word("D-", "( d1 d2 -- d )", "Subtract doubles.", |forth| {
        let [a, b] = two_doubles(forth)?;
        forth.push_double(a.wrapping_sub(b))
    }),
    word("D<", "( d1 d2 -- flag )", "Is d1 less than d2?", |forth| {
        let [a, b] = two_doubles(forth)?;
        forth.push_flag(a < b)
    }),
    word("DU<", "( ud1 ud2 -- flag )", "Is ud1 less than ud2?", |forth| {
        let [a, b] = two_doubles(forth)?;
        forth.push_flag((a as u128) < b as u128)
    }),
    word("M*", "( a b -- d )", "Multiply cells to a double.", |forth| {
        let [a, b] = forth.take()?;
        forth.push_double(i128::from(a) * i128::from(b))
    }),
    word("FM/MOD", "( d n -- remainder quotient )", "Divide a double, rounding down.", |forth| {
        divide(forth, true)
    }),
    word("SM/REM", "( d n -- remainder quotient )", "Divide a double, rounding towards zero.", |forth| {
        divide(forth, false)
    }),
    word("UM/MOD", "( ud u -- remainder quotient )", "Divide an unsigned double.", |forth| {
        let (remainder, quotient) = divide_unsigned(forth)?;
        forth.push_all([remainder, u64::try_from(quotient).map_err(out_of_range)? as i64])
    }),
    word(
        "UD/MOD",
        "( ud u -- remainder ud )",
        "Divide an unsigned double, with a double quotient.",
        |forth| {
            let (remainder, quotient) = divide_unsigned(forth)?;
            forth.push(remainder)?;
            forth.push_double(quotient as i128)
        },
    ),
    word("M*/", "( d n1 n2 -- d )", "Multiply by n1 and divide by n2, with nothing lost between.", scale),
];

fn two_doubles(forth: &mut Forth) -> Outcome<[i128; 2]> {
    forth.take().map(|[a_low, a_high, b_low, b_high]| [double(a_low, a_high), double(b_low, b_high)])
}

fn out_of_range<E>(_: E) -> Fault {
    Fault::code(code::OUT_OF_RANGE)
}

fn nonzero(divisor: i64) -> Outcome<i64> {
    if divisor == 0 { Err(Fault::code(code::DIVISION_BY_ZERO)) } else { Ok(divisor) }
}

fn divide(forth: &mut Forth, floored: bool) -> Outcome {
    let [low, high, divisor] = forth.take()?;
    let (dividend, divisor) = (double(low, high), i128::from(nonzero(divisor)?));
    let mut quotient = dividend.checked_div(divisor).ok_or_else(|| out_of_range(()))?;
    let mut remainder = dividend - quotient * divisor;
    if floored && remainder != 0 && (remainder ^ divisor) < 0 {
        (remainder, quotient) = (remainder + divisor, quotient - 1);
    }
    forth.push_all([remainder as i64, i64::try_from(quotient).map_err(out_of_range)?])
}

fn divide_unsigned(forth: &mut Forth) -> Outcome<(i64, u128)> {
    let [low, high, divisor] = forth.take()?;
    let (dividend, divisor) = (double(low, high) as u128, u128::from(nonzero(divisor)? as u64));
    Ok(((dividend % divisor) as i64, dividend / divisor))
}

fn scale(forth: &mut Forth) -> Outcome {
    let [low, high, times, over] = forth.take()?;
    let value = double(low, high);
    let negative = (value < 0) ^ (times < 0) ^ (nonzero(over)? < 0);
    let (size, times, over) =
        (value.unsigned_abs(), u128::from(times.unsigned_abs()), u128::from(over.unsigned_abs()));
    // Dividing first keeps the product within 128 bits.
    let rest = size % over * times;
    let rounding = u128::from(negative && rest % over != 0);
    let result = (size / over).checked_mul(times).and_then(|whole| whole.checked_add(rest / over + rounding));
    let result = result
        .and_then(|size| if negative { 0_i128.checked_sub_unsigned(size) } else { size.try_into().ok() });
    forth.push_double(result.ok_or_else(|| out_of_range(()))?)
}
