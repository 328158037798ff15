\ Words outside the standard that scripts written for gforth expect.

8 CONSTANT CELL ( -- n ) \ The bytes in a cell.
0 CONSTANT NIL ( -- 0 ) \ The address of nothing.
7 CONSTANT #BELL ( -- char ) \ The bell.
8 CONSTANT #BS ( -- char ) \ Backspace.
9 CONSTANT #TAB ( -- char ) \ Tab.
10 CONSTANT #LF ( -- char ) \ Line feed.
13 CONSTANT #CR ( -- char ) \ Carriage return.
12 CONSTANT #FF ( -- char ) \ Form feed.
127 CONSTANT #DEL ( -- char ) \ Delete.
24 CONSTANT ROWS ( -- n ) \ The height of the terminal; always 24.
27 CONSTANT #ESC ( -- char ) \ Escape.
4 CONSTANT #EOF ( -- char ) \ What KEY gives at the end of the input.
VARIABLE WARNINGS ( -- addr ) \ A variable that changes nothing: redefinitions are always silent.

' THEN ALIAS ENDIF ( -- ) \ THEN.
  IMMEDIATE COMPILE-ONLY
' \ ALIAS \G ( -- ) \ A comment up to the end of the line.
  IMMEDIATE
' \ ALIAS #! ( -- ) \ A comment up to the end of the line.
  IMMEDIATE
' KEY ALIAS EKEY ( -- x ) \ KEY. A special key arrives as the bytes that the terminal sends.
' KEY? ALIAS EKEY? ( -- flag ) \ KEY?.
' TRUE ALIAS EKEY>CHAR ( char -- char true ) \ What EKEY gives is always a character.
' PARSE-NAME ALIAS PARSE-WORD ( -- addr u ) \ PARSE-NAME.
' PARSE-NAME ALIAS NAME ( -- addr u ) \ PARSE-NAME.
' LATESTXT ALIAS LASTXT ( -- xt ) \ LATESTXT.
' NAME>INTERPRET ALIAS NAME>INT ( nt -- xt ) \ NAME>INTERPRET.
' COMPILE-ONLY ALIAS RESTRICT ( -- ) \ COMPILE-ONLY.
' VARIABLE ALIAS USER ( "name" -- ) \ VARIABLE.
' ALIGNED ALIAS MAXALIGNED ( addr -- addr ) \ ALIGNED.
' ALIGN ALIAS MAXALIGN ( -- ) \ ALIGN.
' <> ALIAS U<> ( u1 u2 -- flag ) \ <>.
' = ALIAS U= ( u1 u2 -- flag ) \ =.
' , ALIAS A, ( addr -- ) \ A comma for an address.
' ACTION-OF ALIAS WHAT'S ( "name" -- xt ) \ ACTION-OF.
  IMMEDIATE

: NOOP ( -- ) \ Do nothing.
  ;
: 0<= ( n -- flag ) \ Is it at most zero?
  1 < ;
: 0>= ( n -- flag ) \ Is it at least zero?
  -1 > ;
: U<= ( u1 u2 -- flag ) \ Is u1 at most u2, unsigned?
  U> 0= ;
: U>= ( u1 u2 -- flag ) \ Is u1 at least u2, unsigned?
  U< 0= ;
: SGN ( n -- n ) \ The sign: -1, 0 or 1.
  -1 MAX 1 MIN ;
: UMIN ( u1 u2 -- u ) \ The smaller, unsigned.
  2DUP U> IF SWAP THEN DROP ;
: UMAX ( u1 u2 -- u ) \ The larger, unsigned.
  2DUP U< IF SWAP THEN DROP ;
: UNDER+ ( a b c -- a+c b ) \ Add the top cell to the third.
  ROT + SWAP ;
: 2NIP ( a b c e -- c e ) \ Remove the second pair.
  2SWAP 2DROP ;
: 2TUCK ( a b c e -- c e a b c e ) \ Copy the top pair under the second.
  2SWAP 2OVER ;
: CLEARSTACK ( .. -- ) \ Empty the stack.
  0 (DEPTH!) ;
' CLEARSTACK ALIAS CLEARSTACKS ( .. -- ) \ CLEARSTACK.
: SP@ ( -- x ) \ A mark of the stack's depth, for SP!. It is not an address that can be read.
  DEPTH -8 * ;
: SP! ( x -- ) \ Go back to the depth that SP@ marked.
  -8 / (DEPTH!) ;

