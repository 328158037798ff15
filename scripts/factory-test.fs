\ The six examples of TopCoder's FactoryEmulation. Each order is: time goods income.

: INCOME ( orders.. n -- income )  INIT-FACTORY  0 DO FACTORY-ORDER LOOP  MAX-INCOME ;

T{  1 1 1     2 2 2     2 INCOME -> 2 }T
T{  5 1 8     7 15 3    2 INCOME -> 11 }T
T{  5 1 8     7 16 3    2 INCOME -> 8 }T
T{  12 39 19  18 50 13  2 INCOME -> 19 }T
T{  40 264 318  88 1660 1120  54 28 39  64 348 134  90 286 3000  5 INCOME -> 4159 }T
T{  30 926 11           1 INCOME -> 0 }T
