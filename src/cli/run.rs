//! `rentforth (FILE | -e CODE)...`: scripts, and then perhaps the REPL.

use std::ffi::OsStr;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ArgMatches;

use super::arguments::Run;
use super::keyboard::Stdin;
use super::supervisor::{GRACE, Supervisor};
use super::{Failure, console, mistaken, named_file, repl, signals};
use crate::base::{Diagnostic, Watch};
use crate::forth::{Ending, Forth, Options, Streams};
use crate::vocabulary::Session;

enum Script<'a> {
    File(&'a Path),
    Code(&'a OsStr),
}

pub fn run(run: &Run, matches: &ArgMatches) -> Result<bool, Failure> {
    let positions = |id: &str| matches.indices_of(id).into_iter().flatten();
    let files = positions("files").zip(run.files.iter().map(|file| Script::File(file)));
    let mut scripts: Vec<_> =
        files.chain(positions("evaluate").zip(run.evaluate.iter().map(|code| Script::Code(code)))).collect();
    scripts.sort_by_key(|&(position, _)| position);

    let at_terminal = io::stdin().is_terminal();
    let interactive = run.interactive || scripts.is_empty() && at_terminal;
    let watch = Watch::default();
    if interactive {
        signals::survive_interrupts(watch.interrupter());
    } else if at_terminal {
        signals::end_the_run(GRACE, watch.interrupter());
    }
    // Without `--` a script may take the files after its own as arguments, as in gforth and after `#!`.
    let later_files = scripts.iter().skip(1).filter_map(|(_, script)| script.file().map(Path::as_os_str));
    let mut offered = if run.arguments.is_empty() { later_files.clone().count() } else { 0 };
    let arguments = later_files.take(offered).chain(run.arguments.iter().map(|argument| &**argument));
    let arguments = arguments.map(|argument| argument.as_encoded_bytes().to_vec()).collect();
    let options = Options { arguments, watch: watch.clone(), ..run.machine.options() };
    let stdin = Stdin::new(&watch, interactive && !at_terminal);
    let streams = Streams::new(stdin.clone(), console::script_output(), console::Aside, console::width);
    let mut session = Session::new(options, streams, |report| console::report(&report))?;
    let forth = &mut session.forth;

    let deadline = run.timeout.map(|limit| Supervisor::deadline(limit, &watch, !interactive));
    let mut ending = if scripts.is_empty() && !interactive { Ok(Ending::Quit) } else { Ok(Ending::Finished) };
    for (turn, (_, script)) in scripts.iter().enumerate() {
        if turn > 0 && offered > 0 && script.file().is_some() {
            offered -= 1;
            if !forth.take_argument(offered) {
                continue;
            }
        }
        if ending == Ok(Ending::Finished) {
            ending = script.run(forth);
        }
    }
    // QUIT hands over to the user's input, which is not a person unless it is a terminal.
    while ending == Ok(Ending::Quit) && !interactive {
        ending = forth.run_keyboard();
    }
    drop(deadline);
    if !interactive && scripts.len() <= 1 && !forth.stack().is_empty() {
        let file = scripts.first().map(|(_, script)| script.file());
        ending = point_to_solve(ending, file.unwrap_or(Some(Path::new("-"))), &stdin);
    }

    if let Err(report) = &ending {
        if io::stdout().is_terminal() {
            forth.fresh_line().ok();
        }
        console::report(report);
    }
    if interactive && !matches!(ending, Ok(Ending::Bye(_))) {
        ending = Ok(repl::run(forth, run.timeout, stdin)?);
    } else if io::stdout().is_terminal() {
        // The shell's prompt should not run on from the script's last word.
        forth.fresh_line().ok();
    }
    let failures = session.finish().failures;
    // The memory goes back to the system at once, which is quicker than piece by piece.
    std::mem::forget(session);
    Ok(failures == 0 && matches!(ending, Ok(Ending::Finished | Ending::Bye(0))))
}

/// Speaks up if the only script, which has left cells on the stack, held nothing but numbers.
fn point_to_solve(
    ending: Result<Ending, Diagnostic>,
    file: Option<&Path>,
    stdin: &Stdin,
) -> Result<Ending, Diagnostic> {
    let (head, name) = match file.map(|file| named_file(Some(file))) {
        Some(Some(file)) if ending.is_ok() => (mistaken::head_of(file), file.to_string_lossy()),
        Some(None) => (stdin.head(), "".into()),
        _ => return ending,
    };
    if !mistaken::is_only_numbers(&head) {
        return ending;
    }
    let headline = "this ran as Forth, where numbers alone do nothing".to_owned();
    let ending = ending.map_err(|report| report.help(mistaken::pointer(&name)));
    ending.inspect(|_| console::note(&[headline, mistaken::pointer(&name)]))
}

impl Script<'_> {
    fn file(&self) -> Option<&Path> {
        if let Self::File(file) = self { Some(file) } else { None }
    }

    fn run(&self, forth: &mut Forth) -> Result<Ending, Diagnostic> {
        match *self {
            Self::Code(code) => forth.run_text("<-e>", code.as_encoded_bytes()),
            Self::File(file) if file == Path::new("-") => forth.run_keyboard(),
            Self::File(file) => forth.run_file(file).map_err(|report| mistaken::advise(report, file)),
        }
    }
}
