//! Words that print and read numbers.

use super::{Word, word};
use crate::forth::memory::{DPL, HELD, HELD_END, PICTURE};
use crate::forth::number::{self, Number};
use crate::forth::stacks::double;
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word(".", "( n -- )", "Print a number and a space.", |forth| {
        let cell = forth.pop()?;
        forth.print(number::signed(cell.into(), forth.base()?) + " ")
    }),
    word("<#", "( -- )", "Begin a pictured number, which is built from its last digit.", |forth| {
        forth.memory.empty_picture();
        Ok(())
    }),
    word("<<#", "( -- )", "Begin a pictured number that leaves the present one alone.", |forth| {
        forth.memory.get(HELD_END).to_be_bytes().into_iter().try_for_each(|byte| hold(forth, byte))?;
        forth.memory.set(HELD_END, forth.memory.get(HELD));
        Ok(())
    }),
    word("#>>", "( -- )", "Be done with the pictured number that <<# began.", |forth| {
        let end = forth.memory.get(HELD_END);
        if end != PICTURE.end {
            forth.memory.set(HELD_END, forth.fetch(end)?);
            forth.memory.set(HELD, end + 8);
        }
        Ok(())
    }),
    word("HOLD", "( char -- )", "Put a character in front of the pictured number.", |forth| {
        let character = forth.pop()?;
        hold(forth, character as u8)
    }),
    word("#", "( ud -- ud )", "Put the next digit in front of the pictured number.", |forth| {
        let (value, base) = (forth.pop_double()? as u128, u128::from(forth.base()?));
        hold(forth, number::digit_character((value % base) as u32))?;
        forth.push_double((value / base) as i128)
    }),
    word("#>", "( ud -- addr u )", "End the pictured number.", |forth| {
        forth.pop_double()?;
        let start = forth.memory.get(HELD);
        forth.push_all([start, forth.memory.get(HELD_END).wrapping_sub(start)])
    }),
    word(
        ">NUMBER",
        "( ud addr u -- ud addr u )",
        "Add digits to ud, and leave what is not a digit.",
        |forth| {
            let [low, high, address, length] = forth.take()?;
            let (mut value, mut used, base) = (double(low, high), 0, forth.base()?);
            for digit in
                forth.string(address, length)?.iter().map_while(|&byte| number::digit(byte.into(), base))
            {
                (value, used) = (value.wrapping_mul(base.into()).wrapping_add(digit.into()), used + 1);
            }
            forth.push_double(value)?;
            forth.push_all([address + used, length - used])
        },
    ),
    word("S>NUMBER?", "( addr u -- d flag )", "Read a string as the interpreter reads a number.", |forth| {
        let (text, base) = (forth.pop_bytes()?, forth.base()?);
        let whole = number::parse(&text, base);
        // What is no number still gives its leading digits, and scripts rely on that.
        let digits =
            text.iter().take_while(|&&byte| byte == b'-' || number::digit(byte.into(), base).is_some());
        let (value, places) = match whole.or_else(|| number::parse(&text[..digits.count()], base)) {
            Some(Number::Single(cell)) => (cell.into(), -1),
            Some(Number::TooLarge(value)) => (value, -1),
            Some(Number::Double(value, places)) => (value, places),
            None => (0, -1),
        };
        forth.memory.set(DPL, places);
        forth.push_double(value)?;
        forth.push_flag(whole.is_some())
    }),
    word(
        "DIGIT?",
        "( char -- n true | false )",
        "The value of a digit in BASE.",
        |forth| match number::digit(forth.pop()?, forth.base()?) {
            Some(digit) => forth.push_all([digit.into(), -1]),
            None => forth.push(0),
        },
    ),
];

fn hold(forth: &mut Forth, byte: u8) -> Outcome {
    let address = forth.memory.get(HELD).wrapping_sub(1);
    if !PICTURE.contains(&address) {
        let limit = PICTURE.end - PICTURE.start;
        return Err(Fault::new(
            code::PICTURE_OVERFLOW,
            format!("pictured number overflow: the limit is {limit} characters"),
        ));
    }
    forth.memory.set(HELD, address);
    forth.memory.write(address, &[byte])
}
