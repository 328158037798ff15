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
