\ The sweep by hand, on the four orders 0 5 10, 3 7 14, 5 9 8 and 6 9 7.
\ At its start an order plans a profit for its end; at its end that profit is cashed.

INITIALIZE
( at  0 )   5 10 RENT
( at  3 )  10 14 RENT
( at  5 )   5 CASH   14 8 RENT
( at  6 )  15  7 RENT
( at 10 )  10 CASH
( at 14 )  14 CASH
( at 15 )  15 CASH
T{ RENT-VALUE @ 18 ?S }T

\ The same times at ten times the prices.
INITIALIZE
5 100 RENT  10 140 RENT  5 CASH  14 80 RENT  15 70 RENT  10 CASH  14 CASH  15 CASH
T{ RENT-VALUE @ 180 ?S }T
