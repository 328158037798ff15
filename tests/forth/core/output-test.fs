-5 .  -1 U.  42 6 .R  -12. D. CR
255 HEX . DECIMAL  .( at once) SPACE ." outside a definition" CR
: MONEY ( n -- )  S>D TUCK DABS <# # # '.' HOLD #S ROT SIGN #> TYPE ;
-1205 MONEY  3 SPACES  65 EMIT CR
1 2 .S CR
123 0 <# #S #> 7 U. TYPE CR
