//! Napkin shunning.

mod digits;
mod equation;
mod lemmas;
mod limits;
mod premises;
mod recurrences;
mod variance;

use super::Formula;
use crate::strategy::shun::Shun;
use crate::{Job, Model, Result};

pub(super) use digits::limit as limit_to_digits;
pub(super) use equation::formula_in_letters;
pub(super) use limits::limit;
pub(super) use variance::{one_way_variance_limit, variance_limit};

/// Adds all that is derived for shunning to the formulas that were `fitted`, if any were.
pub(super) fn formula(rule: Shun, fitted: Formula, model: &Model, job: &Job) -> Result<Formula> {
    let for_means = match rule {
        Shun::Plain => equation::with_equation(fitted, model, job)?,
        Shun::Mod3 => recurrences::with_shifted_recurrence(fitted, model, job)?,
    };
    recurrences::complete(rule, for_means, model, job)
}
