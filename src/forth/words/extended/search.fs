TRUE CONSTANT ENV:SEARCH-ORDER

: GET-CURRENT ( -- wid ) \ The list that new words join.
  CURRENT @ ;
: SEARCH-WORDLIST ( addr u wid -- 0 | xt 1 | xt -1 ) \ Look a name up in one list; 1 means immediate.
  FIND-NAME-IN FOUND ;
: >ORDER ( wid -- ) \ Put a list on top of the search order.
  >R GET-ORDER R> SWAP 1+ SET-ORDER ;
: TOP-LIST ( -- wid )
  GET-ORDER DUP 0= -50 AND THROW  OVER >R SET-ORDER R> ;
: ONLY ( -- ) \ Search just the Forth list.
  -1 SET-ORDER ;
: ALSO ( -- ) \ Repeat the top of the search order.
  TOP-LIST >ORDER ;
: PREVIOUS ( -- ) \ Remove the top of the search order.
  TOP-LIST DROP GET-ORDER NIP 1- SET-ORDER ;
: DEFINITIONS ( -- ) \ Make new words join the top of the search order.
  TOP-LIST SET-CURRENT ;
: SET-TOP-LIST ( wid -- )
  PREVIOUS >ORDER ;
: FORTH ( -- ) \ Replace the top of the search order with the Forth list.
  FORTH-WORDLIST SET-TOP-LIST ;
: VOCABULARY ( "name" -- ) \ Define a word that replaces the top of the search order with a new list.
  CREATE WORDLIST , DOES> ( addr -- ) @ SET-TOP-LIST ;
: .LIST ( wid -- )
  DUP FORTH-WORDLIST = IF DROP ." Forth " EXIT THEN
  DUP (VOCABULARY-OF) ?DUP IF NIP NAME>STRING TYPE SPACE EXIT THEN
  AS-GFORTH? IF DROP ." ??? " ELSE ." List" FORTH-WORDLIST - . THEN ;
: ORDER ( -- ) \ Show the search order, and then the list that new words join.
  GET-ORDER 0 ?DO
    AS-GFORTH? I 1+ I' = AND OVER FORTH-WORDLIST = AND IF DROP ." Root " ELSE .LIST THEN
  LOOP  4 SPACES GET-CURRENT .LIST ;
: SEAL ( -- ) \ Search only the top of the search order.
  TOP-LIST 1 SET-ORDER ;
' FORTH ALIAS ROOT ( -- ) \ FORTH.

GIVEN N>R {
: TRAVERSE-WORDLIST ( xt wid -- ) \ Give each name of a list, newest first, to xt until that says false.
  SWAP TRUE { visit more }
  (MEMBERS) N>R  R> { left }
  BEGIN left WHILE
    R>  more IF visit EXECUTE TO more ELSE DROP THEN
    -1 +TO left
  REPEAT ;
