\ A chain is a variable that leads to words, the newest first.

: CHAINED ( xt addr -- ) \ Add a word to a chain.
  LINKED , ;
: CHAINPERFORM ( addr -- ) \ Run the words of a chain.
  { link }  BEGIN link @ TO link  link WHILE link CELL+ PERFORM REPEAT ;
