//! Estimates of the time that the theory's exact arithmetic takes.
//!
//! A call compares its estimate with the user's limits before it starts. The counts of operations
//! here are rough, and no answer's truth depends on them.

use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Model};

/// The advice when exact arithmetic on the model's chances costs too much.
pub(super) const FEWER_DIGITS: &str = "Try chances with fewer digits";

/// The sums and products of fractions in one term of a series, or in one step along a row of
/// diners.
pub(super) const FRACTIONS_A_TERM: f64 = 4.0;

/// The sums and products of fractions in a short derivation, such as the value of one move.
const FRACTIONS_A_DERIVATION: f64 = 100.0;

/// The cost of a short derivation, whose fractions are products of the chances of so many `diners`.
pub(super) fn derivation_cost(model: &Model, diners: u64) -> Cost {
    fraction_cost(model, diners) * FRACTIONS_A_DERIVATION
}

/// The cost of one sum or product of fractions that are products of the chances of so many
/// `diners`.
pub(super) fn fraction_cost(model: &Model, diners: u64) -> Cost {
    // `model.bits()` is the number of bits that each diner adds to a denominator.
    Cost::of_fraction(model.bits() * diners as f64).time() + price::SHORT_FRACTION
}

/// No step of a search for an exact limit may be estimated at more seconds than this.
pub(super) const STEP_SECONDS: f64 = 3.0;

/// Whether a search for an exact limit should take one more step, or settle for bounds.
pub(super) fn is_worth_trying(step: Cost, job: &Job) -> bool {
    step.seconds <= STEP_SECONDS && job.is_worth(step, STEP_SECONDS)
}
