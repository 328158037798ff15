T{ S" 1 2 +" EVALUATE -> 3 }T
T{ CHAR ) PARSE two words) NIP  PARSE-NAME   four NIP -> 9 4 }T
T{ BL WORD dup FIND NIP -> -1 }T
T{ 1 ( a comment
       over two lines ) 2 -> 1 2 }T
T{ S\" a\tb\x41" DROP  DUP 1+ C@  SWAP 3 + C@ -> 9 65 }T
T{ 0 0 S" 12x" >NUMBER NIP -> 12 0 1 }T

VARIABLE TURNS
: AGAIN?  1 TURNS +!  TURNS @ 3 < IF 0 >IN ! THEN ;
AGAIN?
T{ TURNS @ -> 3 }T
