//! Shunning's functional equation, F(z) = m(z)·F(z²) + g(z), for one model or in the letters.
//!
//! F(z) = Σ E(n)·z^n, where m and g are rational functions, and E(n) is the *mean* at a table of n:
//! the expected number of diners with the fate that the model asks about, such as getting no
//! napkin. Let I(z) be the same series for the `inner` gaps. A *gap* is a run of empty seats, and
//! is `inner` if it has no napkin at either end.
//!
//! The rule here is the plain one, S. It fills the middle seat of an `inner` gap, and in any other
//! gap an end seat that has its napkin. So those other gaps, and a round table, lose one seat at a
//! time. Hence F(z) = a(z)·I(z) + b(z), where the [`System`] of equations gives the rational
//! functions a and b. An `inner` gap is halved, so I(z) = c(z)·I(z²) + d(z). Eliminating I gives
//!
//! ```text
//! m(z) = a(z)·c(z)/a(z²)  and  g(z) = a(z)·d(z) + b(z) − m(z)·b(z²).
//! ```
//!
//! The equation's coefficient of z^n is a recurrence for the mean, and iterating the equation gives
//! F as an infinite series. Each side must be preferred with a positive chance, or a table may lead
//! to no `inner` gap.
//!
//! The *letters* are the chances as variables: p that a diner prefers the left napkin, and f that a
//! diner is French and so takes no other.

use crate::algebra::expression::{Expr, Expression, Written};
use crate::algebra::multi::MultiPoly;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::gap::Gap;
use crate::gap::chances::Chances;
use crate::strategy::shun::Shun;
use crate::theory::notation::{earlier, floor};
use crate::theory::system::{Affine, Of, Subject, System, disagreement};
use crate::theory::{Formula, Status};
use crate::{Job, Kind, Model, Result, Table};

const DERIVED: &str = "The functional equation is derived from the rule in exact arithmetic.";

/// The functional equation, and the same with its denominators cleared:
/// `of_f`·F(z) = `of_f_at_square`·F(z²) + `free`.
struct FunctionalEquation<P> {
    m: Ratio<P>,
    g: Ratio<P>,
    of_f: P,
    of_f_at_square: P,
    free: P,
    /// The terms of F up to z^k, where k is the order of the pole of m at 0.
    first_terms: P,
}

impl<P: PolynomialInZ> FunctionalEquation<P> {
    fn new(chances: &Chances<P>, table: Table, job: &Job) -> Result<Self> {
        debug_assert!(chances.odds.only_way().is_none(), "the diners reach both ways");
        let system = System::new(&Shun::Plain, chances, table, Subject::Means, job)?;
        // A gap's state does not depend on its length, so any length will do.
        let inner = Gap::new(Kind::Inner, 0).state();
        let is_halved = true;
        let (whole, halved) =
            (system.table_equation()?, system.equation(Of::Gap(inner), is_halved)?);
        // The `inner` state is kept as the unknown, so each function comes as `slope`·I + `rest`.
        let functions = system.solve(&[&whole, &halved], Some(inner), job)?;
        let at_squares = functions
            .each_ref()
            .map(|it| Affine { slope: it.slope.at_square(), rest: it.rest.at_square() });
        let Affine { slope: a, rest: b } = whole.with(&functions);
        let Affine { slope: c, rest: d } = halved.with(&at_squares);
        let m = c * &a / &a.at_square();
        job.check()?;
        let g = d * &a + &b - &(b.at_square() * &m);

        let of_f = g.common_denominator(&m.bottom);
        let [of_f_at_square, free] = [&m, &g].map(|it| (Ratio::from(of_f.clone()) * it).top);
        let first_terms = system.first_terms(Of::Table, m.bottom.order_in_z() as u64)?;
        Ok(Self { m, g, of_f, of_f_at_square, free, first_terms })
    }

    /// An expression that is zero just when the equation holds.
    fn written(&self) -> Expression {
        let z = || Expr::atom("z");
        let times = |size: &P, unknown| Ratio::from(size.clone()).written_times(unknown);
        let on_left = times(&self.of_f, z().argument_of("F"));
        let at_square = times(&self.of_f_at_square, z().pow(Expr::atom(2)).argument_of("F"));
        (on_left - at_square - times(&self.free, Expr::atom(1))).finish()
    }

