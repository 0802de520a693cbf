//! Answers in which a chance is a letter: p for preferring the left napkin, f for being French. A
//! French diner goes without a napkin rather than take the one not preferred.
//!
//! Each call takes a [`Model`], which gives the table, any chance that is not a letter, and the
//! fate whose diners make up the *count*, such as getting no napkin. The model's values for the
//! chances that are [`Letters`] are ignored.
//!
//! ```
//! use napkins::letters::{self, Letters};
//! use napkins::{Job, Model, Sizes, Strategy};
//!
//! let (model, job) = (Model::default(), Job::default());
//! // `false` says that the variance is not wanted.
//! let rows = letters::mean(&Strategy::Trap, &Sizes::one(3)?, &model, Letters::Left, false, &job)?;
//! assert_eq!(rows[0].mean.to_string(), "2*p*(1 - p)");
//! # Ok::<(), napkins::Error>(())
//! ```

use super::costs::FEWER_DIGITS;
use super::premises::check_endless;
use super::{Formula, Rate, best, clairvoyant, random, shun, trap};
use crate::algebra::expression::Expr;
pub use crate::ask::letters::polynomial::Polynomial;
pub use crate::ask::letters::{Comparison, Distribution, Mean, compare, distribution, mean};
use crate::gap::chances::Chances;
use crate::strategy::Method;
use crate::strategy::shun::Shun;
pub use crate::table::letters::Letters;
use crate::{Error, Job, Model, Result, Strategy};

/// The most bits that the denominators of the model's chances may have together, with each letter
/// counted as 1/2. The limit keeps the coefficients of the polynomials short.
const MOST_BITS: f64 = 128.0;

/// Refuses a strategy that has no limit or formula, or a chance with too many digits beside a
/// letter. `what` names the thing that was asked for. The *stand-in* is the model with each letter
/// set to 1/2.
fn check(
    strategy: &Strategy,
    model: &Model,
    letters: Letters,
    what: &str,
    job: &Job,
) -> Result<()> {
    check_endless(strategy, &letters.stand_in(model), what, job)?;
    if letters.stand_in(model).bits() > MOST_BITS {
        return Err(Error::TooBig(format!(
            "beside a letter, a chance in a {what} may have {MOST_BITS} bits. {FEWER_DIGITS}"
        )));
    }
    job.check()
}

/// The rate, which is the limit of the expected count over n, as a formula in the letters, where
/// one is found. It holds for 0 < p < 1.
pub fn limit(strategy: &Strategy, model: &Model, letters: Letters, job: &Job) -> Result<Rate> {
    check(strategy, model, letters, "limit", job)?;
    // With `many`, each counted diner scores 1 and not −1, so scores are counts.
    let many = true;
    let chances = Chances::in_letters(model, letters, many);
    let none =
        |why: &str| Rate::unknown(format!("{why} Try `sweep` for the rate at many chances."));
    let rate = match strategy.method() {
        Method::Trap => trap::limit_in_letters(&chances, model.table, job)?,
        Method::Random => random::limit_in_letters(&chances, job)?,
        Method::Clairvoyant => {
            let rate = Expr::call(
                "Min",
                [Expr::atom(1) / Expr::atom(3), Expr::atom("p"), Expr::atom(1) - Expr::atom("p")],
            );
            Rate::proved(rate, clairvoyant::TRIPLES.into())
        }
        Method::Solved { .. } if chances.odds.only_way().is_some() => {
            none("No formula is sought where all diners reach one way.")
        }
        // A malicious maître d' wants many to be counted, unless it is the happy who are counted.
        Method::Solved { malicious } => best::limit_in_letters(
            model,
            letters,
            malicious == model.count.is_harm(),
            job,
        )?
        .unwrap_or_else(|| {
            none("No formula was found: the best pieces to cut off grow long under some chances.")
        }),
        Method::Blind => none(
            "No finite formula was found: the rate is that of the best arc, which can grow without end as the chances vary.",
        ),
        Method::Shun(_) => {
            none("Shunning's share need have no limit, so no formula for one is sought.")
        }
        Method::Rule(_) | Method::Order(_) | Method::Table(_) => {
            none("No formula in the letters is sought for a rule of your own.")
        }
    };
    Ok(Rate { strategy: strategy.name(), ..rate })
}

/// The formulas of [`theory::formula`](super::formula()) in the letters, where they are derived. In
/// the distribution's generating function, the coefficients are chances and not whole-number
/// weights.
pub fn formula(strategy: &Strategy, model: &Model, letters: Letters, job: &Job) -> Result<Formula> {
    check(strategy, model, letters, "formula", job)?;
    // With `many`, each counted diner scores 1 and not −1, so scores are counts.
    let many = true;
    let chances = Chances::in_letters(model, letters, many);
    let none = || {
        Formula::none("No formula in the letters is sought for this strategy. Try `mean` with a letter, or `sweep`.".into())
    };
    let formula = match strategy.method() {
        Method::Trap => trap::formula_in_letters(&chances, model.table, job)?,
        Method::Shun(Shun::Plain) if chances.odds.only_way().is_none() => {
            shun::formula_in_letters(&chances, model.table, job)?
        }
        Method::Random => random::formula_in_letters(&chances, model.table, job)?,
        Method::Clairvoyant => {
            clairvoyant::formula([Expr::atom("p"), Expr::atom(1) - Expr::atom("p")])
        }
        Method::Solved { .. } | Method::Blind => {
            return Err(Error::Undefined(format!(
                "{strategy} is solved anew for each model, so it has no formula in letters but its rate. Try `limit` or `sweep`"
            )));
        }
        Method::Shun(_) | Method::Rule(_) | Method::Order(_) | Method::Table(_) => none(),
    };
    Ok(Formula { strategy: strategy.name(), ..formula })
}
