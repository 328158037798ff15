//! What the flags make of an order's figures, in a list and in a table alike.

use rust_decimal::Decimal;

use super::hints::Hints;
use crate::book::{Measures, Refusal, Written};

#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    /// How far an order runs past the end that is written.
    pub overhang: i64,
    pub round: Option<u32>,
}

impl Gauge {
    /// For times that are plain numbers.
    pub fn plain(hints: &Hints, has_ends: bool) -> Self {
        Self { overhang: (hints.inclusive_end && has_ends).into(), round: hints.round }
    }

    pub fn measures(self) -> Measures {
        Measures { overhang: self.overhang, ..Measures::default() }
    }

    pub fn finish(self, order: Written) -> Result<Written, Refusal> {
        let mut order = order.rounded(self.round);
        if self.overhang > 0 {
            if !order.until.is_integer() {
                return Err(Refusal(1, "--inclusive-end needs ends that are whole".to_owned()));
            }
            order.until = order.until.saturating_add(Decimal::from(self.overhang));
        }
        Ok(order)
    }
}

/// The advice for an order that ends when it starts.
pub const SAME_END: &str = "if an order includes its last day or time, give --inclusive-end";
