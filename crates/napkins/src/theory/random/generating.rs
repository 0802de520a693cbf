//! The generating functions of random seating that come from its clusters.
//!
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. [`clusters`](crate::circuit::clusters) defines the series C, X, Y and Z, and shows that
//! the chance of the count k at a table of n ≥ 1 is the coefficient of tᵏzⁿ in
//!
//! ```text
//! z·C′/(1 − C)                         at a round table,
//! (1 + X)(1 + Y)/(1 − C) + Z − 1       at a straight table.
//! ```
//!
//! At t = 1, C is z and the others are 0. So at a straight table the derivative in t there, which
//! generates the mean counts, is Ċ/(1 − z)² + (Ẋ + Ẏ)/(1 − z) + Ż. A dot marks a derivative in t at
//! t = 1. The dotted series are the clusters of the diners' plain chances, in which a diner scores
//! 1 if counted and otherwise 0.

use super::exponential_sum::{Basics, ExponentialSum, Term};
use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::Ring;
use crate::algebra::multi::{MultiPoly, T, Z};
use crate::algebra::ratio::Ratio;
use crate::circuit::clusters::Clusters;
use crate::gap::chances::Chances;
use crate::strategy::random::Integrand;
use crate::theory::Nature;
use crate::{Job, Result, Table};

/// A rational function of t, and of the chances p and f if they are letters.
type Function = Ratio<MultiPoly>;

type Sum = ExponentialSum<Function>;

/// Σ (the chance of the count k at a table of n)·tᵏzⁿ, over n ≥ 1.
pub(super) fn of_chances(chances: &Chances<MultiPoly>, table: Table, job: &Job) -> Result<Expr> {
    let (clusters, basics) = clusters(&chances.with_marks(&MultiPoly::power(T, 1)), table);
    let one = Sum::polynomial(&[1]);
    let derivative = basics.combined(&clusters.inside);
    job.check()?;
    let bottom = written(&one.plus(&derivative.integral().scaled(&Function::whole(-1))));
    job.check()?;
    if table == Table::Circle {
        return Ok(Expr::atom("z") * written(&derivative) / bottom);
    }
    let [left, right] =
        clusters.at_ends.map(|end| written(&one.plus(&basics.series(end.as_ref()))));
    job.check()?;
    let rest = basics.series(clusters.end_to_end.as_ref()).plus(&Sum::polynomial(&[-1]));
    Ok(left * right / bottom + written(&rest))
}

/// Σ (the mean count at a straight table of n)·zⁿ, and whether that is rational.
pub(super) fn of_straight_means(chances: &Chances<MultiPoly>, table: Table) -> (Expr, Nature) {
    let (clusters, basics) = clusters(chances, table);
    let [left, right] = clusters.at_ends.map(|end| basics.series(end.as_ref()));
    let rest = Sum::polynomial(&[1, -1]);
    let at_ends = basics.series(clusters.end_to_end.as_ref()).times(&rest).plus(&left).plus(&right);
    let top = basics.series(Some(&clusters.inside)).plus(&at_ends.times(&rest));
    // Exponentials with different rates are linearly independent over the rational functions.
    let is_rational = top.0.iter().all(|term| term.rate.is_zero());
    let nature = if is_rational { Nature::Rational } else { Nature::NotRational };
    (written(&top) / (Expr::atom(1) - Expr::atom("z")).pow(Expr::atom(2)), nature)
}

fn clusters(chances: &Chances<MultiPoly>, table: Table) -> (Clusters<Function>, Basics<Function>) {
    let integrand = Integrand::new(chances).map(|it| Function::from(it.clone()));
    let clusters = Clusters::new(&integrand, table, |a, b| a * b);
    let basics = Basics::new(clusters.rates.clone());
    (clusters, basics)
}

/// The `sum` as a formula, with one term for each rate, from the rate 0 on.
fn written(sum: &Sum) -> Expr {
    let z_to = |power: usize| Function::from(MultiPoly::power(Z, power));
    let with_z = |it: &Term<Function>| Term {
        rate: it.rate.clone(),
        power: 0,
        size: &it.size * &z_to(it.power),
    };
    let mut terms = Sum::new(sum.0.iter().map(with_z)).0;
    terms.sort_by_key(|term| !term.rate.is_zero());
    Expr::sum(terms.iter().map(|Term { rate, size, .. }| match rate.is_zero() {
        true => size.written(),
        false => size.written_times((rate * &z_to(1)).written().argument_of("exp")),
    }))
}
