//! The call that gives the proof of a limit as data. `proofs/check.py`, which shares no code with
//! this library, can check that data from the rules of the table alone.
//!
//! The limits are those of the expected count over the number of seats n. The *count* is the number
//! of diners with the fate that the model names, such as getting no napkin. Each proof is found by
//! the same search that gives the limit itself. For `optimal` and `kindest`, which seek the most
//! and the least harm, it is a *potential*: a bound on the value of every run of empty seats. For
//! the two forms of shunning it is *blocks*, which are ranges of sizes round each extreme.

use super::best::potential;
use super::precision::check_digits;
use super::premises::check_endless;
use super::{Certificate, LimitPoint, Proof, shun};
use crate::strategy::Method;
use crate::{Error, Job, Model, Result, Strategy};

/// Shunning's claim has so many digits, unless others are asked for.
const USUAL_DIGITS: u64 = 12;

/// The proof of the limits of `optimal`, `kindest`, `shun` or `shun-mod3`. Shunning's are to so
/// many `digits`.
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// // `None` asks for no particular number of digits.
/// let certificate = theory::certificate(&Strategy::Optimal, None, &Model::default(), &Job::default())?;
/// assert_eq!(certificate.limsup[1].to_string(), "3/16");
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn certificate(
    strategy: &Strategy,
    digits: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Certificate> {
    check_endless(strategy, model, "limit", job)?;
    let none =
        |why: &str| Error::Undefined(format!("there is no certificate for {strategy}: {why}"));
    let (limit, proof) = match strategy.method() {
        Method::Solved { malicious } => {
            // A malicious maître d' wants many to be counted, unless it is the happy who are
            // counted.
            let (limit, proof) = potential::limit(model, malicious == model.count.is_harm(), job)?;
            (limit, Proof::Potential(proof.ok_or_else(|| none("no potential was found"))?))
        }
        // The chance of preferring left is a whole number just when it is 0 or 1.
        Method::Shun(_) if model.left.value().is_int() => {
            return Err(none("all diners reach one way, so at most two are unhappy"));
        }
        Method::Shun(rule) => {
            let most_seconds = f64::INFINITY;
            let (limit, blocks) = shun::limit_to_digits(
                rule,
                check_digits(digits.unwrap_or(USUAL_DIGITS))?,
                most_seconds,
                model,
                job,
            )?;
            (limit, Proof::Blocks(blocks))
        }
        Method::Trap
        | Method::Rule(_)
        | Method::Random
        | Method::Blind
        | Method::Clairvoyant
        | Method::Order(_)
        | Method::Table(_) => {
            return Err(none("only optimal, kindest, shun and shun-mod3 have one"));
        }
    };
    // A limit that is known as a fraction is its own lower and upper bound.
    let ends = |it: &LimitPoint| {
        [it.enclosure.low(), it.enclosure.high()].map(|end| limit.rate.clone().unwrap_or(end))
    };
    Ok(Certificate {
        strategy: strategy.name(),
        liminf: ends(&limit.liminf),
        limsup: ends(&limit.limsup),
        converges: limit.converges,
        proof,
    })
}
