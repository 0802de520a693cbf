//! Does the share converge as the table grows, and to what?

use dashu_ratio::RBig;

use super::best::potential;
use super::costs::STEP_SECONDS;
use super::precision::{Aim, check_digits, check_narrow};
use super::premises::check_endless;
use super::{Limit, Window, blind, clairvoyant, own_rule, random, shun, trap};
use crate::algebra::fraction::float;
use crate::strategy::Method;
use crate::{Detail, Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// The lower and upper limits of the share, and with `window` = k the paper's α_k and β_k.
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

/// [`limit`], with each enclosure narrower than 10^−`digits`. It is refused if that cannot be proved.
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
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

/// [`limit`], to the 6 digits that a curve needs.
pub(crate) fn rough_limit(strategy: &Strategy, model: &Model, job: &Job) -> Result<Limit> {
    find(strategy, Aim::Rough, None, model, job)
}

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
            potential::limit(model, malicious == model.count.is_harm(), job)?.0
        }
        Method::Blind => blind::limit(model, job)?,
        Method::Random => random::limit(aim, model, job)?,
        Method::Clairvoyant => clairvoyant::limit(model),
        Method::Rule(_) | Method::Order(_) => own_rule::limit(strategy, aim, model, job)?,
    };
    let is_searched = strategy.properties().is_solved;
    let limit = match is_searched && limit.rate.is_none() && aim == Aim::Usual {
        true => with_checked_estimate(limit, strategy, model, job)?,
        false => limit,
    };
    Ok(Limit { strategy: strategy.name(), window, ..limit })
}

/// A search that ended early guesses the best rate that it found. If the share at the largest table
/// is proved to be elsewhere, that is the better guess.
fn with_checked_estimate(
    mut limit: Limit,
    strategy: &Strategy,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    let (sizes, quick) = (Sizes::one(Sizes::MAX)?, job.hurried(STEP_SECONDS / 3.0));
    let row = match crate::mean(strategy, &sizes, model, Detail::Approx, &quick) {
        Err(Error::TooBig(_) | Error::NoMemory(_)) => return Ok(limit),
        rows => rows?.swap_remove(0),
    };
    let ends = |it: &Enclosure, over: u64| {
        [it.low(), it.high()].map(|end| float(&(end / RBig::from(over))))
    };
    for point in [&mut limit.liminf, &mut limit.limsup] {
        for [low, high] in [ends(&row.enclosure, row.n), ends(&point.enclosure, 1)] {
            point.estimate = point.estimate.clamp(low, high);
        }
    }
    Ok(limit)
}
