//! Rational generating functions for a strategy's means and distributions, fitted to exact values.
//!
//! The *count* is the number of diners with the fate that the model names. The *mean* E(n) is the
//! expected count at a table of n. The *distribution* is the polynomial S(n) = Σ weight·t^count
//! over all lists of the habits of n diners. A list's *weight* is its chance times the n-th power
//! of the model's *denominator*, a common denominator of one diner's chances.
//!
//! A fit is a linear recurrence whose order is at most a quarter of the number of values, and which
//! agrees with every one of them.
//!
//! If the play is proved to repeat, the true values obey a recurrence of a known order D. A fit to
//! more than 4D/3 values is then right for ever, since its error obeys a recurrence of order less
//! than the number of zeros that it starts with. See [`Repeats`].
//!
//! Otherwise a fit is a guess. It is tested against larger tables, and dropped if it fails there.
//! If it passes, it is given as observed, and not as proved.

use dashu_ratio::RBig;

use super::refute::Guess;
use crate::algebra::expression::Expr;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::job::cost::Cost;
use crate::theory::costs::FEWER_DIGITS;
use crate::theory::fit::large_tables::{QUICK_SECONDS, unless_rule_failed};
use crate::theory::fit::repeats::{Repeats, fit_from};
use crate::theory::fit::{self, TERMS, coefficient, exact_means};
use crate::theory::notation::earlier;
use crate::theory::{Formula, Nature, Status, rational};
use crate::{Job, Model, Result, Sizes, Strategy};

/// So many values are fitted for a strategy whose recurrences are known to be short, as trap
/// setting's are.
const FEWEST_TERMS: u64 = 64;

/// If a proof would need more distributions than this, only the means get formulas.
const MOST_DISTRIBUTIONS: u64 = 400;

/// An unproved fit to the distributions is compared with the exact one at the first of these sizes
/// that takes at most [`QUICK_SECONDS`]. They are primes, so that no period of the play divides
/// them.
const LARGER_TABLES: [u64; 3] = [2053, 1031, 521];

