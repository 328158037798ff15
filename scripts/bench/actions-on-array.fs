\ The same actions for any Forth, with the plan as an array that has a cell for every time.

VARIABLE RENT-VALUE
CREATE CALENDAR  1000001 LONGEST + CELLS ALLOT
HERE CALENDAR - CONSTANT /CALENDAR

: RAISE ( n addr -- )  TUCK @ MAX SWAP ! ;
: INITIALIZE ( -- )  RENT-VALUE OFF  CALENDAR /CALENDAR 0 FILL ;
: CASH ( time -- )  CELLS CALENDAR + @  RENT-VALUE RAISE ;
: RENT ( end price -- )  RENT-VALUE @ +  SWAP CELLS CALENDAR +  RAISE ;

INCLUDE actions.fs
