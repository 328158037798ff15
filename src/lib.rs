//! A tiny Forth for deciding which rental orders to take.

mod base;
mod factory;
mod forth;
mod rent;