: ON ( addr -- ) \ Store true.
  TRUE SWAP ! ;
: OFF ( addr -- ) \ Store false.
  FALSE SWAP ! ;
: 2, ( a b -- ) \ Append a pair to data space, as 2@ reads it.
  , , ;
: PERFORM ( addr -- ) \ Run the execution token stored at an address.
  @ EXECUTE ;
: UW@ ( addr -- u ) \ Read 16 bits.
  COUNT SWAP C@ 8 LSHIFT OR ;
' UW@ ALIAS W@ ( addr -- u ) \ Read 16 bits.
: SW@ ( addr -- n ) \ Read 16 bits with their sign.
  UW@ $8000 XOR $8000 - ;
: W! ( x addr -- ) \ Write 16 bits.
  2DUP C! SWAP 8 RSHIFT SWAP 1+ C! ;
: UL@ ( addr -- u ) \ Read 32 bits.
  DUP UW@ SWAP 2 + UW@ 16 LSHIFT OR ;
' UL@ ALIAS L@ ( addr -- u ) \ Read 32 bits.
: SL@ ( addr -- n ) \ Read 32 bits with their sign.
  UL@ $80000000 XOR $80000000 - ;
: L! ( x addr -- ) \ Write 32 bits.
  2DUP W! SWAP 16 RSHIFT SWAP 2 + W! ;

: RDROP ( -- ) \ Drop the top of the return stack.
  ]] R> DROP [[ ; IMMEDIATE COMPILE-ONLY
: 2RDROP ( -- ) \ Drop the top pair of the return stack.
  POSTPONE UNLOOP ; IMMEDIATE COMPILE-ONLY
: +DO ( limit first -- ) \ Begin a counted loop if first is below the limit.
  ]] 2DUP > (DO-IF) [[ ; IMMEDIATE COMPILE-ONLY
: U+DO ( limit first -- ) \ Begin a counted loop if first is below the limit, unsigned.
  ]] 2DUP U> (DO-IF) [[ ; IMMEDIATE COMPILE-ONLY
: -DO ( limit first -- ) \ Begin a loop for -LOOP if first is above the limit.
  ]] 2DUP < (DO-IF) [[ ; IMMEDIATE COMPILE-ONLY
: U-DO ( limit first -- ) \ Begin a loop for -LOOP if first is above the limit, unsigned.
  ]] 2DUP U< (DO-IF) [[ ; IMMEDIATE COMPILE-ONLY
: -LOOP ( u -- ) \ Take u from the index, and go round again while that is above the limit.
  ]] DUP I I' - = - NEGATE +LOOP [[ ; IMMEDIATE COMPILE-ONLY
: FOR ( n -- ) \ Begin a loop that counts from n down to 0.
  ]] 0 SWAP DO [[ ; IMMEDIATE COMPILE-ONLY
: NEXT ( -- ) \ End a FOR loop.
  ]] -1 +LOOP [[ ; IMMEDIATE COMPILE-ONLY
: ?EXIT ( flag -- ) \ EXIT unless the flag is zero.
  ]] IF EXIT THEN [[ ; IMMEDIATE COMPILE-ONLY
: ?LEAVE ( flag -- ) \ LEAVE unless the flag is zero.
  ]] IF LEAVE THEN [[ ; IMMEDIATE COMPILE-ONLY
: ?DUP-IF ( x -- | x ) \ ?DUP IF.
  ]] ?DUP IF [[ ; IMMEDIATE COMPILE-ONLY
: ?DUP-0=-IF ( x -- | x ) \ ?DUP 0= IF.
  ]] ?DUP 0= IF [[ ; IMMEDIATE COMPILE-ONLY
: ]L ( x -- ) \ ] LITERAL.
  ] POSTPONE LITERAL ;
: DEFERS ( "name" -- ) \ Compile what a deferred word runs now.
  ' DEFER@ COMPILE, ; IMMEDIATE COMPILE-ONLY
: NONAME ( -- ) \ Make the next word nameless; LATESTXT gives its token.
  0 0 NEXTNAME ;
: >NAME ( xt -- nt ) \ The name token of a word.
  ;
: ID. ( nt -- ) \ Print a name and a space.
  NAME>STRING TYPE SPACE ;
' ID. ALIAS .NAME ( nt -- ) \ ID.

