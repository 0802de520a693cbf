//! What S and S̃ have beside a functional equation: recurrences that halve n, and no closed form.

use dashu_ratio::RBig;

use super::limits;
use crate::algebra::expression::Expr;
use crate::algebra::fraction::{ratio, sum};
use crate::algebra::poly::Poly;
use crate::algebra::ratio::PolynomialInZ;
use crate::gap::{Gap, GapRule};
use crate::strategy::shun::Shun;
use crate::table::{Napkins, Odds};
use crate::theory::fit::exact_means;
use crate::theory::notation::{earlier, floor};
use crate::theory::precision::Aim;
use crate::theory::system::disagreement;
use crate::theory::{Formula, Nature, Status};
use crate::{Error, Job, Kind, Model, Result, Sizes, Strategy, Table};

/// From this size on, the inner gap of n − 2 has two sides.
const ROOMY: usize = 5;

/// How far each recurrence is checked against exact values.
const CHECKED: usize = 64;

/// One more than the seats on each side of the rule's seat, in an inner gap of `m`.
fn sides(rule: Shun, m: usize) -> Result<[usize; 2]> {
    let seat = rule.seat(Gap::new(Kind::Inner, m as u64))? as usize;
    Ok([seat, m + 1 - seat])
}

/// The same for a gap of n − `less`, each with some `more`, in n.
fn written_sides(rule: Shun, less: i64, more: i64) -> [Expr; 2] {
    // S̃ moves its seat where the length is 1 or 2 modulo 6.
    let shift =
        if rule == Shun::Plain { Expr::atom(0) } else { floor(5 - less, 6) - floor(3 - less, 6) };
    [floor(1 - less + 2 * more, 2) - shift.clone(), floor(2 - less + 2 * more, 2) + shift]
}

/// `formula`, with the recurrence that S̃ has at a round table.
pub(crate) fn with_shifted_recurrence(
    formula: Formula,
    model: &Model,
    job: &Job,
) -> Result<Formula> {
    let (p, half) = (model.left.value(), ratio(1, 2));
    if p.is_int() || model.table != Table::Circle || formula.mean_gf.is_some() {
        return Ok(formula);
    }
    // An inner gap's mean is that of two leaning gaps, and each mean is a filter of the table's. What
    // multiplies the table's means at n; and at each side of the inner gap of n − 2, and one shorter.
    let [left, right] = [p.clone(), RBig::ONE - p].map(|it| Poly::new([RBig::ONE, -it]));
    let (own, halves, steps) = match *p == half {
        true => (
            Poly::new([RBig::ONE, -&half]),
            [(); 2].map(|()| Poly::new([half.clone()])),
            Poly::new([1]),
        ),
        false => {
            let cubic = Poly::new([ratio(1, 2), ratio(1, 4), ratio(1, 8)]);
            let own = &(&left * &right) * &(&Poly::new([1]) - &Poly::monomial(ratio(1, 8), 6));
            (
                own,
                [(&left * &cubic).scaled(p), (&right * &cubic).scaled(&(RBig::ONE - p))],
                Poly::new([2, -1]),
            )
        }
    };
    let mut terms = Vec::new();
    for (back, step) in steps.coefficients().iter().enumerate() {
        for (side, filter) in halves.iter().enumerate() {
            terms.extend(
                filter
                    .coefficients()
                    .iter()
                    .enumerate()
                    .map(|(lag, it)| (back, side, lag, it * step)),
            );
        }
    }
    let means = exact_means(&Strategy::ShunMod3, CHECKED as u64, model, job)?;
    let excess = |n: usize| {
        let own = own
            .coefficients()
            .iter()
            .enumerate()
            .map(|(lag, it)| Some(it * &means[n.checked_sub(lag).filter(|&it| it > 0)?]));
        let half = |(back, side, lag, it): &(usize, usize, usize, RBig)| {
            let size =
                sides(Shun::Mod3, n.checked_sub(2 + back).filter(|&it| it > 2)?).ok()?[*side] + 1;
            Some(-it * &means[size.checked_sub(*lag).filter(|it| (1..n).contains(it))?])
        };
        own.chain(terms.iter().map(half)).collect::<Option<Vec<_>>>().map(sum)
    };
    let constant = excess(CHECKED).ok_or_else(disagreement)?;
    let from = (1..CHECKED).rfind(|&n| excess(n).as_ref() != Some(&constant)).unwrap_or(0) + 1;
    // The derivation holds from here at the latest.
    if from > CHECKED / 2 {
        return Err(disagreement());
    }
    let half = |(back, side, lag, _): &(usize, usize, usize, RBig)| {
        written_sides(Shun::Mod3, 2 + *back as i64, 1 - *lag as i64)[*side].clone().inside("a")
    };
    let recurrence = match *p == ratio(1, 2) {
        true => {
            earlier("a", 0)
                - Expr::sum([earlier("a", 1)].into_iter().chain(terms.iter().map(half)))
                    .times(&ratio(1, 2))
        }
        false => {
            let own =
                own.coefficients().iter().enumerate().map(|(lag, it)| earlier("a", lag).times(it));
            Expr::sum(own.chain(terms.iter().map(|term| half(term).times(&-&term.3))))
        }
    };
    Ok(Formula {
        recurrence: Some((recurrence - Expr::number(&constant)).finish()),
        valid_from: Some(from as u64),
        status: Status::Proved,
        evidence: format!("The recurrence follows from the rule's seat. {}", formula.evidence),
        ..formula
    })
}

