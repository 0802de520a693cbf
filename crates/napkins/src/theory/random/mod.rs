//! The theory of random seating, in which each diner is given an empty seat at random.
//!
//! Give the diners independent arrival times, uniform from 0 to 1. A diner is *counted* on meeting
//! the fate that the model asks about, such as getting no napkin. At an endless table, the chance
//! c(x) that a diner who arrives at the time x is counted has a closed form. The expected count at
//! a table of n, divided by n, tends to the integral of c from 0 to 1.
//!
//! - `solution` finds c and its integral.
//! - `rate` gives the limit of the expected count divided by n.
//! - `formula` gives the expected count at each round table, and its generating function.
//! - `generating` gives the generating function of the chances, and that of the expected counts at
//!   a straight table.
//! - `variance` gives the limit of the variance divided by n.
//! - `exponential_sum` has the closed forms that the last two work with.
//!
//! The functions whose names end in `_in_letters` keep the diners' chances as symbols, such as p
//! for the chance of preferring the left napkin.

mod exponential_sum;
mod formula;
mod generating;
mod rate;
mod solution;
mod variance;

pub(super) use formula::{formula, formula_in_letters};
pub(super) use rate::{limit, limit_in_letters};
pub(super) use variance::variance_limit;
