\ Builds, weighs and frees binary trees, a node at a time.

: >LEFT ( node -- addr )  ;
: >RIGHT ( node -- addr )  CELL+ ;
: NODE ( left right -- node )  2 CELLS ALLOCATE THROW  TUCK >RIGHT !  TUCK >LEFT ! ;
: GROW ( depth -- node )  DUP IF 1- DUP RECURSE SWAP RECURSE ELSE DUP THEN NODE ;
: WEIGH ( node -- n )
  DUP >LEFT @ IF  DUP >LEFT @ RECURSE  SWAP >RIGHT @ RECURSE + 1+  ELSE DROP 1 THEN ;
: FELL ( node -- )
  DUP >LEFT @ ?DUP IF RECURSE DUP >RIGHT @ RECURSE THEN  FREE THROW ;

: MAIN
  15 GROW
  15 5 DO
    0  1 17 I - LSHIFT 0 DO  J GROW DUP WEIGH SWAP FELL +  LOOP .
  2 +LOOP
  DUP WEIGH . FELL ;
