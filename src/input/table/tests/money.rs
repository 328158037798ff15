//! Prices, and which column holds them.
