//! What `solve` writes for the books that owners bring.

use crate::Folder;

fn solve(book: &str, flags: &[&str]) -> String {
    let ran = Folder::new().run(&[&["solve"], flags].concat(), book);
    assert_eq!(ran.status, Some(0), "{ran:?}");
    ran.out
}

#[test]
fn no_formula_gets_through_at_full_width() {
    let out = solve("name,start,end,price\n＝1+1,0,5,10\n＠SUM(A1),5,6,1\n", &["--format", "csv"]);
    assert!(out.contains("\n'＝1+1,") && out.contains("\n'＠SUM"), "{out}");
}

#[test]
fn the_keys_of_fields_are_distinct() {
    let out = solve("start,end,price,note,note,note (2)\n0,5,10,a,b,c\n", &["--format", "json"]);
    assert!(out.contains(r#"{"note": "a", "note (3)": "b", "note (2)": "c"}"#), "{out}");
}

#[test]
fn a_byte_order_mark_starts_the_csv_once() {
    let out = solve("2\n1\n0 5 10\n1\n0 5 3\n", &["--format", "csv", "--bom"]);
    assert!(out.starts_with("\u{FEFF}case,") && out.matches('\u{FEFF}').count() == 1, "{out}");
    assert_eq!(Folder::new().run(&["solve", "--bom"], "0 5 10").status, Some(2));
}