    /// F(z) = Σ g(z^(2^k))·m(z)·m(z²)⋯m(z^(2^(k − 1))), over k ≥ 0. The series converges only if F
    /// vanishes at 0 to a higher order than the pole of m, so F's first terms are taken out first.
    fn series(&self) -> Expression {
        let first = Ratio::from(self.first_terms.clone());
        let later_g = first.at_square() * &self.m + &self.g - &first;
        let at_power = |function: &Ratio<P>, index| {
            let power = Expr::atom("z").pow(Expr::atom(2).pow(Expr::atom(index)));
            function.written_at(&power, Expr::atom(1))
        };
        let last = Expr::atom("k") - Expr::atom(1);
        let product = at_power(&self.m, "j").over_range("Product", "j", 0, Some(last));
        // The sum has no last index, and so runs to infinity.
        let sum = (at_power(&later_g, "k") * product).over_range("Sum", "k", 0, None);
        (self.first_terms.written() + sum).finish()
    }
}

impl FunctionalEquation<Poly> {
    /// The recurrence for the mean a(n) that the coefficient of z^n gives, and the n from which it
    /// holds. The written recurrence calls the mean a(n), which is E(n) and has nothing to do with
    /// the function a(z).
    fn recurrence(&self) -> Result<(Expr, u64)> {
        // The coefficient of z^n in (1 + z)·F(z²) is a(⌊n/2⌋), which needs no case for odd n.
        let of_halves =
            self.of_f_at_square.divide_exactly(&Poly::new([1, 1])).ok_or_else(disagreement)?;
        let shift = self.of_f.order();
        let lead = self.of_f.coefficient(shift);
        let own_terms = self.of_f.coefficients()[shift..].iter().enumerate();
        let own_terms = own_terms.map(|(lag, size)| earlier("a", lag).times(&(size / &lead)));
        let half_terms = of_halves.coefficients().iter().enumerate().rev().map(|(lag, size)| {
            floor(shift as i64 - lag as i64, 2).argument_of("a").times(&(-size / &lead))
        });
        // From this power of z on, `free` has no more terms, and no term looks back to a size below
        // 1.
        let power =
            (self.free.degree() + 1).max(self.of_f.degree() + 1).max(of_halves.degree() + 2);
        Ok((Expr::sum(own_terms.chain(half_terms)), (power - shift).max(shift + 1) as u64))
    }
}

/// Adds the functional equation, and what follows from it, to a `formula` that was fitted to exact
/// means. It has a `mean_gf` if a rational function fits them.
pub(crate) fn with_equation(mut formula: Formula, model: &Model, job: &Job) -> Result<Formula> {
    let chances = Chances::new(model).map(|chance| Poly::new([chance]));
    if chances.odds.only_way().is_some() {
        return Ok(formula);
    }
    let equation = FunctionalEquation::new(&chances, model.table, job)?;
    (formula.equation, formula.series) = (Some(equation.written()), Some(equation.series()));
    // If all diners are French a rational function fits, and its recurrence is the simpler one.
    if formula.mean_gf.is_some() {
        formula.evidence = format!("{DERIVED} The rest is not proved. {}", formula.evidence);
        return Ok(formula);
    }
    let (recurrence, from) = equation.recurrence()?;
    Ok(Formula {
        recurrence: Some(recurrence.finish()),
        valid_from: Some(from),
        status: Status::Proved,
        evidence: format!("{DERIVED} {}", formula.evidence),
        ..formula
    })
}

pub(crate) fn formula_in_letters(
    chances: &Chances<MultiPoly>,
    table: Table,
    job: &Job,
) -> Result<Formula> {
    let equation = FunctionalEquation::new(chances, table, job)?;
    let evidence =
        "The functional equation is derived from the rule, in the letters. It holds for 0 < p < 1.";
    Ok(Formula {
        equation: Some(equation.written()),
        series: Some(equation.series()),
        status: Status::Proved,
        ..Formula::none(evidence.into())
    })
}
