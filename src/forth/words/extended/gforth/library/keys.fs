\ gforth's own names for the function keys. Naming a key changes EKEY, so each names its key only when used.

: K1 ( -- u ) \ K-F1.
  POSTPONE K-F1 ; IMMEDIATE
: K2 ( -- u ) \ K-F2.
  POSTPONE K-F2 ; IMMEDIATE
: K3 ( -- u ) \ K-F3.
  POSTPONE K-F3 ; IMMEDIATE
: K4 ( -- u ) \ K-F4.
  POSTPONE K-F4 ; IMMEDIATE
: K5 ( -- u ) \ K-F5.
  POSTPONE K-F5 ; IMMEDIATE
: K6 ( -- u ) \ K-F6.
  POSTPONE K-F6 ; IMMEDIATE
: K7 ( -- u ) \ K-F7.
  POSTPONE K-F7 ; IMMEDIATE
: K8 ( -- u ) \ K-F8.
  POSTPONE K-F8 ; IMMEDIATE
: K9 ( -- u ) \ K-F9.
  POSTPONE K-F9 ; IMMEDIATE
: K10 ( -- u ) \ K-F10.
  POSTPONE K-F10 ; IMMEDIATE
: K11 ( -- u ) \ K-F11.
  POSTPONE K-F11 ; IMMEDIATE
: K12 ( -- u ) \ K-F12.
  POSTPONE K-F12 ; IMMEDIATE
: SHIFTED ( u -- u )
  STATE @ IF ]] K-SHIFT-MASK OR [[ ELSE K-SHIFT-MASK OR THEN ;
: S-K1 ( -- u ) \ K-F1 with Shift.
  POSTPONE K-F1 SHIFTED ; IMMEDIATE
: S-K2 ( -- u ) \ K-F2 with Shift.
  POSTPONE K-F2 SHIFTED ; IMMEDIATE
: S-K3 ( -- u ) \ K-F3 with Shift.
  POSTPONE K-F3 SHIFTED ; IMMEDIATE
: S-K4 ( -- u ) \ K-F4 with Shift.
  POSTPONE K-F4 SHIFTED ; IMMEDIATE
: S-K5 ( -- u ) \ K-F5 with Shift.
  POSTPONE K-F5 SHIFTED ; IMMEDIATE
: S-K6 ( -- u ) \ K-F6 with Shift.
  POSTPONE K-F6 SHIFTED ; IMMEDIATE
: S-K7 ( -- u ) \ K-F7 with Shift.
  POSTPONE K-F7 SHIFTED ; IMMEDIATE
: S-K8 ( -- u ) \ K-F8 with Shift.
  POSTPONE K-F8 SHIFTED ; IMMEDIATE
: S-K9 ( -- u ) \ K-F9 with Shift.
  POSTPONE K-F9 SHIFTED ; IMMEDIATE
: S-K10 ( -- u ) \ K-F10 with Shift.
  POSTPONE K-F10 SHIFTED ; IMMEDIATE
: S-K11 ( -- u ) \ K-F11 with Shift.
  POSTPONE K-F11 SHIFTED ; IMMEDIATE
: S-K12 ( -- u ) \ K-F12 with Shift.
  POSTPONE K-F12 SHIFTED ; IMMEDIATE
