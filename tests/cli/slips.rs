//! A slip of the user's never passes in silence.

use crate::{Folder, run};

#[test]
fn judge_input_run_as_a_script_points_to_solve() {
    let (judge, flood) = ("1\n2\n0 5 10\n5 7 14\n", "1 2 3\n".repeat(400_000));
    let folder = Folder::new().with("in.txt", judge).with("big.txt", &flood).with("sum.fs", "+ .");
    let ran = folder.run(&["in.txt"], "");
    assert!(ran.status == Some(0) && ran.err.contains("`rentforth solve in.txt`"), "{ran:?}");
    assert!(run(&[], judge).err.contains("`rentforth solve`"));
    folder.run(&["big.txt"], "").fails("stack overflow").fails("`rentforth solve big.txt`");
    run(&["-"], flood).fails("`rentforth solve`");
    folder.run(&["in.txt", "sum.fs"], "").prints("21");
    run(&[], "1 2 3 .").prints("3");
}

#[test]
fn a_test_that_eats_from_below_is_told_so() {
    run(&["-e", "7 T{ 1 2 3 + + + -> 6 }T"], "").fails("below T{");
    run(&["-e", "7 8 T{ DROP 1 1 ?S 9 -> 9 }T"], "").fails("below T{");
    assert!(!run(&["-e", "7 T{ 1 -> 2 }T"], "").err.contains("below"));
}
