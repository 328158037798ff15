//! What the Forth says of a slip, and what it needs of its surroundings.

use crate::{Folder, run};

#[test]
fn a_hint_goes_by_meaning_before_spelling() {
    let hints = [
        ("0, 5, 10 ADD-ORDER", "comma"),
        ("0 NOT", "0= turns a flag round"),
        ("1 2 !=", "in Forth that is `<>`"),
        ("exit", "BYE leaves"),
        ("10 RANDOM", "REQUIRE random.fs"),
        ("$@", "REQUIRE string.fs"),
        (": TWICE 2 *\n3 TWICE .", "still open: end it with ; or write RECURSE"),
        ("\"text\"", "a string is written"),
        ("1+2", "an operator comes last"),
        ("ADD_ORDER", "did you mean `ADD-ORDER`?"),
        ("ADD", "did you mean `ADD-ORDER`?"),
        ("SCHEDULE", "did you mean `.SCHEDULE`?"),
        ("SWP", "did you mean `SWAP`?"),
        ("DPU", "did you mean `DUP`?"),
    ];
    for (script, hint) in hints {
        run(&[], script).fails(hint);
    }
    for stranger in ["FOO", "MAIN", "X", "2X"] {
        run(&[], stranger).fails("define it before it is used");
    }
}
