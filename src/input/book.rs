//! An order book, and how decimal numbers become its whole ones.

use rust_decimal::{Decimal, RoundingStrategy};

use super::{Calendar, Measures, Role, Sheet};
use crate::rent::{MAX_ORDERS, Order, RentError};

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Book {
    pub orders: Vec<Order>,
    pub measures: Measures,
    /// The rows of a table, as they came.
    pub sheet: Option<Sheet>,
    /// The fields of a list's lines, as they came.
    pub roles: Option<[Role; 3]>,
}

/// An order as it is written.
#[derive(Clone, Copy)]
pub(super) struct Written {
    pub start: Decimal,
    /// The end or the duration.
    pub until: Decimal,
    pub is_duration: bool,
    pub price: Decimal,
}

impl Written {
    pub fn rounded(self, decimals: Option<u32>) -> Self {
        let Some(decimals) = decimals else { return self };
        let [start, until, price] = [self.start, self.until, self.price]
            .map(|number| number.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero));
        Self { start, until, price, ..self }
    }
}

/// Why an order was not added: the field at fault, counting start, until and price, and the cause.
pub(super) struct Refusal(pub usize, pub String);

impl Book {
    /// Makes room for at least one more order, without aborting if there is none.
    pub(super) fn reserve(&mut self) -> Result<(), String> {
        if self.orders.len() >= MAX_ORDERS {
            return Err(RentError::TooManyOrders.to_string());
        }
        if self.orders.len() < self.orders.capacity() {
            return Ok(());
        }
        let more = (self.orders.len() / 2).max(1 << 14).min(MAX_ORDERS - self.orders.len());
        self.orders
            .try_reserve_exact(more)
            .map_err(|_| "out of memory: too many orders for this machine".to_owned())
    }

    /// Adds an order. If it has more decimals than those before, they are all scaled up to match.
    pub(super) fn add(&mut self, order: Written) -> Result<(), Refusal> {
        let Written { start, until, is_duration, price } = order;
        self.reserve().map_err(|cause| Refusal(0, cause))?;
        self.scale_times(start.scale()).ok_or_else(|| too_precise(0, "times"))?;
        self.scale_times(until.scale()).ok_or_else(|| too_precise(1, "times"))?;
        self.scale_prices(price.scale()).ok_or_else(|| too_precise(2, "prices"))?;
        let cell = |field: usize, number: Decimal, decimals: u32| {
            scaled(number.mantissa(), decimals - number.scale()).ok_or_else(|| {
                let with = if decimals > 0 {
                    format!(" with the {decimals} decimals of the most precise row; --round drops decimals")
                } else {
                    String::new()
                };
                Refusal(field, format!("overflow: {number} does not fit 64 bits{with}"))
            })
        };
        let (start, end) =
            (cell(0, start, self.measures.time_decimals)?, cell(1, until, self.measures.time_decimals)?);
        let price = cell(2, price, self.measures.price_decimals)?;
        self.orders.push(match is_duration {
            true if end <= 0 => {
                return Err(Refusal(1, format!("a duration must be positive, and this one is {until}")));
            }
            true => Order::lasting(start, end, price).map_err(|error| Refusal(1, error.to_string()))?,
            false if end <= start => return Err(Refusal(1, "the end must be after the start".to_owned())),
            false => Order { start, end, price },
        });
        Ok(())
    }

    /// Adds the orders of `other`, in the finer of the two books' measures. On failure nothing changes.
    pub fn append(&mut self, mut other: Self) -> Result<(), String> {
        if self.orders.is_empty() {
            *self = other;
            return Ok(());
        }
        let kind =
            |book: &Self| book.measures.calendar.map(|calendar| (calendar.dates, calendar.offset.is_some()));
        if !other.orders.is_empty() && kind(self) != kind(&other) {
            return Err("the file's times are not of the same kind as those in the book".to_owned());
        }
        if self.orders.len() + other.orders.len() > MAX_ORDERS {
            return Err(RentError::TooManyOrders.to_string());
        }
        let mut joined = Self { orders: self.orders.clone(), measures: self.measures, ..Self::default() };
        let theirs = other.measures;
        for (book, measures) in [(&mut other, self.measures), (&mut joined, theirs)] {
            let scaled = book
                .scale_times(measures.time_decimals)
                .and_then(|()| book.scale_prices(measures.price_decimals));
            scaled.ok_or("overflow: with the decimals of both, the book and the file do not fit 64 bits")?;
        }
        joined.orders.append(&mut other.orders);
        (self.orders, self.measures) = (joined.orders, joined.measures);
        if let (Some(calendar), Some(Calendar { times_of_day, seconds, .. })) =
            (&mut self.measures.calendar, theirs.calendar)
        {
            calendar.times_of_day |= times_of_day;
            calendar.seconds |= seconds;
        }
        Ok(())
    }

    fn scale_times(&mut self, decimals: u32) -> Option<()> {
        let more = decimals.saturating_sub(self.measures.time_decimals);
        self.scale(more, |order| {
            Some(Order {
                start: scaled(order.start.into(), more)?,
                end: scaled(order.end.into(), more)?,
                ..order
            })
        })?;
        self.measures.time_decimals += more;
        Some(())
    }

    fn scale_prices(&mut self, decimals: u32) -> Option<()> {
        let more = decimals.saturating_sub(self.measures.price_decimals);
        self.scale(more, |order| Some(Order { price: scaled(order.price.into(), more)?, ..order }))?;
        self.measures.price_decimals += more;
        Some(())
    }

    fn scale(&mut self, more: u32, change: impl Fn(Order) -> Option<Order>) -> Option<()> {
        if more > 0 {
            self.orders = self.orders.iter().copied().map(change).collect::<Option<_>>()?;
        }
        Some(())
    }
}

fn scaled(number: i128, decimals: u32) -> Option<i64> {
    number.checked_mul(10_i128.checked_pow(decimals)?)?.try_into().ok()
}

fn too_precise(field: usize, kind: &str) -> Refusal {
    Refusal(
        field,
        format!(
            "overflow: with this many decimals the earlier {kind} do not fit 64 bits; --round drops decimals"
        ),
    )
}

/// Reads a number as programs write it: digits with an optional sign, point and exponent.
pub(super) fn plain_number(text: &str) -> Option<Decimal> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits);
    if !unsigned.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') || unsigned.len() > 64 {
        return None;
    }
    let number = Decimal::from_str_exact(digits).ok()?;
    let scale = i32::try_from(number.scale()).ok()? - i32::from(exponent.parse::<i8>().ok()?);
    let mantissa = number.mantissa().checked_mul(10_i128.checked_pow(scale.min(0).unsigned_abs())?)?;
    Decimal::try_from_i128_with_scale(mantissa, scale.max(0).unsigned_abs()).ok()
}

/// Why `plain_number` or a table's reader refused `text`, which stands for a `role`.
pub(super) fn not_a_number(role: &str, text: &str) -> String {
    let shown = crate::base::text::quote(text);
    match text.len() > 28 && text.bytes().all(|byte| byte.is_ascii_digit() || b".-".contains(&byte)) {
        true => format!("overflow: the {role} {shown} has too many digits"),
        false => format!("the {role} {shown} is not a number"),
    }
}
