//! A day as people write it, which may take the whole file or a flag to read.

use jiff::civil::{Date, date};

use crate::base::text::is_among;

/// In English, German, French, Spanish, Portuguese, Italian, Dutch and Polish. Three letters of one will do.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero janeiro gennaio januari stycznia styczeń",
    "february februar février fevrier febrero fevereiro febbraio februari lutego luty",
    "march märz maerz mrz mars marzo março maart mrt marca marzec",
    "april avril abril aprile kwietnia kwiecień",
    "may mai mayo maio maggio mei maja",
    "june juni juin junio junho giugno czerwca czerwiec",
    "july juli juillet julio julho luglio lipca lipiec",
    "august août aout agosto augustus sierpnia sierpień",
    "september septembre septiembre setembro settembre września wrzesień",
    "october oktober octobre octubre outubro ottobre października październik",
    "november novembre noviembre novembro listopada",
    "december dezember décembre decembre diciembre dezembro dicembre grudnia grudzień",
];
/// Two letters of one will do.
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday \
    montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche \
    lunes martes miércoles jueves viernes sábado domingo segunda terça quarta quinta sexta feira \
    lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag zondag \
    poniedziałek wtorek środa czwartek piątek sobota niedziela";
const FILLERS: &str = "st nd rd th of at t er de del um à om r 年 月 日 년 월 일";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl DateOrder {
    /// What comes first.
    pub fn first(self) -> &'static str {
        match self {
            Self::Dmy => "day",
            Self::Mdy => "month",
            Self::Ymd => "year",
        }
    }
}

/// What is known of the order of a book's dates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DateCustom {
    /// The user's word, which governs dotted dates too. Without it they are day first.
    pub stated: Option<DateOrder>,
    pub shown: Option<DateOrder>,
}

impl DateCustom {
    pub fn order(self) -> Option<DateOrder> {
        self.stated.or(self.shown)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Day {
    /// In the order that they are written, unless the form is certain.
    parts: [i16; 3],
    /// How many digits the first and the last part have.
    digits: [u8; 2],
    form: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spelling {
    /// Year, month and day.
    Certain,
    /// The month, which was a name, is in the middle.
    Named,
    Dotted,
    Slashed,
}

impl Day {
    pub fn certain(year: i16, month: i8, day: i8) -> Self {
        Self {
            parts: [year, month.into(), day.into()],
            digits: [4, 2],
            form: Spelling::Certain,
        }
    }

    /// `text` is in lower case.
    pub fn parse(text: &str) -> Option<Self> {
        let mut runs =
            text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let [Some(first), Some(second), third, None] = [(); 4].map(|()| runs.next())
        else {
            return None;
        };
        let last = third.unwrap_or(second);
        let ends = [first.parse().ok()?, last.parse().ok()?];
        let digits = [first.len(), last.len()];
        match (named_month(text)?, third) {
            (Some(month), None) => {
                Self::new([ends[0], month, ends[1]], digits, Spelling::Named)
            }
            (None, Some(_)) => {
                let parts = [ends[0], second.parse::<i8>().ok()?.into(), ends[1]];
                Self::in_figures(parts, digits, text.matches('.').count() >= 2)
            }
            _ => None,
        }
    }

    /// Three numbers as they are written, with the `digits` of the first and the last.
    #[inline]
    pub fn in_figures(
        parts: [i16; 3],
        digits: [usize; 2],
        is_dotted: bool,
    ) -> Option<Self> {
        Self::new(
            parts,
            digits,
            if is_dotted { Spelling::Dotted } else { Spelling::Slashed },
        )
    }

    #[inline]
    fn new(parts: [i16; 3], digits: [usize; 2], form: Spelling) -> Option<Self> {
        let form = match digits {
            [4, ..=2] => Spelling::Certain,
            [..=2, 2 | 4] => form,
            [2, 1] if form != Spelling::Named => form,
            _ => return None,
        };
        Some(Self { parts, digits: digits.map(|digits| digits as u8), form })
    }

    /// The order that this date alone proves, if the year is last.
    pub fn shows(self) -> Option<DateOrder> {
        match (self.form, self.parts) {
            (Spelling::Slashed, [13..=31, ..=12, _]) => Some(DateOrder::Dmy),
            (Spelling::Slashed, [..=12, 13..=31, _]) => Some(DateOrder::Mdy),
            _ => None,
        }
    }

    /// Its first and last number, if either might be the year.
    pub fn possible_years(self) -> Option<[i16; 2]> {
        let is_open = matches!(self.form, Spelling::Dotted | Spelling::Slashed)
            && self.in_order(DateOrder::Ymd).is_some();
        is_open.then_some([self.parts[0], self.parts[2]])
    }

    pub fn is_slashed(self) -> bool {
        self.form == Spelling::Slashed
    }

    pub fn is_dotted(self) -> bool {
        self.form == Spelling::Dotted
    }

    pub fn is_ambiguous(self) -> bool {
        self.is_slashed()
            && matches!(self.parts, [first @ 1..=12, second @ 1..=12, _] if first != second)
    }

    /// Seconds from 1970 to its midnight, if there is such a day.
    pub fn seconds(self, custom: DateCustom) -> Option<i64> {
        let order = match self.form {
            Spelling::Certain => Some(DateOrder::Ymd),
            Spelling::Named => custom
                .stated
                .filter(|&order| order == DateOrder::Ymd && self.digits == [2, 2]),
            Spelling::Dotted => custom.stated,
            Spelling::Slashed => custom.order(),
        };
        Some(
            self.in_order(order.unwrap_or(DateOrder::Dmy))?
                .duration_since(date(1970, 1, 1))
                .as_secs(),
        )
    }

    fn in_order(self, order: DateOrder) -> Option<Date> {
        let [first, middle, last] = self.parts;
        let (year, digits, month, day) = match order {
            DateOrder::Dmy => (last, self.digits[1], middle, first),
            DateOrder::Mdy => (last, self.digits[1], first, middle),
            DateOrder::Ymd => (first, self.digits[0], middle, last),
        };
        let year = match digits {
            4 => year,
            2 => year + if year < 69 { 2000 } else { 1900 },
            _ => return None,
        };
        Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
    }
}

/// Whether `text` is a month, perhaps with its year.
pub fn is_month(text: &str) -> bool {
    let numbers =
        text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let is_year = match numbers.collect::<Vec<_>>()[..] {
        [] => true,
        [year] => year.len() == 4 || text.ends_with(&format!("-{year}")),
        _ => false,
    };
    is_year && matches!(named_month(&text.to_lowercase()), Some(Some(_)))
}

/// The month that `text` names, if it names one. `None` if it has a word that no date has.
fn named_month(text: &str) -> Option<Option<i16>> {
    let mut month = None;
    let mut may_be_tuesday = false;
    for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        let begins = |names: &str, least: usize| {
            word.len() >= least && names.split(' ').any(|name| name.starts_with(word))
        };
        let mut months = (1..).zip(MONTHS).filter(|(_, names)| begins(names, 3));
        match (months.next(), months.next()) {
            _ if is_among(FILLERS, word) => {}
            // `mar. 3 mars` starts with its weekday.
            (Some((number, _)), None) if month.is_none() || may_be_tuesday => {
                may_be_tuesday = month.replace(number).is_none() && word == "mar";
            }
            (None, _) if begins(WEEKDAYS, 2) => {}
            _ => return None,
        }
    }
    Some(month)
}
