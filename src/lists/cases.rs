//! Lines of three numbers, with or without counts, read as a stream.

use std::io::Cursor;
use std::ops::Range;

use rust_decimal::Decimal;

use super::rewrap::{self, Outstanding};
use super::vector;
use crate::base::lines::{Lines, fields};
use crate::base::{Diagnostic, Room, Watch, make_ready, reserve_large, text};
use crate::book::hints::Hints;
use crate::book::hints::gauge::{Gauge, SAME_END};
use crate::book::notation::number::{not_a_number, plain_number};
use crate::book::{Book, Field, Fields, Measures, Refusal, Role, Written};
use crate::rent::{MAX_ORDERS, Order};

const ONLY_NUMBERS: &str =
    "a list holds plain numbers; dates and money need a table with a header";

/// Input with unusual line breaks is held in memory, up to this size.
const MAX_REWRAPPED: usize = 256 << 20;

/// Whether input that starts with `line` is a list or judge input, and not a table.
pub fn begins_with(line: &[u8]) -> bool {
    let is_number = |span| plain_number(&text::decode(&line[span])).is_some();
    let is_count = !line.contains(&b',') && fields(line).count() == 1;
    (is_count || fields(line).count() > 1) && fields(line).all(is_number)
}

/// A line that announces how many cases or orders follow.
#[derive(Clone, Copy)]
struct Count {
    announced: u64,
    line: usize,
}

pub struct Cases {
    lines: Lines,
    roles: [Role; 3],
    /// Whether the vector parser may be tried.
    fast: bool,
    gauge: Gauge,
    /// Judge input's count of cases.
    cases: Option<Count>,
    /// The next case's count of orders. A bare list has none.
    orders: Option<Count>,
    done: u64,
    /// Whether this reads a second half, which ends where the input does.
    is_half: bool,
}

impl Cases {
    pub fn new(
        lines: Lines,
        roles: [Role; 3],
        hints: &Hints,
    ) -> Result<Self, Diagnostic> {
        if roles.contains(&Role::Duration) {
            hints.refuse_for_durations(lines.name())?;
        }
        let fast = !hints.portable
            && hints.price_per.is_none()
            && roles.map(Role::field) == Field::ALL.map(Some);
        let mut reader = Self {
            lines,
            roles,
            fast,
            gauge: Gauge::plain(hints, roles.contains(&Role::End)),
            cases: None,
            orders: None,
            done: 0,
            is_half: false,
        };
        reader.read_first_counts()?;
        Ok(reader)
    }

    /// Judge input starts with two counts, or with a lone 0. A list starts with one or none.
    fn read_first_counts(&mut self) -> Result<(), Diagnostic> {
        let mut first = self.count()?;
        let mut second = self.count()?;
        if second.is_none() && rewrap::is_no_list(self.lines.ahead(1 << 12)?) {
            let cases = first.map(|count| count.announced);
            if self.rewrap(Outstanding { orders: 0, cases })? {
                if first.is_none() {
                    first = self.count()?;
                }
                second = self.count()?;
            }
        }
        let starts_with_zero = first.is_some_and(|count| count.announced == 0);
        if starts_with_zero && let Some(Count { line, .. }) = second {
            let name = self.lines.name();
            let message =
                format!("{name}:{line}: more follows, though the count of cases is 0");
            return Err(
                Diagnostic::new(message).help("correct the count on the first line")
            );
        }
        let is_lone_zero = starts_with_zero && !self.lines.skip_blanks()?;
        if second.is_some() || is_lone_zero {
            self.cases = first;
            self.orders = second;
        } else {
            self.orders = first;
        }
        Ok(())
    }

    /// Goes on with a count or an order a line, if the rest of the input is just what is `owed`.
    #[cold]
    fn rewrap(&mut self, owed: Outstanding) -> Result<bool, Diagnostic> {
        let rest = self.lines.ahead(MAX_REWRAPPED)?;
        if rest.len() >= MAX_REWRAPPED {
            return Ok(false);
        }
        let Some(text) = rewrap::rewrapped(rest, owed) else { return Ok(false) };
        let name = format!("{} (rewrapped)", self.lines.name());
        self.lines = Lines::new(&name, Box::new(Cursor::new(text)), self.lines.watch())?;
        self.lines.skip_blanks()
    }

    /// The same within judge input, where `orders` and then the cases after `case` are owed.
    fn rewrap_in(&mut self, case: u64, orders: u64) -> Result<bool, Diagnostic> {
        match self.announced() {
            Some(cases) if !self.is_half => {
                self.rewrap(Outstanding { orders, cases: Some(cases - case) })
            }
            _ => Ok(false),
        }
    }

    pub fn announced(&self) -> Option<u64> {
        self.cases.map(|count| count.announced)
    }

