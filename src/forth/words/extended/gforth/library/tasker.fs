\ Tasks that take turns. Those that are awake form a ring, and PAUSE passes the turn along it.
\ A task is its two neighbours, whether it is awake, its BASE, and then its USER variables.

64 CELLS CONSTANT /TASK
CREATE MAIN-TASK ( -- task ) \ The task that reads the source.
  MAIN-TASK , MAIN-TASK , TRUE ,  /TASK 3 CELLS - ALLOT
MAIN-TASK VALUE RUNNING
: >BEFORE ( task -- addr )
  CELL+ ;
: >AWAKE ( task -- addr )
  2 CELLS + ;
: >BASE ( task -- addr )
  3 CELLS + ;

\ The running task keeps its way to the next one, even when it has left the ring.
: SLEEP ( task -- ) \ Give a task no more turns, until WAKE.
  { task }  task >AWAKE @ 0= IF EXIT THEN
  task >AWAKE OFF
  task @  task >BEFORE @  2DUP !  SWAP >BEFORE !
  RUNNING @ task = IF task @ RUNNING ! THEN ;
: JOIN-AFTER ( task other -- )
  { task other }
  other @ task !  other task >BEFORE !
  task other @ >BEFORE !  task other ! ;
\ An error in a task ends its turn, and the main task goes on, even if it slept.
: RECOVER ( -- )
  RUNNING SLEEP
  MAIN-TASK >AWAKE @ 0= IF
    MAIN-TASK MAIN-TASK !
    MAIN-TASK  RUNNING @ >AWAKE @ IF RUNNING @ ELSE MAIN-TASK THEN  JOIN-AFTER
    MAIN-TASK >AWAKE ON
  THEN
  MAIN-TASK TO RUNNING ;
: NEXT-TASK ( -- task ) \ The task that is running. Its first cell holds the next.
  RUNNING MAIN-TASK = (IN-A-TURN?) OR 0= IF RECOVER THEN  RUNNING ;

VARIABLE USERS-END  4 CELLS USERS-END !
: USER ( "name" -- ) \ Define a variable of which each task has its own.
  USERS-END @ /TASK = ABORT" too many USER variables"
  CREATE USERS-END @ ,  CELL USERS-END +!  DOES> @ NEXT-TASK + ;

: WAKE ( task -- ) \ Give a task the next turn, and its turns from then on.
  { task }  task NEXT-TASK = IF EXIT THEN
  task SLEEP  task >AWAKE ON
  NEXT-TASK >AWAKE @ 0= ABORT" a task that sleeps can wake no other"
  task NEXT-TASK JOIN-AFTER ;
: NEWTASK ( stack-size -- task ) \ Make a task that sleeps. Its stacks grow as they must.
  DROP  BASE @ NEXT-TASK >BASE !
  NEXT-TASK /TASK SAVE-MEM DROP  DUP >AWAKE OFF ;
: KILL ( task -- ) \ End another task, and free it.
  DUP NEXT-TASK = OVER MAIN-TASK = OR ABORT" a task can kill neither itself nor the main task"
  DUP SLEEP  DUP (DISCARD)  FREE THROW ;
: SINGLE-TASKING? ( -- flag ) \ Is no other task awake?
  NEXT-TASK @ NEXT-TASK = ;

: PASS-TURN ( -- )
  BASE @ RUNNING >BASE !
  RUNNING @ >AWAKE @ 0= ABORT" every task sleeps"
  RUNNING @ TO RUNNING
  RUNNING >BASE @ BASE ! ;
: RUN-OTHERS ( -- )
  PASS-TURN
  BEGIN RUNNING MAIN-TASK <> WHILE
    RUNNING (TAKE-TURN) IF RUNNING DUP SLEEP PASS-TURN FREE THROW ELSE PASS-TURN THEN
  REPEAT ;
: PAUSE ( -- ) \ Let each other task that is awake have a turn.
  NEXT-TASK MAIN-TASK = IF RUN-OTHERS ELSE (SUSPEND) THEN ;
: STOP ( -- ) \ Sleep until another task wakes this one.
  NEXT-TASK SLEEP PAUSE ;

: START ( x.. n return-address task -- )
  DUP >R (PREPARE) R> WAKE ;
: PASS ( x.. n task -- ) \ Leave the rest of the calling word to a task, with n cells.
  R> SWAP START ;
: ACTIVATE ( task -- ) \ Leave the rest of the calling word to a task.
  0 R> ROT START ;

: PAUSE-IF-ABLE ( -- )
  NEXT-TASK MAIN-TASK = (CAN-SUSPEND?) OR IF PAUSE THEN ;
:NONAME DEFERS EMIT PAUSE-IF-ABLE ; IS EMIT
:NONAME DEFERS TYPE PAUSE-IF-ABLE ; IS TYPE
