\ Counts the ways to place queens that do not attack each other.

10 CONSTANT N
: FLAGS ( n "name" -- )  CREATE HERE OVER ALLOT SWAP ERASE  DOES> + ;
N FLAGS COLUMN  N 2* FLAGS RISING  N 2* FLAGS FALLING
VARIABLE WAYS

: FREE? ( row column -- flag )
  DUP COLUMN C@ >R  2DUP + RISING C@ >R  - N + FALLING C@  R> OR R> OR 0= ;
: MARK ( flag row column -- )
  ROT >R  R@ OVER COLUMN C!  2DUP + RISING R@ SWAP C!  - N + FALLING R> SWAP C! ;
: PLACE-FROM ( row -- )
  DUP N = IF DROP 1 WAYS +! EXIT THEN
  N 0 DO
    DUP I FREE? IF  1 OVER I MARK  DUP 1+ RECURSE  0 OVER I MARK  THEN
  LOOP DROP ;

: MAIN  5 0 DO 0 PLACE-FROM LOOP WAYS ? ;
