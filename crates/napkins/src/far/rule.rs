//! The means and variances of a gap rule: which method takes which sizes.

use std::cmp::Ordering;

use dashu_int::UBig;

use super::densities::Densities;
use super::program::Far;
use super::{PLACES, SO_SMALL, both_ways, downwards, moments, sharpened, upwards};
use crate::algebra::fraction::float;
use crate::gap::{GapRule, Recurrence};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// With a chance this near 0 or 1, a run along a gap is long, and is followed for fewer digits.
const LOPSIDED: f64 = 1.0 / 64.0;

/// Up to so many far sizes are priced one at a time, as each descent starts. More are priced
/// together beforehand, by a trial at the largest.
const FEW_SIZES: u64 = 3;

/// What [`means`] costs if the far sizes are quick.
pub(crate) fn cost(rule: &dyn GapRule, sizes: &Sizes, model: &Model, job: &Job) -> Cost {
    split(rule, sizes, model, &|_| usual_far_cost(rule), job).1
}

/// What one more far size costs, before any trial.
fn usual_far_cost(rule: &dyn GapRule) -> Cost {
    match rule.stride() {
        Some(_) => crate::far::likely::STEP * 8.0,
        None => price::FAR_MEAN,
    }
}

/// The largest size to reach [`upwards`], the rest going one by one, and the cost of that. One
/// of the rest, of n seats, costs `far(n)`.
fn split(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    far: &dyn Fn(f64) -> Cost,
    job: &Job,
) -> (u64, Cost) {
    let upwards = |n: u64| {
        upwards::cost(model, n, PLACES) + rule.asking_cost(n) * (crate::gap::KINDS_ASKED * n as f64)
    };
    // With a stride, the far sizes share the powers of one matrix.
    let mut rest = if rule.stride().is_some() { price::FAR_MEAN } else { Cost::default() };
    let mut choices = vec![(sizes.largest(), upwards(sizes.largest()))];
    for (i, range) in sizes.ranges().iter().enumerate().rev() {
        rest = rest + Sizes::total_of(range, far);
        choices.push(match sizes.ranges()[..i].last().map(|before| *before.end()) {
            Some(cut) => (cut, upwards(cut) + rest),
            None => (0, rest),
        });
    }
    let key = |cost: &Cost| (!job.limits().allow(*cost), cost.seconds);
    let order = |a: &(u64, Cost), b: &(u64, Cost)| key(&a.1).partial_cmp(&key(&b.1));
    let best = choices.into_iter().rev().min_by(|a, b| order(a, b).unwrap_or(Ordering::Equal));
    best.unwrap_or_default()
}

/// The cut of [`split`]. If that leaves many descents, their true price is found and allowed for.
fn priced_cut(
    strategy: &Strategy,
    recurrence: &Recurrence,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<u64> {
    let (rule, n) = (recurrence.rule, sizes.largest());
    let cut = split(rule, sizes, model, &|_| usual_far_cost(rule), job).0;
    let far_sizes = sizes.ranges().iter().filter(|range| *range.start() > cut).cloned().flatten();
    if rule.stride().is_some() || far_sizes.take(FEW_SIZES as usize + 1).count() as u64 <= FEW_SIZES
    {
        return Ok(cut);
    }
    let [places, spared] = descent_places(model, n, PLACES);
    let trial = downwards::Trial::new(recurrence, n, places, spared, job)?;
    let far = |seats: f64| match trial.cost_at(seats) {
        whole if has_densities(strategy, model) && !job.limits().allow(whole) => trial.own_cost(),
        whole => whole,
    };
    let (cut, cost) = split(rule, sizes, model, &far, job);
    let what = format!("the means of {strategy} at {} sizes", sizes.count());
    job.admit(cost, &what, "Ask for fewer or smaller sizes")?;
    Ok(cut)
}

fn is_lopsided(model: &Model) -> bool {
    (float(model.left.value()) - 0.5).abs() > 0.5 - LOPSIDED && !model.left.value().is_int()
}

/// Whether [`Densities`] can stand in for a descent that is past the limits.
fn has_densities(strategy: &Strategy, model: &Model) -> bool {
    is_lopsided(model) && strategy.properties().keeps_mass
}

/// The binary places of a descent whose answer needs `places`, and how many of them are spared.
fn descent_places(model: &Model, n: u64, places: usize) -> [usize; 2] {
    // An error at the top of the table is multiplied by up to n, and n diners can make one.
    let more = 2 * n.ilog2() as usize;
    [places + more, if is_lopsided(model) { more } else { 0 }]
}

pub(crate) fn means(
    strategy: &Strategy,
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let recurrence = Recurrence::new(rule, model);
    let cut = priced_cut(strategy, &recurrence, sizes, model, job)?;
    let part = |is_near| {
        Sizes::new(sizes.ranges().iter().filter(|it| is_near == (*it.end() <= cut)).cloned()).ok()
    };
    // The far ones first, since they may yet be refused.
    let far = part(false).map(|sizes| match rule.stride() {
        Some(_) => of_program::<2>(rule, &sizes, model, SO_SMALL, job),
        None => one_by_one(strategy, &recurrence, &sizes, model, job),
    });
    let mut far = far.transpose()?.unwrap_or_default();
    let Some(near) = part(true) else { return Ok(far) };
    let reached = recurrence.reach(&near, job)?;
    let mut rows = sharpened(model, cut, job, |places| {
        let (cost, one) = (upwards::cost(model, cut, places), UBig::ONE << places);
        job.admit(cost, SO_SMALL, "")?;
        Ok((
            both_ways(cost, job, |round| {
                upwards::means(&recurrence, &reached, &near, &one, round, job)
            })?,
            places,
        ))
    })?;
    rows.append(&mut far);
    Ok(rows)
}

fn one_by_one(
    strategy: &Strategy,
    recurrence: &Recurrence,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let (mut rows, mut densities) = (Vec::new(), None);
    for n in sizes.iter() {
        let followed = sharpened(model, n, job, |places| {
            let [places, spared] = descent_places(model, n, places);
            Ok((vec![downwards::mean(recurrence, n, places, spared, job)?], places))
        });
        match followed {
            Err(Error::TooBig(_)) if has_densities(strategy, model) && n > 4 => {
                let known =
                    densities.take().map_or_else(|| Densities::new(strategy, model, n, job), Ok)?;
                rows.push(densities.insert(known).mean(n));
            }
            followed => rows.extend(followed?),
        }
    }
    Ok(rows)
}

/// The mean and then the variance, at each size.
pub(crate) fn variances(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let observed = Far::observed(rule, model, sizes, job)?;
    of_program::<3>(
        observed.as_ref().map_or(rule, |it| it),
        sizes,
        model,
        "enclosing the variance",
        job,
    )
}

fn of_program<const ORDER: usize>(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    what: &str,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let n = sizes.largest();
    sharpened(model, n, job, |asked| {
        // A banquet that is left out may count n, and its square n times the variance.
        let far = Far::new(rule, model, sizes, asked as f64 + f64::from(n.ilog2()), what, job)?;
        let places = asked + (ORDER + 1) * n.ilog2() as usize;
        Ok((moments::of_program::<ORDER>(&far, model, sizes, places, what, job)?, places))
    })
}
