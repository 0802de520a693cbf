//! Enclosures of a gap rule's means and variances: the choice of a method for each size.
//!
//! A *gap rule* picks a seat from one *gap*, a run of empty seats. The means and variances are
//! those of the *count*, such as the number of diners who get no napkin. An *enclosure* is a pair
//! of proved bounds. They are worked out in fixed point, with some number of binary *places*.
//!
//! For means, the sizes are divided at a *cut*, which is chosen to make the estimated cost least.
//! The *near* sizes, up to the cut, share one pass [`upwards`] through all shorter gaps. The *far*
//! sizes are taken in one of two ways:
//!
//! - A rule has a *stride* if it promises to take seats near an end of each long gap, in a pattern
//!   that repeats. Then [`moments`] gets all the far sizes from the powers of one matrix.
//! - Otherwise each far size has a *descent* of its own, [`downwards`] from the whole table through
//!   the gaps that are likely to turn up. If the rule is napkin shunning, nearly all diners reach
//!   one way, and the descent is past the limits on time or memory, [`Densities`] gives wider
//!   bounds instead.
//!
//! Variances always come from [`moments`].

use std::cmp::Ordering;

use dashu_int::UBig;

use super::densities::{Densities, LEAST_WINDOW_START};
use super::program::ChanceProgram;
use super::{PLACES, TINY_MEAN, both_ways, downwards, moments, upwards, with_enough_places};
use crate::algebra::fraction::float;
use crate::gap::{GapRule, Recurrence};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// A model is *lopsided* if the chance of reaching left is within this of 0 or 1, but is neither. A
/// descent then meets long chains of gaps that each lose one seat, so it drops unlikely gaps
/// sooner, at the price of some digits. The threshold affects only speed and width.
const LOPSIDED: f64 = 1.0 / 64.0;

/// Up to this many far sizes are each checked against the limits during their own descent. For
/// more, the total cost is estimated beforehand, by a trial descent at the largest.
const FEW_SIZES: u64 = 3;

/// With a stride, a rough number of the sums and products that one more far size takes.
const STEPS_A_SIZE: f64 = 8.0;

/// The terms of a power series that [`moments`] needs for the mean alone.
const MEAN_ONLY: usize = 2;

/// The terms of a power series that [`moments`] needs for the mean and the variance.
const WITH_VARIANCE: usize = 3;

/// The estimated cost of [`means`], supposing that each far size costs the usual amount.
pub(crate) fn cost(rule: &dyn GapRule, sizes: &Sizes, model: &Model, job: &Job) -> Cost {
    best_cut(rule, sizes, model, &|_| usual_far_cost(rule), job).1
}

/// What one more far size costs, before any trial.
fn usual_far_cost(rule: &dyn GapRule) -> Cost {
    match rule.stride() {
        Some(_) => crate::far::likely::STEP * STEPS_A_SIZE,
        None => price::FAR_MEAN,
    }
}

/// The best cut, and the cost of all the `sizes` with that cut. A cut of 0 makes every size far.
/// `far_cost(n)` is the cost of one far size of n seats.
fn best_cut(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    far_cost: &dyn Fn(f64) -> Cost,
    job: &Job,
) -> (u64, Cost) {
    let near_cost = |n: u64| {
        upwards::cost(model, n, PLACES) + rule.asking_cost(n) * (crate::gap::KINDS_ASKED * n as f64)
    };
    // With a stride, the far sizes share the powers of one matrix.
    let mut all_far_cost = if rule.stride().is_some() { price::FAR_MEAN } else { Cost::default() };
    // The cut is tried at the end of each range of sizes, from the last range to the first.
    let mut choices = vec![(sizes.largest(), near_cost(sizes.largest()))];
    for (i, range) in sizes.ranges().iter().enumerate().rev() {
        all_far_cost = all_far_cost + Sizes::total_of(range, far_cost);
        choices.push(match sizes.ranges()[..i].last().map(|before| *before.end()) {
            Some(cut) => (cut, near_cost(cut) + all_far_cost),
            None => (0, all_far_cost),
        });
    }
    // A choice within the limits beats one that is not. Then the quicker wins, and then the lower
    // cut.
    let key = |cost: &Cost| (!job.limits().allow(*cost), cost.seconds);
    let order = |a: &(u64, Cost), b: &(u64, Cost)| key(&a.1).partial_cmp(&key(&b.1));
    let best = choices.into_iter().rev().min_by(|a, b| order(a, b).unwrap_or(Ordering::Equal));
    best.unwrap_or_default()
}

