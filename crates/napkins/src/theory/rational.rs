//! What follows from a rational Σ E_n z^n: a recurrence and, if the roots allow, a closed form.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Formula;
use super::notation::earlier;
use crate::algebra::expression::Expr;
use crate::algebra::poly::Poly;
use crate::algebra::poly::factor::Factored;
use crate::algebra::ratio::Ratio;
use crate::{Job, Result};

/// A pattern that starts late has a numerator of as many terms, which nobody could use.
const LONGEST_WRITTEN: usize = 200;

/// `base` is the model's denominator.
pub(crate) fn formula(mean_gf: &Ratio<Poly>, base: &UBig, job: &Job) -> Result<Formula> {
    let Ratio { top, bottom } = mean_gf;
    // A factor 1 − z is better shown as a constant term.
    let (lags, constant, steady_from) = match bottom.divide_exactly(&Poly::new([1, -1])) {
        Some(lags) => (lags, top.at(&RBig::ONE), top.degree()),
        None => (bottom.clone(), RBig::ZERO, top.degree() + 1),
    };
    let from = steady_from.max(lags.degree() + 1);
    let lead = lags.coefficient(0);
    let terms = lags
        .coefficients()
        .iter()
        .enumerate()
        .map(|(lag, c)| earlier("a", lag).times(&(c / &lead)));
    let recurrence = Expr::sum(terms) - Expr::number(&(constant / &lead));

    let factored = Factored::fully(bottom, base, job)?;
    let solvable = factored.rest.degree() == 0;
    let closed_form = solvable.then(|| closed_form(mean_gf, &factored, from, job)).transpose()?;
    Ok(Formula {
        mean_gf: (top.degree() <= LONGEST_WRITTEN)
            .then(|| Factored::plainly(top).over(&factored, &Expr::atom("z")).finish()),
        closed_form: closed_form.flatten().map(Expr::finish),
        recurrence: Some(recurrence.finish()),
        valid_from: Some(from as u64),
        ..Formula::none(String::new())
    })
}

/// `rational` + `radical`·√d, for a d that the context gives.
type Surd = [RBig; 2];

/// A reciprocal root of a factor. If it is irrational it stands for its conjugate too.
struct Root {
    value: Surd,
    d: RBig,
}

impl Root {
    fn of(factor: &Poly) -> Self {
        let [a, b, c] = [0, 1, 2].map(|power| factor.coefficient(power));
        if c.is_zero() {
            return Self { value: [-b / a, RBig::ZERO], d: RBig::ZERO };
        }
        let mut d: IBig = (b.sqr() - RBig::from(4) * &a * c).numerator().clone();
        let mut outside = RBig::ONE;
        for small in 2..1000u32 {
            while (&d % IBig::from(small * small)).is_zero() {
                d /= IBig::from(small * small);
                outside *= RBig::from(small);
            }
        }
        Self { value: [-b, outside].map(|part| part / (&a + &a)), d: d.into() }
    }

    fn next_power(&self, [x, y]: &Surd) -> Surd {
        let [r, s] = &self.value;
        [x * r + y * s * &self.d, x * s + y * r]
    }

    fn written(&self, [rational, radical]: &Surd, sign: i8) -> Expr {
        let root = Expr::number(&self.d).inside("sqrt");
        Expr::number(rational) + root.times(&(radical * RBig::from(sign)))
    }
}

/// Σ c·n^j·λ^n over the roots λ and the j below their multiplicities, solving for each c.
fn closed_form(
    mean_gf: &Ratio<Poly>,
    bottom: &Factored,
    from: usize,
    job: &Job,
) -> Result<Option<Expr>> {
    let sizes = from..from + mean_gf.bottom.degree();
    let mut shapes = Vec::new();
    for (factor, times) in &bottom.factors {
        shapes.extend((0..*times).rev().map(|j| (Root::of(factor), j)));
    }
    let mut rows = vec![Vec::new(); sizes.len()];
    for (root, j) in &shapes {
        let one = Some([RBig::ONE, RBig::ZERO]);
        let powers = std::iter::successors(one, |power| Some(root.next_power(power)));
        for ((n, [x, y]), row) in powers.enumerate().skip(from).zip(&mut rows) {
            job.check()?;
            let scale = RBig::from(UBig::from(n).pow(*j));
            if root.d.is_zero() {
                row.push(x * scale);
            } else {
                // (a + b√d)(x + y√d) and its conjugate add up to 2ax + 2bdy.
                row.extend([x, y * &root.d].map(|part| part * &scale * RBig::from(2)));
            }
        }
    }
    rows.iter_mut()
        .zip(&mean_gf.series(sizes.end)[from..])
        .for_each(|(row, e)| row.push(e.clone()));
    let Some(solution) = crate::algebra::linear::solution(rows, job)? else { return Ok(None) };

    let (n, mut solution) = (Expr::atom("n"), solution.into_iter());
    let mut next = || solution.next().unwrap_or_default();
    Ok(Some(Expr::sum(shapes.iter().map(|(root, j)| {
        let shape =
            |sign| n.clone().pow(Expr::atom(j)) * root.written(&root.value, sign).pow(n.clone());
        if root.d.is_zero() {
            return shape(1).times(&next());
        }
        let size = [next(), next()];
        Expr::sum([1, -1].map(|sign| root.written(&size, sign) * shape(sign)))
    }))))
}
