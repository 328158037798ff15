\ Six bodies that pull at each other in a plane, in floats.

6 CONSTANT #BODIES
5 FLOATS CONSTANT /BODY
CREATE BODIES #BODIES /BODY * ALLOT
0.001E FCONSTANT DT
FVARIABLE DX  FVARIABLE DY

: BODY ( n -- addr )  /BODY * BODIES + ;
: .X ;  : .Y 1 FLOATS + ;  : .VX 2 FLOATS + ;  : .VY 3 FLOATS + ;  : .MASS 4 FLOATS + ;
: F+! ( r addr -- )  DUP F@ F+ F! ;
: PULL { a b -- }
  a .X F@ b .X F@ F- DX F!  a .Y F@ b .Y F@ F- DY F!
  DX F@ FDUP F* DY F@ FDUP F* F+ 0.01E F+  FDUP FSQRT F* DT FSWAP F/ { F: force }
  b .MASS F@ force F* FNEGATE  FDUP DX F@ F* a .VX F+!  DY F@ F* a .VY F+!
  a .MASS F@ force F*  FDUP DX F@ F* b .VX F+!  DY F@ F* b .VY F+! ;
: DRIFT ( addr -- )  DUP .VX F@ DT F* DUP .X F+!  DUP .VY F@ DT F* .Y F+! ;
: TICK ( -- )
  #BODIES 0 DO  #BODIES I 1+ ?DO J BODY I BODY PULL LOOP  LOOP
  #BODIES 0 DO I BODY DRIFT LOOP ;

: MAIN
  BODIES #BODIES /BODY * ERASE
  #BODIES 0 DO  I 0 D>F FDUP I BODY .X F!  FDUP F* 3E F/ I BODY .Y F!  1E I BODY .MASS F!  LOOP
  40000 0 DO TICK LOOP  0 BODY .X F@ 1000E F* F>D D. ;
