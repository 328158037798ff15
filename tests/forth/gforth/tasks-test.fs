REQUIRE tasker.fs

VARIABLE LOG
: NOTE ( char -- )  LOG C$+! ;
: FINISH  BEGIN PAUSE SINGLE-TASKING? UNTIL ;
: NOTED ( addr u -- flag )  LOG $@ STR=  LOG $FREE ;

TESTING tasks take turns, the last woken first
: THRICE ( char -- )  1 64 NEWTASK PASS  3 0 DO DUP I + NOTE PAUSE LOOP DROP ;
T{ 7 'a' THRICE '1' THRICE FINISH S" 1a2b3c" NOTED -> 7 TRUE }T

TESTING a task sleeps until it is woken
64 NEWTASK CONSTANT DOZER
: DOZE  DOZER ACTIVATE  BEGIN 'z' NOTE STOP AGAIN ;
T{ DOZE PAUSE PAUSE '-' NOTE DOZER WAKE PAUSE S" z-z" NOTED -> TRUE }T
DOZER KILL
: ALARM  NEXT-TASK 1 64 NEWTASK PASS  PAUSE PAUSE '!' NOTE WAKE ;
T{ ALARM STOP S" !" NOTED -> TRUE }T

TESTING each has its own floats, locals, catches, base and USER variables
USER OWN  1 OWN !
: FAILING ( n -- )  { n }  PAUSE n THROW ;
: BUSY ( char -- )  1 64 NEWTASK PASS
  HEX DUP OWN !  DUP S>F  ['] FAILING CATCH NIP NOTE  PAUSE F>S NOTE  OWN @ NOTE ;
: DEEPER { x }  PAUSE x ;
T{ 5E 'a' BUSY 'b' BUSY PAUSE 9 DEEPER FINISH F>S OWN @ BASE @ -> 9 5 1 #10 }T
T{ S" babbaa" NOTED -> TRUE }T

TESTING an error in a task goes to the main task, and the others go on
: DOOMED  64 NEWTASK ACTIVATE  5 THROW ;
T{ 8 'a' THRICE DOOMED ' STOP CATCH FINISH S" abc" NOTED -> 8 5 TRUE }T
T{ DOOMED ' STOP CATCH SINGLE-TASKING? PAUSE -> 5 TRUE }T
