\ The problem's plain formula, held against SOLVE on random books. With the orders sorted by start,
\ the best profit from one order on is the larger of: skip it, or take it and go on from its end.

12 CONSTANT #BOOK
CREATE BOOK  #BOOK 3 * CELLS ALLOT
: START  ( i -- addr )  3 * CELLS BOOK + ;
: LENGTH ( i -- addr )  START CELL+ ;
: PRICE  ( i -- addr )  LENGTH CELL+ ;

: PROFIT { i free -- n }
  i #BOOK = IF 0 EXIT THEN
  i 1+ free RECURSE
  i START @ free >= IF
    i 1+  i START @ i LENGTH @ +  RECURSE  i PRICE @ +  MAX
  THEN ;

VARIABLE STATE-OF-DICE
: DICE ( n -- u )  STATE-OF-DICE @ 48271 * 11 + 2147483647 MOD  DUP STATE-OF-DICE !  SWAP MOD ;

: NEW-BOOK ( -- )
  INITIALIZE  0  #BOOK 0 DO
    3 DICE +  DUP I START !  6 DICE 1+ I LENGTH !  50 DICE I PRICE !
    I START @  I LENGTH @  I PRICE @  ADD-ORDER
  LOOP DROP ;

: TRIALS ( n -- )  0 DO  NEW-BOOK  T{ SOLVE  0 0 PROFIT  ?S }T  LOOP ;
100 TRIALS
