//! Finding a table's delimiter and header, and what its headings mean.

use crate::base::{Diagnostic, text};
use crate::book::Role;
use crate::book::grid::{BLANKS, Grid};
use crate::book::notation::{currency, duration};
use crate::input::Columns;
use crate::input::cells::Cells;

/// How far down a header is looked for.
pub const FIRST_ROWS: usize = 100;

/// Headings without case, spaces or punctuation.
const HEADINGS: [(Role, &str); 4] = [
    (Role::Start, "start starts begin begins from departure checkin pickup"),
    (Role::End, "end ends finish to until arrival return checkout dropoff"),
    (Role::Duration, "duration length nights days hours minutes"),
    (Role::Price, "price value profit weight revenue income amount"),
];

/// The words of a heading, in lower case: `Check-in (UTC)` has three.
pub fn words(heading: &str) -> Vec<String> {
    let words = heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

pub fn role_of(heading: &str) -> Option<Role> {
    // A price per night is not the order's price.
    if heading.len() > 100
        || words(heading).contains(&"per".to_owned())
        || heading.contains('/') && mentions_unit(heading)
    {
        return None;
    }
    let mut words = words(heading.split(['(', '[']).next().unwrap_or_default());
    let is_remark = |word: &String| {
        ["in", "at", "utc"].contains(&&**word) || currency::is_code(word) || duration::unit(word).is_some()
    };
    loop {
        let name = words.concat();
        let name = name
            .trim_start_matches("total")
            .trim_start_matches("date")
            .trim_end_matches("time")
            .trim_end_matches("date");
        let known = HEADINGS.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
        if known.is_some() || words.pop_if(|word| is_remark(word)).is_none() {
            return known.map(|&(role, _)| role);
        }
    }
}

/// Whether a unit of time follows a slash, as in `EUR/night` but not in `dd/mm/yyyy`.
fn mentions_unit(heading: &str) -> bool {
    words(heading.rsplit('/').next().unwrap_or_default()).iter().any(|word| duration::unit(word).is_some())
}

/// Whether `--columns` means this heading by `name`, which may be `Date+Time`.
fn is_named(heading: &str, name: &str) -> bool {
    name.split('+')
        .chain([name])
        .any(|part| !heading.is_empty() && part.trim().to_lowercase() == heading.to_lowercase())
}

pub fn is_arrival(heading: &str) -> bool {
    words(heading).first().is_some_and(|word| word == "arrival")
}

/// The roles of a list's fields, if a comment such as `# start end price` names them.
pub fn roles_in_comment(comment: &str) -> Option<[Role; 3]> {
    let roles: [Role; 3] =
        words(comment).iter().map(|word| role_of(word)).collect::<Option<Vec<_>>>()?.try_into().ok()?;
    (0..3).all(|field| roles.iter().any(|role| role.field() == field)).then_some(roles)
}

/// The columns that might hold each field of an order, with the role that they would have.
pub fn candidates(headings: &[impl AsRef<str>], columns: &Columns) -> [Vec<(usize, Role)>; 3] {
    let mut found: [Vec<(usize, Role)>; 3] = Default::default();
    for (column, heading) in headings.iter().map(AsRef::as_ref).enumerate().take(1 << 14) {
        let role = match columns {
            Columns::InOrder(names) => names.get(column).and_then(|&(role, _)| role),
            Columns::Named(names) => match names.iter().find(|(_, name)| is_named(heading, name)) {
                Some(&(role, _)) => Some(role),
                None => role_of(heading).filter(|role| !columns.names(*role)),
            },
        };
        if let Some(role) = role {
            found[role.field()].push((column, role));
        }
    }
    // A hotel's guest arrives first: `Arrival, Nights`.
    let arrives = |&(column, _): &(usize, Role)| is_arrival(headings[column].as_ref());
    if found[0].is_empty()
        && found[1].len() > 1
        && !columns.names(Role::Start)
        && let Some(at) = found[1].iter().position(arrives)
    {
        let (column, _) = found[1].remove(at);
        found[0].push((column, Role::Start));
    }
    found
}

/// The delimiter, and the row of the header if there is one.
pub fn find(looks: &[Cells], columns: &Columns) -> Result<(u8, Option<usize>), Diagnostic> {
    let grids: Vec<&Grid> = looks.iter().map(|look| &look.grid).collect();
    let rows = || grids.iter().flat_map(|&grid| (0..grid.len()).map(move |row| (grid, row)));
    let fields = |&(grid, row): &(&Grid, usize)| {
        candidates(&grid.row(row).values().collect::<Vec<_>>(), columns)
            .iter()
            .filter(|found| !found.is_empty())
            .count()
    };
    let figures = |grid: &Grid| {
        grid.row(0).values().filter(|value| value.contains(|c: char| c.is_ascii_digit())).count()
    };
    // `TBD,TBD,TBD` is a bad row, and no header.
    let repeats = |grid: &Grid| {
        grid.row(0).values().zip(grid.row(0).values().skip(1)).any(|(a, b)| a == b && !a.is_empty())
    };
    let with_rows = || grids.iter().filter(|grid| grid.len() > 0);
    let found = match columns {
        Columns::InOrder(names) => with_rows()
            .find(|grid| grid.row(0).cells.len() == names.len())
            .map(|grid| (grid.delimiter, (figures(grid) == 0 && !repeats(grid)).then_some(0))),
        Columns::Named(names) => {
            // Cut at blanks, any sentence might pass for a header; so all its words must count.
            let is_header = |at: &(&Grid, usize)| {
                fields(at) == 3
                    && (at.0.delimiter != BLANKS
                        || at.0.row(at.1).cells.len() == at.0.row((at.1 + 1).min(at.0.len() - 1)).cells.len())
            };
            let bare = with_rows()
                .find(|grid| names.is_empty() && grid.row(0).cells.len() == 3 && figures(grid) >= 2);
            rows()
                .find(is_header)
                .map(|(grid, row)| (grid.delimiter, Some(row)))
                .or(bare.map(|grid| (grid.delimiter, None)))
        }
    };
    found.ok_or_else(|| {
        let likeness = |at: &(&Grid, usize)| {
            (
                at.0.delimiter != BLANKS && at.0.row(at.1).cells.len() > 1,
                fields(at),
                at.0.row(at.1).cells.len().min(3),
            )
        };
        match rows().min_by_key(|at| std::cmp::Reverse(likeness(at))) {
            Some((grid, row)) => {
                let look =
                    looks.iter().find(|look| look.grid.delimiter == grid.delimiter).unwrap_or(&looks[0]);
                no_header(grid, row, columns).at(look.row_excerpt(row))
            }
            None => Diagnostic::new(format!("{} holds no orders", looks[0].name)),
        }
    })
}

fn no_header(grid: &Grid, row: usize, columns: &Columns) -> Diagnostic {
    let names = match columns {
        Columns::Named(names) => names,
        Columns::InOrder(names) => {
            let message = format!(
                "--columns names {} fields, and this row has {}",
                names.len(),
                grid.row(row).cells.len()
            );
            return Diagnostic::new(message)
                .help("name every field, or pick headings with --columns start=HEADING,...");
        }
    };
    let found = candidates(&grid.row(row).values().collect::<Vec<_>>(), columns);
    let missing = (0..3).filter(|&field| found[field].is_empty()).map(|field| {
        match names.iter().find(|(role, _)| role.field() == field) {
            Some((_, name)) => text::quote(name),
            None => ["the start", "the end or duration", "the price"][field].to_owned(),
        }
    });
    let missing = missing.collect::<Vec<_>>().join(", ");
    let message = if missing.is_empty() {
        "this header does not match the row below it".to_owned()
    } else {
        format!("cannot find a column for {missing}")
    };
    Diagnostic::new(message)
        .help("name the headings, as in --columns start=Out,end=Back,price=Quote")
        .help("with no header, name each field in order, as in --columns guest,start,end,price")
}
