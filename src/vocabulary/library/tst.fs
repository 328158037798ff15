\ Stands in for the Forth Foundation Library's test module, whose assertions are built in.

3 CONSTANT TST.VERSION ( -- n ) \ The version of the module.
CREATE TST-AT-RESET 0 , 0 , 0 ,
: TST-NOW ( -- ms tests errors )
  UTIME DROP 1000 /  #ASSERTIONS #FAILURES ;
: TST-RESET-TESTS ( -- ) \ Count from zero. Earlier failures still set the exit status.
  TST-NOW  TST-AT-RESET 2!  TST-AT-RESET 2 CELLS + ! ;
: TST-GET-RESULT ( -- ms tests errors ) \ The time and the counts since the last reset.
  TST-NOW  ROT TST-AT-RESET 2 CELLS + @ -  ROT TST-AT-RESET CELL+ @ -  ROT TST-AT-RESET @ - ;
TST-RESET-TESTS
