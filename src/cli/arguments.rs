//! The commands and their flags.

use std::ffi::OsString;
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::questions::Questions;
use super::reading::ReadingFlags;
use crate::book::Turnaround;
use crate::book::hints::Hints;
use crate::forth::Options;

/// A tiny Forth for deciding which rental orders to take.
#[derive(Parser)]
#[command(name = "rentforth", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Examples:
  rentforth solve bookings.csv          which bookings to accept
  rentforth                             the REPL; HELP shows the way in
  rentforth lib.fs -e 'MAIN BYE'        run files and code, in order
  rentforth script.fs -- one two        give a script arguments for NEXT-ARG")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: Run,
}

// Describing the flags of every command would take a tenth of a short run.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Find the best profit of an order book, and which orders earn it
    #[command(after_help = "Examples:
  rentforth solve < judge.txt                  one total for each case
  rentforth solve bookings.csv --format csv    every row, with its decision
  rentforth solve vans.csv --planes 3 --turnaround 45m --svg chart.svg
  rentforth solve flat.csv --keep Status=Confirmed --quote 2026-06-08 2026-06-10
  rentforth solve book.csv --columns start=Out,end=Back,price=Quote")]
    Solve(Box<Solve>),
    /// Find the best income of a factory
    #[command(after_help = r#"Examples:
  echo '{"5 1 8", "7 15 3"}' | rentforth factory
  rentforth factory orders.txt --strategy    lines of `time goods income`"#)]
    Factory(FactoryFlags),
    /// Run regression scripts
    #[command(after_help = "Examples:
  rentforth test                      every test*.fs, *test.fs and *tests.fs
  rentforth test report.fs --bless    keep its output as report.expected
  rentforth test --filter fleet --fail-fast
  rentforth test --junit results.xml")]
    Test(Test),
    /// Find stack faults and unknown words, before a script runs
    #[command(after_help = "Examples:
  rentforth check                       every script in this folder and below
  rentforth check day.fs --format short
  rentforth check day.fs --effects

A script is loaded with no input and no output, and changes no file. The exit
status is 1 if anything is found. `\\ unchecked` on a definition's line excuses it.")]
    Check(CheckFlags),
    /// Find the smallest input on which a solver in any language is wrong
    #[command(after_help = "Examples:
  rentforth stress -- ./mine
  rentforth stress -- python3 mine.py > wrong.txt    then: python3 mine.py < wrong.txt
  rentforth stress --problem factory -- java Mine

The exit status is 0 if every answer agreed, 1 with a failing input on standard
output, and 2 if the command cannot be started.")]
    Stress(StressFlags),
    /// Print a completion script for a shell
    #[command(after_help = "Example:
  rentforth completions bash > ~/.local/share/bash-completion/completions/rentforth")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Run {
    /// Forth source to run; - is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Run this code, in its turn among the files
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub evaluate: Vec<OsString>,
    /// Stay in the REPL afterwards, also after an error
    #[arg(short, long)]
    pub interactive: bool,
    #[command(flatten)]
    pub machine: MachineFlags,
    /// Stop a script, or a line in the REPL, that runs longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Arguments for NEXT-ARG
    #[arg(last = true, value_name = "ARG")]
    pub arguments: Vec<OsString>,
}

#[derive(Args)]
pub struct MachineFlags {
    /// Look for included files in these folders too
    #[arg(short, long, value_name = "FOLDERS", value_hint = ValueHint::DirPath)]
    path: Vec<OsString>,
    /// The most data space, such as 4M
    #[arg(short = 'm', long, value_name = "SIZE", value_parser = size, default_value = "1G")]
    dictionary_size: usize,
    /// The most memory for data, code, plan and orders together
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "2G")]
    max_memory: usize,
    /// Leave out the rent, factory, test and workbench words, and pass for gforth 0.7.3
    #[arg(long)]
    pub as_gforth: bool,
}

impl MachineFlags {
    pub fn options(&self) -> Options {
        Options {
            dictionary_size: self.dictionary_size,
            max_memory: self.max_memory,
            as_gforth: self.as_gforth,
            path: self.path.iter().flat_map(std::env::split_paths).collect(),
            ..Options::default()
        }
    }
}

