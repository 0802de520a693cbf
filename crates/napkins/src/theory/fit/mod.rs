//! Fitting rational generating functions to a strategy's exact values at small tables.
//!
//! A sequence obeys a linear recurrence with constant coefficients just when its generating
//! function is rational. Here the sequence is usually E(n), the expected count at a table of n. The
//! *count* is the number of diners with the fate that the model names. A fit alone proves nothing
//! about larger tables. This folder has the tools, and `fitted` makes results with them.
//!
//! - `recurrence` finds the rational function behind a sequence.
//! - `repeats` says when enough values make a fit a proof.
//! - `large_tables` gets quick bounds at vast tables, against which a guess can be tested.
//! - `survey` tries a user's own rule in very long runs of empty seats.

pub(super) mod large_tables;
mod recurrence;
pub(super) mod repeats;
mod survey;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::costs::{FEWER_DIGITS, FRACTIONS_A_TERM};
use crate::algebra::fraction::float;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::job::cost::Cost;
use crate::{Detail, Job, Model, Result, Sizes, Strategy};

pub(super) use recurrence::rational;

/// How many means are fitted, unless a proof needs more. Half as many distributions are fitted.
pub(super) const TERMS: u64 = 256;

/// A fit is priced at this many products of long numbers for each pair of terms. This is an
/// estimate.
pub(super) const PRODUCTS_A_PAIR: f64 = 30.0;

/// The exact expected counts, by size: E(0) = 0, and then E(1) to E(`last`).
pub(super) fn exact_means(
    strategy: &Strategy,
    last: u64,
    model: &Model,
    job: &Job,
) -> Result<Vec<RBig>> {
    let rows = crate::mean(strategy, &Sizes::new([1..=last])?, model, Detail::Mean, job)?;
    let means: Option<Vec<RBig>> = rows.into_iter().map(|row| row.exact).collect();
    let why = || format!("the exact means up to n = {last} are past the limit on work");
    Ok([RBig::ZERO].into_iter().chain(means.ok_or_else(|| crate::Error::TooBig(why()))?).collect())
}

/// Σ `means[n]`·z^n, if a recurrence of order up to a quarter of the `means` fits them all.
///
/// Let D be the model's denominator, a common denominator of the chances of all that one diner can
/// do. Each `means[n]`·D^n must be a whole number, as a mean over n independent diners is if the
/// seats are not drawn at random. The fit is made to those numbers, and z/D is then put for z.
pub(super) fn fit_means(means: &[RBig], model: &Model, job: &Job) -> Result<Option<Ratio<Poly>>> {
    let base = model.denominator();
    let power = |n| RBig::from(UBig::pow(&base, n));
    let whole = means
        .iter()
        .enumerate()
        .map(|(n, mean)| job.check().map(|()| Poly::new([mean * power(n)])));
    let fit = rational(&whole.collect::<Result<Vec<_>>>()?, &base, job)?;
    let unscaled = |by_power: Vec<Poly>| {
        Poly::new(by_power.iter().enumerate().map(|(n, c)| c.coefficient(0) / power(n)))
    };
    Ok(fit.map(|[top, bottom]| Ratio::new(unscaled(top), unscaled(bottom))))
}

/// The slope ρ of a formula that is fitted to the means, and the greatest |E(n) − ρ·n| among those
/// means. `None` if no formula fits.
pub(super) fn fitted_rate(
    strategy: &Strategy,
    model: &Model,
    job: &Job,
) -> Result<Option<(RBig, f64)>> {
    let cost = Cost::of_fraction(model.bits() * TERMS as f64) * (FRACTIONS_A_TERM * TERMS as f64);
    job.admit(cost, "fitting a formula", FEWER_DIGITS)?;
    let means = exact_means(strategy, TERMS, model, job)?;
    let Some(rate) = fit_means(&means, model, job)?.as_ref().and_then(rate) else {
        return Ok(None);
    };
    let strays =
        means.iter().enumerate().map(|(n, mean)| (float(mean) - float(&rate) * n as f64).abs());
    let most = strays.fold(0.0, f64::max);
    Ok(Some((rate, most)))
}

/// The coefficient of n in E(n), which is the value of (1 − z)²·`mean_gf` at z = 1. `None` if that
/// is a pole, so that a higher power of n occurs.
pub(super) fn rate(mean_gf: &Ratio<Poly>) -> Option<RBig> {
    // The coefficients of (1 − z)² are listed from z⁰ up.
    let slope = mean_gf * &Ratio::from(Poly::new([1, -2, 1]));
    let bottom = slope.bottom.at(&RBig::ONE);
    (!bottom.is_zero()).then(|| slope.top.at(&RBig::ONE) / bottom)
}

/// The coefficient of z^`n` in `function`. The series is expanded with `base`·z in place of z,
/// which should make its coefficients whole numbers, because reducing fractions at each step is
/// slow.
pub(super) fn coefficient(function: &Ratio<Poly>, base: &RBig, n: u64) -> RBig {
    let lead = function.bottom.coefficient(0);
    let scaled = |it: &Poly| {
        Poly::new((0..).zip(it.coefficients()).map(|(power, it)| it * base.pow(power) / &lead))
    };
    let whole = Ratio { top: scaled(&function.top), bottom: scaled(&function.bottom) };
    whole.series(n as usize + 1).swap_remove(n as usize) / base.pow(n as isize)
}