/// The cut to use. If it leaves many descents, a trial measures their cost, the cut is chosen again
/// with that cost, and the total is checked against the limits.
fn priced_cut(
    strategy: &Strategy,
    recurrence: &Recurrence,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<u64> {
    let rule = recurrence.rule;
    let n = sizes.largest();
    let cut = best_cut(rule, sizes, model, &|_| usual_far_cost(rule), job).0;
    let far_sizes = sizes.ranges().iter().filter(|range| *range.start() > cut).cloned().flatten();
    let are_few = far_sizes.take(FEW_SIZES as usize + 1).count() as u64 <= FEW_SIZES;
    if rule.stride().is_some() || are_few {
        return Ok(cut);
    }
    let DescentPlaces { places, spared } = descent_places(model, n, PLACES);
    let trial = downwards::Trial::new(recurrence, n, places, spared, job)?;
    // A descent that will be given up for the densities costs only as much as its trial.
    let far_cost = |seats: f64| match trial.cost_at(seats) {
        cost if has_densities(strategy, model) && !job.limits().allow(cost) => trial.own_cost(),
        cost => cost,
    };
    let (cut, cost) = best_cut(rule, sizes, model, &far_cost, job);
    let what = format!("the means of {strategy} at {} sizes", sizes.count());
    job.admit(cost, &what, "Ask for fewer or smaller sizes")?;
    Ok(cut)
}

fn is_lopsided(model: &Model) -> bool {
    (float(model.left.value()) - 0.5).abs() > 0.5 - LOPSIDED && !model.left.value().is_int()
}

/// Whether [`Densities`] can stand in for a descent that is past the limits. `keeps_mass` holds for
/// the forms of napkin shunning.
fn has_densities(strategy: &Strategy, model: &Model) -> bool {
    is_lopsided(model) && strategy.properties().keeps_mass
}

/// The precision of a descent.
struct DescentPlaces {
    /// The binary places of its numbers.
    places: usize,
    /// How many of the last places only absorb rounding errors. A gap is dropped even if it could
    /// change those places.
    spared: usize,
}

/// The precision of a descent from `n` seats whose answer needs `places`.
fn descent_places(model: &Model, n: u64, places: usize) -> DescentPlaces {
    // An error in the expected number of a long gap is multiplied by up to n in the mean, and about
    // n roundings can each make such an error.
    let extra = 2 * n.ilog2() as usize;
    DescentPlaces { places: places + extra, spared: if is_lopsided(model) { extra } else { 0 } }
}

/// An enclosure of the mean at each size, in order. `rule` must have the distributions of
/// `strategy`.
pub(crate) fn means(
    strategy: &Strategy,
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let recurrence = Recurrence::new(rule, model);
    let cut = priced_cut(strategy, &recurrence, sizes, model, job)?;
    let sizes_where = |is_near| {
        Sizes::new(sizes.ranges().iter().filter(|it| is_near == (*it.end() <= cut)).cloned()).ok()
    };
    let (near_sizes, far_sizes) = (sizes_where(true), sizes_where(false));
    // The far sizes come first, since they may yet be refused, and work on the near sizes would
    // then be wasted.
    let far_rows = far_sizes.map(|sizes| match rule.stride() {
        Some(_) => of_program::<MEAN_ONLY>(rule, &sizes, model, TINY_MEAN, job),
        None => one_by_one(strategy, &recurrence, &sizes, model, job),
    });
    let mut far_rows = far_rows.transpose()?.unwrap_or_default();
    let Some(near) = near_sizes else { return Ok(far_rows) };
    let reached = recurrence.reach(&near, job)?;
    let mut rows = with_enough_places(model, cut, job, |places| {
        let cost = upwards::cost(model, cut, places);
        job.admit(cost, TINY_MEAN, "")?;
        let scale = UBig::ONE << places;
        let pass = |round| upwards::means(&recurrence, &reached, &near, &scale, round, job);
        Ok((both_ways(cost, job, pass)?, places))
    })?;
    rows.append(&mut far_rows);
    Ok(rows)
}

/// An enclosure of the mean at each size, by a descent for each, or else from the densities.
fn one_by_one(
    strategy: &Strategy,
    recurrence: &Recurrence,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let mut rows = Vec::new();
    // The sizes ascend, so densities that are found for one size serve all the later ones.
    let mut densities = None;
    for n in sizes.iter() {
        let descent = with_enough_places(model, n, job, |places| {
            let DescentPlaces { places, spared } = descent_places(model, n, places);
            Ok((vec![downwards::mean(recurrence, n, places, spared, job)?], places))
        });
        match descent {
            Err(Error::TooBig(_)) if has_densities(strategy, model) && n > LEAST_WINDOW_START => {
                let known =
                    densities.take().map_or_else(|| Densities::new(strategy, model, n, job), Ok)?;
                rows.push(densities.insert(known).mean(n));
            }
            descent => rows.extend(descent?),
        }
    }
    Ok(rows)
}

/// Two enclosures for each size in turn: the mean, and then the variance.
pub(crate) fn variances(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let pattern = ChanceProgram::observed_pattern(rule, model, sizes, job)?;
    let rule = pattern.as_ref().map_or(rule, |pattern| pattern);
    of_program::<WITH_VARIANCE>(rule, sizes, model, "enclosing the variance", job)
}

/// The enclosures from [`moments`]: for each size the mean, followed by the variance if `ORDER` is
/// [`WITH_VARIANCE`]. `what` names the work if it is refused.
fn of_program<const ORDER: usize>(
    rule: &dyn GapRule,
    sizes: &Sizes,
    model: &Model,
    what: &str,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let n = sizes.largest();
    with_enough_places(model, n, job, |asked| {
        // A banquet, or whole seating, that is left out may have a count of up to n, so the gaps
        // that are left out must be n times less likely than the error that is asked for.
        let rarity_bits = asked as f64 + f64::from(n.ilog2());
        let program = ChanceProgram::new(rule, model, sizes, rarity_bits, what, job)?;
        let places = moments::places_for::<ORDER>(asked, n);
        Ok((moments::of_program::<ORDER>(&program, model, sizes, places, what, job)?, places))
    })
}
