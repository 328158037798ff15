REQUIRE ansi.fs
REQUIRE chains.fs
REQUIRE compat/required.fs
REQUIRE complex.fs

: PRINTS ( xt addr u -- flag )  2>R $TMP 2R> STR= ;

TESTING colours
T{ <A RED >FG BLUE >BG BOLD A> ' ATTR! S\" \e[0;31;44;1m" PRINTS -> TRUE }T
T{ ATTR @ ' ATTR! S" " PRINTS -> TRUE }T
T{ 0 ' ATTR! S\" \e[0m" PRINTS -> TRUE }T

TESTING complex numbers
6 SET-PRECISION
T{ 1E 2E 3E 4E Z* ' Z. S" -5. +10. i " PRINTS -> TRUE }T
T{ -5E 10E 3E 4E Z/ ' Z. S" 1. +2. i " PRINTS -> TRUE }T
T{ 3E -4E ZSQRT ' Z. S" 2. -1. i " PRINTS -> TRUE }T
T{ 1E 1E 3E 0E Z** ' Z. S" -2. +2. i " PRINTS -> TRUE }T
T{ 1E 2E 3E 4E 5E 6E ZROT Z- Z+ ' Z. S" 7. +8. i " PRINTS -> TRUE }T
T{ 0E 2E PAD Z! PAD Z@ Z*I ' Z. S" -2. " PRINTS -> TRUE }T

TESTING chains
VARIABLE STARTERS
T{ ' TRUE STARTERS CHAINED  ' BL STARTERS CHAINED  STARTERS CHAINPERFORM -> BL TRUE }T
