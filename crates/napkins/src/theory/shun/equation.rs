//! Shunning's functional equation, F(z) = m(z)·F(z²) + g(z), for any model.
//!
//! A leaning or outer gap loses one seat at a time, so its generating function, and a round
//! table's, is affine in that of the inner gap, I(z). The inner gap is halved, so I(z) is affine
//! in I(z²).

use dashu_ratio::RBig;

use crate::algebra::expression::Expr;
use crate::algebra::factor::Factored;
use crate::algebra::poly::{Poly, Ratio};
use crate::gap::chances::Chances;
use crate::gap::{Gap, Recurrence};
use crate::strategy::shun::Shun;
use crate::theory::fit::exact_means;
use crate::theory::notation::{earlier, floor};
use crate::theory::{Formula, Status};
use crate::{Error, Job, Kind, Model, Result, Strategy, Table};

/// From this size on, the next diner has both napkins and no part that matters is empty.
const ROOMY: usize = 5;

/// How far each step of a derivation is checked against the exact means.
const CHECKED: usize = 32;

/// `slope`·X + `rest`, where X is I(z) or I(z²).
#[derive(Clone)]
struct Affine {
    slope: Ratio,
    rest: Ratio,
}

/// `formula`, with the functional equation and what follows from it.
pub(crate) fn with_equation(mut formula: Formula, model: &Model, job: &Job) -> Result<Formula> {
    // If all diners reach one way, a table need not lead to an inner gap at all.
    if [RBig::ZERO, RBig::ONE].contains(model.left.value()) {
        return Ok(formula);
    }
    let [m, g] = multiplier_and_rest(model, job)?;
    let clear = &m.bottom * &g.bottom.divide(&m.bottom.gcd(&g.bottom)).0;
    let [squared, free] = [&m, &g].map(|part| &part.top * &clear.divide(&part.bottom).0);
    let z = Expr::atom("z");
    let with = |poly: &Poly, unknown: Expr| {
        let factored = Factored::plainly(poly);
        (factored.product(&z) * unknown).times(&factored.size)
    };
    let equation = with(&clear, z.clone().inside("F"))
        - with(&squared, z.clone().pow(Expr::atom(2)).inside("F"))
        - with(&free, Expr::atom(1));
    formula.equation = Some(equation.finish());
    formula.series = Some(series(&m, &g, model, job)?.finish());

    let derived = "The functional equation is derived from the rule in exact arithmetic.";
    if formula.mean_gf.is_some() {
        formula.evidence = format!("{derived} The rest is not proved. {}", formula.evidence);
        return Ok(formula);
    }
    // (1 + z)·F(z²) has the coefficients a(⌊n/2⌋).
    let halved = squared.divide_exactly(&Poly::new([1, 1])).ok_or_else(mismatch)?;
    let (shift, lead) = (clear.order(), clear.coefficient(clear.order()));
    let whole = clear.coefficients()[shift..].iter().enumerate();
    let whole = whole.map(|(lag, c)| earlier("a", lag).times(&(c / &lead)));
    let halves = halved.coefficients().iter().enumerate().rev();
    let halves =
        halves.map(|(lag, c)| floor(shift as i64 - lag as i64, 2).inside("a").times(&(-c / &lead)));
    let from = (free.degree() + 1).max(clear.degree() + 1).max(halved.degree() + 2) - shift;
    Ok(Formula {
        recurrence: Some(Expr::sum(whole.chain(halves)).finish()),
        valid_from: Some(from.max(shift + 1) as u64),
        status: Status::Proved,
        evidence: format!("{derived} {}", formula.evidence),
        ..formula
    })
}

pub(crate) fn mismatch() -> Error {
    Error::Failed("a formula derived for shunning disagrees with its exact means".into())
}

