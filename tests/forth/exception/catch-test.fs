: FAILS  1 2 99 THROW ;
: PASSES-ON  ['] FAILS CATCH 1+ THROW ;
: REFUSES  TRUE ABORT" no" ;
T{ 7 ' FAILS CATCH  ' PASSES-ON CATCH  ' REFUSES CATCH  ' ABORT CATCH -> 7 99 100 -2 -1 }T
T{ 3 ' 1+ CATCH -> 4 0 }T

\ Each fault of the machine is its standard code.
: CODE-OF ( addr u -- n )  ['] EVALUATE CATCH NIP NIP ;
: FLOODS  BEGIN 1 AGAIN ;
: SINKS  RECURSE 1 ;
T{ S" DROP" CODE-OF  S" FLOODS" CODE-OF  S" SINKS" CODE-OF -> -4 -3 -5 }T
T{ S" 0 @" CODE-OF  S" 1 0 /" CODE-OF  S" 1 63 LSHIFT -1 /" CODE-OF -> -9 -10 -11 }T
T{ S" no-such-word" CODE-OF  S" IF" CODE-OF  S" 1 60 LSHIFT ALLOT" CODE-OF -> -13 -14 -8 }T
