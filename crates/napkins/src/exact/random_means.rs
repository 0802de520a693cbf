//! The means of random seating. The seats away from a gap's ends make running sums: O(n) additions.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::total_bits;
use crate::circuit::random_seats::{end_terms, inside_terms, orders};
use crate::gap::chances::Chances;
use crate::gap::{Expectation, Gap, Scaled, Term};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::strategy::random::Integrand;
use crate::table::{Kind, Model, Odds, Table};
use crate::{Job, Result, Sizes};

pub(crate) use crate::bounds::round::Round;

/// The exact means.
pub(crate) fn means(model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<RBig>> {
    if model.table == Table::Circle {
        return at_circles(model, sizes, job);
    }
    let n = sizes.largest();
    // Every division comes out even over this denominator.
    let one = orders(model, n) * n * model.denominator().pow(n as usize);
    let means = scaled_means(model, sizes, &one, Round::Down, job)?;
    let each = Cost::of_fraction(total_bits(true, model, n as f64));
    job.map(means.len(), each, |row| Ok(RBig::from_parts(means[row].clone().into(), one.clone())))
}

/// At a round table of n, the share is a series cut after n terms: see `docs/proofs.md`.
fn at_circles(model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<RBig>> {
    let whole = model.denominator();
    let weights = Chances::new(model).map(|chance| (chance * &whole).into_parts().0);
    // The share so far is `share / over`, where `over` is k! times the k-th power of `whole`.
    let (mut share, mut over, mut rows) = (IBig::ZERO, UBig::ONE, Vec::new());
    let mut wanted = sizes.iter().peekable();
    job.begin(sizes.largest());
    for (k, derivative) in (1..=sizes.largest()).zip(Integrand::new(&weights).derivatives()) {
        let step = &whole * k;
        share = share * &step + derivative;
        over *= step;
        rows.extend(wanted.next_if_eq(&k).map(|n| (&share * n, over.clone())));
        job.advance(1)?;
    }
    let each = Cost::of_fraction(total_bits(true, model, sizes.largest() as f64));
    job.map(rows.len(), each, |row| Ok(RBig::from_parts(rows[row].0.clone(), rows[row].1.clone())))
}

/// What [`means`] costs at a straight table, which is the most.
pub(crate) fn means_cost(model: &Model, sizes: &Sizes) -> Cost {
    let n = sizes.largest() as f64;
    let bits = total_bits(true, model, n);
    scaled_means_cost(model, n, bits) + Cost::of_fraction(bits) * sizes.count() as f64
}

pub(crate) fn scaled_means_cost(model: &Model, n: f64, bits: f64) -> Cost {
    (price::AVERAGED_LENGTH + price::AVERAGED_WORD * (words(bits) * model.weight_words())) * n
}

/// The means times `one`, rounded at each step as `round` says.
pub(crate) fn scaled_means(
    model: &Model,
    sizes: &Sizes,
    one: &UBig,
    round: Round,
    job: &Job,
) -> Result<Vec<UBig>> {
    let odds = Odds::new(model);
    // By kind: the gap one seat shorter than the current one, and the sum of all shorter than that.
    let (mut last, mut before): ([UBig; 4], [UBig; 4]) = Default::default();
    let mut means = Vec::new();
    let mut wanted = sizes.iter().peekable();
    job.begin(sizes.largest());
    for k in 1..=sizes.largest() {
        let at_end = |terms: Vec<Term>| Scaled(one).expect(terms, |part| &last[part.kind as usize]);
        let next = Kind::ALL.map(|kind| {
            let mut total = at_end(end_terms(&odds, Gap::new(kind, k)));
            if k > 2 {
                total += Scaled(&(one * (k - 2)))
                    .expect(inside_terms(&odds, kind), |part| &before[part.kind as usize]);
            }
            round.divide(total, &(&odds.denominator * k))
        });
        if wanted.next_if_eq(&k).is_some() {
            means.push(match model.table {
                Table::Straight(kind) => next[kind as usize].clone(),
                Table::Circle => {
                    round.divide(at_end(odds.circle_terms(k, false).collect()), &odds.denominator)
                }
            });
        }
        for (sum, mean) in before.iter_mut().zip(std::mem::replace(&mut last, next)) {
            *sum += mean;
        }
        job.advance(1)?;
    }
    Ok(means)
}
