//! Does the share converge as the table grows, and to what? The *share* is the expected count at a
//! table of n, over n. The *count* is the number of diners with the fate that the model names: to
//! get no napkin, to get the other one, or to be *happy* with the preferred one.
//!
//! This file has the public calls. They check the question, and pass it to the file that has the
//! strategy's own mathematics.

use dashu_ratio::RBig;

use super::best::potential;
use super::costs::STEP_SECONDS;
use super::precision::{Aim, check_digits, check_narrow};
use super::premises::check_endless;
use super::{Limit, Window, blind, clairvoyant, own_rule, random, shun, trap};
use crate::algebra::fraction::float;
use crate::strategy::Method;
use crate::{Detail, Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// The lower and upper limits of the share. With `window` = k it also gives the α_k and β_k of the
/// paper "A More Malicious Maitre d'", the least and the greatest share at the tables of k to
/// 2k − 2 seats.
///
/// `docs/proofs.md` gives the argument for each strategy. A fixed order or a saved policy is
/// finite, so it has no limit: [`Error::Undefined`].
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// let shun = theory::limit(&Strategy::Shun, Some(3), &Model::default(), &Job::default())?;
/// assert_eq!(shun.converges, Some(false));
/// assert!(shun.liminf.enclosure.high() < shun.limsup.enclosure.low());
/// assert_eq!(shun.window.map(|window| window.beta), Some(3.0 / 16.0));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn limit(strategy: &Strategy, window: Option<u64>, model: &Model, job: &Job) -> Result<Limit> {
    find(strategy, Aim::Usual, window, model, job)
}

/// [`limit`], with each *enclosure*, or pair of proved bounds, narrower than 10^−`digits`. It is
/// refused if that cannot be proved.
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// // `None` asks for no window.
/// let shun = theory::limit_to(&Strategy::Shun, 20, None, &Model::default(), &Job::default())?;
/// assert!(shun.liminf.enclosure.decimals().iter().all(|end| end.starts_with("0.1772860977142947188")));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn limit_to(
    strategy: &Strategy,
    digits: u64,
    window: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    let digits = check_digits(digits)?;
    let mut limit = find(strategy, Aim::Digits(digits), window, model, job)?;
    limit.sharpen(digits);
    check_narrow([&limit.liminf, &limit.limsup], digits, &limit.evidence)?;
    Ok(limit)
}

/// [`limit`], to the 6 digits that one point of a curve needs.
pub(super) fn rough_limit(strategy: &Strategy, model: &Model, job: &Job) -> Result<Limit> {
    let window = None;
    find(strategy, Aim::Rough, window, model, job)
}

/// The limits by the strategy's own method, as closely as the `aim` asks.
fn find(
    strategy: &Strategy,
    aim: Aim,
    window: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    check_endless(strategy, model, "limit", job)?;
    job.check()?;
    let window = window.map(|k| Window::new(strategy, k, model, job)).transpose()?;
    let limit = match strategy.method() {
        Method::Trap => trap::limit(model, job)?,
        Method::Shun(rule) => shun::limit(rule, aim, model, job)?,
        Method::Solved { malicious } => {
            // A malicious maître d' wants many to be counted, unless it is the happy who are
            // counted.
            potential::limit(model, malicious == model.count.is_harm(), job)?.0
        }
        Method::Blind => blind::limit(model, job)?,
        Method::Random => random::limit(aim, model, job)?,
        Method::Clairvoyant => clairvoyant::limit(model),
        Method::Rule(_) | Method::Order(_) | Method::Table(_) => {
            own_rule::limit(strategy, aim, model, job)?
        }
    };
    let is_searched = strategy.properties().is_solved;
    let limit = match is_searched && limit.rate.is_none() && aim == Aim::Usual {
        true => with_checked_estimate(limit, strategy, model, job)?,
        false => limit,
    };
    Ok(Limit { strategy: strategy.name(), window, ..limit })
}

/// The most seconds that improving an estimate may take. It should add little to the search itself.
const ESTIMATE_SECONDS: f64 = STEP_SECONDS / 3.0;

/// Improves the estimates of a search that ended with only bounds. The estimate of such a search is
/// the limit of the best play that it found. If the share at the largest possible table is quickly
/// proved to be elsewhere, each estimate is moved there, as far as the proved bounds on its limit
/// allow.
fn with_checked_estimate(
    mut limit: Limit,
    strategy: &Strategy,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    let sizes = Sizes::one(Sizes::MAX)?;
    let quick = job.limited_to(ESTIMATE_SECONDS);
    let row = match crate::mean(strategy, &sizes, model, Detail::Approx, &quick) {
        Err(Error::TooBig(_) | Error::NoMemory(_)) => return Ok(limit),
        rows => rows?.swap_remove(0),
    };
    let ends = |enclosure: &Enclosure, seats: u64| {
        [enclosure.low(), enclosure.high()].map(|end| float(&(end / RBig::from(seats))))
    };
    for point in [&mut limit.liminf, &mut limit.limsup] {
        // The mean is divided by its seats, and the limit is a share already. The proved bounds on
        // the limit are applied last, so they prevail.
        for [low, high] in [ends(&row.enclosure, row.n), ends(&point.enclosure, 1)] {
            point.estimate = point.estimate.clamp(low, high);
        }
    }
    Ok(limit)
}