#[derive(Args)]
pub struct Solve {
    /// Judge input, a list, or a table as CSV, workbook or JSON; none or - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// [default: table on a terminal for a list or a table, else total]
    #[arg(long)]
    pub format: Option<Format>,
    /// Start CSV output with a byte-order mark, so that Excel keeps its accents
    #[arg(long)]
    pub bom: bool,
    /// How many identical planes there are; this pools a table's units [default: 1]
    #[arg(long, value_name = "K", value_parser = planes, allow_negative_numbers = true)]
    pub planes: Option<i64>,
    /// A plane's rest between orders: a number, or with dates 45m, 2h30m, 1d
    #[arg(long, value_name = "T", default_value = "0", allow_negative_numbers = true)]
    pub turnaround: Turnaround,
    /// Show each action of the sweep, with the calendar after it
    #[arg(long)]
    pub trace: bool,
    /// Also draw the schedule as a chart
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub svg: Option<PathBuf>,
    /// Give up after so long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    #[command(flatten)]
    pub questions: Questions,
    /// Run this Forth script on the book before solving; it prints to standard error
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Deciding")]
    pub rules: Vec<PathBuf>,
    /// Then stay in the REPL, with the book and its terms loaded
    #[arg(short, long, help_heading = "Deciding")]
    pub interactive: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Solve {
    /// All that the command line says of how to read the book.
    pub fn hints(&self) -> Hints {
        Hints {
            planes: self.planes,
            has_turnaround: !self.turnaround.is_zero(),
            kept: self.questions.keep.clone(),
            ..self.reading.hints()
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Total,
    Table,
    Csv,
    Json,
}

#[derive(Args)]
pub struct FactoryFlags {
    /// Lines of `time goods income`, or {"5 1 8", "7 15 3"}; none or - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Print the steps that earn the income
    #[arg(long)]
    pub strategy: bool,
    /// JSON always has the steps
    #[arg(long, default_value = "text")]
    pub format: FactoryFormat,
    /// Give up after so long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FactoryFormat {
    #[value(alias = "total")]
    Text,
    Json,
}

#[derive(Args)]
pub struct Test {
    /// Files to run, and folders to search
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath, default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Make each script's output its NAME.expected
    #[arg(long)]
    pub bless: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub junit: Option<PathBuf>,
    /// Say how much of each loaded file ran, and which words never did
    #[arg(long)]
    pub coverage: bool,
    /// Write a count for each line and word as an lcov tracefile
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub lcov: Option<PathBuf>,
    /// How many files run side by side [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = jobs, allow_negative_numbers = true)]
    pub jobs: Option<NonZero<usize>>,
    /// Run only the files with this text in their path; repeat it for more
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub filter: Vec<String>,
    /// Stop at the first file that fails
    #[arg(long)]
    pub fail_fast: bool,
    /// The time limit for each file
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "30")]
    pub timeout: Duration,
    #[command(flatten)]
    pub machine: MachineFlags,
}

impl Test {
    pub fn wants_coverage(&self) -> bool {
        self.coverage || self.lcov.is_some()
    }
}

#[derive(Args)]
pub struct CheckFlags {
    /// Scripts to check, and folders to search
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath, default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// How a finding is shown
    #[arg(long, default_value = "report")]
    pub format: FindingFormat,
    /// Also list the effect of each definition
    #[arg(long)]
    pub effects: bool,
    #[command(flatten)]
    pub machine: MachineFlags,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FindingFormat {
    /// With its source, and the depth after each word
    Report,
    /// One line: FILE:LINE:COLUMN: message
    Short,
}

#[derive(Args)]
pub struct StressFlags {
    /// Which problem the command solves
    #[arg(long, default_value = "rent")]
    pub problem: StressProblem,
    /// The same seed gives the same inputs
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true)]
    pub seed: u64,
    /// A plane's rest between orders [default: 0]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    pub turnaround: Option<Turnaround>,
    /// The time limit for one run of the command
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    pub time_limit: Duration,
    /// The solver: it gets judge input on standard input, and prints its answers
    #[arg(last = true, required = true, value_hint = ValueHint::CommandName)]
    pub command: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StressProblem {
    Rent,
    Factory,
}

fn planes(given: &str) -> Result<i64, &'static str> {
    given
        .parse()
        .ok()
        .filter(|&planes| planes > 0)
        .ok_or("give a whole number, 1 or more")
}

fn jobs(given: &str) -> Result<NonZero<usize>, &'static str> {
    given.parse().map_err(|_| "give a whole number, 1 or more")
}

fn seconds(given: &str) -> Result<Duration, &'static str> {
    let seconds = given.trim_end_matches('s').parse().unwrap_or(0.0);
    match Duration::try_from_secs_f64(seconds) {
        Ok(time) if !time.is_zero() => Ok(time),
        _ => Err("give a number of seconds above zero, such as 2 or 0.5"),
    }
}

fn size(given: &str) -> Result<usize, &'static str> {
    bytes(given).ok_or("give a number of bytes, with K, M or G after it if you like")
}

fn bytes(given: &str) -> Option<usize> {
    let unit_at = given.find(|c: char| !c.is_ascii_digit()).unwrap_or(given.len());
    let (digits, unit) = given.split_at(unit_at);
    let unit = unit.trim().to_ascii_lowercase();
    let shift = match unit.trim_end_matches('b').trim_end_matches('i') {
        "" => 0,
        // gforth's unit for cells.
        "e" => 3,
        "k" => 10,
        "m" => 20,
        "g" => 30,
        "t" => 40,
        _ => return None,
    };
    let number: usize = digits.parse().ok()?;
    number.checked_mul(1_usize.checked_shl(shift)?)
}
