//! The REPL on a pseudo-terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::{BINARY, Folder, PATIENCE};

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Folder, arguments: &[&str], settings: &[(&str, &str)]) -> Self {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(home.path("")).env_clear().env("HOME", home.path(""));
        command.envs([("TERM", "xterm"), ("NO_COLOR", "1")]).envs(settings.iter().copied());
        Self(spawn_command(command, Some(PATIENCE.as_millis() as u64 / 4)).unwrap())
    }

    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    fn presses(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    /// Waits until the line editor has the terminal, which it marks by turning bracketed paste on.
    fn types(&mut self, keys: &str) -> &mut Self {
        self.sees("\x1B[?2004h").presses(keys)
    }

    fn leaves(&mut self) {
        self.types("\x04").0.exp_eof().unwrap();
    }
}

#[test]
fn tab_completes_words_and_files() {
    let home = Folder::new().with("library.fs", ": WINGSPAN 34 ;");
    let mut terminal = Terminal::open(&home, &[], &[]);
    terminal.types("include libr\t\r").sees("ok <0>").types("wings\t\r").sees("ok <1> 34");
    terminal
        .types("0 5 10 ADD-O\t")
        .sees("( start duration price -- )")
        .presses(" SOLVE\r")
        .sees("ok <2> 34 10")
        .leaves();
}

#[test]
fn a_typo_loses_nothing() {
    let home = Folder::new();
    let mut terminal = Terminal::open(&home, &[], &[]);
    terminal
        .types("0 5 10 ADD-ORDER 1 2\r")
        .types("DROP : HALF\r")
        .sees("... ")
        .presses("SOVLE ;\r")
        .sees("did you mean `SOLVE`?");
    terminal
        .types("DROP 9 OOPS\r")
        .sees("stack <1> 1")
        .types("SOLVE [DEFINED] HALF\r")
        .sees("ok <3> 1 10 0")
        .leaves();
}

#[test]
fn ctrl_c_stops_an_endless_loop() {
    let home = Folder::new();
    let mut terminal = Terminal::open(&home, &[], &[]);
    terminal
        .types(": SPIN 6 7 * . BEGIN AGAIN ; 5\r")
        .types("8 SPIN\r")
        .sees("42")
        .presses("\x03")
        .sees("interrupted");
    terminal.types("1+\r").sees("ok <1> 6").leaves();
}

#[test]
fn key_needs_no_enter() {
    let home = Folder::new();
    Terminal::open(&home, &[], &[]).types("6 7 * . KEY\r").sees("42").presses("a").sees("ok <1> 97").leaves();
}

#[test]
fn history_outlives_a_restart() {
    let home = Folder::new();
    Terminal::open(&home, &[], &[]).types("111 9 *\r").types("1\r").leaves();
    Terminal::open(&home, &[], &[]).types("\x12111\r").sees("ok <1> 999").leaves();
}

#[test]
fn a_pasted_block_runs_and_a_broken_definition_in_it_is_skipped() {
    let home = Folder::new();
    let block = "\x1B[200~: A\r\t1 ;\r: B OOPS\r 77 ;\rA ( two\rlines ) 2\x1B[201~\r";
    Terminal::open(&home, &[], &[]).types(block).sees("unknown word").sees("ok <2> 1 2").leaves();
}

#[test]
fn it_stays_after_a_failed_file_and_needs_no_home() {
    let home = Folder::new().with("a.fs", ": KEPT 3 ; OOPS");
    Terminal::open(&home, &["-i", "a.fs"], &[("HOME", "/dev/null")])
        .sees("a.fs:1:12")
        .types("KEPT\r")
        .sees("ok <1> 3")
        .leaves();
}

#[test]
fn colour_follows_the_terminal() {
    let home = Folder::new();
    Terminal::open(&home, &[], &[("NO_COLOR", "")])
        .types("12 DUP")
        .sees("\x1B[33m12\x1B[0m \x1B[36mDUP")
        .presses("\r")
        .leaves();
    let mut dumb = Terminal::open(&home, &[], &[("NO_COLOR", ""), ("TERM", "dumb")]);
    let shown = dumb.sees("> ").presses("OOPS\nBYE\n").0.exp_eof().unwrap();
    assert!(shown.contains("unknown word") && shown.is_ascii() && !shown.contains('\x1B'), "{shown}");
}
