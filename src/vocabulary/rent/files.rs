//! The book to and from a file.

use crate::base::{Diagnostic, output, text};
use crate::forth::{Fault, Forth, Outcome, Word, code, path_of, word_with};
use crate::input::{Hints, Lines, Reader};
use crate::vocabulary::desk::Desk;
use crate::vocabulary::replica::Replica;

const TABLE: output::Kind = output::Kind { noun: "a table", extensions: &["csv"], mark: Some(",") };

pub const WORDS: &[Word<Desk>] = &[
    word_with(
        "LOAD-ORDERS",
        "( c-addr u -- )",
        "Add the orders of a one-case file, read as solve reads it. The book then counts in its last decimal place, and dates in seconds.",
        load,
    ),
    word_with(
        "SAVE-ORDERS",
        "( c-addr u -- )",
        "Write the book as CSV that LOAD-ORDERS reads back the same.",
        save,
    ),
];

fn load(forth: &mut Forth, desk: &mut Desk) -> Outcome {
    let name = forth.pop_bytes()?;
    let path = forth.find_file(&name);
    let read = || {
        let mut reader = Reader::new(Lines::open(&path, forth.watch())?, &Hints::default())?;
        Ok((reader.only("LOAD-ORDERS")?, reader.take_note()))
    };
    let read: Result<_, Diagnostic> = read();
    forth.watch().check()?;
    let code = if path.exists() { code::FILE_IO } else { code::NO_SUCH_FILE };
    let (book, note) = read.map_err(|report| Fault::foreign(code, with_way_to_flags(report)))?;
    note.map_or(Ok(()), |note| desk.note(forth, &note))?;
    desk.append(forth, book)
}

/// The reader's advice names flags, which a word cannot be given.
fn with_way_to_flags(report: Diagnostic) -> Diagnostic {
    match report.report().contains(" --") {
        true => {
            report.help("flags are for `rentforth solve FILE`, whose --rules and -i run Forth on the book")
        }
        false => report,
    }
}

fn save(forth: &mut Forth, desk: &mut Desk) -> Outcome {
    let path = path_of(&forth.pop_bytes()?);
    let refused = |report| Fault::foreign(code::FILE_IO, report);
    output::guard(&path, &TABLE, []).map_err(refused)?;
    let replica = Replica::of(desk.book(), forth.watch());
    forth.watch().check()?;
    let Replica { text, losses, .. } = replica.map_err(refused)?;
    // The file may be the script's own output.
    forth.flush()?;
    output::save(&path, text.as_bytes()).map_err(refused)?;
    let name = text::printable(&path.to_string_lossy());
    losses.iter().try_for_each(|loss| desk.note(forth, &format!("note: {name} {loss}\n")))
}
