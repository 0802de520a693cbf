//! The [`Integrand`] of random seating in closed form, over any field.
//!
//! Give the diners independent arrival times, uniform from 0 to 1. The *integrand* c(x) is the
//! chance that a diner who arrives at the time x is *counted*, by meeting the fate that the model
//! asks about, such as getting no napkin. Let A(x) be the chance that this diner's left napkin is
//! gone by then. The left neighbour prefers that napkin with the chance a, called `by_choice`. With
//! the chance λ, called `if_forced`, the neighbour prefers the other one but will take this one if
//! need be.
//!
//! That need arises if the neighbour's own left napkin is gone, which has the chance A too. So
//! A′ = a + λA with A(0) = 0, and A = (a/λ)·(e^(λx) − 1). In the same way the right napkin is gone
//! with the chance B = (b/μ)·(e^(μx) − 1). Until this diner arrives, nothing on one side can affect
//! the other, at an endless table. So the two sides are independent, and
//! c = `with_both` + `of_left`·A + `of_right`·B + `of_both`·AB, with the constants of the
//! integrand's `score`. Hence it is a constant plus multiples of e^(λx), e^(μx) and e^((λ + μ)x).
//!
//! If λ or μ is 0, then all diners prefer the same side, or all are *French* and take only the
//! napkin that they prefer. A and B are then linear or zero, and c is a polynomial of degree at
//! most 2.

use dashu_ratio::RBig;

use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::Field;
use crate::strategy::random::Integrand;
use crate::{Job, Result};

/// The integrand c(x), solved.
pub(super) enum Solution<F> {
    /// c is a polynomial, and these are the coefficients of its integral from 0 to z, from z⁰ up.
    Polynomial(Vec<F>),
    Exponential(Exponentials<F>),
}

/// The function `constant + Σ size·e^(rate·x)`.
pub(super) struct Exponentials<F> {
    pub constant: F,
    /// No two of these have the same rate, and no rate or size is zero.
    pub terms: Vec<Exponential<F>>,
}

pub(super) struct Exponential<F> {
    pub rate: F,
    pub size: F,
}

/// The integral of c from 0 to z, as the coefficients of z⁰ to z^`degree`.
pub(super) fn integral<F: Field>(
    integrand: &Integrand<F>,
    degree: usize,
    job: &Job,
) -> Result<Vec<F>> {
    let (mut coefficients, mut factorial) = (vec![F::default()], F::whole(1));
    // `derivatives` gives c(0), c′(0), and so on. Derivative k − 1 over k! goes with z^k.
    for (k, derivative) in (1..=degree as i64).zip(integrand.derivatives()) {
        job.check()?;
        factorial = factorial * &F::whole(k);
        coefficients.push(derivative / &factorial);
    }
    Ok(coefficients)
}

pub(super) fn solve<F: Field>(integrand: &Integrand<F>, job: &Job) -> Result<Solution<F>> {
    let Integrand { score, left, right } = integrand;
    if left.if_forced.is_zero() || right.if_forced.is_zero() {
        // c has degree at most 2, so this is the whole of its integral.
        let degree = 3;
        return Ok(Solution::Polynomial(integral(integrand, degree, job)?));
    }
    let [a, b] = [left, right].map(|side| side.by_choice.clone() / &side.if_forced);
    // The coefficients in c of e^(λx) − 1, of e^(μx) − 1, and of their product.
    let of_left = a.clone() * &score.of_left;
    let of_right = b.clone() * &score.of_right;
    let of_both = a * &b * &score.of_both;
    let constant = score.with_both.clone() - &of_left - &of_right + &of_both;
    let mut terms: Vec<Exponential<F>> = Vec::new();
    for (rate, size) in [
        (left.if_forced.clone(), of_left - &of_both),
        (right.if_forced.clone(), of_right - &of_both),
        (left.if_forced.clone() + &right.if_forced, of_both),
    ] {
        match terms.iter_mut().find(|term| term.rate == rate) {
            Some(alike) => alike.size = size + &alike.size,
            None => terms.push(Exponential { rate, size }),
        }
    }
    terms.retain(|term| !term.size.is_zero());
    Ok(Solution::Exponential(Exponentials { constant, terms }))
}

/// [`solve`] for one model, with the terms in ascending order of their rates.
pub(super) fn solve_in_fractions(integrand: &Integrand<RBig>, job: &Job) -> Result<Solution<RBig>> {
    let mut solution = solve(integrand, job)?;
    if let Solution::Exponential(sum) = &mut solution {
        sum.terms.sort_by(|a, b| a.rate.cmp(&b.rate));
    }
    Ok(solution)
}

/// What a formula with the chances as variables says of the values at which it divides by zero. f
/// is the chance that a diner is French.
pub(super) const AT_THE_EDGES: &str =
    "Where a denominator is 0, as at f = 1, take the formula's limit.";

impl<F: Field> Exponential<F> {
    /// The coefficient of e^(rate·z) in this term's integral from 0 to z.
    pub fn integral_size(&self) -> F {
        self.size.clone() / &self.rate
    }
}

impl<F: Field + Written> Exponentials<F> {
    /// The part of the integral from 0 to 1 that has no exponential in it.
    pub fn rational_part(&self) -> F {
        self.constant.clone() - &F::total(self.terms.iter().map(Exponential::integral_size))
    }

    /// The integral from 0 to 1, which is the limit of the expected fraction of diners who are
    /// counted.
    pub fn written_integral(&self) -> Expr {
        let term = |it: &Exponential<F>| {
            it.integral_size().written_times(it.rate.written().argument_of("exp"))
        };
        self.rational_part().written() + Expr::sum(self.terms.iter().map(term))
    }

    /// The mean at a round table of n: n times the series of that integral, cut after n terms.
    pub fn written_mean(&self) -> Expr {
        let [n, k] = ["n", "k"].map(|name| move || Expr::atom(name));
        let power =
            |it: &Exponential<F>| it.integral_size().written_times(it.rate.written().pow(k()));
        let term = Expr::sum(self.terms.iter().map(power)) / k().argument_of("factorial");
        n() * (self.constant.written() + term.over_range("Sum", "k", 1, Some(n())))
    }
}
