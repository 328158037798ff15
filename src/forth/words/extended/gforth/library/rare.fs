\ Words of gforth 0.7.3 that few scripts use.

' EXIT ALIAS ;S ( -- ) \ EXIT.
  COMPILE-ONLY
: LOOK ( xt -- nt flag ) \ The name token of a word, and whether it has a name.
  DUP >NAME 0<> ;
: NAME-SEE ( nt -- ) \ SEE the word behind a name token.
  XT-SEE ;
: WORDLIST-WORDS ( wid -- ) \ List the words of a word list.
  >ORDER WORDS PREVIOUS ;
: VERSION-STRING ( -- addr u ) \ The version of gforth that this follows.
  S" 0.7.3" ;
: HAS? ( "name" -- x ) \ What ENVIRONMENT? answers, or false.
  PARSE-NAME ENVIRONMENT? 0= IF FALSE THEN ;
: E? ( "name" -- x ) \ What ENVIRONMENT? answers. No answer is an error.
  PARSE-NAME ENVIRONMENT? 0= ABORT" the environment has no such answer" ;
' COUNT ALIAS C@+ ( addr -- addr char ) \ Read a byte, and give the address after it.
: CAPSCOMP ( addr1 u addr2 -- n ) \ CAPSCOMPARE of two strings of one length.
  OVER CAPSCOMPARE ;
: DIRNAME ( addr u -- addr u ) \ A file name up to its last slash.
  '/' SCAN-BACK ;
: BASENAME ( addr u -- addr u ) \ A file name after its last slash.
  2DUP DIRNAME NIP /STRING ;
' XC@+ ALIAS U8@+ ( addr -- addr xchar ) \ XC@+.
' XC!+ ALIAS U8!+ ( xchar addr -- addr ) \ XC!+.
' XC-SIZE ALIAS U8LEN ( xchar -- u ) \ XC-SIZE.
' XEMIT ALIAS U8EMIT ( xchar -- ) \ XEMIT.

: ?DNEGATE ( d n -- d ) \ Change the sign of a double if n is negative.
  0< IF DNEGATE THEN ;
: CSET ( bits addr -- ) \ Set these bits of a byte.
  TUCK C@ OR SWAP C! ;
: CRESET ( bits addr -- ) \ Clear these bits of a byte.
  TUCK C@ SWAP INVERT AND SWAP C! ;
: CTOGGLE ( bits addr -- ) \ Flip these bits of a byte.
  TUCK C@ XOR SWAP C! ;
: SAVE-MEM-DICT ( addr u -- addr u ) \ A copy of a string in data space.
  HERE -ROT TUCK MEM, ;
: NUMBER? ( c-addr -- c-addr 0 | n -1 | d 1 ) \ Read a counted string as a cell or a double.
  DUP >R COUNT SNUMBER? DUP IF R> DROP ELSE R> SWAP THEN ;
: NUMBER ( c-addr -- d ) \ Read a counted string as a double, or fail.
  COUNT S>NUMBER? 0= ABORT" not a number" ;
: CONVERT ( ud addr1 -- ud addr2 ) \ Add the digits after addr1 to ud, and give where they end.
  1+ 255 >NUMBER DROP ;
: BACKSPACES ( u -- ) \ Move the cursor back.
  0 MAX 0 ?DO #BS EMIT LOOP ;
: ZEROS ( u -- ) \ Print u zeros.
  0 MAX 0 ?DO '0' EMIT LOOP ;
: -ZEROS ( addr u -- addr u ) \ Drop the zeros at the end of a string.
  BEGIN DUP WHILE 2DUP + 1- C@ '0' = WHILE 1- REPEAT THEN ;
