//! The limit for random seating: the integral of the [`Integrand`] over [0, 1].

use dashu_base::SquareRoot;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::integrand::{Integrand, Shape, exponentials};
use crate::algebra::expression::Expr;
use crate::algebra::fraction::sum;
use crate::job::cost::Cost;
use crate::theory::costs::{FEWER_DIGITS, FRACTIONS_A_TERM};
use crate::theory::precision::Aim;
use crate::theory::{Limit, LimitPoint};
use crate::{Job, Model, Result};

/// Unless more digits are wanted the series is cut here, which leaves less than 10^−26.
const DEGREE: usize = 32;

pub(crate) fn limit(aim: Aim, model: &Model, job: &Job) -> Result<Limit> {
    let digits = if let Aim::Digits(digits) = aim { Some(digits) } else { None };
    let mut degree = DEGREE;
    while digits
        .is_some_and(|digits| tail(degree) * RBig::from(10).pow(digits as isize + 2) > RBig::ONE)
    {
        degree += degree / 8;
    }
    let cost = Cost::of_fraction((model.bits() + (degree as f64).log2()) * degree as f64)
        * (FRACTIONS_A_TERM * degree as f64);
    job.admit(cost, "the limit of random", FEWER_DIGITS)?;
    let integrand = Integrand::new(model);
    let evidence = "The limit is the integral, over a diner's time of arrival, of the chance of \
                    being counted";
    let (constant, terms) = match integrand.shape(job)? {
        Shape::Exponential { constant, terms } => (constant, terms),
        Shape::Polynomial(integral) => {
            return Ok(Limit::exactly(&integral.at(&RBig::ONE), format!("{evidence}.")));
        }
    };
    let terms: Vec<_> = terms.iter().map(|(rate, size)| (rate.clone(), size / rate)).collect();
    let constant = constant - sum(terms.iter().map(|(_, size)| size.clone()));
    let closed_form = as_square(&constant, &terms)
        .unwrap_or_else(|| Expr::number(&constant) + exponentials(terms, &Expr::atom(1)));

    let mut value = RBig::ZERO;
    for coefficient in integrand.integral(degree, job)?.coefficients() {
        job.check()?;
        value += coefficient;
    }
    let (low, high) = (&value - tail(degree), &value + tail(degree));
    let point = digits.map_or_else(
        || LimitPoint::new(&low, &high, value.to_f64().value()),
        |it| LimitPoint::to(it, &low, &high),
    );
    let evidence = format!("{evidence}, enclosed by {degree} exact terms of its series.");
    let limit = Limit::new([point.clone(), point], Some(true), evidence);
    Ok(Limit { closed_form: Some(closed_form.finish()), ..limit })
}

/// Twice the bound on the first term left out, since later bounds more than halve.
fn tail(degree: usize) -> RBig {
    RBig::from_parts((UBig::ONE << (degree + 3)).into(), (1..=degree + 1).map(UBig::from).product())
}

/// The sum as (a + b·exp(λ))², if it is one: the form in which the fair limit is known.
fn as_square(constant: &RBig, terms: &[(RBig, RBig)]) -> Option<Expr> {
    let [(rate, middle), (double, last)] = terms else { return None };
    let top = UBig::try_from(constant.numerator().clone()).ok().filter(|top| !top.is_zero())?;
    let a = RBig::from_parts(top.sqrt().into(), constant.denominator().sqrt());
    let b = middle / (&a + &a);
    let is_square = a.sqr() == *constant && b.sqr() == *last && *double == rate + rate;
    let root = Expr::number(&a) + exponentials([(rate.clone(), b)], &Expr::atom(1));
    is_square.then(|| root.pow(Expr::atom(2)))
}
