//! Throwing, catching and leaving.

use super::{Word, word};
use crate::forth::{Fault, Forth, Outcome, code};

/// `EXCEPTION` counts down from here, as in gforth.
const FIRST_NAMED: i64 = -4095;

pub const WORDS: &[Word] = &[
    word("(CATCH)", "( xt -- xt )", "", Forth::begin_catch),
    word("(END-CATCH)", "( -- )", "", |forth| {
        forth.exceptions.frames.pop();
        Ok(())
    }),
    word("THROW", "( n -- )", "Unless n is zero, go back to the latest CATCH with it.", throw),
    word("(ABORT\")", "( addr u -- )", "", |forth| Err(Fault::new(code::ABORT_MESSAGE, forth.pop_text()?))),
    word("EXCEPTION", "( addr u -- n )", "A new throw code that is reported with this message.", |forth| {
        let (message, code) = (forth.pop_text()?, FIRST_NAMED - forth.exceptions.named.len() as i64);
        forth.memory.charge(message.len() + 64)?;
        forth.exceptions.named.insert(code, message);
        forth.push(code)
    }),
    word("QUIT", "( -- )", "Leave all words and files, and read the user's input.", |_| Err(Fault::Quit)),
    word("BYE", "( -- )", "Leave rentforth.", |_| Err(Fault::Bye(0))),
    word("(BYE)", "( n -- )", "Leave rentforth, with exit status 1 unless n is zero.", |forth| {
        Err(Fault::Bye((forth.pop()? != 0).into()))
    }),
];

fn throw(forth: &mut Forth) -> Outcome {
    let code = forth.pop()?;
    if code == 0 {
        return Ok(());
    }
    let story = forth.exceptions.last.as_ref().filter(|(last, _)| *last == code).map(|(_, story)| story);
    Err(match story.or(forth.exceptions.named.get(&code)) {
        Some(message) => Fault::new(code, message),
        // Only the machine's own underflow knows which word lacked what.
        None if code == code::STACK_UNDERFLOW => Fault::new(code, "stack underflow"),
        None => Fault::code(code),
    })
}
