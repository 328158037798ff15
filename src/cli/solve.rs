//! `rentforth solve`.

use std::io::{self, IsTerminal, Write};

use clap::error::ErrorKind;

use super::arguments::{Format, Solve};
use super::supervisor::Supervisor;
use super::{Failure, console, has_extension, named_file, open, save, totals};
use crate::base::{Diagnostic, Watch};
use crate::book::{Book, Measures};
use crate::input::Reader;
use crate::rent::{Plan, Terms};
use crate::report::figures::Form;
use crate::report::trace::Trace;
use crate::report::{Solved, csv, json, svg, table};

pub fn run(mut solve: Solve) -> Result<(), Failure> {
    solve.planes = solve.planes.or(solve.questions.fleet_sizes);
    solve.hints.planes = solve.planes;
    solve.hints.kept.clone_from(&solve.questions.keep);
    refuse_conflicts(&solve)
        .map_err(|message| Failure::Usage(clap::Error::raw(ErrorKind::ArgumentConflict, message)))?;
    let watch = Watch::default();
    let _deadline = solve.timeout.map(|limit| Supervisor::deadline(limit, &watch, true));
    let typed = io::stdin().is_terminal() && named_file(solve.file.as_deref()).is_none();
    let progress = if typed { None } else { Supervisor::progress("solving", &watch) };
    let mut reader = Reader::new(open(solve.file.as_deref(), &watch)?, &solve.hints)?;
    let for_a_person =
        io::stdout().is_terminal() && reader.judge_cases().is_none() || solve.questions.break_even;
    let format = solve.format.unwrap_or(if for_a_person { Format::Table } else { Format::Total });
    let mut out = console::buffered_output();
    let for_one_book = solve.questions.for_one_book().or(solve.svg.as_ref().map(|_| "--svg"));
    for_one_book.map_or(Ok(()), |flag| reader.refuse_several(flag))?;
    let outcome = if format == Format::Total && !solve.trace && for_one_book.is_none() {
        let outcome = totals::write(&mut out, &mut reader, &|measures| terms(&solve, measures), &watch);
        drop(progress);
        console::say(&reader.take_note().unwrap_or_default());
        outcome
    } else {
        Scheduler { solve: &solve, format, watch: &watch }.write_all(&mut out, reader, progress)
    };
    // The cases before a bad one are good, so they come out before its report.
    let flushed = out.flush();
    outcome.and(flushed.map_err(Failure::from))
}

fn refuse_conflicts(solve: &Solve) -> Result<(), &'static str> {
    let real = |path: &Option<std::path::PathBuf>| path.as_ref()?.canonicalize().ok();
    if solve.trace && solve.planes > Some(1) {
        return Err("--trace shows the sweep, which is for one plane; leave out --planes\n");
    }
    if solve.bom && solve.format != Some(Format::Csv) {
        return Err("--bom is for CSV; give --format csv too\n");
    }
    if solve.questions.why.is_some() && matches!(solve.format, Some(Format::Csv | Format::Json)) {
        return Err("--why answers in words; leave out --format, or ask for --break-even instead\n");
    }
    if real(&solve.svg).is_some_and(|chart| Some(chart) == real(&solve.file)) {
        return Err("--svg would overwrite the order book; name another file\n");
    }
    match solve.svg.as_deref().is_some_and(|chart| has_extension(chart, &["csv", "tsv", "txt"])) {
        true => Err("--svg takes the name of the chart, as in: solve book.csv --svg chart.svg\n"),
        false => Ok(()),
    }
}

fn terms(solve: &Solve, measures: Measures) -> Result<Terms, Diagnostic> {
    Ok(Terms::new(solve.planes.unwrap_or(1), solve.turnaround.counted_in(measures)?)?)
}

/// Solves for more than the total.
struct Scheduler<'a> {
    solve: &'a Solve,
    format: Format,
    watch: &'a Watch,
}

impl Scheduler<'_> {
    /// `progress` ends with the first output, which from then on shows that the work moves.
    fn write_all(
        &self,
        out: &mut dyn Write,
        mut reader: Reader,
        mut progress: Option<Supervisor>,
    ) -> Result<(), Failure> {
        let several = reader.judge_cases().is_some_and(|cases| cases > 1);
        let (mut book, mut case) = (Book::default(), 0);
        while reader.next(&mut book)? {
            case += 1;
            self.say(&reader.take_note().unwrap_or_default(), &mut progress);
            self.say(&self.solve.questions.make_promises(&mut book)?, &mut progress);
            let question = self.solve.questions.put_to(&mut book)?;
            let terms = terms(self.solve, book.measures)?;
            let blame =
                |error| book.clash(error, terms).map_or_else(|| reader.blame(error, case), Diagnostic::from);
            let answer = question.answer(&book, terms, self.form(), self.watch).map_err(blame)?;
            drop(progress.take());
            if self.solve.bom && case == 1 {
                write!(out, "\u{FEFF}")?;
            }
            let Some(schedule) = answer.write(out, &book, terms, self.form())? else { continue };
            self.write(out, Solved { book: &book, schedule: &schedule, terms }, several.then_some(case))?;
        }
        Ok(())
    }

    /// A note must not land in the middle of the line of progress.
    fn say(&self, note: &str, progress: &mut Option<Supervisor>) {
        if !note.is_empty() {
            let goes_on = progress.take().is_some();
            console::say(note);
            *progress = goes_on.then(|| Supervisor::progress("solving", self.watch)).flatten();
        }
    }

    fn form(&self) -> Form {
        match self.format {
            Format::Total => Form::Bare,
            Format::Table => Form::Table,
            Format::Csv => Form::Csv,
            Format::Json => Form::Json,
        }
    }

    fn write(&self, out: &mut dyn Write, solved: Solved<'_>, case: Option<u64>) -> Result<(), Failure> {
        if let Some(chart) = &self.solve.svg {
            save(chart, svg::draw(solved)?.as_bytes())?;
        }
        if let (Some(case), Format::Table) = (case, self.format) {
            writeln!(out, "{}Case {case}\n", if case > 1 { "\n" } else { "" })?;
        }
        match self.format {
            _ if !self.solve.trace => {}
            // A trace must not spoil what a program is to read.
            Format::Csv | Format::Json => self.trace(&mut console::Aside, solved.book, solved.terms)?,
            Format::Total | Format::Table => self.trace(out, solved.book, solved.terms)?,
        }
        match self.format {
            Format::Total => writeln!(out, "{}", solved.book.measures.price(solved.schedule.total()))?,
            Format::Table => table::for_owner(out, solved, console::width())?,
            Format::Csv => csv::write(out, solved, case, io::stdout().is_terminal())?,
            Format::Json => json::write(out, solved)?,
        }
        Ok(())
    }

    fn trace(&self, out: &mut dyn Write, book: &Book, terms: Terms) -> Result<(), Failure> {
        if book.units.are_apart(terms.planes) {
            let report = Diagnostic::new(format!(
                "--trace shows one sweep, and the book has {} units",
                book.units.names.len()
            ));
            return Err(report.help("pick one with --only COLUMN=NAME, or pool them with --planes 1").into());
        }
        let mut trace = Trace::new(&book.swept(terms)?, book.measures, console::width());
        let (mut plan, mut value) = (Plan::default(), 0);
        while let Some(picture) = trace.step(&mut plan, &mut value)? {
            self.watch.check().map_err(Diagnostic::from)?;
            out.write_all(picture.as_bytes())?;
        }
        Ok(writeln!(out)?)
    }
}
