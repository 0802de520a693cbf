//! The rates of `optimal` and `kindest` in the letters.
//!
//! At each of some points, find the best way to work along a gap from one end. Each way has a rate
//! that is a rational function, and is a strategy everywhere, so the best of them is attained.
//! [`regions`](super::regions) then tries to prove that nothing does better.

use dashu_ratio::RBig;

use super::potential::best_score;
use super::regions;
use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::Ring;
use crate::algebra::fraction::ratio;
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::Ratio;
use crate::gap::chances::Chances;
use crate::theory::chain::{Step, best_short_gaps};
use crate::theory::letters::Letters;
use crate::theory::{Rate, Status};
use crate::{Chance, Job, Model, Result, Side};

/// The longest pieces that are cut off, in turn.
const LONGEST: [u64; 2] = [2, 3];

/// Values of a letter, over 1009, near the ends and the middle and between them.
const SAMPLES: [i64; 10] = [5, 97, 251, 401, 499, 511, 613, 761, 907, 1003];

/// A point at which the lead passes from one rate to another is found to so many binary places.
const HALVINGS: usize = 30;

pub(crate) fn limit_in_letters(
    model: &Model,
    letters: Letters,
    wants_many: bool,
    job: &Job,
) -> Result<Option<Rate>> {
    let chances = Chances::in_letters(model, letters, wants_many);
    let values = |is_letter| &SAMPLES[..if is_letter { SAMPLES.len() } else { 1 }];
    let points = values(letters.has_left()).iter().flat_map(|&p| {
        values(letters.has_french()).iter().map(move |&f| [p, f].map(|it| ratio(it, 1009)))
    });
    let points = Vec::from_iter(points);
    let mut rates: Vec<Ratio<MultiPoly>> = Vec::new();
    let proved_score = |point: &[RBig; 2]| {
        let [left, french] = point.clone().map(Chance::new);
        best_score(&letters.set(model, [left?, french?]), wants_many, 2 * LONGEST[1], job)
    };
    job.begin(points.len() as u64);
    for point in &points {
        let Some(score) = proved_score(point)? else { return Ok(None) };
        if !rates.iter().any(|rate| rate.value(point) == score) {
            let Some(rate) = chain(&chances, point, &score, job)? else { return Ok(None) };
            rates.push(rate);
        }
        job.advance(1)?;
    }
    let sign = Ratio::<MultiPoly>::whole(if wants_many { 1 } else { -1 });
    let mut written = Vec::from_iter(rates.iter().map(|it| (it * &sign).written()));
    let formula = if written.len() == 1 {
        written.swap_remove(0)
    } else {
        Expr::call(if wants_many { "Max" } else { "Min" }, written)
    };
    let attained = "Each rate in it is attained by working from one end.";
    for longest in LONGEST {
        if let Some(regions) = regions::prove(&chances, letters, &rates, longest, job)? {
            let evidence = format!(
                "{attained} A potential shows that no strategy does better: its inequalities are polynomials, whose signs were checked exactly on {regions} regions. This holds for 0 < p < 1."
            );
            return Ok(Some(Rate::proved(formula, evidence)));
        }
    }
    let awkward = awkward_points(letters, &rates, &points);
    job.begin(awkward.len() as u64);
    for point in &awkward {
        let best = rates.iter().map(|rate| rate.value(point)).max();
        if proved_score(point)? != best {
            return Ok(None);
        }
        job.advance(1)?;
    }
    let evidence = format!(
        "{attained} The formula is the proved rate at {} sample points with 0 < p < 1. No proof was found for the rest.",
        points.len() + awkward.len()
    );
    Ok(Some(Rate { status: Status::Observed, ..Rate::proved(formula, evidence) }))
}

/// Where a formula that fits the `samples` is likeliest to fail: at simple fractions, where plays tie
/// by symmetry; next to 0, 1/2 and 1; and where the lead passes from one of the `rates` to another,
/// since a third way to play may be better than both in a narrow strip there.
fn awkward_points(
    letters: Letters,
    rates: &[Ratio<MultiPoly>],
    samples: &[[RBig; 2]],
) -> Vec<[RBig; 2]> {
    let simple = [[1, 4], [1, 3], [1, 2], [2, 3], [3, 4]].map(|[a, b]| ratio(a, b as u64));
    let near = [1, 499_999, 500_001, 999_999].map(|it| ratio(it, 1_000_000));
    let lefts = Vec::from_iter(simple.into_iter().chain(near));
    let frenches = [lefts.clone(), vec![RBig::ZERO, RBig::ONE]].concat();
    let [lefts, frenches] = [(lefts, letters.has_left()), (frenches, letters.has_french())]
        .map(|(values, is_letter)| if is_letter { values } else { vec![ratio(1, 2)] });
    let pairs = lefts.iter().flat_map(|p| frenches.iter().map(|f| [p.clone(), f.clone()]));

    let leader = |point: &[RBig; 2]| (0..rates.len()).max_by_key(|&i| rates[i].value(point));
    let neighbours = samples.windows(2).filter(|pair| leader(&pair[0]) != leader(&pair[1]));
    let crossings = neighbours.map(|pair| {
        let (mut from, mut to) = (pair[0].clone(), pair[1].clone());
        for _ in 0..HALVINGS {
            let middle = [0, 1].map(|i| (&from[i] + &to[i]) / RBig::from(2));
            if leader(&middle) == leader(&from) {
                from = middle;
            } else {
                to = middle;
            }
        }
        from
    });
    pairs.chain(crossings).collect()
}

/// The rate, as a formula, of a way to work from one end whose rate at `point` is `score`. Of several
/// such ways, one that cuts off the shortest pieces is taken.
fn chain(
    chances: &Chances<MultiPoly>,
    point: &[RBig; 2],
    score: &RBig,
    job: &Job,
) -> Result<Option<Ratio<MultiPoly>>> {
    let short = best_short_gaps(chances, LONGEST[1], |a, b| a.value(point) > b.value(point), job)?;
    let depths = || 1..=LONGEST[1] + 1;
    let mut pairs = Vec::from_iter(depths().flat_map(|a| depths().map(move |b| (a, b))));
    pairs.sort_by_key(|(a, b)| a + b);
    for (without_napkin, with_napkin) in pairs {
        for end in [Side::Left, Side::Right] {
            let without = Step::new(chances, &short, end, false, without_napkin);
            let with = Step::new(chances, &short, end, true, with_napkin);
            for (first, other) in [(&without, &with), (&with, &without)] {
                let rate: Ratio<MultiPoly> = first.rate(other);
                if rate.value(point) == *score {
                    return Ok(Some(rate));
                }
            }
        }
    }
    Ok(None)
}
