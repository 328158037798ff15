\ The whole problem in standard Forth, with none of the rent words: sort the orders by end, then
\ search for the best total before each start.

200000 CONSTANT #BOOK
CREATE RECORDS  #BOOK 3 * CELLS ALLOT
CREATE BY-END   #BOOK CELLS ALLOT
CREATE BEST     #BOOK 1+ CELLS ALLOT

: START@ ( order -- time )  @ ;
: END@   ( order -- time )  CELL+ @ ;
: PRICE@ ( order -- n )     2 CELLS + @ ;
: SLOT   ( i -- addr )      CELLS BY-END + ;
: NTH-END ( i -- time )     SLOT @ END@ ;

VARIABLE SEED
: DRAW ( n -- u )  SEED @ 1103515245 * 12345 + $7FFFFFFF AND  DUP SEED !  8 RSHIFT SWAP MOD ;

: MAKE-BOOK ( -- )
  #BOOK 0 DO
    I 3 * CELLS RECORDS +  DUP I SLOT !  >R
    8000000 DRAW  DUP R@ !  400 DRAW 1+ +  R@ CELL+ !  100000 DRAW  R> 2 CELLS + !
  LOOP ;

: EXCHANGE ( i j -- )  SLOT SWAP SLOT  OVER @ OVER @  SWAP ROT ! SWAP ! ;

: PARTITION ( low high -- split )
  2DUP + 2/ NTH-END >R  1+ SWAP 1-
  BEGIN
    BEGIN 1+ DUP NTH-END R@ < 0= UNTIL  SWAP
    BEGIN 1- DUP NTH-END R@ > 0= UNTIL  SWAP
    2DUP >
  WHILE 2DUP EXCHANGE REPEAT
  R> 2DROP ;

: SORT ( low high -- )
  2DUP < 0= IF 2DROP EXIT THEN
  2DUP PARTITION  ROT OVER RECURSE  1+ SWAP RECURSE ;

: ENDED-BY { time high -- count }
  0 BEGIN DUP high < WHILE
    DUP high + 2/  DUP NTH-END time > IF TO high ELSE NIP 1+ THEN
  REPEAT ;

: SWEEP ( -- total )
  0 BEST !  0  #BOOK 0 DO
    I SLOT @  DUP START@ I ENDED-BY CELLS BEST + @  SWAP PRICE@ +  MAX
    DUP I 1+ CELLS BEST + !
  LOOP ;

: MAIN ( -- )  3 0 DO  MAKE-BOOK  0 #BOOK 1- SORT  SWEEP .  LOOP ;