    pub fn position(&self) -> u64 {
        self.lines.position()
    }

    pub fn second_half(&mut self, watch: &Watch) -> Option<Self> {
        let cases = self.cases.filter(|count| count.announced > 1)?;
        let endless = Count { announced: u64::MAX, ..cases };
        let lines = self.lines.second_half(cases.announced, watch)?;
        Some(Self {
            lines,
            cases: Some(endless),
            orders: None,
            done: 0,
            is_half: true,
            ..*self
        })
    }

    pub fn find_case(&mut self) -> Option<u64> {
        // The first line may be cut, so it is skipped whatever it looks like.
        self.lines.peek().ok()?;
        let mut skipped = Vec::with_capacity(1 << 8);
        loop {
            self.lines.advance();
            skipped.clear();
            self.read_usual_lines(&mut skipped, usize::MAX);
            self.lines.peek().ok()??;
            if self.counted().is_some() {
                let position = self.position();
                self.orders = self.count().ok()?;
                return Some(position);
            }
        }
    }

    /// A case counts as read only once the line after it is known not to belong to it.
    pub fn next(&mut self, book: &mut Book) -> Result<bool, Diagnostic> {
        let cases = self.announced().unwrap_or(1);
        if self.done == cases {
            return Ok(false);
        }
        if self.done > 0 {
            if self.is_half && !self.lines.skip_blanks()? {
                return Ok(false);
            }
            self.orders = self.count()?;
            if self.orders.is_none() {
                return Err(self.too_few(self.cases, self.done, "case"));
            }
        }
        book.orders.clear();
        book.measures = self.gauge.measures();
        book.roles = Some(self.roles);
        self.make_room(book).clear_during(|| self.read_orders(book))?;
        self.done += 1;
        if self.lines.skip_blanks()? {
            let is_crowded =
                self.counted().is_none() && fields(self.lines.line()).count() > 1;
            if is_crowded && !self.rewrap_in(self.done, 0)? {
                return Err(self.too_many(self.orders, "order"));
            }
            if self.done == cases {
                return Err(self.too_many(self.cases, "case"));
            }
        }
        Ok(true)
    }

    fn make_room(&self, book: &mut Book) -> Room {
        const SHORTEST_LINE: u64 = "0 1 0\n".len() as u64;
        const READY_AT_ONCE: usize = 1 << 14;
        let announced = self.orders.map_or(0, |count| count.announced);
        let wanted = announced.min(MAX_ORDERS as u64);
        if wanted <= book.orders.capacity() as u64 {
            return Room::of(&mut book.orders, 0);
        }
        // A count may lie. Room costs nothing until it is cleared, and a file's size does not lie.
        reserve_large(&mut book.orders, wanted as usize);
        let room = book.orders.spare_capacity_mut();
        make_ready(&room[..room.len().min(READY_AT_ONCE)]);
        Room::of(&mut book.orders, wanted.min(self.lines.size() / SHORTEST_LINE) as usize)
    }

    fn read_orders(&mut self, book: &mut Book) -> Result<(), Diagnostic> {
        let announced = self.orders.map_or(u64::MAX, |count| count.announced);
        let wanted = usize::try_from(announced).unwrap_or(usize::MAX);
        loop {
            if self.fast && book.measures == Measures::default() {
                self.read_usual_lines(&mut book.orders, wanted);
            }
            if book.orders.len() == wanted {
                return Ok(());
            }
            let more = self.lines.skip_blanks()?;
            if !more && self.orders.is_none() {
                return Ok(());
            }
            if let Err(report) = self.read_order(book) {
                let found = book.orders.len() as u64;
                let is_odd = fields(self.lines.line()).count() != 3;
                if more && is_odd && self.rewrap_in(self.done + 1, announced - found)? {
                    continue;
                }
                if self.orders.is_some() && (!more || self.counted().is_some()) {
                    return Err(self.too_few(self.orders, found, "order"));
                }
                return Err(report);
            }
            self.lines.advance();
        }
    }

    /// Only the portable parser makes `orders` grow, since it checks the limits.
    fn read_usual_lines(&mut self, orders: &mut Vec<Order>, wanted: usize) {
        let (bytes, from) = self.lines.buffered();
        let before = orders.len();
        let most = wanted.min(orders.capacity());
        let has_durations = self.roles.contains(&Role::Duration);
        let to = vector::parse(bytes, from, has_durations, orders, most);
        self.lines.skip(to - from, orders.len() - before);
    }

