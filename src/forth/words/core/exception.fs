: CATCH ( xt -- 0 | n ) \ Run a word; give 0, or what it threw with the stack's depth restored.
  (TRY) IF EXECUTE 0 ELSE NIP THEN (END-TRY) ;
: ABORT ( -- ) \ Throw -1.
  -1 THROW ;
: ABORT" ( flag -- ) \ Unless the flag is zero, fail with the text up to the next quote.
  ]] IF S" (ABORT") THEN [[ ; IMMEDIATE COMPILE-ONLY
