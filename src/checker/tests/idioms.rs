//! Sound idioms pass, and faults are named. Each line is a program of its own.

use super::{define, findings, forth};
use crate::checker::Auditor;

const SOUND: &str = r#"
: A ( a b ) ( -- c ) + ;  : B ( a -- ) ( b c ) DUP ;
: A ( -- x\y ) 1 2 ;  : B ( -- 32bitvalue ) 1. ;  : C ( -- <lots of numbers> ) 1 2 3 4 5 ;
: A ( a b -- c, c=a+b where b is small ) + ;
: A ( -- ) DEPTH 0 ?DO I PICK . LOOP ;
: A ( -- n false | true ) KEY IF 5 FALSE ELSE TRUE THEN ;  : B ( -- n ) A DROP ;
: A ( n -- ) ?DUP IF . THEN ;  : B ( n -- ) ?DUP 0= IF EXIT THEN . ;  : C ( n -- ) BEGIN ?DUP WHILE 1- REPEAT ;
: A ( c-addr -- ) FIND IF EXECUTE ELSE DROP THEN ;  : B ( a u -- ) >FLOAT IF F. THEN ;
: A ( n -- x flag ) DUP IF TRUE ELSE DROP FALSE THEN ;
: A ( n -- addr u | 0 ) IF S" yes" ELSE 0 THEN ;  : B ( n -- ) A ?DUP IF TYPE THEN ;
: A ( flag -- ) IF R> DROP THEN ;  : B ( n -- n ) DUP A DROP 1 ;  : C R> R> SWAP >R >R ;
: A ( n -- ) 0 >R BEGIN 10 /MOD R> 1+ >R ?DUP 0= UNTIL R> 0 DO . LOOP ;
: A 0 ?DO I LOOP ;  : B ( n -- digits ) 0 ?DO I LOOP ;  : C ( x1 x2 xn n -- ) 0 ?DO DROP LOOP ;
3 VALUE SIZE  : A ( -- a b c ) SIZE 0 DO I LOOP ;
: A ( n -- ) DUP 0< IF 1 SWAP THEN 0< IF DROP THEN ;
: A ( n flag -- n ) DUP >R IF 5 THEN R> IF + THEN ;
: A ( -- ) BEGIN DEPTH WHILE DROP REPEAT ;
: A ( xt -- ) EXECUTE IF . THEN ;  : B ( xt -- ) CATCH IF 2DROP THEN ;
VARIABLE CODE#  : A ( n -- n ) DUP 0< IF DROP CODE# @ THROW THEN ;
: FAIL ( -- ) ." no" ABORT ;  : A ( n -- n ) DUP 0= IF DROP FAIL THEN ;
: A ( a b -- a + b ) + ;  : B ( n -- n ; doubles it ) 2* ;  : C ( -- print the total ) 1 . ;
: A ( x,y -- n ) + ;  : B ( n <name> -- ) CONSTANT ;  : C ( n name -- ) CONSTANT ;  : D ( "a b" -- ) ' DROP ;
: A ( x y -- z ) F+ ;  : B ( n -- ) ( F: -- r ) S>F ;  : C ( n F: r -- m ) F>S + ;  : D ( -- ) 1E ;
: A ( n -- ; F: -- r ) S>F ;  : B ( x -- ) ( R: -- x ) R> SWAP >R >R ;
: A ( n -- ) CREATE , DOES> ( -- n ) @ ;  : B ( n -- ) CREATE , DOES> ( addr -- n ) @ ;
: A ( n -- n ) POSTPONE DUP POSTPONE * ; IMMEDIATE  : B ( n -- n ) A ;
: A ( -- n ) 5 STATE @ IF POSTPONE LITERAL THEN ; IMMEDIATE
: A ( n -- ) 0 ?DO I 3 = IF UNLOOP EXIT THEN LOOP ;  : B ( n -- ) FOR I . NEXT ;  : C ( n -- ) 0 SWAP -DO 1 -LOOP ;
: A { F: x D: big n -- r } x big D>F F+ n S>F F+ ;  : B { W^ cell -- n } cell @ ;
: A ( n -- n ) TRY 1+ IFERROR DROP THEN ENDTRY ;  : B ( n -- n ) [: 1+ ;] EXECUTE ;
: A ( d -- d' ) D2* ;  : B ( str -- str ) 1 /STRING ;  : C ( C: -- orig ) 1 2 ;  : D ( "name" -- addr ) VARIABLE ;
: A 1 BEGIN BEGIN PARSE-NAME DUP WHILE S" x" STR= IF 1- THEN ?DUP 0= IF EXIT THEN REPEAT 2DROP REFILL 0= UNTIL DROP ;
: A ( n -- m ) ( r1 r2 -- ) F+ F>S + ;  : B 0 >R BEGIN ?DUP WHILE >R REPEAT BEGIN R> ?DUP WHILE . REPEAT ;
: ROW 1 2 3 4 5 6 7 8 9 10 ;  : A ( -- ) ROW ROW ROW ROW ROW ROW ROW ROW 80 0 DO , LOOP ;
: A ( n -- addr u ) CASE 0 OF S" N" ENDOF 1 OF S" E" ENDOF 2 OF S" S" ENDOF ENDCASE ;  : B ( n -- ) A TYPE ;
: A ( n -- ) 0 ?DO DROP LOOP ;  : B ( -- ) 1 2 3 3 A ;
DEFER DRAW  : A ( angle -- ) FSIN DRAW ;  : B ( n -- ) S>F A ;
: A ( a b c e -- min a c, min b e ) ROT MIN >R MIN R> ;  : B ( a b -- a>0 && b>0 ) 0> SWAP 0> AND ;
: A ( str1 str2 -- flag ) = ;  : B ( str1 str2 -- flag ) STR= ;  : C ( udcount -- n ) DROP ;
DEFER HOOK  ' NOOP IS HOOK  : A ( n -- ) HOOK ;  DEFER SOON  ' ABORT IS SOON  : B ( -- n ) SOON ;
VARIABLE STORES  : A CREATE , DOES> STORES @ IF ! ELSE @ THEN ;  0 VALUE MODE  : B CREATE DOES> ( -- n ) @ MODE IF , THEN ;
: A ( wid -- ) >R GET-ORDER R> SWAP 1+ SET-ORDER ;  : B ( -- wid ) GET-ORDER SWAP >R 1- SET-ORDER R> ;  : C ( -- x1 .. xn n ) GET-ORDER -1 SET-ORDER ;
: A ( n -- d|ud ) S>D ;  : B ( throw a die, -- n ) 4 ;
: A ( -- n ) S" MAX-N" ENVIRONMENT? 0= IF 32767 THEN ;
: A ( n -- n ) DUP 9 > IF CR ABORT" big" THEN ;  : B ( n -- n ) CASE 1 OF 5 ENDOF ABORT" odd" ENDCASE ;
: A ( flag n -- ) IF ABORT" both" ELSE DROP THEN ;
: A ( abc -- cba ) SWAP ROT ;  : B ( xy -- ) AT-XY ;  : C ( compilation -- ; run-time n -- ) ;
: A ( n -- 0 / x -1 / a b 1 ) DUP IF KEY IF -1 ELSE DUP 1 THEN THEN ;  : B ( n -- x true/ false ) DUP IF TRUE THEN ;
: A ( code flag -- ) IF DUP . THROW THEN DROP ;
: A ( -- ) ( F: -- r ) S" 1E" >FLOAT DROP ;  : B ( c-addr -- xt ) FIND DROP ;
: A ( z -- r ) FDUP F* FSWAP FDUP F* F+ ;
DEFER PLOT ( -- )  : A ( -- ) 1 2 PLOT ;  DEFER SAY ( n -- )  ' TYPE IS SAY  : B ( a u -- ) SAY ;
: A ( -- 8 keys ) 8 0 DO KEY LOOP ;  : B ( n -- 1/true 0/false ) IF 1 ELSE 0 THEN ;
: A 0 BEGIN DUP 5 < WHILE DUP 1+ REPEAT ;
: A ( n -- ) DUP 0= IF DROP EXIT THEN DUP 1 = IF . EXIT THEN DUP 2 = IF EMIT EXIT THEN ;
: A { n -- m } n 1 = IF 5 ELSE n 2 = IF 7 ELSE n 3 = IF 9 THEN THEN THEN ;  : B ( n -- ) A . ;
: A ( c -- n ) DUP 9 > IF THROW THEN ;  : B ( n -- n ) CASE 1 OF 5 ENDOF THROW ENDCASE ;
: A ( n -- n ) CASE 1 OF 5 ENDOF ASSERT( FALSE ) ENDCASE ;
: TAKEN DUP 9 < IF . TRUE ELSE FALSE THEN ;  : A TAKEN IF EXIT THEN 2DROP ;
: A ( first n -- numbers ) DUP 1 = IF DROP ELSE SWAP DUP 1+ ROT 1- RECURSE THEN ;
: A ( dmicros -- n ) DROP ;  : B ( bytes. -- ) D. ;
: A ( m n -- gcd[m,n] ) + ;  : B ( a,b -- a,b sorted ) SWAP ;  : C ( row -- prints a given row ) . ;
: A { ( addr u ) k -- addr u } k /STRING ;  : B ( addr u ) { k -- addr u } k /STRING ;
: A ( F: r1 r2 -- flag ) F< ;
: AND, 33 C, ;  : A ( f1 f2 -- f3 ) AND, ;  VARIABLE TOP  : B ( F: r -- ) -8 TOP +! ;
: A ( [guess] -- ) + + . ;  : B ( n -- {n} ) 0 DO I LOOP ;
: A ( secret n -- secret until guessed ) OVER = IF DROP THEN ;
: A DUP @ IF DUP - ELSE TRUE THEN ;  : B DUP @ IF DUP XOR ELSE TRUE THEN ;
: A ( total addr -- ) 2! ;  : B ( n -- fib ) DUP 2 < IF S>D ELSE DUP 1- RECURSE ROT 2 - RECURSE D+ THEN ;
: A ( n -- point ) DUP ;  : B ( range n -- flag ) -ROT WITHIN ;  : C ( frac1 -- frac2 ) SWAP ;
: A ( ...x ) { n -- } n 0 DO . LOOP ;
: A ( n -- ) CREATE 0 , DOES> +! ;  : B ( n -- ) DOES> SWAP CELLS + @ EXECUTE ;
: A { a b -- gcd(a,b) } a b + ;
: A ( addr+len -- ) TYPE ;
: A ( ij -- xywh ) 2DUP ;  : B ( angle[d] -- n ) DROP ;
: A ( n -- ) -1 SWAP BEGIN 10 /MOD DUP 0= UNTIL DROP BEGIN . DUP 0< UNTIL DROP ;
: A S" 1E" >FLOAT . ;
: A CREATE , DOES> ( -- addr ) @ . ;
: A ( -- clear screen ) PAGE ;  : B ( u -- addr board cell of u ) CELLS ;  : C ( u -- addr board cell ) CELLS ;
: A ( a b c d -- d c b a ) SWAP 2SWAP SWAP ;  : B ( c d -- ) D. EMIT ;
DEFER WIPE ( -- clear screen )  : A ( -- ) WIPE ;
: A ( n -- ) 1 ;  \ unchecked
"#;

/// A program, and a piece of its only finding.
const FAULTY: &str = r#"
: A ( x -- ) ( prints it ) DUP DUP . ;  => A leaves 2 cells
: A ( a b ) ( -- c ) + DUP ;  => A takes 2 cells and leaves 2
: A ( -- x\y ) 1 2 3 ;  => A leaves 3 cells
: A ( a b -- c, c=a+b ) + DUP ;  => A leaves 2 cells
: A ( -- ) DEPTH DUP . ;  => A leaves 1 cell
: A ( -- n false | true ) KEY IF 5 FALSE ELSE TRUE THEN ;  : B ( -- ) A DROP ;  => B leaves 1 cell
: A ( n -- n ) DUP 0< IF 0 THEN ;  => if true:  <2> IF <1> 0 <2> ; <2>  1 too many
: A ( n -- ) ?DUP IF . ELSE DROP THEN ;  => part at this IF
: A ( n -- n ) CASE 1 OF 5 ENDOF ENDCASE ;  => part at this OF
: A ( a -- b ) OVER + ;  => takes 2 cells and leaves 2
: A ( n -- ) BEGIN DUP 1- DUP 0= UNTIL DROP ;  => a turn of this loop leaves 1 cell behind
: A ( n -- ) 5 0 DO . LOOP ;  => takes 1 cell more than it gives
: A BEGIN KEY AGAIN ;  => leaves 1 cell behind
: A ( n -- n ) DUP IF DUP 1- RECURSE THEN ;  => 1 too many
: A >R IF EXIT THEN R> ;  => at the EXIT on line 1
: A { n } n 0 DO n 0 DO EXIT LOOP LOOP ;  => write UNLOOP UNLOOP before the EXIT
: A ( -- ) BEGIN 1 >R KEY UNTIL ;  => on the return stack
: A ( n -- n ) R> + ;  => has no >R before it
: A ( -- ) I . ;  => outside any loop
: A ( -- ) DROP S" B" EVALUATE ;  => takes at least 1 cell
: A ( n d -- n' d' ) + ;  => A leaves 1 cell
: A ( -- n ) DEPTH DUP ;  => 1 too many
: A ( r -- r ) FDUP ;  => does ( 0 -- 0 ) ( F: 1 -- 2 )
: A ( n -- ) ( F: -- ) IF 1E THEN ;  => 1 float apart
: A { a b -- c } a b ;  => 1 too many
: A ( -- xt ) [: ( n -- n ) DUP ;] ;  => the quotation in A leaves 2 cells
: A CREATE DOES> ( -- n ) 2@ DUP ;  => the DOES> part of A
DEFER HOOK ( n -- n )  : A ( n -- ) HOOK ;  => A leaves 1 cell
: PAIR ( -- n ) 1 2 ;  : A ( -- n ) PAIR ;  : B ( -- n ) PAIR + ;  => PAIR leaves 2 cells
: A DUP IF TRUE ELSE DROP FALSE THEN ;  : B ( n -- ) A DROP ;  => B leaves 1 cell
: A ( n -- n ) CASE 0 OF 1 ENDOF 1 OF 2 3 ENDOF 2 OF 4 ENDOF 3 OF 5 ENDOF ENDCASE ;  => 1 too many
: A ( n -- n ) CASE 0 OF 1 ENDOF 1 OF 2 ENDOF 2 OF 4 ENDOF 3 OF 5 ENDOF DUP . ENDCASE ;  => 1 too few
: A ( d1 d2 -- d3 ) D+ DROP ;  => A leaves 1 cell
: A ( str1 str2 -- flag ) DROP = ;  => comment says
DEFER SHOW  ' EMIT IS SHOW  : A ( c -- ) DUP SHOW ;  => A leaves 1 cell
: A ( -- ) . BYE ;  => takes at least 1 cell
: A CREATE , DOES> @ DUP IF DROP THEN 1 . ;  => the DOES> part of A
: A ( -- ) 1 DEPTH 9 > IF 2 THEN ;  => 1 too many
: A ( -- ) GET-ORDER 1- SET-ORDER ;  => A leaves 1 cell
VOCABULARY TOOLS  : A ( -- ) ALSO TOOLS 1 ;  => A leaves 1 cell
DEFER HOOK  : A ( n -- ) KEY IF HOOK THEN ;  : B ( -- ) A ;  => A leaves 1 cell
: A ( n -- ) 9 > IF ABORT" big" THEN ;  => this ABORT" finds no flag
: A <> IF ABORT" differ" THEN ;  => needs no IF around it
: A ( n -- ) DO 42 EMIT LOOP ;  => the inputs run out at DO
: A ( a b -- c ) SWAP ROT + + ;  => the inputs run out at ROT
: A ( n -- n ) 2.0 / ;  => a float is written 2.0E
: A ( r -- area ) FDUP F* 3.14 F* ;  => <0 F:2> FDUP <0 F:3> F* <0 F:2> 3.14 <2 F:2>
: A ( n -- n ) CASE 1 OF 5 ENDOF ENDCASE ;  => not matched: <2> OF <1> ENDCASE <0>
: A ( n -- ) CASE 1 OF ENDOF DROP ENDCASE ;  => ENDCASE drops the value
: A ( x y z -- n ) + + + ;  => takes 4 cells
: A ( n -- ) DUP 0= IF DROP EXIT THEN DUP 1 = IF EXIT THEN DUP 2 = IF EMIT EXIT THEN ;  => 1 too many
: A ( n -- ) DUP 0= IF DROP EXIT THEN DUP 1 = IF . EXIT THEN DUP 2 = IF . EXIT THEN CR ;  => 1 too many
: A ( n -- ) DUP 0< IF DROP EXIT THEN DUP 9 > IF DROP EXIT THEN DUP 2 MOD IF . THEN ;  => 1 too many
: A ( n -- n ) CASE 0 OF 1 EXIT ENDOF 1 OF 2 EXIT ENDOF 2 OF 4 EXIT ENDOF ENDCASE 0 0 ;  => 1 too many
: A ( n -- n ) CASE 1 OF 5 ENDOF ASSERT( DUP ) ENDCASE ;  => 1 too few
: LEAK ( -- ) 1 ;  : A ( -- ) LEAK ;  : B ( -- ) A DROP ;  => LEAK leaves 1 cell
: TAKEN DUP 9 < IF . TRUE ELSE FALSE THEN ;  : A ( n -- ) TAKEN IF EXIT THEN 2DROP ;  => 1 too few
: A ?DUP IF . ELSE DROP THEN ;  => part at this IF
: A ( a b -- c ) ;  => A leaves 2 cells
: A ( data dx -- ) D. . ;  => takes 3 cells
: A ( a b -- a b speed ) SWAP ;  => A leaves 2 cells
: A { ( addr ) k -- addr u } k /STRING ;  => takes 3 cells
: A ( F: r1 r2 -- r3 ) F< ;  => A leaves 0 floats
: A ( F: x y -- sum ) + ;  => A leaves 2 floats
: A ( c -- ) 33 C, ;  => A leaves 1 cell
: A ( F: r -- ) 1E F. ;  => A leaves 1 float
: A ( a[i] -- ) + . ;  => A takes 2 cells
: A ( secret n -- the secret ) OVER = IF DROP THEN ;  => part at this IF
: A DUP @ IF KEY - ELSE TRUE THEN ;  => part at this IF
: A ( x addr -- ) 2! ;  => A takes 3 cells
: A ( total addr -- ) 2! DROP ;  => A takes 4 cells
: A ( point -- point ) DUP ;  => A leaves 2 cells
: A ( x ) { n -- } n 0 DO . LOOP ;  => takes 1 cell more than it gives
: A ( n -- ) CREATE DOES> @ ;  => A leaves 1 cell
: A ( n -- ) CREATE DUP , DOES> +! ;  => A leaves 1 cell
: A ( addr -- addr+1 ) DUP 1+ ;  => A leaves 2 cells
: A ( a b -- quotient remainder ) / ;  => A leaves 1 cell
: A ( a b c d -- n ) + + + DROP ;  => A leaves 0 cells
: A ( n -- f(n) ) 1+ ;  => a comment ends at its first )
"#;

