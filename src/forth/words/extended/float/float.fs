: F0= ( r -- flag ) \ Is the float zero?
  0E F= ;
: F0<> ( r -- flag ) \ Is the float not zero?
  0E F<> ;
: F0< ( r -- flag ) \ Is the float negative?
  0E F< ;
: F0> ( r -- flag ) \ Is the float positive?
  0E F> ;
: F0<= ( r -- flag ) \ Is the float at most zero?
  0E F<= ;
: F0>= ( r -- flag ) \ Is the float at least zero?
  0E F>= ;
: F~ABS ( r1 r2 r3 -- flag ) \ Are r1 and r2 less than r3 apart?
  FROT FROT F- FABS F> ;
: F~REL ( r1 r2 r3 -- flag ) \ Are r1 and r2 apart by less than r3 times the sum of their sizes?
  2 FPICK FABS 2 FPICK FABS F+ F* F~ABS ;
: F~ ( r1 r2 r3 -- flag ) \ F~ABS; for a negative r3, F~REL; for zero, are the bits the same?
  FDUP F0= IF FDROP (F>) (F>) = ELSE FDUP F0< IF FNEGATE F~REL ELSE F~ABS THEN THEN ;

: F2* ( r -- r ) \ Double a float.
  2E F* ;
: F2/ ( r -- r ) \ Halve a float.
  0.5E F* ;
: 1/F ( r -- r ) \ One over r.
  1E FSWAP F/ ;
: F**2 ( r -- r ) \ Square a float.
  FDUP F* ;
: FM* ( r n -- r ) \ Multiply by a cell.
  S>F F* ;
: FM/ ( r n -- r ) \ Divide by a cell.
  S>F F/ ;
: FM*/ ( r n1 n2 -- r ) \ Multiply by n1 and divide by n2.
  SWAP FM* FM/ ;
: FMOD ( r1 r2 -- r ) \ The remainder of r1 by r2, with the sign of r2.
  FOVER FOVER F/ FLOOR F* F- ;
: FSINCOS ( r -- r1 r2 ) \ The sine and the cosine.
  FDUP FSIN FSWAP FCOS ;
: F>R ( r -- ) \ Move a float to the return stack.
  (F>) >R ; COPIED
: FR> ( -- r ) \ Move a float from the return stack.
  R> (>F) ; COPIED
: FR@ ( -- r ) \ Copy a float from the return stack.
  R@ (>F) ; COPIED

8 CONSTANT FLOAT ( -- n ) \ The bytes in a float.
' CELLS ALIAS FLOATS ( n -- n ) \ The bytes in n floats.
' CELL+ ALIAS FLOAT+ ( addr -- addr ) \ The next float.
' ALIGN ALIAS FALIGN ( -- ) \ Move HERE up to a float boundary.
' ALIGNED ALIAS FALIGNED ( addr -- addr ) \ Round up to a float boundary.
' CELLS ALIAS DFLOATS ( n -- n ) \ FLOATS.
' CELL+ ALIAS DFLOAT+ ( addr -- addr ) \ FLOAT+.
' ALIGN ALIAS DFALIGN ( -- ) \ FALIGN.
' ALIGNED ALIAS DFALIGNED ( addr -- addr ) \ FALIGNED.
: SFLOATS ( n -- n ) \ The bytes in n floats of 32 bits.
  4 * ;
: SFLOAT+ ( addr -- addr ) \ The next float of 32 bits.
  4 + ;
: SFALIGNED ( addr -- addr ) \ Round up to a multiple of 4.
  3 + -4 AND ;
: SFALIGN ( -- ) \ Move HERE up to a multiple of 4.
  HERE NEGATE 3 AND ALLOT ;
: F, ( r -- ) \ Append a float to data space.
  (F>) , ;
' VARIABLE ALIAS FVARIABLE ( "name" -- ) \ Define a word that gives the address of one float.
: FCONSTANT ( r "name" -- ) \ Define a word that gives r.
  (F>) CREATE , DOES> F@ ;

GIVEN FIELD:
' FIELD: ALIAS FFIELD: ( offset "name" -- offset ) \ Define a field of one aligned float.
' FIELD: ALIAS DFFIELD: ( offset "name" -- offset ) \ FFIELD:.
: SFFIELD: ( offset "name" -- offset ) \ Define a field of one aligned float of 32 bits.
  SFALIGNED 4 +FIELD ;

CREATE FLOAT-TEXT 1400 ALLOT
15 VALUE PRECISION ( -- u ) \ How many digits F., FE. and FS. print.
: SET-PRECISION ( u -- ) \ Set how many digits F., FE. and FS. print.
  TO PRECISION ;
: F. ( r -- ) \ Print a float without an exponent.
  PRECISION 0 FLOAT-TEXT (F.) TYPE ;
: FS. ( r -- ) \ Print a float with one digit before the point, and an exponent.
  PRECISION 1 FLOAT-TEXT (F.) TYPE ;
: FE. ( r -- ) \ Print a float with an exponent that is a multiple of 3.
  PRECISION 3 FLOAT-TEXT (F.) TYPE ;
: F>STR-RDP ( r width decimals digits -- addr u ) \ What F.RDP would print.
  2>R FLOAT-TEXT SWAP 2DUP 2R> F>BUF-RDP ;
: F.RDP ( r width decimals digits -- ) \ Print in a field; with an exponent if fewer digits would show.
  F>STR-RDP TYPE ;
: F.S ( -- ) \ Show the depth and the floats of the float stack, top last.
  ." <" FDEPTH 0 .R ." > "  FDEPTH 0 ?DO  I' I - 1- FPICK 16 5 11 F.RDP SPACE  LOOP ;
