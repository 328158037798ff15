//! An order as a file has it, before it is counted in whole numbers.

use rust_decimal::{Decimal, RoundingStrategy};

/// An order as it is written.
#[derive(Clone, Copy)]
pub struct Written {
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
