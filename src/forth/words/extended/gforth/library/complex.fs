\ Complex numbers. Each is two floats, with the imaginary part on top.

: COMPLEX' ( n -- bytes ) \ The bytes in n complex numbers.
  16 * ;
: COMPLEX+ ( addr -- addr ) \ The next complex number.
  16 + ;
: Z@ ( addr -- r1 r2 ) \ Read a complex number.
  DUP F@ FLOAT+ F@ ;
: Z! ( r1 r2 addr -- ) \ Write a complex number.
  DUP FLOAT+ F! F! ;
: ZDUP ( r1 r2 -- r1 r2 r1 r2 ) \ Copy a complex number.
  FOVER FOVER ;
: ZDROP ( r1 r2 -- ) \ Remove a complex number.
  FDROP FDROP ;
: ZOVER ( r1 r2 r3 r4 -- r1 r2 r3 r4 r1 r2 ) \ Copy the second complex number.
  3 FPICK 3 FPICK ;
: ZSWAP ( r1 r2 r3 r4 -- r3 r4 r1 r2 ) \ Exchange two complex numbers.
  { F: a F: b F: c F: d }  c d a b ;
: ZROT ( r1 r2 r3 r4 r5 r6 -- r3 r4 r5 r6 r1 r2 ) \ Bring the third complex number to the top.
  { F: e F: f }  ZSWAP e f ZSWAP ;
: Z-ROT ( r1 r2 r3 r4 r5 r6 -- r5 r6 r1 r2 r3 r4 ) \ Bury the top complex number under two.
  ZROT ZROT ;
: ZDEPTH ( -- u ) \ How many complex numbers the float stack holds.
  FDEPTH 2/ ;
: REAL ( r1 r2 -- r ) \ The real part.
  FDROP ;
: IMAG ( r1 r2 -- r ) \ The imaginary part.
  FNIP ;

: Z+ ( r1 r2 r3 r4 -- r5 r6 ) \ Add.
  { F: a F: b F: c F: d }  a c F+  b d F+ ;
: Z- ( r1 r2 r3 r4 -- r5 r6 ) \ Subtract.
  { F: a F: b F: c F: d }  a c F-  b d F- ;
: Z* ( r1 r2 r3 r4 -- r5 r6 ) \ Multiply.
  { F: a F: b F: c F: d }  a c F* b d F* F-  a d F* b c F* F+ ;
: ZSCALE ( r1 r2 r -- r3 r4 ) \ Multiply by a float.
  { F: a F: b F: factor }  a factor F*  b factor F* ;
: Z2* ( r1 r2 -- r3 r4 ) \ Double.
  2E ZSCALE ;
: Z2/ ( r1 r2 -- r3 r4 ) \ Halve.
  0.5E ZSCALE ;
: ZNEGATE ( r1 r2 -- r3 r4 ) \ Change the sign.
  -1E ZSCALE ;
: ZCONJ ( r1 r2 -- r3 r4 ) \ The conjugate.
  FNEGATE ;
: Z*I ( r1 r2 -- r3 r4 ) \ Multiply by i.
  FNEGATE FSWAP ;
: Z/I ( r1 r2 -- r3 r4 ) \ Divide by i.
  FSWAP FNEGATE ;
: ZSQABS ( r1 r2 -- r ) \ The square of the size.
  F**2 FSWAP F**2 F+ ;
: |Z| ( r1 r2 -- r ) \ The size.
  ZSQABS FSQRT ;
: ZABS ( r1 r2 -- r3 r4 ) \ The size, as a complex number.
  |Z| 0E ;
: 1/Z ( r1 r2 -- r3 r4 ) \ One over it.
  ZCONJ ZDUP ZSQABS 1/F ZSCALE ;
: Z/ ( r1 r2 r3 r4 -- r5 r6 ) \ Divide.
  1/Z Z* ;
: Z0= ( r1 r2 -- flag ) \ Is it zero?
  F0= F0= AND ;

: >POLAR ( r1 r2 -- r3 r4 ) \ The size and the angle.
  { F: a F: b }  a b |Z|  b a FATAN2 ;
: POLAR> ( r1 r2 -- r3 r4 ) \ The complex number of a size and an angle.
  { F: size F: angle }  angle FCOS angle FSIN size ZSCALE ;
: ZEXP ( r1 r2 -- r3 r4 ) \ e to this power.
  FSWAP FEXP FSWAP POLAR> ;
: ZLN ( r1 r2 -- r3 r4 ) \ The natural logarithm.
  >POLAR FSWAP FLN FSWAP ;
: ZSQRT ( r1 r2 -- r3 r4 ) \ The square root.
  ZDUP Z0= 0= IF ZLN Z2/ ZEXP THEN ;
: Z** ( r1 r2 r3 r4 -- r5 r6 ) \ The first to the power of the second.
  ZSWAP ZLN Z* ZEXP ;

DEFER FC. ( r -- ) \ How Z. prints each part; at first F.
' F. IS FC.
: Z. ( r1 r2 -- ) \ Print a complex number, without a part that is zero.
  { F: a F: b }
  a b Z0= IF ." 0 " EXIT THEN
  a F0<> IF a FC. THEN
  a F0<> b F0> AND IF ." +" THEN
  b F0<> IF b FC. ." i " THEN ;