/// `formula`, with the polynomials' recurrence and the functions' nature, where those are proved.
pub(crate) fn complete(
    rule: Shun,
    mut formula: Formula,
    model: &Model,
    job: &Job,
) -> Result<Formula> {
    if formula.mean_gf.is_some() {
        return Ok(formula);
    }
    if *model.left.value() == ratio(1, 2) && model.table == Table::Circle {
        formula.distribution_recurrence = Some(polynomials(rule, model, job)?.finish());
        formula.distribution_valid_from = Some(ROOMY as u64);
    }
    let diverges = match limits::limit(rule, Aim::Usual, model, job) {
        Err(Error::TooBig(_)) => false,
        limit => limit?.converges == Some(false),
    };
    if diverges {
        let (nature, so) = match formula.equation {
            Some(_) => (Nature::NotDFinite, "rational, algebraic or D-finite"),
            None => (Nature::NotRational, "rational"),
        };
        let derived = if formula.status == Status::Proved {
            "The formulas are derived from the rule, in exact arithmetic. "
        } else {
            ""
        };
        formula.evidence = format!(
            "{derived}The share is proved to stay low, and then high, for ever longer runs of \
             sizes, so neither generating function is {so}."
        );
        (formula.nature, formula.status) = (Some(nature), Status::Proved);
    }
    Ok(formula)
}

/// With w the weight of either hand and Δ(m) = S(m + 1) − w·S(m), even-handed diners at a round table
/// have 2Δ(n − 1) = S(a)·Δ(b) + Δ(a)·S(b), where a and b are the [`sides`] of an inner gap of n − 2.
fn polynomials(rule: Shun, model: &Model, job: &Job) -> Result<Expr> {
    let weight = Odds::new(model).given(Napkins::BOTH)[0].weight.clone();
    let weight = Poly::new([weight.plain, weight.counted]);
    let strategy = if rule == Shun::Plain { Strategy::Shun } else { Strategy::ShunMod3 };
    let rows = crate::distribution(&strategy, &Sizes::new([1..=CHECKED as u64 / 2])?, model, job)?;
    let all = Vec::from_iter(
        [Poly::default()].into_iter().chain(rows.into_iter().map(|row| Poly::new(row.weights))),
    );
    let step = |m: usize| &all[m + 1] - &(&weight * &all[m]);
    for n in ROOMY..all.len() {
        let [a, b] = sides(rule, n - 2)?;
        job.check()?;
        if step(n - 1).scaled(&2.into()) != &(&all[a] * &step(b)) + &(&step(a) * &all[b]) {
            return Err(disagreement());
        }
    }
    let weight = || weight.expanded(&Expr::atom("t"));
    let [at, next] = [0, 1].map(|more| written_sides(rule, 2, more).map(|it| it.inside("S")));
    let product =
        |side: usize| at[side].clone() * (next[1 - side].clone() - weight() * at[1 - side].clone());
    Ok(earlier("S", 0) - weight() * earlier("S", 1) - (product(0) + product(1)) / Expr::atom(2))
}
