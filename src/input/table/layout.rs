//! Which columns make an order. Where headings leave a choice, what the columns hold decides.

use super::header::{FIRST_ROWS, candidates, role_of, words};
use crate::base::{Diagnostic, text};
use crate::book::grid::Grid;
use crate::book::notation::{date, duration, money};
use crate::book::{Role, USUAL_ROLES};
use crate::input::Columns;
use crate::input::cells::Cells;

/// The column of one field of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub role: Role,
    pub column: usize,
    /// Where the date is, if `column` holds only times of day.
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
    pub fn new(cells: &Cells, header: Option<usize>, columns: &Columns) -> Result<Self, Diagnostic> {
        let grid = &cells.grid;
        let (headings, found): (Vec<String>, _) = match (header, columns) {
            (Some(row), _) => {
                (grid.row(row).values().map(String::from).collect(), candidates(grid, row, columns))
            }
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
                    .at(cells.excerpt(header.unwrap_or(0), second))
                    .help(format!("say which, as in --columns \"{}={}\"", role.name(), headings[first]))
            })
        });
        let (mut start, mut until, price) =
            (chooser.with_partner(start?), chooser.with_partner(until?), price?);
        // Times that are plain numbers stand alone, if the user has named their column.
        let is_settled = columns.names(Role::Start) && !chooser.holds(start.column, date::is_time_of_day);
        if start.day_column.is_none() && !is_settled {
            let unused = |&column: &usize| {
                ![until.column, price.column].contains(&column) && until.day_column != Some(column)
            };
            start.day_column = chooser.day_of_the_row(start, unused).map_err(|column| {
                let (day, time) = (&headings[column], &headings[start.column]);
                Diagnostic::new(format!(
                    "the times have no date, and {} may say which day they are on",
                    text::quote(day)
                ))
                .at(cells.excerpt(header.unwrap_or(0), column))
                .help(format!("if so, it needs dates, and times such as 09:30; then give --columns \"start={day}+{time}\""))
                .help("if not, delete that column; for times that are plain numbers, naming the start is enough")
            })?;
        }
        if until.role == Role::End && chooser.holds(until.column, date::is_time_of_day) {
            until.day_column = until.day_column.or(start.day_column);
        }
        Ok(Self { first_row: chooser.first_row, headings, fields: [start, until, price] })
    }

    /// Exchanges the columns of the start and the end.
    pub fn reverse(&mut self) {
        let [start, until, price] = self.fields;
        self.fields = [Field { role: start.role, ..until }, Field { role: until.role, ..start }, price];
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
        (self.first_row..self.first_row + FIRST_ROWS).any(|row| fits(&self.grid.row(row).value(column)))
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
        let mut days = all.iter().map(|&(column, _)| column);
        let needs_day = is_time(role) && self.holds(column, date::is_time_of_day);
        let day_column = days.find(|&other| needs_day && other != column && self.holds(other, date::is_day));
        Ok(Field { role, column, day_column })
    }

    /// Joins a lone date to its time of day, or the reverse: a column of the same role that
    /// `--columns` passed over, or a time column right after its date.
    fn with_partner(&self, field: Field) -> Field {
        if field.day_column.is_some() || !matches!(field.role, Role::Start | Role::End) {
            return field;
        }
        let is_partner = |&other: &usize| match role_of(&self.headings[other]) {
            Some(role) => role == field.role && other != field.column,
            None => other == field.column + 1 && words(&self.headings[other]).contains(&"time".to_owned()),
        };
        let mut pairs = (0..self.headings.len())
            .filter(is_partner)
            .flat_map(|other| [(field.column, other), (other, field.column)]);
        let fits = |&(day, time): &(usize, usize)| {
            self.holds(day, date::is_day)
                && !self.holds(day, date::is_past_midnight)
                && self.holds(time, date::is_time_of_day)
        };
        pairs.find(fits).map_or(field, |(day, column)| Field { column, day_column: Some(day), ..field })
    }

    /// The column with the date of a start that has none. Ignoring it would put all rows on one
    /// day, so a column that may or may not be that is an error.
    fn day_of_the_row(&self, start: Field, unused: impl Fn(&usize) -> bool) -> Result<Option<usize>, usize> {
        let others = || (0..self.headings.len()).filter(|column| *column != start.column && unused(column));
        let is_plain =
            |&column: &usize| ["date", "day", "weekday"].contains(&&*words(&self.headings[column]).concat());
        let varies = |&column: &usize| {
            self.holds(column, |value| {
                !value.is_empty() && value != self.grid.row(self.first_row).value(column)
            })
        };
        if !self.holds(start.column, date::is_time_of_day) {
            let is_no_hour = |value: &str| {
                !value.is_empty() && !value.parse().is_ok_and(|hour: f64| (0.0..=2400.0).contains(&hour))
            };
            let doubt =
                others().filter(is_plain).filter(varies).find(|_| !self.holds(start.column, is_no_hour));
            return doubt.map_or(Ok(None), Err);
        }
        let dates: Vec<usize> = others().filter(|&column| self.holds(column, date::is_day)).collect();
        match (dates.iter().copied().find(is_plain), &dates[..]) {
            (Some(column), _) | (None, &[column]) => Ok(Some(column)),
            (None, &[column, ..]) => Err(column),
            (None, []) => others().filter(is_plain).find(varies).map_or(Ok(None), Err),
        }
    }
}
