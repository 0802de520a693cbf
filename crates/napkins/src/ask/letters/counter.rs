//! The exact method that counts the banquets for an answer in letters.
//!
//! A *weight* is a chance times a common denominator, the *total*. The letters are packed into the
//! chances of a model, so any method that gives exact weights under that model will do.

use dashu_int::UBig;

use crate::ask::walked::Walked;
use crate::exact::{self, Moments};
use crate::strategy::Plan;
use crate::{Job, Model, Result, Sizes};

/// A strategy that is ready to give its weights under any chances.
pub(super) enum Counter {
    /// A strategy that obeys a recurrence or a formula.
    Plan(Plan),
    /// A strategy that sees the whole table, and has been played against every party.
    Walked(Walked),
}

impl Counter {
    /// What the weights at a table of `n` add up to.
    pub fn total(&self, model: &Model, n: u64) -> UBig {
        match self {
            Self::Plan(plan) => exact::total(plan, model, n),
            Self::Walked(walked) => walked.total(model, n),
        }
    }

    /// For each size, the weights of the counts from 0. They are checked against the total.
    pub fn weights(&self, model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<Vec<UBig>>> {
        match self {
            Self::Plan(plan) => {
                let rows = exact::weights(plan, model, sizes, job)?;
                for (n, weights) in sizes.iter().zip(&rows) {
                    exact::checked_total(weights.iter().sum(), plan, model, n)?;
                }
                Ok(rows)
            }
            Self::Walked(walked) => sizes.iter().map(|n| walked.weights(model, n, job)).collect(),
        }
    }

    /// For each size, the sums that give the mean, and the `variance` if that is wanted.
    pub fn moments(
        &self,
        model: &Model,
        sizes: &Sizes,
        variance: bool,
        job: &Job,
    ) -> Result<Vec<Moments>> {
        match self {
            Self::Plan(plan) => exact::moments(plan, model, sizes, variance, job),
            Self::Walked(_) => {
                let rows = self.weights(model, sizes, job)?;
                Ok(rows.iter().map(|weights| Moments::of_weights(weights)).collect())
            }
        }
    }
}
