\ Division is floored.
T{ -7 2 /  -7 2 MOD  7 -2 /MOD -> -4 1 -1 -4 }T
T{ -7 S>D 2 SM/REM  -7 S>D 2 FM/MOD -> -1 -3 1 -4 }T
T{ 4000000000000000000 6 8 */ -> 3000000000000000000 }T

\ Cells are 64 bits, and wrap.
T{ 1 CELLS  -1 1 RSHIFT  1 63 LSHIFT 1- -> 8 9223372036854775807 DUP }T
T{ -1 -1 UM*  0 1 2 UM/MOD -> 1 -2  0 1 63 LSHIFT }T
T{ -1 1 <  -1 1 U<  5 1 5 WITHIN  1 1 5 WITHIN -> TRUE FALSE FALSE TRUE }T

T{ $FF #10 %101 'a' $-10 -> 255 10 5 97 -16 }T
T{ HEX 1F DECIMAL -> 31 }T
T{ 1 2 3 4  3 ROLL  2 PICK -> 2 3 4 1 3 }T
