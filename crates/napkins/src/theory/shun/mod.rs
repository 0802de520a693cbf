//! The theory of napkin shunning: the seating rule S of "A More Malicious Maitre d'", and its
//! variant S̃.
//!
//! Both rules take an end seat of a run of empty seats if that end has its napkin, and otherwise a
//! seat at or next to the middle. The *count* is the number of diners with the fate that the model
//! asks about, such as getting no napkin. The halving makes the *share*, the expected count over n,
//! a wave in log n. So the share usually has a lower and an upper limit that differ.
//!
//! - `premises` checks the facts about the rule that the lemmas need.
//! - `lemmas` turns the values at finitely many lengths into bounds on the two limits.
//! - `limits` applies the lemmas to the share, and `variance` to the variance over n.
//! - `digits` finds the limits of the share to any number of digits.
//! - `equation` derives the functional equation of S's generating function.
//! - `recurrences` has the recurrences that halve n, and shows that no rational function fits.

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
pub(super) use variance::variance_limit;

/// Adds all that is derived for shunning to the formulas that were `fitted`, if any were.
pub(super) fn formula(rule: Shun, fitted: Formula, model: &Model, job: &Job) -> Result<Formula> {
    let for_means = match rule {
        Shun::Plain => equation::with_equation(fitted, model, job)?,
        Shun::Mod3 => recurrences::with_shifted_recurrence(fitted, model, job)?,
    };
    recurrences::complete(rule, for_means, model, job)
}
