\ An owner's own rules: rentforth solve scripts/flat.csv --rules scripts/rules.fs

S" 45" >PRICE     CONSTANT CLEANING
S" 3 days" >TIME  CONSTANT MINIMUM-STAY

: CONFIRMED? ( n -- flag )  S" Status" ORDER-FIELD  S" Confirmed" STR= ;
: TOO-SHORT? ( n -- flag )  ORDER@ DROP NIP  MINIMUM-STAY < ;
: PAY-CLEANER { n -- }  n ORDER@  CLEANING -  n ORDER! ;

\ A promise stands, however short the stay.
: RULE { n -- }
  n PAY-CLEANER
  n CONFIRMED? IF  n KEEP-ORDER EXIT  THEN
  n TOO-SHORT? IF  n DECLINE-ORDER  n S" Guest" ORDER-FIELD TYPE ."  stays too short" CR  THEN ;

: RULES ( -- )  #ORDERS 1+ 1 ?DO  I RULE  LOOP ;
RULES
