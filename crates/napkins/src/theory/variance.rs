//! What the variance of the count, over the number of seats n, does as the table grows. The *count*
//! is the number of diners with the fate that the model names, such as getting no napkin.
//!
//! This file has the public call, which passes the question to the strategy's own mathematics.
//! Where nothing can be proved or fitted, the answer is a *window*: the least and the greatest
//! value at the tables of k to 2k − 2 seats.

use super::fit::repeats::Repeats;
use super::precision::{Aim, check_digits, check_narrow};
use super::premises::check_endless;
use super::{Rate, Window, blind, clairvoyant, fitted, random, shun};
use crate::strategy::Method;
use crate::{Detail, Error, Job, Model, Result, Strategy};

/// Where nothing is proved and no window was asked for, a fixed rule gets the window with this k.
const WINDOW_OF_RULE: u64 = 1 << 13;

/// A strategy that has to be solved for each size is slower, and gets this smaller window.
const WINDOW_OF_SOLVED: u64 = 1 << 8;

/// The limits of the variance over n, and with `window` = k its least and greatest values at tables
/// of k to 2k − 2 seats. With `digits`, each *enclosure*, or pair of proved bounds, is narrower
/// than 10^−`digits` or refused.
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// // The two `None`s ask for no particular number of digits, and for no window.
/// let trap = theory::variance_limit(&Strategy::Trap, None, None, &Model::default(), &Job::default())?;
/// assert_eq!(trap.closed_form.map(|it| it.to_string()).as_deref(), Some("5/108"));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn variance_limit(
    strategy: &Strategy,
    digits: Option<u64>,
    window: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Rate> {
    check_endless(strategy, model, "limit", job)?;
    job.check()?;
    let digits = digits.map(check_digits).transpose()?;
    let aim = digits.map_or(Aim::Usual, Aim::Digits);
    let window_at = |k| Window::of(strategy, k, Detail::ApproxVariance, model, job);
    let asked = window.map(window_at).transpose()?;
    let by_fitting = || {
        // `resolved` is the same play with any solving already done. `repeats`, if there is one,
        // bounds the order of its recurrence, which makes a fit a proof.
        let (resolved, repeats) = Repeats::of(strategy, model, job)?;
        fitted::variance_limit(&resolved, repeats, aim, model, job)
    };
    let rate = match strategy.method() {
        Method::Random => Some(random::variance_limit(aim, model, job)?),
        Method::Clairvoyant => Some(clairvoyant::variance(aim, model)),
        Method::Shun(rule) => Some(shun::variance_limit(rule, aim, model, job)?),
        Method::Blind => match blind::variance_limit(aim, model, job)? {
            None => by_fitting()?,
            rate => rate,
        },
        Method::Trap
        | Method::Rule(_)
        | Method::Solved { .. }
        | Method::Order(_)
        | Method::Table(_) => by_fitting()?,
    };
    let rate = match rate {
        Some(rate) => Rate { window: asked, ..rate },
        None => {
            let k = if strategy.rule().is_some() { WINDOW_OF_RULE } else { WINDOW_OF_SOLVED };
            let window = asked.map_or_else(|| window_at(k), Ok)?;
            let evidence =
                "No bound is proved on the variance at larger tables than those of the window.";
            Rate { window: Some(window), ..Rate::unknown(evidence.into()) }
        }
    };
    match (digits, &rate.limits) {
        (Some(digits), Some([liminf, limsup])) => {
            check_narrow([liminf, limsup], digits, &rate.evidence)?
        }
        (Some(_), None) => {
            return Err(Error::Undefined(format!(
                "no digits of this limit are proved. {}",
                rate.evidence
            )));
        }
        (None, _) => {}
    }
    Ok(Rate { strategy: strategy.name(), ..rate })
}
