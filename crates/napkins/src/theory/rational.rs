//! What follows from a rational generating function Σ E(n)·z^n = top(z)/bottom(z), where E(n) is
//! the expected count at a table of n: a linear recurrence and, if the roots allow, a closed form.
//! The *count* is the number of diners with the fate that the model names. The results write E(n)
//! as `a(n)`.
//!
//! **The recurrence.** Multiply by the denominator and compare the coefficients of z^n. Once n is
//! past the numerator's degree, Σ bottom_i·E(n − i) = 0. If the denominator has a factor 1 − z,
//! one such factor is left out of `bottom`. The sum is then the coefficient of z^n in
//! top(z)/(1 − z), which is the constant top(1) from the numerator's degree on. This gives a
//! shorter recurrence with a constant term.
//!
//! **The closed form.** Let the denominator be a constant times a product of factors 1 − λz. By
//! partial fractions, wherever the recurrence holds,
//!
//! ```text
//! E(n) = Σ c·n^j·λ^n,    over each λ and each j below its multiplicity.
//! ```
//!
//! This is written out only if each λ is rational or quadratic. A denominator of degree m gives m
//! unknown fractions in the coefficients c. They are found from m values of E in a row, by exact
//! elimination in O(m³) operations on fractions.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Formula;
use super::notation::earlier;
use crate::algebra::expression::Expr;
use crate::algebra::poly::Poly;
use crate::algebra::poly::factor::Factored;
use crate::algebra::ratio::Ratio;
use crate::{Job, Result};

/// A generating function is not written out if its numerator has a greater degree than this. A play
/// that settles only at large tables gives a numerator so long that nobody could use it.
const LONGEST_WRITTEN: usize = 200;

/// The squares of the numbers below this are taken out of a square root. That only tidies the
/// formula.
const SQUARES_TRIED: u32 = 1000;

/// The formulas for the means whose generating function is `mean_gf`. The caller adds the status
/// and the evidence. Each E(n)·`base`^n must be a whole number, which helps to find the roots.
pub(super) fn formula(mean_gf: &Ratio<Poly>, base: &UBig, job: &Job) -> Result<Formula> {
    let Ratio { top, bottom } = mean_gf;
    // From `steady_from` on, the sum over i of E(n − i) times coefficient i of `lags` is
    // `constant`.
    let (lags, constant, steady_from) = match bottom.divide_exactly(&Poly::new([1, -1])) {
        Some(lags) => (lags, top.at(&RBig::ONE), top.degree()),
        None => (bottom.clone(), RBig::ZERO, top.degree() + 1),
    };
    // The recurrence must not look back to a table of no seats.
    let from = steady_from.max(lags.degree() + 1);
    let lead = lags.coefficient(0);
    debug_assert!(!lead.is_zero(), "a power series has no pole at 0");
    let terms = lags
        .coefficients()
        .iter()
        .enumerate()
        .map(|(lag, c)| earlier("a", lag).times(&(c / &lead)));
    let recurrence = Expr::sum(terms) - Expr::number(&(constant / &lead));

    let factored = Factored::fully(bottom, base, job)?;
    // `rest` is what is left of the denominator without the linear and quadratic factors found.
    let solvable = factored.rest.degree() == 0;
    let closed_form = solvable.then(|| closed_form(mean_gf, &factored, from, job)).transpose()?;
    Ok(Formula {
        mean_gf: (top.degree() <= LONGEST_WRITTEN)
            .then(|| Factored::without_search(top).over(&factored, &Expr::atom("z")).finish()),
        closed_form: closed_form.flatten().map(Expr::finish),
        recurrence: Some(recurrence.finish()),
        valid_from: Some(from as u64),
        ..Formula::none(String::new())
    })
}

/// The number `rational` + `radical`·√d, where d is the radicand of the [`Root`] that it goes with.
struct Surd {
    rational: RBig,
    radical: RBig,
}

/// A number λ for which 1 − λz divides the denominator. An irrational λ stands for its conjugate
/// too.
struct Root {
    value: Surd,
    /// The whole number d under the square root. It may be negative, and is 0 if λ is rational.
    radicand: RBig,
}