    /// The portable parser. It takes every line that the vector parser leaves, so all errors are its.
    fn read_order(&self, book: &mut Book) -> Result<(), Diagnostic> {
        let line = self.lines.line();
        let mut found = fields(line);
        let (Some(a), Some(b), Some(c), None) =
            (found.next(), found.next(), found.next(), found.next())
        else {
            return Err(self.not_three_fields());
        };
        let mut numbers = Fields::<Decimal>::default();
        let mut spans = Fields::<Range<usize>>::default();
        for (role, span) in self.roles.into_iter().zip([a, b, c]) {
            if let Some(field) = role.field() {
                numbers[field] = self.number(role, span.clone())?;
                spans[field] = span;
            }
        }
        let Fields { start, until, price } = numbers;
        let is_duration = self.roles.contains(&Role::Duration);
        let until =
            if is_duration { self.gauge.duration(until) } else { self.gauge.time(until) };
        let start = self.gauge.time(start);
        let order =
            self.gauge.finish(Written { start, until, is_duration, price }, [0; 2]);
        order.and_then(|order| book.add(order)).map_err(|Refusal(field, cause)| {
            let report = Diagnostic::new(cause)
                .at(self.lines.excerpt(spans[field].clone()))
                .help(self.layout());
            if !is_duration && start == until { report.help(SAME_END) } else { report }
        })
    }

    fn number(&self, role: Role, span: Range<usize>) -> Result<Decimal, Diagnostic> {
        let field = &self.lines.line()[span.clone()];
        if let Some(number) = whole_number(field) {
            return Ok(number.into());
        }
        let field = text::decode(field);
        plain_number(&field).ok_or_else(|| {
            let report = Diagnostic::new(not_a_number(role.name(), &field));
            report.at(self.lines.excerpt(span)).help(ONLY_NUMBERS)
        })
    }

    /// The next line's number, if it is a count.
    fn counted(&self) -> Option<u64> {
        whole_number(self.lines.line().trim_ascii())
    }

    /// Reads a count, unless the next line is an order or there is none.
    fn count(&mut self) -> Result<Option<Count>, Diagnostic> {
        if !self.lines.skip_blanks()? {
            return Ok(None);
        }
        let Some(announced) = self.counted() else {
            if fields(self.lines.line()).count() > 1 {
                return Ok(None);
            }
            let found = text::quote(text::decode(self.lines.line()).trim());
            let report = Diagnostic::new(format!("{found} is not a count"))
                .at(self.lines.excerpt(0..usize::MAX));
            return Err(report.help(
                "a number alone on its line counts the cases or orders that follow",
            ));
        };
        let count = Count { announced, line: self.lines.number() };
        self.lines.advance();
        Ok(Some(count))
    }

    fn layout(&self) -> String {
        format!(
            "each line is `{}`; --columns changes that",
            self.roles.map(Role::name).join(" ")
        )
    }

    fn not_three_fields(&self) -> Diagnostic {
        let line = self.lines.line();
        let words = line.trim_ascii().split(u8::is_ascii_whitespace).count();
        if words == 3 && line.contains(&b',') {
            let report = Diagnostic::new("a number in a list cannot hold a comma");
            return report.at(self.lines.excerpt(0..line.len())).help(self.layout());
        }
        let found = fields(line).count();
        let fourth = fields(line).nth(3).unwrap_or(line.len()..line.len());
        let report =
            Diagnostic::new(format!("an order has 3 fields, and this line has {found}"));
        report.at(self.lines.excerpt(fourth)).help(self.layout())
    }

    fn too_few(&self, count: Option<Count>, found: u64, noun: &str) -> Diagnostic {
        let Count { announced, line } = count.unwrap_or(Count { announced: 1, line: 1 });
        let announced = text::count(announced as usize, noun);
        let verb = if found == 1 { "follows" } else { "follow" };
        Diagnostic::new(format!("line {line} announces {announced}, but {found} {verb}"))
            .at(self.lines.excerpt(0..usize::MAX))
            .help("correct the count, or see whether the input was cut short")
    }

    fn too_many(&self, count: Option<Count>, noun: &str) -> Diagnostic {
        let report = match count {
            Some(Count { announced, line }) => {
                let announced = text::count(announced as usize, noun);
                Diagnostic::new(format!(
                    "line {line} announces {announced}, but more follow"
                ))
                .help("correct the count")
            }
            None => Diagnostic::new("more follows the last order")
                .help("input with several cases starts with the count of cases"),
        };
        report.at(self.lines.excerpt(0..usize::MAX))
    }
}

/// The usual field: digits alone, too few to overflow.
fn whole_number(field: &[u8]) -> Option<u64> {
    if !(1..=19).contains(&field.len()) {
        return None;
    }
    let mut number = 0;
    for byte in field {
        if !byte.is_ascii_digit() {
            return None;
        }
        number = 10 * number + u64::from(byte - b'0');
    }
    Some(number)
}
