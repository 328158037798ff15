//! Which columns make an order. Where headings leave a choice, what the columns hold decides.

use super::field::Field;
use super::header::{candidates, is_arrival, role_of, words};
use super::typed::Table;
use crate::base::{Diagnostic, text};
use crate::book::{DateCustom, DateOrder, Role};
use crate::input::hints::Hints;

/// The start, the end or duration, and the price.
pub fn fields(table: &Table, hints: &Hints) -> Result<[Field; 3], Diagnostic> {
    let named = &hints.columns;
    let [start, until, price] = candidates(&table.headings, named).map(|found| choose(table, found));
    let (mut start, mut until, price) = (with_partner(table, start?), with_partner(table, until?), price?);
    // Times that are plain numbers stand alone, if the user has named their column.
    let is_settled = named.names(Role::Start) && table.columns[start.column].clocks == 0;
    if start.day_column.is_none() && !is_settled {
        start.day_column = day_of_the_row(table, start, &[until.column, until.days(), price.column])?;
    }
    if until.role == Role::End && table.columns[until.column].clocks > 0 {
        until.day_column = until.day_column.or(start.day_column);
    }
    // A plane departs and then arrives, but a hotel's guest does the opposite.
    if is_arrival(&table.headings[until.column])
        && !named.names(Role::End)
        && runs_backwards(table, start, until, hints)
    {
        (start, until) = (Field { role: start.role, ..until }, Field { role: until.role, ..start });
    }
    Ok([start, until, price])
}

/// Whether most orders would end before they start. If the rows do not say, the order of the columns does.
fn runs_backwards(table: &Table, start: Field, end: Field, hints: &Hints) -> bool {
    let votes = table.sample().flat_map(|row| {
        [DateOrder::Dmy, DateOrder::Mdy]
            .map(|order| DateCustom { stated: hints.date_order, shown: Some(order) })
            .map(|order| Some(start.glance(&row, order)?.cmp(&end.glance(&row, order)?)))
    });
    (2 * votes.flatten().map(|vote| vote as i32).sum::<i32>() + i32::from(end.column < start.column)) > 0
}

/// The one column among those with fitting headings.
fn choose(table: &Table, mut found: Vec<(usize, Role)>) -> Result<Field, Diagnostic> {
    let (all, Table { columns, headings, .. }) = (found.clone(), table);
    let is_clock =
        |column: usize, role: Role| matches!(role, Role::Start | Role::End) && columns[column].clocks > 0;
    let preferences: [&dyn Fn(usize, Role) -> bool; 4] = [
        // `From` and `To` may be airports, beside `Departure` and `Arrival`.
        &|column, _| columns[column].has_figures(),
        &|_, role| role != Role::Duration,
        &is_clock,
        &|column, role| headings[column].eq_ignore_ascii_case(role.name()),
    ];
    for prefer in preferences {
        if found.len() > 1 && found.iter().any(|&(column, role)| prefer(column, role)) {
            found.retain(|&(column, role)| prefer(column, role));
        }
    }
    if let [(first, role), (second, _), ..] = found[..] {
        let [first_name, second_name] = [first, second].map(|column| text::quote(&headings[column]));
        return Err(Diagnostic::new(format!(
            "both {first_name} and {second_name} could be the {}",
            role.name()
        ))
        .at(table.excerpt(second))
        .help(format!("say which, as in --columns \"{}={}\"", role.name(), headings[first])));
    }
    let (column, role) = found[0];
    let mut days =
        all.iter().map(|&(other, _)| other).filter(|&other| other != column && columns[other].has_days());
    Ok(Field { role, column, day_column: days.next().filter(|_| is_clock(column, role)) })
}

/// Joins a lone date to its time of day, or the reverse: a column of the same role that
/// `--columns` passed over, or a time column right after its date.
fn with_partner(table: &Table, field: Field) -> Field {
    let Table { columns, headings, .. } = table;
    if field.day_column.is_some() || !matches!(field.role, Role::Start | Role::End) {
        return field;
    }
    let is_partner = |&other: &usize| match role_of(&headings[other]) {
        Some(role) => role == field.role && other != field.column,
        None => other == field.column + 1 && words(&headings[other]).contains(&"time".to_owned()),
    };
    let mut pairs = (0..headings.len())
        .filter(is_partner)
        .flat_map(|other| [(field.column, other), (other, field.column)]);
    let fits = |&(day, time): &(usize, usize)| {
        columns[day].has_days() && !columns[day].past_midnight && columns[time].clocks > 0
    };
    pairs.find(fits).map_or(field, |(day, column)| Field { column, day_column: Some(day), ..field })
}

/// The column with the date of a start that has none. Ignoring it would put all rows on one
/// day, so a column that may or may not be that is an error.
fn day_of_the_row(table: &Table, start: Field, taken: &[usize]) -> Result<Option<usize>, Diagnostic> {
    let (Table { columns, headings, .. }, times) = (table, &table.columns[start.column]);
    let others = || (0..headings.len()).filter(|column| *column != start.column && !taken.contains(column));
    let is_plain =
        |&column: &usize| ["date", "day", "weekday"].contains(&&*words(&headings[column]).concat());
    let changing_day = || others().filter(is_plain).find(|&column| columns[column].varies());
    let doubt = if times.clocks == 0 {
        changing_day().filter(|_| times.numbers == times.filled && times.range.is_within(0.0, 2400.0))
    } else {
        let dates: Vec<usize> = others().filter(|&column| columns[column].has_days()).collect();
        match (dates.iter().copied().find(is_plain), &dates[..]) {
            (Some(column), _) | (None, &[column]) => return Ok(Some(column)),
            (None, &[column, ..]) => Some(column),
            (None, []) => changing_day(),
        }
    };
    let Some(column) = doubt else { return Ok(None) };
    let (day, time) = (&headings[column], &headings[start.column]);
    Err(Diagnostic::new(format!(
        "the times have no date, and {} may say which day they are on",
        text::quote(day)
    ))
    .at(table.excerpt(column))
    .help(format!(
        "if so, it needs dates, and times such as 09:30; then give --columns \"start={day}+{time}\""
    ))
    .help("if not, delete that column; for times that are plain numbers, naming the start is enough"))
}
