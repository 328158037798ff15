\ The problem's plain formula, held against SOLVE. The best profit from a time on is nothing, or the
\ price of an order that starts then or later plus the best profit from its end on.

: PROFIT-FROM { time -- profit }
  0  #ORDERS 1+ 1 ?DO
    I ORDER@ { start duration price }
    start time >= IF  start duration + RECURSE  price +  MAX  THEN
  LOOP ;

: NAIVE ( -- profit )  0 PROFIT-FROM ;

' NAIVE CHECK-SOLVER