impl Root {
    /// The root of aλ + b, or of aλ² + bλ + c, for an irreducible `factor` a + bz + cz² that has
    /// whole coefficients.
    fn of(factor: &Poly) -> Self {
        debug_assert!((1..=2).contains(&factor.degree()), "the factor is linear or quadratic");
        let [a, b, c] = [0, 1, 2].map(|power| factor.coefficient(power));
        if c.is_zero() {
            let value = Surd { rational: -b / a, radical: RBig::ZERO };
            return Self { value, radicand: RBig::ZERO };
        }
        // The square root of the discriminant is `outside`·√`radicand`.
        let mut radicand: IBig = (b.sqr() - RBig::from(4) * &a * c).numerator().clone();
        let mut outside = RBig::ONE;
        for small in 2..SQUARES_TRIED {
            while (&radicand % IBig::from(small * small)).is_zero() {
                radicand /= IBig::from(small * small);
                outside *= RBig::from(small);
            }
        }
        let value = Surd { rational: -b / (&a + &a), radical: outside / (&a + &a) };
        Self { value, radicand: radicand.into() }
    }

    fn is_rational(&self) -> bool {
        self.radicand.is_zero()
    }

    /// The product of λ and another number with the same square root in it.
    fn times(&self, Surd { rational: x, radical: y }: &Surd) -> Surd {
        let Surd { rational: r, radical: s } = &self.value;
        Surd { rational: x * r + y * s * &self.radicand, radical: x * s + y * r }
    }

    /// Writes a `number` with this square root in it, or its conjugate if `sign` is −1.
    fn written(&self, number: &Surd, sign: i8) -> Expr {
        let square_root = Expr::number(&self.radicand).argument_of("sqrt");
        Expr::number(&number.rational) + square_root.times(&(&number.radical * RBig::from(sign)))
    }
}

/// The sum Σ c·n^j·λ^n that is E(n) for all n ≥ `from`. `bottom` is the denominator of `mean_gf`,
/// wholly split into linear and quadratic factors.
fn closed_form(
    mean_gf: &Ratio<Poly>,
    bottom: &Factored,
    from: usize,
    job: &Job,
) -> Result<Option<Expr>> {
    let sizes = from..from + mean_gf.bottom.degree();
    // Each term n^j·λ^n, as λ and j.
    let mut terms = Vec::new();
    for (factor, multiplicity) in &bottom.factors {
        terms.extend((0..*multiplicity).rev().map(|j| (Root::of(factor), j)));
    }
    // Each size gives one linear equation. A rational λ has one unknown, c. An irrational λ has
    // two, a and b, where c = a + b√d.
    let mut rows = vec![Vec::new(); sizes.len()];
    for (root, j) in &terms {
        let zeroth_power = Surd { rational: RBig::ONE, radical: RBig::ZERO };
        let powers = std::iter::successors(Some(zeroth_power), |power| Some(root.times(power)));
        for ((n, power), row) in powers.enumerate().skip(from).zip(&mut rows) {
            job.check()?;
            let Surd { rational: x, radical: y } = power;
            let n_to_j = RBig::from(UBig::from(n).pow(*j));
            if root.is_rational() {
                row.push(x * n_to_j);
            } else {
                // (a + b√d)(x + y√d) and its conjugate add up to 2ax + 2bdy.
                row.extend([x, y * &root.radicand].map(|part| part * &n_to_j * RBig::from(2)));
            }
        }
    }
    for (row, mean) in rows.iter_mut().zip(&mean_gf.series(sizes.end)[from..]) {
        debug_assert!(row.len() == sizes.len(), "there are as many unknowns as equations");
        row.push(mean.clone());
    }
    let Some(solution) = crate::algebra::linear::solution(rows, job)? else { return Ok(None) };

    let n = Expr::atom("n");
    let mut unknowns = solution.into_iter();
    let mut next_unknown = || unknowns.next().unwrap_or_default();
    Ok(Some(Expr::sum(terms.iter().map(|(root, j)| {
        let term =
            |sign| n.clone().pow(Expr::atom(j)) * root.written(&root.value, sign).pow(n.clone());
        if root.is_rational() {
            // The sign 1 picks λ itself, and −1 its conjugate.
            return term(1).times(&next_unknown());
        }
        let coefficient = Surd { rational: next_unknown(), radical: next_unknown() };
        Expr::sum([1, -1].map(|sign| root.written(&coefficient, sign) * term(sign)))
    }))))
}
