//! Faults that are not the input's.

use crate::Folder;

const WRITERS: [&str; 4] = [
    "rentforth -e ': X 99999 0 DO I . CR LOOP ; X'",
    "seq -f '%.0f 1 1' 99999 | rentforth solve --format csv",
    "seq -f '%.0f 1 1' 9999 | rentforth solve --trace",
    "(echo 99999; yes 0 | head -99999) | rentforth solve",
];

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for writer in WRITERS {
        assert_eq!(
            Folder::new().shell(&format!("({writer}; echo $? >&2) | head -1")).err,
            "0\n",
            "{writer}"
        );
    }
}

#[test]
#[cfg(feature = "word-sets")]
fn a_closed_standard_error_does_not_end_the_work() {
    let script = r#": X 99999 0 DO S" aside" STDERR WRITE-LINE THROW LOOP ; X .( done)"#;
    let folder = Folder::new().with("a.fs", script);
    folder.shell("rentforth a.fs 2>&1 > out | head -1; cat out").prints("aside\ndone");
    let traced = "seq -f '%.0f 1 1' 2000 | rentforth solve --trace --format csv 2>&1 > out | head -1 > /dev/null";
    folder.shell(&format!("{traced}; wc -l < out")).prints("2001");
    let endless = r#": X BEGIN S" both" STDERR WRITE-LINE THROW AGAIN ; X"#;
    folder.with("b.fs", endless).shell("rentforth b.fs 2>&1 | head -1").prints("both");
}

#[test]
fn a_full_disk_is_an_error() {
    for writer in WRITERS
        .into_iter()
        .chain(["rentforth -e '1 . BYE'", "echo 1 1 1 | rentforth factory"])
    {
        Folder::new().shell(&format!("{writer} > /dev/full")).fails("No space left");
    }
    Folder::new()
        .shell("echo 1 1 1 | rentforth solve --svg /dev/full")
        .fails("No space left");
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    for command in ["rentforth", "rentforth solve", "rentforth factory"] {
        Folder::new()
            .shell(&format!("mkdir here; {command} here"))
            .fails("here")
            .fails("not a folder");
        Folder::new()
            .shell(&format!("{command} /proc/self/mem"))
            .fails("cannot read /proc/self/mem");
    }
}

#[test]
fn a_file_name_need_not_be_utf8() {
    let name = "\"$(printf 'caf\\351')\"";
    Folder::new()
        .shell(&format!("echo 0 5 7 > {name}; rentforth solve {name}"))
        .prints("7");
    Folder::new().shell(&format!("echo 8 . > {name}; rentforth {name}")).prints("8");
}

#[test]
fn output_comes_before_the_report() {
    let ran = Folder::new().shell("rentforth -e '.( first) CR OOPS' 2>&1");
    assert!(ran.out.starts_with("first\n") && ran.out.contains("OOPS"), "{ran:?}");
}

#[test]
fn a_wait_for_input_can_time_out() {
    for command in ["-e KEY", "solve"] {
        Folder::new()
            .shell(&format!("mkfifo pipe; rentforth {command} --timeout 0.2 <> pipe"))
            .fails("time limit");
    }
}

#[test]
#[cfg(feature = "word-sets")]
fn a_wait_for_a_named_pipe_can_time_out() {
    let (open, flood) = (
        r#"S" pipe" R/O OPEN-FILE THROW"#,
        ": X BEGIN DUP PAD 999 ROT WRITE-FILE THROW AGAIN ; X",
    );
    for (script, other_end) in [
        (open.to_owned(), ""),
        ("INCLUDE pipe".to_owned(), ""),
        (format!("PAD 9 {open} READ-LINE"), "exec 3<> pipe;"),
        (format!("{} {flood}", open.replace("R/O", "W/O")), "exec 3<> pipe;"),
    ] {
        let folder = Folder::new().with("test.fs", format!("{script}\n"));
        folder
            .shell(&format!("mkfifo pipe; {other_end} rentforth test --timeout 0.2"))
            .fails("time limit");
        let ran = folder.shell(&format!(
            "{other_end} echo 7 | cat test.fs - | rentforth -i --timeout 0.2"
        ));
        assert!(
            ran.err.contains("time limit") && ran.out.ends_with("ok <1> 7\n"),
            "{ran:?}"
        );
    }
}

#[test]
#[cfg(feature = "word-sets")]
fn memory_that_the_system_refuses_is_an_error() {
    // glibc may set 64 MiB of addresses aside for a thread, by the luck of where they fall.
    const LIMIT: &str = "export MALLOC_ARENA_MAX=1; ulimit -v 120000";
    for (line, cause) in [
        ("rentforth -e ': X -1 0 DO 1 I 99 * PLAN! LOOP ; X'", "out of memory"),
        ("seq -f '%.0f 9 1' 2500000 | rentforth solve --format json", "out of memory"),
        ("yes 1 | tr -d '\\n' | rentforth -i", "16 MiB"),
    ] {
        Folder::new().shell(&format!("{LIMIT}; {line}")).fails(cause);
    }
    let typed =
        Folder::new().with("typed", ": X BEGIN 0 1 1 ADD-ORDER AGAIN ; X\nUNDO #ORDERS");
    let ran = typed.shell(&format!("{LIMIT}; rentforth -i < typed"));
    assert!(
        ran.err.contains("out of memory") && ran.out.ends_with("ok <1> 0\n"),
        "{ran:?}"
    );
    Folder::new()
        .shell(&format!("{LIMIT}; rentforth -e '500000000 ALLOCATE . DROP'"))
        .prints("-59");
}

#[test]
fn a_thread_that_cannot_start_is_an_error() {
    for command in ["-e 1", "solve", "factory", "test"] {
        let line =
            format!("RUST_MIN_STACK=999999999999999 rentforth {command} --timeout 9");
        Folder::new().with("test.fs", "").shell(&line).fails("cannot start a thread");
    }
}

#[test]
fn one_core_is_enough() {
    Folder::new()
        .shell("seq -f '%.0f 2 1' 200000 | taskset -c \"$(cut -d' ' -f39 /proc/self/stat)\" rentforth solve")
        .prints("100000");
}
