: STANDARD {: a b | sum -- sum a :}  a b + TO sum  sum a ;
: BRACES { a b -- n }  b a - ;
T{ 1 2 STANDARD  1 5 BRACES -> 3 1 4 }T

: GCD { a b }  b 0= IF a EXIT THEN  b a b MOD RECURSE ;
T{ 84 36 GCD -> 12 }T

: THROWS { x }  x THROW ;
: SURVIVES { kept }  5 ['] THROWS CATCH 2DROP kept ;
T{ 9 SURVIVES -> 9 }T

: SQUARES  3 0 DO I I * { square } square LOOP ;
T{ SQUARES -> 0 1 4 }T

TESTING a local is in sight where every way to that place has declared it
: AFTER-AN-EXIT  IF 0 EXIT ELSE 2 { a } THEN a ;
: BEFORE-AN-EXIT  IF 1 { a } ELSE 0 EXIT THEN a ;
T{ 0 AFTER-AN-EXIT  1 BEFORE-AN-EXIT -> 2 1 }T
: ON-BOTH-WAYS  7 { a } IF 1 { a } ELSE 2 { a } THEN a ;
T{ 0 ON-BOTH-WAYS  1 ON-BOTH-WAYS -> 7 7 }T
: COUNT-DOWN  BEGIN DUP WHILE 1- REPEAT ;
: AFTER-AN-INLINED-LOOP  7 { a } IF 1 { a } 3 COUNT-DOWN ELSE 2 { a } 0 THEN a ;
T{ 0 AFTER-AN-INLINED-LOOP  1 AFTER-AN-INLINED-LOOP -> 0 7 0 7 }T
