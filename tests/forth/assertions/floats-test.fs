REQUIRE test/ttester.fs

TESTING that the floats below a test are not its own
9E  T{ 1 1E 2E F+ -> 1 3E }T  T{ 1E 2 -> 1E 2 RX}T  T{ 9E F= ?TRUE }T

TESTING floats that are only near
SET-NEAR  T{ 0.1E 0.2E F+ -> 0.3E R}T
0.5E ABS-NEAR F!  T{ 1E 7E -> 1.25E 7E RR}T
