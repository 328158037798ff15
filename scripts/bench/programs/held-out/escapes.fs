\ How long points near the Mandelbrot set take to escape, on the float stack.

FVARIABLE CX  FVARIABLE CY

: SQUARE+C ( F: x y -- x y )
  FOVER FDUP F* FOVER FDUP F* F- CX F@ F+  FROT FROT F* 2E F* CY F@ F+ ;
: OUTSIDE? ( F: x y -- x y ) ( -- flag )  FOVER FDUP F* FOVER FDUP F* F+ 4E F> ;
: TURNS ( -- n )
  0E 0E  0 BEGIN  1+ SQUARE+C  DUP 100 = OUTSIDE? OR  UNTIL FDROP FDROP ;
: SCALED ( n -- ) ( F: -- r )  S>D D>F 100E F/ ;

: MAIN
  0  125 -125 DO  I SCALED CY F!  70 -200 DO  I SCALED CX F!  TURNS +  LOOP LOOP . ;