VARIABLE ASSERT-LEVEL ( -- addr ) \ A variable: ASSERT( is compiled while it is at least 1.
1 ASSERT-LEVEL !
: ASSERT( ( -- ) \ Begin words that must leave true; ) ends them.
  ASSERT-LEVEL @ 1 < IF POSTPONE ( THEN ; IMMEDIATE COMPILE-ONLY
: FAIL-UNLESS ( flag -- )
  0= ABORT" failed assertion" ;
: ) ( flag -- ) \ End an ASSERT(.
  ]] FAIL-UNLESS [[ ; IMMEDIATE COMPILE-ONLY

: BASE-EXECUTE ( xt base -- ) \ Run a word in another base.
  BASE @ >R BASE ! CATCH R> BASE ! THROW ;
: DEC. ( n -- ) \ Print a number in decimal.
  ['] . #10 BASE-EXECUTE ;
: DEC.R ( n width -- ) \ Print a number in decimal, aligned right.
  ['] .R #10 BASE-EXECUTE ;
: HEX. ( u -- ) \ Print a number in hexadecimal, after a $.
  ." $" ['] U. #16 BASE-EXECUTE ;
: SNUMBER? ( addr u -- 0 | n -1 | d 1 ) \ Read a string as a cell or a double.
  S>NUMBER? IF DPL @ 0< IF DROP -1 ELSE 1 THEN ELSE 2DROP 0 THEN ;
: S>UNUMBER? ( addr u -- ud flag ) \ Read a string as a number without a sign.
  S>NUMBER? OVER 0>= AND ;
: BELL ( -- ) \ Ring the terminal's bell.
  #BELL EMIT ;
: FORM ( -- rows columns ) \ The size of the terminal; always 24 rows.
  ROWS COLS ;

GIVEN .S
: .HERE ( addr u line -- )
  CR -ROT TYPE ." :" 0 DEC.R ." :" .S CR ;
: ~~ ( -- ) \ Print this place in the source, and the stack.
  SOURCEFILENAME POSTPONE SLITERAL  SOURCELINE# POSTPONE LITERAL  POSTPONE .HERE ; IMMEDIATE COMPILE-ONLY

GIVEN UTIME D-
UTIME 2CONSTANT STARTED
: CPUTIME ( -- ud1 ud2 ) \ Microseconds on the clock since the start, and zero.
  UTIME STARTED D- 0 0 ;

GIVEN CSTRING>SSTRING
: ARG ( u -- addr u ) \ An argument that is left; 0 is the program.
  DUP ARGC @ U< IF CELLS ARGV @ + @ CSTRING>SSTRING ELSE DROP 0 0 THEN ;
: SHIFT-ARGS ( -- ) \ Drop the first argument.
  ARGC @ 1 > IF  ARGV @ @  CELL ARGV +!  ARGV @ !  -1 ARGC +!  THEN ;
: NEXT-ARG ( -- addr u ) \ Take the next argument of the command line; 0 0 when none is left.
  1 ARG SHIFT-ARGS ;

GIVEN 2CONSTANT +FIELD
1 1 2CONSTANT CHAR% ( -- align size ) \ The type of a character.
8 8 2CONSTANT CELL% ( -- align size ) \ The type of a cell.
8 16 2CONSTANT DOUBLE% ( -- align size ) \ The type of a double.
1 0 2CONSTANT STRUCT ( -- align size ) \ Begin a type made of FIELDs.
: NALIGNED ( addr n -- addr ) \ Round up to a multiple of n.
  TUCK + 1- SWAP NEGATE AND ;
: FIELD ( align1 offset1 align size "name" -- align2 offset2 ) \ Define a field of a type.
  >R TUCK NALIGNED -ROT MAX SWAP R> +FIELD ;
: END-STRUCT ( align size "name" -- ) \ End and name a type.
  OVER NALIGNED 2CONSTANT ;
: %SIZE ( align size -- size ) \ The bytes in a type.
  NIP ;
: %ALIGNMENT ( align size -- align ) \ The alignment of a type.
  DROP ;
: %ALLOT ( align size -- addr ) \ Take data space for a type.
  HERE ROT NALIGNED TUCK + HERE - ALLOT ;

GIVEN ALLOCATE
: %ALLOCATE ( align size -- addr ior ) \ Take heap for a type.
  NIP ALLOCATE ;
: %ALLOC ( align size -- addr ) \ Take heap for a type, or throw.
  %ALLOCATE THROW ;
