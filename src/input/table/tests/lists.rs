use super::help::read;

#[test]
fn one_case_can_be_picked() {
    let judge = "3\n1\n0 5 10\n2\n0 5 3\n5 5 4\n1\nbroken\n";
    assert_eq!(read(judge, "--case 2").unwrap(), ["0 5 3", "5 10 4"]);
    assert!(read(judge, "--case 4").unwrap_err().contains("no case 4: input holds 3 cases"));
    assert_eq!(read("start,end,price\n1,2,3\n", "--case 1").unwrap(), ["1 2 3"]);
    assert!(read("1 2 3\n", "--case 2").unwrap_err().contains("holds 1 case"));
}
