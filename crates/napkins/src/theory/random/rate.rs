//! The limit of the share under random seating: the integral of the [`Integrand`] c over [0, 1].
//!
//! A diner is *counted* who meets the fate that the model asks about, such as getting no napkin.
//! The *share* is the expected number of those over the number of seats. Give the diners
//! independent arrival times, uniform from 0 to 1. Then c(x) is the chance that a diner who arrives
//! at the time x is counted. It is a combination of 1, A, B and AB, where A and B are the chances
//! that the diner's left and right napkins are gone by then.
//!
//! The closed form comes from [`solution`](super::solution). The enclosure needs no exponential
//! function: it is the integral's power series, summed in fractions. The chances A and B in c are
//! at most eˣ − 1, coefficient by coefficient, since each solves A′ = a + λA with A(0) = 0 for some
//! chances a and λ. The factors of 1, A, B and AB in c are at most 1 in size. So in the same sense
//! c is at most (1 + A)(1 + B) ≤ e^(2x), and the integral's coefficient of z^k is at most
//! 2^(k + 1)/k! in size.

use dashu_base::SquareRoot;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::solution::{AT_THE_EDGES, Solution, integral, solve, solve_in_fractions};
use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::Ring;
use crate::algebra::fraction::float;
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::Ratio;
use crate::gap::chances::Chances;
use crate::job::cost::Cost;
use crate::strategy::random::Integrand;
use crate::theory::costs::{FEWER_DIGITS, FRACTIONS_A_TERM};
use crate::theory::precision::Aim;
use crate::theory::{Limit, LimitPoint, Rate};
use crate::{Job, Model, Result};

/// Unless more digits are wanted, the series is cut after this power. That leaves less than 10^−26.
const USUAL_DEGREE: usize = 32;

const EVIDENCE: &str =
    "The limit is the integral, over a diner's time of arrival, of the chance of being counted";

pub(crate) fn limit(aim: Aim, model: &Model, job: &Job) -> Result<Limit> {
    let digits = if let Aim::Digits(digits) = aim { Some(digits) } else { None };
    let mut degree = USUAL_DEGREE;
    // The enclosure is given to two more places than were asked for.
    let greatest_tail = digits.map_or(RBig::ONE, |it| RBig::from(10).pow(-(it as isize) - 2));
    while tail(degree) > greatest_tail {
        degree += degree / 8;
    }
    let cost = Cost::of_fraction((model.bits() + (degree as f64).log2()) * degree as f64)
        * (FRACTIONS_A_TERM * degree as f64);
    job.admit(cost, "the limit of random", FEWER_DIGITS)?;
    let integrand = Integrand::new(&Chances::new(model));
    let closed_form = match solve_in_fractions(&integrand, job)? {
        Solution::Exponential(sum) => {
            let terms = sum.terms.iter().map(|term| [term.rate.clone(), term.integral_size()]);
            as_square(&sum.rational_part(), &Vec::from_iter(terms))
                .unwrap_or_else(|| sum.written_integral())
        }
        Solution::Polynomial(coefficients) => {
            return Ok(Limit::exactly(&RBig::total(coefficients), format!("{EVIDENCE}.")));
        }
    };

    let mut value = RBig::ZERO;
    for coefficient in integral(&integrand, degree, job)? {
        job.check()?;
        value += coefficient;
    }
    let (low, high) = (&value - tail(degree), &value + tail(degree));
    let point = match digits {
        Some(digits) => LimitPoint::to(digits, &low, &high),
        None => LimitPoint::new(&low, &high, float(&value)),
    };
    let evidence = format!("{EVIDENCE}, enclosed by {degree} exact terms of its series.");
    let converges = Some(true);
    let limit = Limit::new([point.clone(), point], converges, evidence);
    Ok(Limit { closed_form: Some(closed_form.finish()), ..limit })
}

pub(crate) fn limit_in_letters(chances: &Chances<MultiPoly>, job: &Job) -> Result<Rate> {
    let formula = match solve(&Integrand::new(&chances.map(Ratio::from)), job)? {
        Solution::Exponential(sum) => sum.written_integral(),
        Solution::Polynomial(coefficients) => Ratio::total(coefficients).written(),
    };
    Ok(Rate::proved(formula, format!("{EVIDENCE}. {AT_THE_EDGES}")))
}

/// A bound on all the terms past z^`degree` together. It is twice the bound on the first of them,
/// since each later bound is less than half of the one before.
fn tail(degree: usize) -> RBig {
    RBig::from_parts((UBig::ONE << (degree + 3)).into(), (1..=degree + 1).map(UBig::from).product())
}

/// A `constant` plus two `terms` as (a + b·e^λ)², if it is such a square. Each term is a rate r and
/// the factor of e^r, and the lesser rate is first. That is the known form, (2 − √e)², of the share
/// without a napkin when diners prefer each side equally often and take the other napkin if need
/// be.
pub(super) fn as_square(constant: &RBig, terms: &[[RBig; 2]]) -> Option<Expr> {
    let [[rate, middle], [last_rate, last]] = terms else { return None };
    let top = UBig::try_from(constant.numerator().clone()).ok().filter(|top| !top.is_zero())?;
    let a = RBig::from_parts(top.sqrt().into(), constant.denominator().sqrt());
    let b = middle / (&a + &a);
    let is_square = a.sqr() == *constant && b.sqr() == *last && *last_rate == rate + rate;
    let root = a.written() + b.written_times(rate.written().argument_of("exp"));
    is_square.then(|| root.pow(Expr::atom(2)))
}
