\ Heapsort, written with locals.

150000 CONSTANT SIZE
CREATE ITEMS SIZE CELLS ALLOT
1 VALUE SEED

: ITEM ( n -- addr )  CELLS ITEMS + ;
: NEXT-RANDOM ( -- n )  SEED 16807 * 2147483647 MOD DUP TO SEED ;
: SINK { parent size -- }
  parent ITEM @ 0 { value child }
  BEGIN parent 2* 1+ TO child  child size < WHILE
    child 1+ size < IF  child ITEM @ child 1+ ITEM @ < IF child 1+ TO child THEN  THEN
    value child ITEM @ < WHILE
    child ITEM @ parent ITEM !  child TO parent
  REPEAT THEN
  value parent ITEM ! ;
: SORT ( -- )
  0 SIZE 2/ DO I SIZE SINK -1 +LOOP
  1 SIZE 1- DO  0 ITEM @ I ITEM @ 0 ITEM ! I ITEM !  0 I SINK  -1 +LOOP ;

: MAIN  SIZE 0 DO NEXT-RANDOM I ITEM ! LOOP  SORT  0 ITEM ?  SIZE 2/ ITEM ? ;
