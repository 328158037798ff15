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
