\ Colours on a terminal. An attribute has the styles in its low four bits, and then two colours.

0 CONSTANT BLACK ( -- colour ) \ The terminal's own colour.
1 CONSTANT RED ( -- colour ) \ Red.
2 CONSTANT GREEN ( -- colour ) \ Green.
3 CONSTANT YELLOW ( -- colour ) \ Yellow.
4 CONSTANT BLUE ( -- colour ) \ Blue.
5 CONSTANT BROWN ( -- colour ) \ What most terminals show as magenta.
6 CONSTANT CYAN ( -- colour ) \ Cyan.
7 CONSTANT WHITE ( -- colour ) \ White.
1 CONSTANT BOLD ( -- attribute ) \ Bold.
2 CONSTANT UNDERLINE ( -- attribute ) \ Underlined.
4 CONSTANT BLINK ( -- attribute ) \ Blinking.
8 CONSTANT INVERS ( -- attribute ) \ With the two colours exchanged.

: >BG ( colour -- attribute ) \ A colour behind the text.
  16 * ;
: >FG ( colour -- attribute ) \ A colour of the text.
  256 * ;
: BG> ( attribute -- colour ) \ The colour behind the text.
  16 / 16 MOD ;
: FG> ( attribute -- colour ) \ The colour of the text.
  256 / 16 MOD ;
: <A ( -- -1 0 ) \ Begin a row of attributes.
  TRUE 0 ;
: A> ( .. -- attribute ) \ Join the attributes since <A.
  BEGIN SWAP DUP TRUE <> WHILE OR REPEAT DROP ;

VARIABLE ATTR ( -- addr ) \ A variable: the attribute that the terminal was last given.
ATTR ON
: SEND-COLOUR ( colour first-code -- )
  OVER IF + ;PN ELSE 2DROP THEN ;
: SEND-STYLE ( flag code -- )
  SWAP IF ;PN ELSE DROP THEN ;
: (ATTR!) ( attribute -- ) \ What ATTR! does at first.
  { new }  new ATTR @ = IF EXIT THEN
  new ATTR !
  ESC[ ." 0"
  new FG> 30 SEND-COLOUR
  new BG> 40 SEND-COLOUR
  new BOLD AND 1 SEND-STYLE
  new UNDERLINE AND 4 SEND-STYLE
  new BLINK AND 5 SEND-STYLE
  new INVERS AND 7 SEND-STYLE
  ." m" ;
DEFER ATTR! ( attribute -- ) \ Print what follows with this attribute.
' (ATTR!) IS ATTR!
