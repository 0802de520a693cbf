//! What exact derivations cost.

use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Model};

/// The advice when exact arithmetic on the model's chances costs too much.
pub(crate) const FEWER_DIGITS: &str = "Try chances with fewer digits";

/// Sums and products of fractions in one term of a series, or one step of a run.
pub(crate) const FRACTIONS_A_TERM: f64 = 4.0;

/// Likewise in a short derivation, such as the value of one move.
const FRACTIONS_A_DERIVATION: f64 = 100.0;

/// A short derivation, on fractions that have the chances of so many `diners` in them.
pub(crate) fn derivation_cost(model: &Model, diners: u64) -> Cost {
    fraction_cost(model, diners) * FRACTIONS_A_DERIVATION
}

/// One sum or product of such fractions.
pub(crate) fn fraction_cost(model: &Model, diners: u64) -> Cost {
    Cost::of_fraction(model.bits() * diners as f64).time() + price::SHORT_FRACTION
}

/// The longest step that a search for an exact rate may take.
pub(crate) const STEP_SECONDS: f64 = 3.0;

/// Whether a search for an exact rate should take one more step, or settle for bounds.
pub(crate) fn is_worth_trying(step: Cost, job: &Job) -> bool {
    step.seconds <= STEP_SECONDS && job.is_worth(step, STEP_SECONDS)
}
