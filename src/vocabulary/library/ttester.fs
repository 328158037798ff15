\ Stands in for the standard's tester, whose T{ -> }T are built in.

VARIABLE VERBOSE ( -- addr ) \ A variable: should TESTING print its line?
VARIABLE #ERRORS ( -- addr ) \ A variable that counts failed tests.
: TESTING ( "text" -- ) \ Name the assertions that follow, and print the line while VERBOSE is on.
  VERBOSE @ IF SOURCE TYPE CR THEN  TESTING ;
: }T ( expected.. -- ) \ End a test, and count it in #ERRORS if it fails.
  #FAILURES >R  }T  #FAILURES R> - #ERRORS +! ;
