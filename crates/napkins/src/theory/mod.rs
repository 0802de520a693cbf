//! Limits, formulas, and a check of every claim in the paper.
//!
//! An answer is [`Status::Proved`] only if `docs/proofs.md` gives the argument and the code has
//! checked its premises in exact or outward-rounded arithmetic.
//!
//! ```
//! use napkins::theory::{self, Status};
//! use napkins::{Job, Model, Strategy};
//!
//! let limit = theory::limit(&Strategy::Optimal, None, &Model::default(), &Job::default())?;
//! assert_eq!(limit.closed_form.map(|rate| rate.to_string()).as_deref(), Some("3/16"));
//! assert_eq!(limit.status, Status::Proved);
//! # Ok::<(), napkins::Error>(())
//! ```

mod certificate;
mod fit;
mod formula;
mod integrand;
pub mod letters;
mod limit;
mod rate;
mod repeats;
pub(crate) mod sweep;
mod variance;
mod verify;

pub use crate::algebra::expression::Expression;
pub use certificate::{Blocks, Certificate, Chain, Potential, Proof, certificate};
pub use formula::{Formula, Nature, formula};
pub(crate) use limit::rough_limit;
pub use limit::{Limit, LimitPoint, Window, limit, limit_to};
pub use rate::Rate;
pub use variance::variance_limit;
pub use verify::{Claim, Verdict, Verification, verify};

use crate::gap::chances;
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Error, Job, Model, Result, Strategy};

/// The advice when exact arithmetic on the model's chances costs too much.
const FEWER_DIGITS: &str = "Try chances with fewer digits";

/// Sums and products of fractions in one term of a series, or one step of a run.
const FRACTIONS_A_TERM: f64 = 4.0;

/// Likewise in a short derivation, such as the value of one move.
const FRACTIONS_A_DERIVATION: f64 = 100.0;

/// A short derivation, on fractions that have the chances of so many `diners` in them.
fn derivation_cost(model: &Model, diners: u64) -> Cost {
    fraction_cost(model, diners) * FRACTIONS_A_DERIVATION
}

/// One sum or product of such fractions.
fn fraction_cost(model: &Model, diners: u64) -> Cost {
    Cost::of_fraction(model.bits() * diners as f64).time() + price::SHORT_FRACTION
}

/// How far an answer can be trusted.
///
/// ```
/// assert_eq!(napkins::theory::Status::Observed.name(), "observed");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Status {
    /// A theorem, whose premises were checked in exact or outward-rounded arithmetic.
    Proved,
    /// True as far as it was checked, which the result's `evidence` says.
    Observed,
}

impl Status {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Observed => "observed",
        }
    }
}

/// Says why not, unless the strategy seats tables of every size under `model`.
fn check_endless(strategy: &Strategy, model: &Model, what: &str, job: &Job) -> Result<()> {
    let why = if let Strategy::Order(_) = strategy {
        "a fixed order seats one size of table"
    } else if let Strategy::Policy(..) = strategy {
        "a saved policy seats tables only up to its length"
    } else {
        return strategy.check_model(model, job);
    };
    Err(Error::Undefined(format!(
        "{why}, so it has no {what}. Try `mean`, or a named strategy or a script"
    )))
}
