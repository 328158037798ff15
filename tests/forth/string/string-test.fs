T{ S" abc" S" abd" COMPARE  S" abc" S" ab" COMPARE -> -1 1 }T
T{ S" one two" S" tw" SEARCH -ROT NIP -> TRUE 3 }T
T{ S" gap  " -TRAILING 1 /STRING S" ap" ?STR }T

\ CMOVE spreads a byte where MOVE would not.
T{ S" abcd" PAD SWAP MOVE  PAD PAD 1+ 3 CMOVE  PAD 4 S" aaaa" ?STR }T

S" van" S" what" REPLACES
T{ S" a %what% at 5%%" PAD 40 SUBSTITUTE 1 ?S  S" a van at 5%" ?STR }T
