REQUIRE ffl/tst.fs
REQUIRE test/ttester.fs

TESTING that what lies below a test is not its own
99  T{ 1 2 + -> 3 }T  T{ 3 3 ?S  -1 -1 ?U  1. 1. ?D  -1. -1. ?UD }T  T{ 99 ?S }T
T{ 0 ?0  NIL ?NIL  5 ?TRUE  0 ?FALSE  S" a" S" a" ?STR }T
T{ TST-GET-RESULT ROT DROP  #ERRORS @ -> 11 0 0 }T
T{ 1 2 <=>  2 1 <=>  5 PAD !  PAD 1+!  9 PAD @!  PAD @ -> -1 1 6 9 }T
