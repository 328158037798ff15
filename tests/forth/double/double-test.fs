T{ -1 0 1. D+  0 1 1. D- -> 0 1  -1 0 }T
T{ -5. DABS  5. DNEGATE  7. D2* -> 5. -5. 14. }T
T{ 1. 2. D<  -1. 2. DU<  3. 4. DMAX -> TRUE FALSE 4. }T
T{ 0 1 3 4 M*/ -> $C000000000000000 0 }T
T{ 1. 2. 3. 2ROT -> 2. 3. 1. }T

2VARIABLE PAIR  1 2 2CONSTANT BOTH
T{ BOTH PAIR 2!  PAIR @  PAIR 2@ -> 2 1 2 }T
