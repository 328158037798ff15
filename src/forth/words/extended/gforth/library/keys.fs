\ gforth's own names for the function keys. They stand apart, since naming a key changes EKEY.

: K1 ( -- u ) \ K-F1.
  K-F1 ;
: K2 ( -- u ) \ K-F2.
  K-F2 ;
: K3 ( -- u ) \ K-F3.
  K-F3 ;
: K4 ( -- u ) \ K-F4.
  K-F4 ;
: K5 ( -- u ) \ K-F5.
  K-F5 ;
: K6 ( -- u ) \ K-F6.
  K-F6 ;
: K7 ( -- u ) \ K-F7.
  K-F7 ;
: K8 ( -- u ) \ K-F8.
  K-F8 ;
: K9 ( -- u ) \ K-F9.
  K-F9 ;
: K10 ( -- u ) \ K-F10.
  K-F10 ;
: K11 ( -- u ) \ K-F11.
  K-F11 ;
: K12 ( -- u ) \ K-F12.
  K-F12 ;
: S-K1 ( -- u ) \ K-F1 with Shift.
  K1 K-SHIFT-MASK OR ;
: S-K2 ( -- u ) \ K-F2 with Shift.
  K2 K-SHIFT-MASK OR ;
: S-K3 ( -- u ) \ K-F3 with Shift.
  K3 K-SHIFT-MASK OR ;
: S-K4 ( -- u ) \ K-F4 with Shift.
  K4 K-SHIFT-MASK OR ;
: S-K5 ( -- u ) \ K-F5 with Shift.
  K5 K-SHIFT-MASK OR ;
: S-K6 ( -- u ) \ K-F6 with Shift.
  K6 K-SHIFT-MASK OR ;
: S-K7 ( -- u ) \ K-F7 with Shift.
  K7 K-SHIFT-MASK OR ;
: S-K8 ( -- u ) \ K-F8 with Shift.
  K8 K-SHIFT-MASK OR ;
: S-K9 ( -- u ) \ K-F9 with Shift.
  K9 K-SHIFT-MASK OR ;
: S-K10 ( -- u ) \ K-F10 with Shift.
  K10 K-SHIFT-MASK OR ;
: S-K11 ( -- u ) \ K-F11 with Shift.
  K11 K-SHIFT-MASK OR ;
: S-K12 ( -- u ) \ K-F12 with Shift.
  K12 K-SHIFT-MASK OR ;
