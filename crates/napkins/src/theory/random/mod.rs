//! Random seating.

mod formula;
mod rate;
mod solution;
mod variance;

pub(super) use formula::{formula, formula_in_letters};
pub(super) use rate::{limit, limit_in_letters};
pub(super) use variance::variance_limit;
