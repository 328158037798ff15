//! The Double-Number words.

use super::core::arithmetic::{nonzero, out_of_range};
use super::core::defining::define_value;
use crate::forth::words::prelude::*;

pub const SET: &str = "Double";

pub fn install(forth: &mut Forth) -> Outcome {
    forth.add_words(SET, WORDS, ());
    forth.add_source(SET, include_str!("double.fs"))
}

const WORDS: &[Word] = &[
    quick("D+", "( d1 d2 -- d )", "Add doubles.", |m| {
        let [a, b] = two_doubles(m)?;
        m.push_double(a.wrapping_add(b))
    }),
    quick("D-", "( d1 d2 -- d )", "Subtract doubles.", |m| {
        let [a, b] = two_doubles(m)?;
        m.push_double(a.wrapping_sub(b))
    }),
    quick("D<", "( d1 d2 -- flag )", "Is d1 less than d2?", |m| {
        let [a, b] = two_doubles(m)?;
        m.push_flag(a < b)
    }),
    quick("DU<", "( ud1 ud2 -- flag )", "Is ud1 less than ud2?", |m| {
        let [a, b] = two_doubles(m)?;
        m.push_flag((a as u128) < b as u128)
    }),
    word("2VALUE", "( a b \"name\" -- )", "Define a word that gives a pair until TO changes it.", |forth| {
        let [a, b] = forth.take()?;
        define_value(forth, &[b, a], op::TwoFetch, "2!")
    }),
    quick("M*/", "( d n1 n2 -- d )", "Multiply by n1 and divide by n2, with nothing lost between.", scale),
];

fn two_doubles(m: &mut Machine) -> Outcome<[i128; 2]> {
    m.take().map(|[a_low, a_high, b_low, b_high]| [double(a_low, a_high), double(b_low, b_high)])
}

fn scale(m: &mut Machine) -> Outcome {
    let [low, high, times, over] = m.take()?;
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
    m.push_double(result.ok_or_else(|| out_of_range(()))?)
}
