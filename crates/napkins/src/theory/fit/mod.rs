//! Rational generating functions fitted to exact values. A fit alone proves nothing.

pub(crate) mod large_tables;
mod recurrence;
pub(crate) mod repeats;
pub(crate) mod survey;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::costs::{FEWER_DIGITS, FRACTIONS_A_TERM};
use crate::algebra::fraction::float;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::job::cost::Cost;
use crate::{Detail, Job, Model, Result, Sizes, Strategy};

pub(crate) use recurrence::rational;

/// How many means are fitted, and half as many distributions.
pub(crate) const TERMS: u64 = 256;

/// Long products that a fit takes, for each pair of terms.
pub(crate) const PRODUCTS_A_PAIR: f64 = 30.0;

/// E_0 = 0, and E_1 to E_`last`.
pub(crate) fn exact_means(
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

/// Σ E_n z^n, if a rational function fits.
pub(crate) fn fit_means(means: &[RBig], model: &Model, job: &Job) -> Result<Option<Ratio<Poly>>> {
    let base = model.denominator();
    let power = |n| RBig::from(UBig::pow(&base, n));
    let whole = means
        .iter()
        .enumerate()
        .map(|(n, mean)| job.check().map(|()| Poly::new([mean * power(n)])));
    let fit = rational(&whole.collect::<Result<Vec<_>>>()?, &base, job)?;
    let in_z = |by_power: Vec<Poly>| {
        Poly::new(by_power.iter().enumerate().map(|(n, c)| c.coefficient(0) / power(n)))
    };
    Ok(fit.map(|[top, bottom]| Ratio::new(in_z(top), in_z(bottom))))
}

/// The slope ρ of a formula fitted to the means, and the most that those stray from ρ·n.
pub(crate) fn fitted_rate(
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

/// The coefficient of n in E_n, unless a higher power of n occurs.
pub(crate) fn rate(mean_gf: &Ratio<Poly>) -> Option<RBig> {
    let slope = mean_gf * &Ratio::from(Poly::new([1, -2, 1]));
    let bottom = slope.bottom.at(&RBig::ONE);
    (!bottom.is_zero()).then(|| slope.top.at(&RBig::ONE) / bottom)
}

/// The coefficient of z^n, if that times `base`^n is always a whole number. Fractions would be slow.
pub(crate) fn coefficient(function: &Ratio<Poly>, base: &RBig, n: u64) -> RBig {
    let lead = function.bottom.coefficient(0);
    let scaled = |it: &Poly| {
        Poly::new((0..).zip(it.coefficients()).map(|(power, it)| it * base.pow(power) / &lead))
    };
    let whole = Ratio { top: scaled(&function.top), bottom: scaled(&function.bottom) };
    whole.series(n as usize + 1).swap_remove(n as usize) / base.pow(n as isize)
}
