//! Words that print and read numbers.

use super::{Word, word};
use crate::forth::memory::{DPL, HELD, PICTURE};
use crate::forth::number::{self, Number};
use crate::forth::stacks::double;
use crate::forth::{Fault, Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word(".", "( n -- )", "Print a number and a space.", |forth| {
        let cell = forth.pop()?;
        forth.print(number::signed(cell.into(), forth.base()?) + " ")
    }),
    word("<#", "( -- )", "Begin a pictured number, which is built from its last digit.", |forth| {
        forth.memory.set(HELD, PICTURE.end);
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
        forth.push_all([start, PICTURE.end.wrapping_sub(start)])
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
        let (value, places) = match number::parse(&forth.pop_bytes()?, forth.base()?) {
            Some(Number::Single(cell)) => (cell.into(), -1),
            Some(Number::TooLarge(value)) => (value, -1),
            Some(Number::Double(value, places)) => (value, places),
            None => return forth.push_all([0; 3]),
        };
        forth.memory.set(DPL, places);
        forth.push_double(value)?;
        forth.push_flag(true)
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
