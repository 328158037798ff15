//! Dates and times of day as people write them. jiff knows which of them exist.

use jiff::civil::{Date, date};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use rust_decimal::Decimal;

use super::number::plain_number;

const MONTHS: &str = "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DateOrder {
    Dmy,
    Mdy,
}

/// A cell's date, its time of day, or both.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub day: Option<Day>,
    /// Seconds since midnight.
    pub time: Option<Decimal>,
    pub offset: Option<Offset>,
}

#[derive(Clone, Copy, Debug)]
pub struct Day {
    year: i16,
    /// The day and month, or with `slashed` perhaps the other way round.
    parts: [i8; 2],
    slashed: bool,
}

impl Day {
    /// The order that this date alone proves.
    pub fn shows(self) -> Option<DateOrder> {
        match self.parts {
            [13..=31, ..=12] if self.slashed => Some(DateOrder::Dmy),
            [..=12, 13..=31] if self.slashed => Some(DateOrder::Mdy),
            _ => None,
        }
    }

    pub fn is_ambiguous(self) -> bool {
        self.slashed
            && self.parts[0] != self.parts[1]
            && self.parts.iter().all(|part| (1..=12).contains(part))
    }

    /// Seconds from 1970 to its midnight, if there is such a day.
    pub fn seconds(self, order: Option<DateOrder>) -> Option<i64> {
        let [first, second] = self.parts;
        let (day, month) =
            if self.slashed && order == Some(DateOrder::Mdy) { (second, first) } else { (first, second) };
        Some(Date::new(self.year, month, day).ok()?.duration_since(date(1970, 1, 1)).as_secs())
    }
}

pub fn is_day(cell: &str) -> bool {
    parse(cell).is_some_and(|moment| moment.day.is_some())
}

/// Whether the cell has a time of day of its own.
pub fn is_past_midnight(cell: &str) -> bool {
    parse(cell).and_then(|moment| moment.time).is_some_and(|time| !time.is_zero())
}

pub fn parse(cell: &str) -> Option<Moment> {
    if cell.len() > 100 {
        return None;
    }
    iso(cell).or_else(|| {
        let cell = cell.to_lowercase().replace("a.m.", "am").replace("p.m.", "pm");
        // The time starts at the digits before its first colon, or before AM or PM.
        let hour_end = cell
            .find(':')
            .or_else(|| Some(cell.strip_suffix("am").or(cell.strip_suffix("pm"))?.trim_end().len()));
        let split = hour_end
            .map_or(cell.len(), |end| cell[..end].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (day_text, time_text) = cell.split_at(split);
        let day = if day_text.is_empty() { None } else { Some(day(day_text)?) };
        match time_text {
            "" => day.map(|day| Moment { day: Some(day), time: None, offset: None }),
            _ => time_of_day(time_text).map(|(time, offset)| Moment { day, time: Some(time), offset }),
        }
    })
}

fn iso(cell: &str) -> Option<Moment> {
    let pieces = Pieces::parse(cell).ok()?;
    // A zone's name alone would need its rules, and dropping it would misread the time.
    if pieces.time_zone_annotation().is_some() && pieces.offset().is_none() {
        return None;
    }
    let date = pieces.date();
    let since_midnight =
        |time: jiff::civil::Time| time.duration_since(jiff::civil::Time::midnight()).as_nanos();
    Some(Moment {
        day: Some(Day { year: date.year(), parts: [date.day(), date.month()], slashed: false }),
        time: pieces.time().map(|time| Decimal::from_i128_with_scale(since_midnight(time), 9).normalize()),
        offset: pieces.to_numeric_offset(),
    })
}

fn day(text: &str) -> Option<Day> {
    let among =
        |names: &str, word: &str| names.split(' ').position(|name| word.len() >= 3 && name.starts_with(word));
    let mut month = None;
    for word in text.split(|c: char| !c.is_alphabetic()) {
        let is_filler = ["", "st", "nd", "rd", "th", "of", "at", "t", "年", "月", "日"].contains(&word);
        if !is_filler
            && among(WEEKDAYS, word).is_none()
            && month.replace(among(MONTHS, word)? as i8 + 1).is_some()
        {
            return None;
        }
    }
    let numbers: Vec<&str> =
        text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect();
    let (year, parts, slashed) = match (month, &numbers[..]) {
        (Some(month), &[year, day]) if year.len() == 4 => (year, [day.parse().ok()?, month], false),
        (Some(month), &[day, year]) => (year, [day.parse().ok()?, month], false),
        (None, &[year, month, day]) if year.len() == 4 => {
            (year, [day.parse().ok()?, month.parse().ok()?], false)
        }
        (None, &[first, second, year]) => {
            (year, [first.parse().ok()?, second.parse().ok()?], text.matches('.').count() < 2)
        }
        _ => return None,
    };
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year) => year + if year < 69 { 2000 } else { 1900 },
        _ => return None,
    };
    Some(Day { year, parts, slashed })
}

fn time_of_day(text: &str) -> Option<(Decimal, Option<Offset>)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.".contains(c)).unwrap_or(text.len()));
    let mut parts = clock.splitn(3, ':');
    let mut hour: u8 = parts.next()?.parse().ok()?;
    let minute: u8 = parts.next().unwrap_or("0").parse().ok().filter(|&minute| minute < 60)?;
    let second = plain_number(parts.next().unwrap_or("0"))
        .filter(|second| *second < 60.into() && second.scale() <= 9)?;
    let mut rest = rest.trim_start();
    if let Some(after) = rest.strip_prefix("am").or(rest.strip_prefix("pm")) {
        hour = Some(hour).filter(|hour| (1..=12).contains(hour))? % 12
            + if rest.starts_with('p') { 12 } else { 0 };
        rest = after.trim_start();
    }
    let time = (Decimal::from(3600 * u32::from(hour) + 60 * u32::from(minute)) + second).normalize();
    let offset = if rest.is_empty() { None } else { Some(offset(rest)?) };
    (time <= 86_400.into()).then_some((time, offset))
}

fn offset(text: &str) -> Option<Offset> {
    let shift =
        ["utc", "gmt", "z"].iter().find_map(|name| text.strip_prefix(name)).unwrap_or(text).trim_start();
    if shift.is_empty() {
        return Some(Offset::UTC);
    }
    let digits = shift.strip_prefix(['+', '-']).filter(|digits| digits.is_ascii())?;
    let packed = || if digits.len() == 4 { digits.split_at(2) } else { (digits, "0") };
    let (hours, minutes) = digits.split_once(':').unwrap_or_else(packed);
    let seconds = 3600 * i32::from(hours.parse::<u8>().ok()?)
        + 60 * i32::from(minutes.parse::<u8>().ok().filter(|&m| m < 60)?);
    Offset::from_seconds(if shift.starts_with('-') { -seconds } else { seconds }).ok()
}
