//! Enclosures of the mean and the variance, for tables too large for the exact fractions.
//!
//! A gap rule's are in fixed point. Each method only adds and multiplies what is not negative, so one
//! pass that always rounds down and one that always rounds up enclose the truth.
//!
//! | Method | For | Time |
//! |---|---|---|
//! | [`upwards`] | means at ranges of sizes | O(n) for the whole range |
//! | [`downwards`] | means at single sizes | O(log n) if the rule keeps cutting gaps up, else O(n) |
//! | [`moments`] | variances, and rules with a stride | the same, and O(log n) with a stride |
//!
//! Each other strategy has a theorem of its own, in a file of its name.

pub(crate) mod blind;
pub(crate) mod chances;
mod clairvoyant;
mod densities;
mod downwards;
pub(crate) mod likely;
mod moments;
mod pace;
mod program;
mod random;
mod rule;
mod solved;
#[cfg(test)]
mod tests;
mod upwards;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::{Method, Source, certain};
use crate::table::Table;
use crate::{Enclosure, Error, Job, Model, Result, Sizes, Strategy};

pub(crate) use crate::bounds::round::Round;
pub(crate) use moments::left_out;

/// A lower and an upper bound.
type Ends = [UBig; 2];

/// One that rounds down, and one that rounds up.
const PASSES: f64 = Round::BOTH.len() as f64;

/// Binary places to start with: room for an ulp of error from each of 2^30 seats, and 2^−50 more.
const PLACES: usize = 80;

const SO_SMALL: &str = "ten digits of so small a mean";

/// Whether there is a method for the mean, or for the `variance` too.
pub(crate) fn is_possible(strategy: &Strategy, model: &Model, variance: bool) -> bool {
    let has_theorem = !variance && strategy.properties().source != Source::Order;
    has_theorem || strategy.rule_alike(model).is_some() || certain(strategy, model).is_some()
}

/// What [`means`] or [`variances`] costs if the far sizes are quick, which shows only on trying.
pub(crate) fn cost(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    variance: bool,
    job: &Job,
) -> Cost {
    match strategy.rule_alike(model) {
        _ if variance || certain(strategy, model).is_some() => Cost::default(),
        Some(rule) => rule::cost(rule.as_ref(), sizes, model, job),
        None if strategy.properties().foresees() => {
            sizes.total(|n| Cost::new(clairvoyant::seconds(model, n), 0.0))
        }
        None => price::FAR_MEAN,
    }
}

/// An enclosure of the mean at each size, good to 12 digits but on a boundary.
pub(crate) fn means(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let n = sizes.largest();
    if let Some(each) = certain(strategy, model) {
        return sizes
            .iter()
            .map(|n| job.check().map(|()| Enclosure::around(&(n * each).into())))
            .collect();
    }
    if let Some(rule) = strategy.rule_alike(model) {
        return rule::means(strategy, rule.as_ref(), sizes, model, job);
    }
    match strategy.method() {
        Method::Random => sharpened(model, n, job, |places| {
            let places = places + n.ilog2() as usize;
            Ok((random::means(model, sizes, places, job)?, places))
        }),
        Method::Solved { malicious } => {
            // A mean may be as small as a few of the chances together.
            let places = PLACES + n.ilog2() as usize + 2 * model.bits() as usize;
            let rows = solved::means(model, malicious, sizes, places, solved::FIRST, job)?;
            enclosures(&rows, &(UBig::ONE << places), job)
        }
        Method::Blind => blind::means(model, sizes, blind::FIRST_K, job)
            .and_then(|(rows, one)| enclosures(&rows, &one, job)),
        Method::Clairvoyant => {
            job.begin(sizes.count());
            sizes
                .iter()
                .map(|n| job.advance(1).and_then(|()| clairvoyant::mean(model, n, job)))
                .collect()
        }
        Method::Trap | Method::Shun(_) | Method::Rule(_) | Method::Order(_) => {
            Err(no_method(strategy))
        }
    }
}

/// An enclosure of the mean and of the variance at each size.
pub(crate) fn variances(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<[Enclosure; 2]>> {
    if certain(strategy, model).is_some() {
        return Ok(means(strategy, sizes, model, job)?
            .into_iter()
            .map(|it| [it, Enclosure::around(&0.into())])
            .collect());
    }
    let rule = strategy.rule_alike(model).ok_or_else(|| no_method(strategy))?;
    Ok(rule::variances(rule.as_ref(), sizes, model, job)?.as_chunks().0.to_vec())
}

fn no_method(strategy: &Strategy) -> Error {
    Error::Failed(format!("there is no far method for {strategy}"))
}

fn both_ways(
    cost: Cost,
    job: &Job,
    pass: impl Fn(Round) -> Result<Vec<UBig>> + Send + Sync,
) -> Result<Vec<Ends>> {
    let mut passes = job.map(2, cost * PASSES.recip(), |way| pass(Round::BOTH[way]))?;
    let highs = passes.pop().into_iter().flatten();
    Ok(passes.into_iter().flatten().zip(highs).map(Ends::from).collect())
}

fn at_least_zero(number: IBig) -> UBig {
    UBig::try_from(number).unwrap_or_default()
}

/// Whether 12 digits are known.
fn is_sharp([low, high]: &Ends) -> bool {
    low == high || (high - low).bit_len() + 42 <= low.bit_len()
}

fn enclosures(rows: &[Ends], one: &UBig, job: &Job) -> Result<Vec<Enclosure>> {
    rows.iter()
        .map(|[low, high]| job.check().map(|()| Enclosure::of_ratios(low, high, one)))
        .collect()
}

/// Repeats `method` with more binary places until each value is known to 12 digits. Only a value
/// near 0 needs a second go. One that may be 0, or is past the limits, is left as wide as it is.
fn sharpened(
    model: &Model,
    n: u64,
    job: &Job,
    method: impl Fn(usize) -> Result<(Vec<Ends>, usize)>,
) -> Result<Vec<Enclosure>> {
    // No value at a short table is smaller than one banquet's chance, or its square.
    let most = (2.0 * n as f64 * model.bits()).min(4096.0 + 16.0 * model.bits()) as usize;
    let (mut asked, mut best) = (PLACES, method(PLACES)?);
    while !best.0.iter().all(|ends| is_sharp(ends) || ends[0].is_zero() && asked > most) {
        asked *= 4;
        match method(asked) {
            Err(Error::TooBig(_)) => break,
            sharper => best = sharper?,
        }
    }
    enclosures(&best.0, &(UBig::ONE << best.1), job)
}
