//! Watching a word, taking a line back, and keeping what was typed.

use crate::{Folder, run};

#[test]
fn trace_shows_the_words_as_they_were_written() {
    let source = r#": SQUARE DUP * ;  0 VALUE LAST  DEFER HOOK  ' SQUARE IS HOOK
        : F SQUARE 1+ TO LAST  2 0 DO LOOP  S" a b" NIP HOOK . ;  3 TRACE F"#;
    run(&[], source).prints(
        "\
F                   <1> 3
  SQUARE
    DUP             <2> 3 3
    *               <1> 9
  1+                <1> 10
  TO LAST           <0>
  2                 <1> 2
  0                 <2> 2 0
  DO                <0>
  LOOP              <0>
  LOOP              <0>
  S\" a b\"           <2> ADDRESS 3
  NIP               <1> 3
  HOOK
    DUP             <2> 3 3
    *               <1> 9
9 
  .                 <0>"
            .replace("ADDRESS", run(&[], r#": F S" a b" DROP ; F ."#).out.trim())
            .as_str(),
    );
}

#[test]
fn trace_follows_recursion_and_a_throw() {
    let source = ": DOWN ?DUP IF 1- RECURSE ELSE 7 THROW THEN ;  : F 1 ['] DOWN CATCH NIP ;  TRACE F .";
    let ran = run(&[], source);
    let lines: Vec<&str> = ran.out.lines().collect();
    assert!(lines.contains(&"      THROW         throws") && lines.contains(&"    RECURSE"), "{}", ran.out);
    assert!(ran.out.ends_with("  NIP               <1> 7\n7 "), "{}", ran.out);
    run(&[], ": F 1 0 / ; TRACE F").fails("division by zero").fails("in F at");
    run(&[], "5 TRACE DUP").prints("DUP                 <2> 5 5");
}

#[test]
fn trace_tells_what_a_rent_word_did() {
    let out = run(&[], ": TRIP 5 10 RENT 5 CASH ;  DBG TRIP").out;
    assert!(out.contains("RENT              <0>   plan at 5: 10 (was 0), value 0\n"), "{out}");
    assert!(out.contains("CASH              <0>   plan at 5: 10, value 10 (was 0)\n"), "{out}");
}

#[cfg(unix)]
#[test]
fn dbg_steps_through_a_rent_of_ones_own() {
    let own = "VARIABLE BEST  CREATE SLOTS 20 CELLS ALLOT\n: RAISE ( n time -- )\n  CELLS SLOTS + TUCK @ MAX SWAP ! ;\n\
        : RENT ( end price -- )\n  BEST @ + SWAP RAISE ;";
    let home = Folder::new().with("own.fs", own);
    let mut terminal = crate::terminal::Terminal::open(&home, &["-i", "own.fs"], &[]);
    let mut stops_at = |keys: &str, line: &str, column: usize, mark: &str| {
        terminal.presses(keys).sees(&format!("{line}\r\n{}{mark}\r\n", " ".repeat(column)));
        let keys = terminal.0.exp_string("q: quit").unwrap();
        assert!(keys.contains("step into") && keys.contains("step over") && keys.len() < 70, "{keys}");
    };
    let (rent, raise) = ("own.fs:5  BEST @ + SWAP RAISE ;", "own.fs:3  CELLS SLOTS + TUCK @ MAX SWAP ! ;");
    stops_at("5 10 DBG RENT\r", rent, 10, "^^^^");
    stops_at("s", rent, 15, "^");
    stops_at("x ", rent, 17, "^");
    stops_at("n", rent, 19, "^^^^");
    stops_at("\r", rent, 24, "^^^^^");
    stops_at("s", raise, 10, "^^^^^");
    terminal.presses("c").sees("ok <0>").types("SLOTS 5 CELLS + ?\r").sees("10");
    terminal.types("6 20 DBG RENT\r");
    (0..5).for_each(|_| _ = terminal.sees("q: quit").presses("n"));
    terminal.sees("  RAISE             <0>\r\nok <0>");
    terminal
        .types("1 2 DBG RENT\r")
        .sees("q: quit")
        .presses("q")
        .sees("DBG was left")
        .sees("stack <0>")
        .leaves();
}

#[test]
fn locate_gives_the_place_and_the_source() {
    let folder = Folder::new().with("lib.fs", "VARIABLE V\n: TWICE\n  2 * ;");
    folder
        .run(&["lib.fs", "-e", "LOCATE TWICE LOCATE V"], "")
        .prints("lib.fs:2\n: TWICE\n  2 * ;\nlib.fs:1\nVARIABLE V");
    assert!(run(&[], "LOCATE DUP").out.contains("built in"));
}