/// The formulas that fit, and the most sizes by which one of their recurrences looks back.
///
/// `given` is the strategy that was asked about. `strategy` and `repeats` are what [`Repeats::of`]
/// made of it: the same play with any solving already done, and the promise that it repeats.
pub(crate) fn formula(
    strategy: &Strategy,
    given: &Strategy,
    repeats: Option<Repeats>,
    model: &Model,
    job: &Job,
) -> Result<(Formula, u64)> {
    // With no formula, there is no recurrence to look back.
    let none = |why| Ok((Formula::none(why), 0));
    let is_short = given.properties().has_short_recurrence;
    let [usual_means, usual_distributions] =
        if is_short { [FEWEST_TERMS; 2] } else { [TERMS, TERMS / 2] };
    let from = repeats.map_or(0, |it| it.from);
    // The means before `from` count towards the usual number, but only up to half of it.
    let usual_past_from = usual_means - from.min(usual_means / 2);
    // A mean comes from the first derivative of S(n) at t = 1.
    let derivative = 1;
    let means = from + repeats.map_or(0, |it| it.terms(derivative)).max(usual_past_from);
    let distributions_for_proof = repeats
        .map(|it| it.terms_from_start().max(usual_distributions))
        .filter(|&it| it <= MOST_DISTRIBUTIONS);
    let distributions = distributions_for_proof.unwrap_or(usual_distributions);
    let product = Cost::of_product(model.bits() * usual_distributions as f64);
    job.admit(
        product * ((usual_distributions as f64).powi(2) * fit::PRODUCTS_A_PAIR),
        "fitting formulas",
        FEWER_DIGITS,
    )?;
    let fit_distributions = || {
        let rows = crate::distribution(strategy, &Sizes::new([1..=distributions])?, model, job)?;
        let polynomials = rows.into_iter().map(|row| Poly::new(row.weights));
        let terms: Vec<Poly> = [Poly::default()].into_iter().chain(polynomials).collect();
        fit::rational(&terms, &model.denominator(), job)
    };
    // The fit to the distributions is the likelier to be refused for its cost. So if it is sure to
    // be wanted it goes first, and no work on the means is wasted.
    let early = is_short.then(fit_distributions).transpose()?;
    let Some(mean_gf) =
        fit_from(&exact_means(strategy, means, model, job)?, from as usize, model, job)?
    else {
        return none(format!(
            "No linear recurrence of order up to {} fits the exact means for n = 1..{means}.",
            (means - from) / 4
        ));
    };
    let guess = Guess { means: &mean_gf, squares: None, last: means };
    if repeats.is_none()
        && let Some(why) = guess.refuted(given, model, job)?
    {
        return none(format!(
            "A linear recurrence fits the exact means for n = 1..{means}, but {why}."
        ));
    }
    let mut formula = rational::formula(&mean_gf, &model.denominator(), job)?;
    let mut order = mean_gf.bottom.degree() as u64;
    let mut fitted = format!("the exact means for n = 1..{means}");

    // With too few distributions for a proof, a fit could miss a pattern that starts late.
    let fit = if repeats.is_some() && distributions_for_proof.is_none() {
        None
    } else {
        early.map_or_else(fit_distributions, Ok)?
    };
    let is_sound = |fit: &_| {
        if repeats.is_some() { Ok(true) } else { agrees_at_larger_table(fit, strategy, model, job) }
    };
    if let Some(fit) = fit
        && is_sound(&fit)?
    {
        let [top, bottom] = &fit;
        let lags =
            bottom.iter().enumerate().map(|(lag, it)| times_polynomial(it, earlier("S", lag)));
        formula.distribution_recurrence = Some(Expr::sum(lags).finish());
        let degree = |it: &[Poly]| it.iter().rposition(|it| !it.is_zero()).unwrap_or(0) as u64;
        order = order.max(degree(bottom));
        formula.distribution_valid_from = Some(degree(top).max(degree(bottom)) + 1);
        let [top, bottom] = fit.map(|coefficients| {
            let term = |(power, coefficient): (usize, &Poly)| {
                times_polynomial(coefficient, Expr::atom("z").pow(Expr::atom(power)))
            };
            Expr::sum(coefficients.iter().enumerate().map(term))
        });
        formula.distribution_gf = Some((top / bottom).finish());
        fitted += &format!(" and the distributions for n = 1..{distributions}");
    }
    formula.nature =
        (repeats.is_some() || formula.distribution_gf.is_some()).then_some(Nature::Rational);
    (formula.status, formula.evidence) = match repeats {
        Some(Repeats { order, .. }) => (
            Status::Proved,
            format!(
                "The play repeats, so its polynomials obey a linear recurrence of order at most {order}. Hence {fitted} determine these formulas."
            ),
        ),
        None => (
            Status::Observed,
            format!(
                "Fitted to {fitted}. The first half of the values fix each formula, and the rest agree. A fit can still fail at larger tables."
            ),
        ),
    };
    Ok((formula, order))
}

/// Writes a `polynomial` in t times a `factor`, with the common factor of its coefficients in
/// front.
fn times_polynomial(polynomial: &Poly, factor: Expr) -> Expr {
    let (size, rest) = polynomial.primitive();
    (rest.expanded(&Expr::atom("t")) * factor).times(&size)
}

/// Whether a `fit` to the distributions, a numerator and a denominator by powers of z, is right at
/// t = 2 for one of the [`LARGER_TABLES`]. If none of those is quick, the fit passes.
fn agrees_at_larger_table(
    fit: &[Vec<Poly>; 2],
    strategy: &Strategy,
    model: &Model,
    job: &Job,
) -> Result<bool> {
    let two = RBig::from(2);
    let [top, bottom] = fit.each_ref().map(|it| Poly::new(it.iter().map(|it| it.at(&two))));
    let at_two = Ratio { top, bottom };
    for n in LARGER_TABLES {
        let quick = job.limited_to(QUICK_SECONDS);
        let rows = crate::distribution(strategy, &Sizes::one(n)?, model, &quick);
        if !matches!(rows, Err(crate::Error::TooBig(_)))
            && let Some(mut rows) = unless_rule_failed(rows, strategy, job)?
        {
            // The weights are whole numbers already, so `coefficient` scales z by 1.
            let exact = Poly::new(rows.swap_remove(0).weights).at(&two);
            return Ok(coefficient(&at_two, &RBig::ONE, n) == exact);
        }
    }
    Ok(true)
}
