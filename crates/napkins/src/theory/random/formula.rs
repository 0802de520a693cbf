//! The formulas of random seating. This file derives the mean at a round table of n, and its
//! generating function. The other formulas come from [`generating`].
//!
//! Seat the diners in the order of independent arrival times, uniform from 0 to 1. A diner is
//! *counted* who meets the fate that the model asks about, such as getting no napkin, and the
//! *mean* is the expected number of those. A neighbour can affect a diner's fate only by arriving
//! earlier.
//!
//! Let C(z) be the integral from 0 to z of the [`Integrand`], the chance that a diner who arrives
//! at a given time is counted. The coefficient of z^k in C comes from *runs* of ever earlier
//! neighbours on the diner's two sides, with k diners in all, the diner included. At a round table
//! of n just the runs with k ≤ n fit. So the *share*, the mean over n, is the series of C, cut
//! after z^n, at z = 1.
//!
//! Hence Σ share(n)·z^n = C(z)/(1 − z), and z times its derivative is Σ mean(n)·z^n. If the
//! integrand is a constant plus Σ size·e^(rate·x), and r is the part of C(1) that has no
//! exponential in it, then Σ mean(n)·z^n comes to
//!
//! ```text
//! z·(r + Σ (size/rate + size·(1 − z))·e^(rate·z)) / (1 − z)².
//! ```

use super::generating;
use super::solution::{
    AT_THE_EDGES, Exponential, Exponentials, Solution, solve, solve_in_fractions,
};
use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::{Field, Ring};
use crate::algebra::multi::MultiPoly;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::gap::chances::Chances;
use crate::strategy::random::Integrand;
use crate::theory::costs::{FEWER_DIGITS, derivation_cost};
use crate::theory::{Formula, Nature, Status, rational};
use crate::{Job, Model, Result, Table};

/// No fraction here is a product of the chances of more diners than this.
const DINERS: u64 = 4;

/// If the integrand is a polynomial, C has degree at most 3. From 3 seats on, the share is then the
/// limit.
const POLYNOMIAL_FROM: u64 = 3;

const EVIDENCE: &str = "A diner's fate depends on the runs of ever earlier diners on each side. Those \
                        that fit a table of n give the first n terms of the series for the limit.";
const CLUSTERS: &str = "The chances come from filling the table with clusters, each a diner with the \
                        runs of earlier diners that took that diner's napkins.";
const TOO_LONG: &str = "The generating functions that come from clusters are left out, since the \
                        model's chances have too many digits.";

/// The formulas from the clusters cost about as much as this many short derivations.
const DERIVATIONS_FOR_CLUSTERS: f64 = 30.0;

/// Those formulas are left out if they would take longer than this.
const CLUSTERS_SECONDS: f64 = 30.0;

pub(crate) fn formula(model: &Model, job: &Job) -> Result<Formula> {
    let round = (model.table == Table::Circle).then(|| round_means(model, job)).transpose()?;
    if job.is_worth(derivation_cost(model, DINERS) * DERIVATIONS_FOR_CLUSTERS, CLUSTERS_SECONDS) {
        return with_clusters(round, &Chances::new(model).map(MultiPoly::number), model.table, job);
    }
    Ok(match round {
        Some(round) => Formula { evidence: format!("{EVIDENCE} {TOO_LONG}"), ..round },
        None => Formula::none(TOO_LONG.into()),
    })
}

/// As `formula`, with `chances` that are polynomials in the *letters*: the chance p that a diner
/// prefers the left napkin, and the chance f that a diner takes no other than the preferred one.
pub(crate) fn formula_in_letters(
    chances: &Chances<MultiPoly>,
    table: Table,
    job: &Job,
) -> Result<Formula> {
    let round =
        (table == Table::Circle).then(|| round_means_in_letters(chances, job)).transpose()?;
    let formula = with_clusters(round, chances, table, job)?;
    Ok(Formula {
        // In letters, the distribution's generating function has chances as its coefficients.
        distribution_gf: formula.chance_gf.clone(),
        evidence: format!("{} {AT_THE_EDGES}", formula.evidence),
        ..formula
    })
}

