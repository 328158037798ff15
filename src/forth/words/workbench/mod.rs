//! What a workbench needs from inside the Forth: to watch a word, to take changes back, and to know
//! where a script stopped. No other part of the Forth depends on it.

mod changes;
mod locate;
mod pieces;
mod steps;
mod stop;
mod tracer;

pub use changes::{Changes, Recorder};
pub use pieces::{Piece, pieces};
pub use stop::{Stop, open_definition};
pub use tracer::{Narrator, Remark};

use super::prelude::*;

pub const SET: &str = "Workbench";

/// `narrator` says what the host's own words did.
pub fn install(forth: &mut Forth, narrator: Narrator) {
    let trace =
        ["TRACE", "( \"name\" -- )", "Run a word, and show each word inside it with the stack after it."];
    let debug = ["DBG", "( \"name\" -- )", "TRACE a key at a time, on a terminal."];
    for (entry, by_key) in [(trace, false), (debug, true)] {
        let narrator = narrator.clone();
        forth.define(SET, entry, move |forth| tracer::trace(forth, &narrator, by_key));
    }
    forth.define(
        SET,
        ["LOCATE", "( \"name\" -- )", "Show where a word is defined, and its source."],
        locate::locate,
    );
}
