\ Counts primes twice: with a byte for each number, and with a bit, both on the heap.

0 VALUE FLAGS

: BY-BYTES ( n -- count )
  DUP ALLOCATE THROW TO FLAGS  FLAGS OVER 1 FILL
  0 OVER 2 DO
    FLAGS I + C@ IF 1+  OVER I 2* +DO  0 FLAGS I + C!  J +LOOP THEN
  LOOP NIP  FLAGS FREE THROW ;

: BIT ( n -- mask addr )  DUP 7 AND 1 SWAP LSHIFT  SWAP 3 RSHIFT FLAGS + ;
: SET? ( n -- flag )  BIT C@ AND 0<> ;
: CLEAR ( n -- )  BIT >R INVERT R@ C@ AND R> C! ;
: BY-BITS ( n -- count )
  DUP 8 / 1+ DUP ALLOCATE THROW TO FLAGS  FLAGS SWAP 255 FILL
  0 OVER 2 DO
    I SET? IF 1+  OVER I 2* +DO I CLEAR J +LOOP THEN
  LOOP NIP  FLAGS FREE THROW ;

: MAIN  4 0 DO 1000000 BY-BYTES . LOOP  2000000 BY-BITS . ;