/// m and g.
fn multiplier_and_rest(model: &Model, job: &Job) -> Result<[Ratio; 2]> {
    let [zero, one] = [0, 1].map(|c| Ratio::from(Poly::new([c])));
    let mut gaps = [(); 4].map(|()| Affine { slope: one.clone(), rest: zero.clone() });
    // In this order each needs only itself and earlier ones.
    for kind in [Kind::Right, Kind::Left, Kind::Outer] {
        gaps[kind as usize] = one_step(Table::Straight(kind), &gaps, model, job)?;
    }
    let inner = one_step(Table::Straight(Kind::Inner), &gaps, model, job)?;
    let Affine { slope, rest } = match model.table {
        Table::Circle => one_step(Table::Circle, &gaps, model, job)?,
        Table::Straight(kind) => gaps[kind as usize].clone(),
    };
    let m = (&slope * &inner.slope).over(&slope.at_square());
    job.check()?;
    let g = &(&(&slope * &inner.rest) + &rest) - &(&m * &rest.at_square());
    Ok([m, g])
}

/// The generating function of `table` after one step of the recurrence, given those of `gaps`.
fn one_step(table: Table, gaps: &[Affine; 4], model: &Model, job: &Job) -> Result<Affine> {
    let at = |table| Model { table, ..model.clone() };
    let means =
        |table| exact_means(&Strategy::Shun, CHECKED as u64, &at(table), job).map(Poly::new);
    let (recurrence, chances) = (Recurrence::new(&Shun::Plain, &at(table)), Chances::new(model));
    let halved = table == Table::Straight(Kind::Inner);

    // What multiplies each kind's function. Halving treats even and odd sizes differently.
    let mut weights: [Poly; 4] = Default::default();
    for n in if halved { vec![20, 21] } else { vec![20] } {
        for term in recurrence.table_terms(n)? {
            for Gap { kind, seats, .. } in term.parts.into_iter().filter(|part| part.seats > 0) {
                let lag = n - if halved { 2 * seats } else { seats };
                let weight = &mut weights[kind as usize];
                *weight = &*weight + &Poly::monomial(chances.of(term).clone(), lag as usize);
            }
        }
    }

    let zero = Ratio::from(Poly::default());
    let (mut slope, mut rest, mut own) = (zero.clone(), zero, Poly::new([1]));
    let mut unexplained = means(table)?;
    for ((kind, weight), gap) in Kind::ALL.into_iter().zip(weights).zip(gaps) {
        if weight.is_zero() {
            continue;
        }
        let theirs = means(Table::Straight(kind))?;
        unexplained = &unexplained - &(&weight * &if halved { theirs.at_square() } else { theirs });
        if table == Table::Straight(kind) && !halved {
            own = &own - &weight;
            continue;
        }
        let weighed = |part: &Ratio| {
            &Ratio::from(weight.clone()) * &if halved { part.at_square() } else { part.clone() }
        };
        (slope, rest) = (&slope + &weighed(&gap.slope), &rest + &weighed(&gap.rest));
    }
    // What is left is the diner's own score, which is constant once the table is roomy.
    let changes = &unexplained * &Poly::new([1, -1]);
    if (ROOMY..=CHECKED).any(|n| !changes.coefficient(n).is_zero()) {
        return Err(mismatch());
    }
    let score =
        Ratio::new(Poly::new((0..ROOMY).map(|n| changes.coefficient(n))), Poly::new([1, -1]));
    let own = Ratio::from(own);
    Ok(Affine { slope: slope.over(&own), rest: (&rest + &score).over(&own) })
}

/// The equation, iterated. That converges once F starts past the pole of m, so any earlier terms
/// are first taken out.
fn series(m: &Ratio, g: &Ratio, model: &Model, job: &Job) -> Result<Expr> {
    let pole = m.bottom.order();
    let head = Poly::new(
        exact_means(&Strategy::Shun, pole as u64 + 1, model, job)?.into_iter().take(pole + 1),
    );
    let whole = Ratio::from(head.clone());
    let g = &(g + &(m * &whole.at_square())) - &whole;
    let at = |ratio: &Ratio, index| {
        let power = Expr::atom("z").pow(Expr::atom(2).pow(Expr::atom(index)));
        Factored::plainly(&ratio.top).over(&Factored::plainly(&ratio.bottom), &power)
    };
    let product = at(m, "j").over("Product", "j", 0, Some(Expr::atom("k") - Expr::atom(1)));
    Ok(head.expanded(&Expr::atom("z")) + (at(&g, "k") * product).over("Sum", "k", 0, None))
}
