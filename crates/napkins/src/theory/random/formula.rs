//! Random seating at a round table: the share at n seats is the series for its limit, cut at z^n.

use super::integrand::{Integrand, Shape};
use crate::algebra::expression::Expr;
use crate::algebra::fraction::sum;
use crate::algebra::poly::{Poly, Ratio};
use crate::theory::costs::{FEWER_DIGITS, derivation_cost};
use crate::theory::{Formula, Nature, Status, rational};
use crate::{Job, Model, Result, Table};

/// No fraction here has the chances of more diners in it.
const DINERS: u64 = 4;

pub(crate) fn formula(model: &Model, job: &Job) -> Result<Formula> {
    if model.table != Table::Circle {
        return Ok(Formula::none(STRAIGHT.into()));
    }
    job.admit(derivation_cost(model, DINERS), "the formulas for random", FEWER_DIGITS)?;
    // With S the integral, Σ share_n z^n = S/(1 − z), and z·d/dz turns shares into means.
    let formula = match Integrand::new(model).shape(job)? {
        Shape::Polynomial(integral) => {
            let top =
                &(&(&integral.derivative() * &Poly::new([1, -1])) + &integral) * &Poly::new([0, 1]);
            rational::formula(&Ratio::new(top, Poly::new([1, -2, 1])), &model.denominator(), job)?
        }
        Shape::Exponential { constant, terms } => {
            let [z, n, k] = ["z", "n", "k"].map(|name| move || Expr::atom(name));
            let plain = &constant - sum(terms.iter().map(|(rate, size)| size / rate));
            let top = Expr::sum(terms.iter().map(|(rate, size)| {
                let (size, linear) = Poly::new([size + size / rate, -size]).primitive();
                (linear.expanded(&z()) * z().times(rate).inside("exp")).times(&size)
            }));
            let square = (Expr::atom(1) - z()).pow(Expr::atom(2));
            let powers =
                terms.iter().map(|(rate, size)| Expr::number(rate).pow(k()).times(&(size / rate)));
            let series =
                (Expr::sum(powers) / k().inside("factorial")).over("Sum", "k", 1, Some(n()));
            Formula {
                mean_gf: Some((z() * (Expr::number(&plain) + top) / square).finish()),
                closed_form: Some((n() * (Expr::number(&constant) + series)).finish()),
                valid_from: Some(1),
                nature: (!terms.is_empty()).then_some(Nature::NotRational),
                ..Formula::none(String::new())
            }
        }
    };
    let nature = formula.nature.or(Some(Nature::Rational));
    Ok(Formula { status: Status::Proved, evidence: RUNS.into(), nature, ..formula })
}

pub(crate) const RUNS: &str = "A diner's fate depends on the runs of ever earlier diners on each side. Those \
                    that fit a table of n give the first n terms of the series for the limit.";
pub(crate) const STRAIGHT: &str = "Formulas for random seating are sought only at the round table.";
