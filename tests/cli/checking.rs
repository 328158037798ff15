//! `rentforth check`: what a rehearsal does, and what it leaves alone.

use crate::{Folder, Ran, run};

const LATE: &str = ": LATE ( -- ) 1 ;";

fn check(script: &str) -> Ran {
    Folder::new().with("t.fs", script).run(&["check", "--format", "short", "t.fs"], "")
}

#[track_caller]
fn finds(ran: &Ran, pieces: &[&str]) {
    let lines: Vec<&str> = ran.out.lines().collect();
    let all_fit = lines.iter().zip(pieces).all(|(line, piece)| line.contains(piece));
    assert!(lines.len() == pieces.len() && all_fit, "{ran:#?}");
    assert_eq!((ran.status, &*ran.err), (Some(i32::from(!pieces.is_empty())), ""));
}

#[test]
#[cfg(feature = "word-sets")]
fn no_word_changes_a_file() {
    let script = r#".( hello) S" oops" STDERR WRITE-LINE THROW
        S" data" W/O CREATE-FILE THROW DUP S" x" ROT WRITE-LINE THROW CLOSE-FILE THROW
        S" new" R/W CREATE-FILE THROW CLOSE-FILE THROW
        S" data" R/W OPEN-FILE THROW VALUE FILE  S" x" FILE WRITE-FILE THROW
        'x' FILE EMIT-FILE THROW  0. FILE RESIZE-FILE THROW  ' CR FILE OUTFILE-EXECUTE
        S" data" S" moved" RENAME-FILE THROW  S" data" ' DELETE-FILE EXECUTE THROW
        1 BLOCK 1024 BLANK UPDATE FLUSH  USE data  0 BUFFER 9 BLANK UPDATE SAVE-BUFFERS
        0 5 10 ADD-ORDER S" book.csv" SAVE-ORDERS  SAVE-SCRIPT saved.fs
        S" new" INCLUDED  MADE-THERE"#;
    let folder = Folder::new().with("t.fs", script).with("data", "precious");
    folder.run(&["check"], "").prints("");
    assert_eq!(folder.read("data"), "precious");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

#[test]
#[cfg(all(unix, feature = "word-sets"))]
fn no_word_takes_input() {
    let script = r#"KEY DROP  PAD 9 ACCEPT DROP  PAD 9 STDIN READ-LINE
        S" /dev/stdin" SLURP-FILE
        S" /dev/stdin" INCLUDED
        S" /dev/stdin" LOAD-ORDERS"#;
    let folder = Folder::new().with("t.fs", script).with("in", "left\n");
    folder.shell("echo left | { rentforth check; cat; }").prints("left");
}

#[test]
fn it_gets_past_whatever_does_not_end() {
    for endless in [
        ": MAIN BEGIN AGAIN ; MAIN MAIN",
        ": SPIN BEGIN AGAIN ; : MAIN BEGIN ['] SPIN CATCH DROP AGAIN ; MAIN\n",
        ": MAIN RECURSE ; MAIN",
        "0 >IN !\n",
        "100000000 MS",
        "INCLUDE t.fs INCLUDE t.fs",
        "QUIT",
        "BYE\nThese notes are never read.\n",
        #[cfg(feature = "word-sets")]
        "[BEGIN]\n1 DROP\n[AGAIN]\n",
    ] {
        finds(&check(&format!("{endless} {LATE}")), &["LATE leaves 1 cell"]);
    }
}

#[test]
fn an_error_for_want_of_input_is_no_finding() {
    let script = ": ASK ( -- n ) PAD 9 ACCEPT DUP 0= ABORT\" none\" ;
        ASK CONSTANT SIZE  CREATE TABLE SIZE ALLOT
        : ROWS: ASK DROP CREATE ;  ROWS: GRID
        PAD DUP 9 ACCEPT EVALUATE + .
        : USE ( -- n ) SIZE TABLE + GRID + ;";
    finds(&check(script), &[]);
}

#[test]
fn it_goes_on_after_each_error() {
    let script = "SOVLE .\n: A IFF 1 THEN RENTT ;\n: B 1 IF ;\n: C A B\n: D C ;\nD\n\
        9 ARRAY SLOT\n: E SLOT ;\n: F NOPE ; \\ unchecked\nINCLUDE gone.fs\n: G";
    let expected = [
        "t.fs:1:1: unknown word `SOVLE`; did you mean `SOLVE`?",
        "t.fs:2:5: in A, unknown word `IFF`",
        "t.fs:2:16: in A, unknown word `RENTT`",
        "t.fs:3:7: in B, `IF` has no matching THEN",
        "`C` is left open",
        "unknown word `ARRAY`",
        "unknown word `SLOT`",
        "cannot find the file gone.fs",
        "`G` is left open",
    ];
    finds(&check(script), &expected);
    finds(&check("1 +"), &["t.fs:1:3: stack underflow"]);
    finds(&check(": TRY-IT S\" NOPE\" ['] EVALUATE CATCH DROP 2DROP ; TRY-IT"), &[]);
}

#[test]
fn one_mistake_is_one_finding() {
    finds(&check(": A (n -- n) 1+ NOPE ;"), &["`(n`", "`NOPE`"]);
    finds(&check(": A .\"good morning\" CR ;"), &["needs a space"]);
    finds(&check(": A (OOPS) NOPE ( n ) ;"), &["`(OOPS)`", "`NOPE`"]);
    finds(&check("5 0 DO I . LOOP\nTHEN"), &["`DO` works only", "`THEN` works only"]);
    finds(&check(": A 1\n: B 2 ;"), &["t.fs:1:1: the definition of `A` is left open"]);
}

#[test]
fn a_file_is_judged_where_it_is_loaded_and_only_once() {
    let folder = Folder::new()
        .with("lib/first.fs", ": ONE ( -- n ) 1 1 ;")
        .with("lib/second.fs", "NOPE\n: TWO ( -- n ) ONE 1+ ;")
        .with("a.fs", "REQUIRE lib/first.fs REQUIRE lib/second.fs TWO")
        .with("more/b.4th", "REQUIRE ../lib/first.fs")
        .with("notes.txt", "no Forth");
    let ran = folder.run(&["check", "--format", "short"], "");
    finds(&ran, &["lib/first.fs:1:3: ONE", "lib/second.fs:1:1: unknown word"]);
}

#[test]
fn a_word_is_judged_before_it_is_forgotten() {
    finds(&check(&format!("MARKER GONE {LATE} GONE : FINE ;")), &["LATE"]);
}

#[test]
fn a_name_has_the_width_that_the_script_keeps_to() {
    let colours = ": GREY ( n -- colour ) DUP DUP ;
        : DARKER ( colour -- colour' ) 2/ ROT 2/ ROT 2/ ROT ;
        : BRIGHTNESS ( colour -- n ) + + ;\n";
    finds(&check(colours), &[]);
    finds(&check(&format!("{colours}: RED ( colour -- n ) DROP ;")), &["RED"]);
    finds(&check(": GREY ( n -- colour ) DUP DUP ;"), &["GREY"]);
    let slips = ": A ( price -- ) + . ;  : B ( price -- ) - . ;";
    finds(&check(slips), &["A takes", "B takes"]);
    finds(&check(": ADD ( cost1 cost2 -- cost3 ) + DROP ;"), &["ADD"]);
    let passed_on = ": A ( -- cost ) 1 2 ;  : B ( -- cost ) A ;  : C ( -- cost ) A 1+ ;";
    finds(&check(passed_on), &["A leaves"]);
    let of_any_width =
        ": A ( -- state ) 1 2 ;  : B ( -- state ) 1 2 3 ;  : C ( -- state ) 1 2 3 4 ;";
    finds(&check(of_any_width), &[]);
}

#[test]
#[cfg(feature = "word-sets")]
fn a_name_may_stand_for_several_floats_also_in_an_expression() {
    let points = ": TWIN ( F: p -- p p ) FOVER FOVER ;  : LOSE ( F: p -- ) FDROP FDROP ;
        : SUM ( F: p1 p2 -- p1+p2 ) FROT F+ FROT FROT F+ FSWAP ;";
    finds(&check(points), &[]);
}

#[test]
fn a_word_is_uneven_on_purpose_if_assertions_expect_both_depths() {
    let word = ": TIP IF 15 THEN ;\n";
    finds(&check(&format!("{word}T{{ 1 TIP -> 15 }}T  T{{ 0 TIP -> }}T")), &[]);
    let by_token = "T{ 1 ' TIP EXECUTE -> 15 }T  T{ 0 ' TIP EXECUTE -> }T";
    finds(&check(&format!("{word}{by_token}")), &[]);
    finds(&check(&format!("T{{ {word} -> }}T {LATE}")), &["LATE"]);
    for too_little in [
        "T{ 1 TIP -> 15 }T  T{ 2 TIP -> 15 }T",
        "T{ 1 TIP -> 15 }T  T{ 0 TIP -> 0 }T",
        "T{ 1 TIP -> 15 }T  0 TIP  T{ 1 -> 1 }T",
    ] {
        finds(&check(&format!("{word}{too_little}")), &["in TIP"]);
    }
}

#[test]
fn a_deferred_word_is_known_by_the_action_that_it_gets_later() {
    let script = "DEFER SHOW  : ROW ( n -- ) DUP SHOW ;  : BOTH ( a b -- ) SHOW SHOW ;
        MARKER GONE  : OLD SHOW ;  GONE  ' . IS SHOW";
    finds(&check(script), &["ROW leaves 1 cell"]);
    let set_twice = "DEFER SHOW  ' . IS SHOW  : A ( n -- ) SHOW ;  ' TYPE IS SHOW  : B ( a u -- ) SHOW ;";
    finds(&check(set_twice), &[]);
}

#[test]
fn a_name_is_wide_if_a_caller_goes_by_that() {
    let corner = ": CORNER ( -- spot ) 3 4 ;\n";
    finds(&check(&format!("{corner}: AREA ( -- n ) CORNER * ;")), &[]);
    for caller in [": LEFT ( -- n ) CORNER ;", ": AREA CORNER * ;"] {
        finds(&check(&format!("{corner}{caller}")), &["CORNER leaves"]);
    }
    let on_one_way = ": LEFT ( flag -- n ) IF CORNER ELSE 0 THEN ;";
    finds(&check(&format!("{corner}{on_one_way}")), &["CORNER leaves"]);
    finds(&check(": PAIR ( -- n ) 3 4 ;  : AREA ( -- n ) PAIR * ;"), &["PAIR leaves"]);
}

#[test]
fn a_search_or_a_short_case_needs_no_default_once_it_is_used() {
    let caller = ": USE 7 A . ;";
    for word in [
        ": A ( n -- i ) 0 ?DO KEY IF I LEAVE THEN LOOP ;",
        ": A 0 DO KEY IF I UNLOOP EXIT THEN LOOP ;",
        ": A ( n -- n ) CASE 1 OF 5 ENDOF 2 OF 6 ENDOF ENDCASE ;",
    ] {
        finds(&check(word), &["in A"]);
        finds(&check(&format!("{word} {caller}")), &[]);
    }
    for word in [
        ": A ( n -- i ) 0 ?DO KEY IF I I LEAVE THEN LOOP ;",
        ": A ( n -- i ) 0 DO KEY IF I UNLOOP EXIT THEN LOOP 0 0 ;",
        ": A ( n -- ) DUP IF 0 DO CR LOOP THEN ;",
        ": A ( n -- n ) CASE 1 OF 5 ENDOF ENDCASE ;",
    ] {
        finds(&check(&format!("{word} {caller}")), &["in A"]);
    }
}

#[test]
#[cfg(feature = "word-sets")]
fn a_word_that_only_a_run_with_arguments_defines_is_not_unknown() {
    let defined = "[IF]\n  : size 9 ;\n[THEN] : A SIZE NOPE ;";
    finds(&check(&format!("ARGC @ 1 > {defined}")), &["`NOPE`"]);
    finds(&check(&format!("FALSE {defined}")), &["`SIZE`", "`NOPE`"]);
    let otherwise = "ARGC @ 1 = [IF] CR [ELSE] 9 CONSTANT SIZE [THEN] SIZE .\nNOPE";
    finds(&check(otherwise), &["`NOPE`"]);
}

#[test]
#[cfg(feature = "word-sets")]
fn skipped_text_is_seen_in_any_encoding_and_with_any_line_end() {
    let script = "\u{FEFF}ARGC @ 1 > [IF]\n: SIZE 9 ;\n[THEN]\n: A SIZE NOPE ;";
    let wide: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for source in [wide, script.replace('\n', "\r").into_bytes()] {
        let folder = Folder::new().with("t.fs", source);
        finds(&folder.run(&["check", "--format", "short"], ""), &["`NOPE`"]);
    }
}

#[test]
fn a_word_that_is_still_to_be_written_is_reported_once() {
    let script = ": A ( a b -- c ) ;\n: B ( -- n ) 1 2 A ;";
    finds(&check(script), &["A leaves 2 cells"]);
}

#[test]
fn what_cannot_be_checked_is_an_error() {
    run(&["check"], "").fails("no Forth script");
    run(&["check", "gone.fs"], "").fails("gone.fs");
    Folder::new()
        .with("t.fs", b"\x7fELF\x02\x01\0\0\0\0")
        .run(&["check"], "")
        .fails("t.fs");
}

#[test]
fn the_repl_notes_what_is_typed_and_a_script_nothing() {
    let folder = Folder::new().with("t.fs", LATE);
    folder.run(&["t.fs", "-e", "EFFECT LATE"], "").prints("( 0 -- 1 )");
    let typed = "INCLUDE t.fs\n: A ( -- )\n 7 ;\nA .\nUNDO\n: B ( -- n ) 7 ;";
    let ran = folder.run(&["-i"], typed);
    assert_eq!(ran.err.matches("its comment says").count(), 1, "{ran:?}");
    assert!(
        ran.err.contains("note: A leaves 1 cell") && ran.out.contains('7'),
        "{ran:?}"
    );
}
