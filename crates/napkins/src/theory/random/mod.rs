//! The theory of random seating, in which each diner is given an empty seat at random.
//!
//! Give the diners independent arrival times from 0 to 1. The chance c(x) that a diner who arrives
//! at the time x is *counted*, by meeting the fate that the model asks about, has a closed form,
//! and the expected count for each seat tends to its integral.
//!
//! - `solution` finds c and its integral.
//! - `rate` gives the limit of the expected count for each seat.
//! - `formula` gives the expected count at each round table, and its generating function.
//! - `variance` bounds the limit of the variance for each seat.

mod formula;
mod rate;
mod solution;
mod variance;

pub(super) use formula::{formula, formula_in_letters};
pub(super) use rate::{limit, limit_in_letters};
pub(super) use variance::variance_limit;