#[test]
fn sound_idioms_pass() {
    let mut forth = forth();
    let found: Vec<String> =
        SOUND.lines().flat_map(|line| findings(&mut forth, line)).collect();
    assert!(found.is_empty(), "{}", found.concat());
}

#[test]
fn each_fault_is_named_once() {
    let mut forth = forth();
    let mut wrong = String::new();
    for (program, piece) in FAULTY.lines().filter_map(|line| line.split_once("  => ")) {
        let found = findings(&mut forth, program);
        if found.len() != 1 || !found[0].contains(piece) {
            wrong += &format!("{program} gave\n{}\n", found.concat());
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_caller_may_go_by_the_comment_of_one_faulty_word_and_the_code_of_another() {
    let program = ": LEAK ( n -- ) DUP . ;  : SIZE ( -- ) 7 ;  : A ( -- ) SIZE LEAK ;";
    assert_eq!(findings(&mut forth(), program).len(), 2);
}

#[test]
fn a_word_that_calls_several_faulty_ones_accuses_no_caller() {
    for words in [
        ": A ( flag -- n ) IF SIZE ELSE 1 LEAK 1 THEN ;  : B ( -- a b ) FALSE A ;",
        ": A SIZE LEAK SIZE LEAK ;  : B ( -- ) A ;",
        ": A SIZE LEAK ;  : B ( -- n ) A ;  : C ( -- ) B ;",
    ] {
        let program = format!(": LEAK ( n -- ) DUP . ;  : SIZE ( -- ) 7 ;  {words}");
        assert_eq!(findings(&mut forth(), &program).len(), 2, "{words}");
    }
}

#[test]
fn effects_are_shown_for_each_stack() {
    let mut forth = forth();
    for (source, name, effect) in [
        (": A DUP IF DUP THEN ;", "A", "( 1 -- 1 | 2 )"),
        (": A S>F F+ ;", "A", "( 1 -- 0 ) ( F: 1 -- 1 )"),
        (": A DUP IF 1- RECURSE THEN ;", "A", "( 1 -- 1 )"),
        (": A CREATE DOES> + ;  A B", "B", "( 1 -- 1 )"),
        ("1 2 2CONSTANT A  1E FCONSTANT B  : C A B ;", "C", "( 0 -- 2 ) ( F: 0 -- 1 )"),
        ("STRUCT CELL% FIELD A END-STRUCT B  : C B %ALLOC A ;", "C", "( 0 -- 1 )"),
        ("BEGIN-STRUCTURE A FIELD: B END-STRUCTURE", "A", "( 0 -- 1 )"),
        ("1 2 2VALUE A", "A", "( 0 -- 2 )"),
        ("DEFER A ( -- n )  : B ( -- n ) A ;", "B", "( ? )"),
        (": A 0 ?DO I LOOP ;", "A", "( ? )"),
        ("", ">R", "( 1 -- 0 ) ( R: 0 -- 1 )"),
        ("", "2SWAP", "( 4 -- 4 )"),
    ] {
        define(&mut forth, source);
        let word = forth.dictionary.find(name.as_bytes()).unwrap();
        assert_eq!(Auditor::default().effect(&forth, word), effect, "{source}");
    }
}

#[test]
fn a_word_is_judged_afresh_once_its_number_is_used_again() {
    let mut forth = forth();
    let mut auditor = Auditor::default();
    for (body, effect) in [("1", "( 0 -- 1 )"), ("+", "( 2 -- 1 )")] {
        let word = define(&mut forth, &format!("MARKER GONE  : A {body} ;")).end - 1;
        assert_eq!(auditor.effect(&forth, word), effect);
        define(&mut forth, "GONE");
    }
}

#[test]
fn long_chains_and_many_branches_are_followed() {
    let mut forth = forth();
    let chain = define(&mut forth, &format!(": A 1 ; {}", ": A A A + ;\n".repeat(5000)));
    assert_eq!(Auditor::default().effect(&forth, chain.end - 1), "( 0 -- 1 )");
    let in_a_row = "KEY IF 1+ ELSE 1- THEN ".repeat(500);
    let nested = "KEY 0 ?DO KEY IF ".repeat(60) + &"1+ THEN LOOP ".repeat(60);
    for body in [in_a_row, nested] {
        assert!(findings(&mut forth, &format!(": A ( n -- n ) {body} ;")).is_empty());
        assert_eq!(findings(&mut forth, &format!(": A ( n -- ) {body} ;")).len(), 1);
    }
}
