//! The REPL. A line that fails or is stopped loses nothing but itself.

mod editor;
mod helper;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use super::keyboard::Stdin;
use super::supervisor::Supervisor;
use super::{Failure, console};
use crate::base::{Stopped, text};
use crate::forth::{Ending, Forth};
use editor::{Editor, Typed};

const GREETING: [&str; 2] = [
    concat!("rentforth ", env!("CARGO_PKG_VERSION"), ". HELP shows the way in; Ctrl-D leaves."),
    "Try: 0 5 10 ADD-ORDER 3 7 14 ADD-ORDER 5 9 8 ADD-ORDER .SCHEDULE",
];
const PROMPT: &str = "> ";
/// Inside a definition, and when a word asks for another line.
const GOING_ON: &str = "... ";

pub fn run(forth: &mut Forth, limit: Option<Duration>, stdin: Stdin) -> Result<Ending, Failure> {
    let editor = Rc::new(RefCell::new(Editor::new(stdin)?));
    GREETING.iter().for_each(|line| console::say(&text::wrap(line.split(' '), console::width())));
    loop {
        forth.watch().resume();
        forth.fresh_line().and_then(|()| forth.flush()).ok();
        let defining = forth.is_defining();
        if !defining {
            editor.borrow_mut().end_entry();
        }
        let typed = editor.borrow_mut().learn(forth).read(if defining { GOING_ON } else { PROMPT })?;
        let (number, line) = match typed {
            Typed::Line(number, line) => (number, line),
            Typed::Cancelled => {
                forth.abandon();
                continue;
            }
            Typed::End => return Ok(Ending::Finished),
        };
        let stack = forth.stack().to_vec();
        let (mut first, more) = (Some((number, line.clone())), editor.clone());
        forth.watch().resume();
        let deadline =
            limit.map(|limit| Supervisor::try_deadline(limit, forth.watch(), false)).transpose()?;
        let ending =
            forth.run_prompt(move || first.take().or_else(|| more.borrow_mut().read(GOING_ON).ok()?.line()));
        drop(deadline);
        let stopped = forth.watch().check().err();
        forth.watch().resume();
        forth.fresh_line().and_then(|()| forth.flush()).ok();
        let verdict = match ending {
            Ok(Ending::Bye(status)) => return Ok(Ending::Bye(status)),
            Ok(_) if forth.is_defining() => continue,
            Ok(_) => "ok",
            Err(report) => {
                forth.restore_stack(&stack);
                // The terminal has shown ^C.
                console::say(if stopped == Some(Stopped::Interrupted) { "\n" } else { "" });
                console::report(&report);
                editor.borrow_mut().recover(&line, defining, stopped.is_some());
                "stack"
            }
        };
        forth.print(format!("{verdict} {}\n", forth.show_stack(console::width() / 8))).ok();
    }
}