/// All the formulas, given those for the means if the table is `round`.
fn with_clusters(
    round: Option<Formula>,
    chances: &Chances<MultiPoly>,
    table: Table,
    job: &Job,
) -> Result<Formula> {
    let chance_gf = Some(generating::of_chances(chances, table, job)?.finish());
    let formula = match round {
        Some(round) => Formula { evidence: format!("{EVIDENCE} {CLUSTERS}"), ..round },
        None => {
            let (mean_gf, nature) = generating::of_straight_means(chances, table);
            let (mean_gf, nature) = (Some(mean_gf.finish()), Some(nature));
            Formula { mean_gf, nature, ..Formula::none(CLUSTERS.into()) }
        }
    };
    Ok(Formula { chance_gf, status: Status::Proved, ..formula })
}

/// The formulas for the means at a round table. The caller adds the evidence.
fn round_means(model: &Model, job: &Job) -> Result<Formula> {
    job.admit(derivation_cost(model, DINERS), "the formulas for random", FEWER_DIGITS)?;
    let formula = match solve_in_fractions(&Integrand::new(&Chances::new(model)), job)? {
        Solution::Polynomial(coefficients) => {
            let (integral, rest) = (Poly::new(coefficients), Poly::z_to(1).complement());
            // z times the derivative of C/(1 − z) is z·(C′·(1 − z) + C)/(1 − z)².
            let top = (integral.derivative() * &rest + &integral) * &Poly::z_to(1);
            let mean_gf = Ratio::new(top, &rest * &rest);
            let formula = rational::formula(&mean_gf, &model.denominator(), job)?;
            Formula { nature: Some(Nature::Rational), ..formula }
        }
        Solution::Exponential(sum) => {
            let z = || Expr::atom("z");
            let terms = sum.terms.iter().map(|term| {
                let (size, linear) = Poly::new(linear_factor(term)).primitive();
                size.written_times(
                    linear.written() * term.rate.written_times(z()).argument_of("exp"),
                )
            });
            let top = z() * (sum.rational_part().written() + Expr::sum(terms));
            with_exponentials(&sum, top / (Expr::atom(1) - z()).pow(Expr::atom(2)))
        }
    };
    Ok(Formula { status: Status::Proved, ..formula })
}

/// As [`round_means`], in the letters.
fn round_means_in_letters(chances: &Chances<MultiPoly>, job: &Job) -> Result<Formula> {
    Ok(match solve(&Integrand::new(&chances.map(Ratio::from)), job)? {
        Solution::Polynomial(coefficients) => Formula {
            closed_form: Some(Ratio::total(coefficients).written_times(Expr::atom("n")).finish()),
            valid_from: Some(POLYNOMIAL_FROM),
            nature: Some(Nature::Rational),
            ..Formula::none(String::new())
        },
        Solution::Exponential(sum) => {
            let z = Ratio::from(MultiPoly::z_to(1));
            let terms = sum.terms.iter().map(|term| {
                let [constant, slope] = linear_factor(term);
                (slope * &z + &constant)
                    .written_times((&term.rate * &z).written().argument_of("exp"))
            });
            let top = sum.rational_part().written() + Expr::sum(terms);
            let mean_gf = (&z / &(z.complement() * &z.complement())).written_times(top);
            with_exponentials(&sum, mean_gf)
        }
    })
}

/// The coefficients of 1 and of z in `size/rate + size·(1 − z)`.
fn linear_factor<F: Field>(term: &Exponential<F>) -> [F; 2] {
    [term.integral_size() + &term.size, F::default() - &term.size]
}

/// The formulas for an integrand that is this `sum`, given its written generating function.
fn with_exponentials<F: Field + Written>(sum: &Exponentials<F>, mean_gf: Expr) -> Formula {
    Formula {
        mean_gf: Some(mean_gf.finish()),
        closed_form: Some(sum.written_mean().finish()),
        valid_from: Some(1),
        nature: Some(if sum.terms.is_empty() { Nature::Rational } else { Nature::NotRational }),
        ..Formula::none(String::new())
    }
}
