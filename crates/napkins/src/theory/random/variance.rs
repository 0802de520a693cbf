//! The limit of the variance over n under random seating, in closed form.
//!
//! The variance is that of the number of diners with the fate that the model asks about, such as
//! getting no napkin. [`clusters`](crate::circuit::clusters) defines a series C in z and t. At
//! t = 1 + ε it is z + εC₁ + ε²C₂ + …, and it equals 1 at one z = ζ that is 1 at ε = 0. The
//! variance at a table of n is n times that of the series 1/ζ, plus a bounded amount, as
//! [`far::random::variance`](crate::far::random::variance) shows. With m = C₁(1), which is the
//! limit of the mean over n, that makes the limit of the variance over n
//!
//! ```text
//! (1 + m − 2·C₁′(1))·m + 2·C₂(1).
//! ```
//!
//! The closed form puts sums of exponentials into this. The enclosure is the one that
//! `far::random::variance` finds from the power series, and so needs no exponential function.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::exponential_sum::{Basics, ExponentialSum};
use super::rate::as_square;
use crate::algebra::expression::{Expr, Written};
use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::circuit::clusters::{Clusters, PolynomialMarks};
use crate::far::random::variance::{self, Line, ROUNDING_PLACES};
use crate::table::Odds;
use crate::theory::Rate;
use crate::theory::costs::derivation_cost;
use crate::theory::precision::{Aim, around, digits, exactly};
use crate::{Job, Model, Result, Table};

/// The closed form costs about as much as a short derivation on products of the chances of so many
/// diners.
const DINERS: u64 = 8;

const EVIDENCE: &str = "The distribution's generating function has a simple pole near 1, and the \
                        limit comes from the first two derivatives of that pole's place in t.";

pub(crate) fn variance_limit(aim: Aim, model: &Model, job: &Job) -> Result<Rate> {
    // The bounds are given to two more places than the digits that are wanted.
    let places = ((digits(aim) + 2) as f64 * 10f64.log2()) as usize + ROUNDING_PLACES;
    let cost = variance::cost(model, places) + derivation_cost(model, DINERS);
    job.admit(cost, "the limit of the variance", "Ask for fewer digits, or a chance with fewer")?;

    // If these marks count the other diners instead, the variance is the same.
    let marks = PolynomialMarks::new(&Odds::new(model), &model.denominator(), &Poly::new([1, 1]));
    let clusters = Clusters::new(&marks.integrand, Table::Circle, |a, b| a * b);
    let basics = Basics::new(clusters.rates.map(|rate| rate.coefficient(0)));
    // These are C₁′ and C₂′.
    let [first, second] = [1, 2]
        .map(|power| basics.combined(&clusters.inside.each_ref().map(|it| it.coefficient(power))));
    job.check()?;
    let share = first.integral().at_one();
    let factor =
        ExponentialSum::polynomial(&[1]).plus(&share).plus(&first.at_one().scaled(&ratio(-2, 1)));
    let rest = second.integral().at_one().scaled(&ratio(2, 1));
    let expanded = factor.times(&share).plus(&rest);
    match &expanded.0[..] {
        [] => return Ok(exactly(&RBig::ZERO, aim, EVIDENCE)),
        [only] if only.rate.is_zero() => return Ok(exactly(&only.size, aim, EVIDENCE)),
        _ => job.check()?,
    }
    // The product is kept as a product, unless a factor is a plain fraction.
    let is_fraction = |it: &ExponentialSum<RBig>| it.0.iter().all(|term| term.rate.is_zero());
    let closed_form = match is_fraction(&factor) || is_fraction(&share) {
        true => written(expanded),
        false => written(factor) * written(share) + written(rest),
    };

    let rate = Line::new(model, places, job)?.rate;
    let [middle, error] = [&rate.low + &rate.high, rate.width()]
        .map(|twice| RBig::from_parts(twice, UBig::ONE << (places + 1)));
    let rate = around(&middle, &error, aim, EVIDENCE.into());
    Ok(Rate { closed_form: Some(closed_form.finish()), ..rate })
}

/// A `value` at z = 1 as a formula, in ascending order of its rates, or as a square if it is one.
fn written(value: ExponentialSum<RBig>) -> Expr {
    let mut terms = Vec::from_iter(value.0.into_iter().map(|term| [term.rate, term.size]));
    terms.sort();
    let square = match &terms[..] {
        [[zero, constant], others @ ..] if zero.is_zero() => as_square(constant, others),
        _ => None,
    };
    let term = |[rate, size]: &[RBig; 2]| match rate.is_zero() {
        true => size.written(),
        false => size.written_times(rate.written().argument_of("exp")),
    };
    square.unwrap_or_else(|| Expr::sum(terms.iter().map(term)))
}
