//! Finding a table's delimiter and header, and the columns that make an order.

use super::grid::{BLANKS, Grid, Source};
use super::{date, duration, money};
use crate::base::{Diagnostic, Watch, text};
use crate::input::Columns;
use crate::input::hints::{Role, USUAL_ROLES};

/// How far down a header is looked for, and how many rows show what a column holds.
const FIRST_ROWS: usize = 100;

/// Headings without case, spaces or punctuation.
const HEADINGS: [(Role, &str); 4] = [
    (Role::Start, "start starts begin begins from departure checkin pickup"),
    (Role::End, "end ends finish to until arrival return checkout dropoff"),
    (Role::Duration, "duration length nights days hours minutes"),
    (Role::Price, "price value profit weight revenue income amount"),
];

/// The words of a heading, in lower case: `Check-in (UTC)` has three.
fn words(heading: &str) -> Vec<String> {
    let words = heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

fn role_of(heading: &str) -> Option<Role> {
    // A price per night is not the order's price.
    if heading.len() > 100
        || words(heading).contains(&"per".to_owned())
        || heading.contains('/') && mentions_unit(heading)
    {
        return None;
    }
    let mut words = words(heading.split(['(', '[']).next().unwrap_or_default());
    let is_remark = |word: &String| {
        ["in", "at", "utc"].contains(&&**word) || money::is_code(word) || duration::unit(word).is_some()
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

/// The columns of `row` that might hold each field of an order, with the role that they would have.
fn candidates(grid: &Grid, row: usize, columns: &Columns) -> [Vec<(usize, Role)>; 3] {
    let mut found: [Vec<(usize, Role)>; 3] = Default::default();
    for (column, heading) in grid.values(row).enumerate().take(1 << 14) {
        let role = match columns {
            Columns::InOrder(names) => names.get(column).and_then(|&(role, _)| role),
            Columns::Named(names) => {
                match names.iter().find(|(_, name)| name.trim().to_lowercase() == heading.to_lowercase()) {
                    Some(&(role, _)) => Some(role),
                    None => role_of(heading)
                        .filter(|role| names.iter().all(|(named, _)| named.field() != role.field())),
                }
            }
        };
        if let Some(role) = role {
            found[role.field()].push((column, role));
        }
    }
    found
}

/// The delimiter, and the row of the header if there is one.
pub fn find(source: &Source<'_>, columns: &Columns) -> Result<(u8, Option<usize>), Diagnostic> {
    let head = Source { text: &source.text[..source.text.floor_char_boundary(1 << 20)], ..*source };
    let split = |delimiter: u8| Grid::split(&head, delimiter, FIRST_ROWS, &Watch::default());
    let grids = [b'\t', b';', b',', b'|', BLANKS].map(split).into_iter().collect::<Result<Vec<_>, _>>()?;
    let rows = || grids.iter().flat_map(|grid| (0..grid.len()).map(move |row| (grid, row)));
    let fields = |&(grid, row): &(&Grid, usize)| {
        candidates(grid, row, columns).iter().filter(|found| !found.is_empty()).count()
    };
    let figures =
        |grid: &Grid| grid.values(0).filter(|value| value.contains(|c: char| c.is_ascii_digit())).count();
    let with_rows = || grids.iter().filter(|grid| grid.len() > 0);
    let found = match columns {
        Columns::InOrder(names) => with_rows()
            .find(|grid| grid.width(0) == names.len())
            .map(|grid| (grid.delimiter, (figures(grid) == 0).then_some(0))),
        Columns::Named(names) => {
            // Cut at blanks, any sentence might pass for a header; so all its words must count.
            let is_header = |at: &(&Grid, usize)| {
                fields(at) == 3
                    && (at.0.delimiter != BLANKS
                        || at.0.width(at.1) == at.0.width((at.1 + 1).min(at.0.len() - 1)))
            };
            let bare = with_rows().find(|grid| names.is_empty() && grid.width(0) == 3 && figures(grid) >= 2);
            rows()
                .find(is_header)
                .map(|(grid, row)| (grid.delimiter, Some(row)))
                .or(bare.map(|grid| (grid.delimiter, None)))
        }
    };
    found.ok_or_else(|| {
        let likeness = |at: &(&Grid, usize)| {
            (at.0.delimiter != BLANKS && at.0.width(at.1) > 1, fields(at), at.0.width(at.1).min(3))
        };
        match rows().min_by_key(|at| std::cmp::Reverse(likeness(at))) {
            Some((grid, row)) => no_header(grid, row, columns).at(grid.row_excerpt(&head, row)),
            None => Diagnostic::new(format!("{} holds no orders", source.name)),
        }
    })
}

fn no_header(grid: &Grid, row: usize, columns: &Columns) -> Diagnostic {
    let names = match columns {
        Columns::Named(names) => names,
        Columns::InOrder(names) => {
            let message =
                format!("--columns names {} fields, and this row has {}", names.len(), grid.width(row));
            return Diagnostic::new(message)
                .help("name every field, or pick headings with --columns start=HEADING,...");
        }
    };
    let found = candidates(grid, row, columns);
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

/// The column of one field of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub role: Role,
    pub column: usize,
    /// Where the date is, if the column holds only times of day.
    pub day_column: Option<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Layout {
    pub headings: Vec<String>,
    pub first_row: usize,
    /// The start, the end or duration, and the price.
    pub fields: [Field; 3],
}

impl Layout {
    pub fn new(
        source: &Source<'_>,
        grid: &Grid,
        header: Option<usize>,
        columns: &Columns,
    ) -> Result<Self, Diagnostic> {
        let (headings, found): (Vec<String>, _) = match (header, columns) {
            (Some(row), _) => (grid.values(row).map(str::to_owned).collect(), candidates(grid, row, columns)),
            (None, Columns::InOrder(names)) => {
                (names.iter().map(|(_, name)| name.clone()).collect(), candidates(grid, 0, columns))
            }
            (None, _) => (
                USUAL_ROLES.map(|role| role.name().to_owned()).into(),
                USUAL_ROLES.map(|role| vec![(role.field(), role)]),
            ),
        };
        let chooser = Chooser { grid, headings: &headings, first_row: header.map_or(0, |row| row + 1) };
        let [start, until, price] = found.map(|found| {
            chooser.choose(found).map_err(|[(first, role), (second, _)]| {
                let [first_name, second_name] = [first, second].map(|column| text::quote(&headings[column]));
                Diagnostic::new(format!("both {first_name} and {second_name} could be the {}", role.name()))
                    .at(grid.excerpt(source, header.unwrap_or(0), second))
                    .help(format!("say which, as in --columns \"{}={}\"", role.name(), headings[first]))
            })
        });
        let (start, mut until) = (start?, until?);
        if until.role == Role::End && chooser.holds(until.column, date::is_time_of_day) {
            until.day_column = until.day_column.or(start.day_column);
        }
        Ok(Self { first_row: chooser.first_row, headings, fields: [start, until, price?] })
    }

    pub fn uses(&self, column: usize) -> bool {
        self.fields.iter().any(|field| field.column == column || field.day_column == Some(column))
    }

    /// The seconds that the heading of the duration counts in, as `Nights` or `Length (min)` do.
    pub fn duration_unit(&self) -> Option<i64> {
        words(&self.headings[self.fields[1].column]).iter().find_map(|word| duration::unit(word))
    }

    pub fn column_named(&self, name: &str) -> Option<usize> {
        self.headings.iter().position(|heading| heading.eq_ignore_ascii_case(name))
    }
}

/// Chooses among columns with fitting headings by what they hold.
struct Chooser<'a> {
    grid: &'a Grid,
    headings: &'a [String],
    first_row: usize,
}

impl Chooser<'_> {
    fn holds(&self, column: usize, fits: impl Fn(&str) -> bool) -> bool {
        (self.first_row..self.first_row + FIRST_ROWS).any(|row| fits(self.grid.value(row, column)))
    }

    /// The one column, or two that fit equally well.
    fn choose(&self, mut found: Vec<(usize, Role)>) -> Result<Field, [(usize, Role); 2]> {
        let all = found.clone();
        let is_time = |role: Role| matches!(role, Role::Start | Role::End);
        let readable = |value: &str| {
            money::is_number(value) || date::parse(value).is_some() || duration::seconds(value).is_some()
        };
        let preferences: [&dyn Fn(usize, Role) -> bool; 4] = [
            // `From` and `To` may be airports, beside `Departure` and `Arrival`.
            &|column, _| self.holds(column, readable),
            &|_, role| role != Role::Duration,
            &|column, role| is_time(role) && self.holds(column, date::is_time_of_day),
            &|column, role| self.headings[column].eq_ignore_ascii_case(role.name()),
        ];
        for prefer in preferences {
            if found.len() > 1 && found.iter().any(|&(column, role)| prefer(column, role)) {
                found.retain(|&(column, role)| prefer(column, role));
            }
        }
        if let [first, second, ..] = found[..] {
            return Err([first, second]);
        }
        let (column, role) = found[0];
        let plain_date = (0..self.headings.len()).filter(|&column| {
            role == Role::Start && ["date", "day"].contains(&&*words(&self.headings[column]).concat())
        });
        let mut days = all.iter().map(|&(column, _)| column).chain(plain_date);
        let needs_day = is_time(role) && self.holds(column, date::is_time_of_day);
        let day_column = days.find(|&other| needs_day && other != column && self.holds(other, date::is_day));
        Ok(Field { role, column, day_column })
    }
}
