//! Rational generating functions, fitted to exact values. Where the play is proved to repeat, enough
//! values make the fit a proof.

use dashu_ratio::RBig;

use super::refute::Guess;
use crate::algebra::expression::Expr;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::job::cost::Cost;
use crate::theory::costs::FEWER_DIGITS;
use crate::theory::fit::large_tables::QUICK_SECONDS;
use crate::theory::fit::repeats::{Repeats, fit_from};
use crate::theory::fit::{self, TERMS, coefficient, exact_means};
use crate::theory::notation::earlier;
use crate::theory::{Formula, Nature, Status, rational};
use crate::{Job, Model, Result, Sizes, Strategy};

/// Trap setting needs no more values than this.
const FEWEST_TERMS: u64 = 64;

/// More distributions than this are not fitted.
const MOST_DISTRIBUTIONS: u64 = 400;

/// An unproved fit to the distributions is set beside the exact one at the first of these sizes that
/// takes at most [`QUICK_SECONDS`].
const LARGER_TABLES: [u64; 3] = [2053, 1031, 521];

/// Whatever fits, and how far back its recurrences look. `strategy` is the `given` one, resolved.
pub(crate) fn formula(
    strategy: &Strategy,
    given: &Strategy,
    repeats: Option<Repeats>,
    model: &Model,
    job: &Job,
) -> Result<(Formula, u64)> {
    let none = |why| Ok((Formula::none(why), 0));
    let usual = if given.properties().has_short_recurrence {
        [FEWEST_TERMS; 2]
    } else {
        [TERMS, TERMS / 2]
    };
    let from = repeats.map_or(0, |it| it.from);
    let means = from + repeats.map_or(0, |it| it.terms(1)).max(usual[0] - from.min(usual[0] / 2));
    let needed = repeats
        .map(|it| (4 * (it.from + it.order).div_ceil(3) + 8).max(usual[1]))
        .filter(|&it| it <= MOST_DISTRIBUTIONS);
    let distributions = needed.unwrap_or(usual[1]);
    let product = Cost::of_product(model.bits() * usual[1] as f64);
    job.admit(
        product * ((usual[1] as f64).powi(2) * fit::PRODUCTS_A_PAIR),
        "fitting formulas",
        FEWER_DIGITS,
    )?;
    let fit_distributions = || {
        let rows = crate::distribution(strategy, &Sizes::new([1..=distributions])?, model, job)?;
        let polynomials = rows.into_iter().map(|row| Poly::new(row.weights));
        let terms: Vec<Poly> = [Poly::default()].into_iter().chain(polynomials).collect();
        fit::rational(&terms, &model.denominator(), job)
    };
    // Where it is sure to be wanted it goes first, since it is the one that may be refused.
    let early = (given.properties().has_short_recurrence).then(fit_distributions).transpose()?;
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

    // A pattern that starts late would be missed by the distributions.
    let fit = if repeats.is_some() && needed.is_none() {
        None
    } else {
        early.map_or_else(fit_distributions, Ok)?
    };
    let is_sound =
        |fit: &_| if repeats.is_some() { Ok(true) } else { agrees_far(fit, strategy, model, job) };
    if let Some(fit) = fit
        && is_sound(&fit)?
    {
        let [top, bottom] = &fit;
        let lags = bottom.iter().enumerate().map(|(lag, it)| in_t(it, earlier("S", lag)));
        formula.distribution_recurrence = Some(Expr::sum(lags).finish());
        let degree = |it: &[Poly]| it.iter().rposition(|it| !it.is_zero()).unwrap_or(0) as u64;
        order = order.max(degree(bottom));
        formula.distribution_valid_from = Some(degree(top).max(degree(bottom)) + 1);
        let [top, bottom] = fit.map(|it| {
            Expr::sum(
                it.iter()
                    .enumerate()
                    .map(|(power, it)| in_t(it, Expr::atom("z").pow(Expr::atom(power)))),
            )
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

fn in_t(polynomial: &Poly, times: Expr) -> Expr {
    let (size, rest) = polynomial.primitive();
    (rest.expanded(&Expr::atom("t")) * times).times(&size)
}

/// Whether a fit to the distributions is right at t = 2, at a larger table if that is quick.
fn agrees_far(fit: &[Vec<Poly>; 2], strategy: &Strategy, model: &Model, job: &Job) -> Result<bool> {
    let two = RBig::from(2);
    let [top, bottom] = fit.each_ref().map(|it| Poly::new(it.iter().map(|it| it.at(&two))));
    let at_two = Ratio { top, bottom };
    for n in LARGER_TABLES {
        match crate::distribution(strategy, &Sizes::one(n)?, model, &job.hurried(QUICK_SECONDS)) {
            Err(crate::Error::TooBig(_)) => {}
            rows => {
                let exact = Poly::new(rows?.swap_remove(0).weights).at(&two);
                return Ok(coefficient(&at_two, &RBig::ONE, n) == exact);
            }
        }
    }
    Ok(true)
}
