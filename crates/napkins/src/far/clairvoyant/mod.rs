//! Proved bounds on the clairvoyant's mean number of napkinless diners, at any size.
//!
//! Each of n diners independently prefers the left or the right napkin, and is *napkinless* if both
//! are gone. This maître d' knows every preference in advance, and wants the *count* of the
//! napkinless to be as large as possible. Read the preferences in order of arrival as a *walk* of
//! steps left and right. If the walk gets h from its start and no farther, he leaves
//! min(J, ⌊(n − h)/2⌋) diners napkinless, where J = ⌊n/3⌋.
//!
//! Let p ≤ 1/2 be the chance of the rarer preference, and L the number of diners who have it, so
//! that L is binomial. Put r = p/(1 − p). The count is J unless the walk strays too far. By
//! reflection, the walks that stray the likelier way lower the mean by
//!
//! ```text
//! Q = Σ P(L = i)·(J − i + r + r³ + … + r^(2(J − i) − 1)),  over i < J.
//! ```
//!
//! Those that stray the other way lower it by less than n·e^(−n/18), by Hoeffding's inequality.
//!
//! So if np ≥ J, the mean is J plus the *correction* −Q. If np < J, then Q is large, and it is
//! better to put c = r/(1 − r²) and write J − Q as np − c plus a correction. That correction is the
//! expectation of c·r^(2(J − L)) for L < J, and of c − (L − J) for L ≥ J.
//!
//! Either way the correction matters only if J is among or near the likely values of L, which needs
//! p near 1/3. It is then summed over those O(√n) values, in outward-rounded intervals. At the
//! very largest tables the mean comes from the slower and finer method of [`mod@variance`].
//!
//! [`distribution`] has the chance of each count, and [`binomial`] serves the variance.

mod binomial;
pub(crate) mod distribution;
#[cfg(test)]
mod tests;
mod variance;

use std::ops::RangeInclusive;

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::fraction::{float, ratio};
use crate::bounds::interval::Interval;
use crate::exact::clairvoyant::scaled_mean;
use crate::{Enclosure, Job, Model, Result};
pub(super) use variance::{cost as variance_cost, variance};

/// Up to this size the exact mean is taken. Past it, n·e^(−n/18) is less than 2·10^−22.
const LONGEST_EXACT: u64 = 1024;

/// Past this size the sum would take too long, so the method for the variance is used.
const LONGEST_SUMMED: u64 = 10u64.pow(13);

/// The likely values of L are those within this many times √n of np. By Hoeffding's inequality all
/// the others have a chance below 2e^−98, so they move the mean by less than 10^−22.
const LIKELY_ROOTS: u64 = 7;

/// If J is more than this far beyond the likely values, each term of the correction is 0 or has a
/// factor of at most r^128. That is below 10^−38, since np < J makes r less than 1/2.
const FADED_DISTANCE: u64 = 64;

/// Three parts are neglected: the walks that stray the rarer way, the unlikely values of L, and the
/// faded terms. They come to less than 10^−k together, for this k.
const NEGLECTED_DIGITS: usize = 21;

/// If p is less than 1 over this, 10^−21 may not be small beside the mean. The mean is then within
/// n·p⁴ of np − c, and that bound is used instead.
const RARE_HAND_ODDS: u64 = 1_000_000;

/// The seconds that one size takes, apart from its sum.
const SECONDS_A_SIZE: f64 = 1e-5;

/// The seconds that each term of the sum takes.
const SECONDS_A_TERM: f64 = 5e-9;

/// The seconds that one size takes at worst.
pub(super) fn seconds(model: &Model, n: f64) -> f64 {
    if n <= LONGEST_EXACT as f64 {
        return crate::exact::clairvoyant::cost(model, n).seconds;
    }
    let left = float(model.left.value());
    // The likely values of L span this many times √n.
    let span = 2.0 * LIKELY_ROOTS as f64;
    let is_near_a_third = (left.min(1.0 - left) - 1.0 / 3.0).abs() * n.sqrt() < span;
    let terms = if is_near_a_third { span * n.min(LONGEST_SUMMED as f64).sqrt() } else { 0.0 };
    let summing = SECONDS_A_SIZE + SECONDS_A_TERM * terms;
    // Past the longest sum the method for the variance is used, which is as quick or quicker.
    if n > LONGEST_SUMMED as f64 { summing.min(variance_cost(model, n).seconds) } else { summing }
}

/// Bounds on the mean at a round table of `n` seats.
pub(super) fn mean(model: &Model, n: u64, job: &Job) -> Result<Enclosure> {
    if n <= LONGEST_EXACT {
        // This is the mean times the n-th power of the denominator of one diner's chances.
        let total = scaled_mean(model, n, job)?;
        return Ok(Enclosure::of_ratios(&total, &total, &model.denominator().pow(n as usize)));
    }
    let p = model.rarer_hand();
    let j = n / 3;
    let np = &p * RBig::from(n);
    let r = &p / (RBig::ONE - &p);
    let np_is_below_j = np < RBig::from(j);
    let c = if np_is_below_j { &r / (RBig::ONE - r.sqr()) } else { RBig::ZERO };
    let main = if np_is_below_j { &np - &c } else { j.into() };

    let centre = u64::try_from(np.floor()).unwrap_or_default();
    let root = n.isqrt() + 1;
    // The likely values are within this distance of the centre. The 1 is added because the centre
    // is np rounded down.
    let radius = LIKELY_ROOTS * root + 1;
    let is_rare = p < ratio(1, RARE_HAND_ODDS);
    // This holds a lower and an upper bound on the correction, or `None` if the sum overflowed.
    // Both bounds are 0 where `neglected`, below, covers the whole correction.
    let summed = match centre.abs_diff(j) {
        distance if is_rare || distance > radius + FADED_DISTANCE => Some(Default::default()),
        _ if n > LONGEST_SUMMED => {
            // The mean is J less the expected shortfall.
            let [[least, most], _] = variance::shortfall(n, &p, job)?;
            Some([most, least].map(|shortfall| RBig::from(j) - shortfall - &main))
        }
        _ => {
            let likely = centre.saturating_sub(radius)..=n.min(centre + radius).max(j);
            correction(n, likely, [&r, &c].map(Interval::around), np_is_below_j)
        }
    };
    // Without the sum, the correction is at most c < 1. It is at least −1 less half of the standard
    // deviation of L, and that half is at most √n/4.
    let [low, high] = summed.unwrap_or_else(|| [-ratio(root as i64, 4) - RBig::ONE, RBig::ONE]);
    let neglected = match is_rare {
        true => p.pow(4) * RBig::from(n),
        false => RBig::from_parts(1.into(), UBig::from(10u8).pow(NEGLECTED_DIGITS)),
    };
    let ends = [&main + low - &neglected, (main + high + neglected).min(j.into())];
    let fixed_places = None;
    Ok(Enclosure::between(&ends[0], &ends[1], fixed_places))
}

/// A lower and an upper bound on the correction's average over the `likely` values of L, which go
/// up to J at least. The answer is `None` if the doubles overflowed.
fn correction(
    n: u64,
    likely: RangeInclusive<u64>,
    [r, c]: [Interval; 2],
    np_is_below_j: bool,
) -> Option<[RBig; 2]> {
    // A power of r below this is replaced by an interval from 0, so that it never underflows.
    const FADED: f64 = 1e-60;
    // When a weight passes this, all the sums are divided by it, so that they do not overflow.
    const HUGE: f64 = 1e100;
    let j = n / 3;
    let r_squared = r * r;
    // `weight` is in proportion to P(L = i), and the sums are divided by `all_weights` at the end.
    // As i falls, P(L = i − 1) = P(L = i)·i/((n − i + 1)·r).
    let (mut weight, mut all_weights) = (Interval::ONE, Interval::default());
    // These intervals hold no negative numbers, so the terms of each sign have a sum of their own.
    let (mut gains, mut losses) = (Interval::default(), Interval::default());
    // These are r^(2(J − i)) and r + r³ + … + r^(2(J − i) − 1). As i falls, each takes one product.
    let (mut power, mut odd_powers) = (Interval::ONE, Interval::default());
    for i in likely.rev() {
        let distance = Interval::whole(i.abs_diff(j));
        if i < j {
            odd_powers = odd_powers + power * r;
            power =
                if power.high < FADED { Interval { low: 0.0, ..power } } else { power * r_squared };
        }
        match (np_is_below_j, i < j) {
            (true, true) => gains = gains + weight * c * power,
            (true, false) => (gains, losses) = (gains + weight * c, losses + weight * distance),
            (false, true) => losses = losses + weight * (distance + odd_powers),
            (false, false) => {}
        }
        all_weights = all_weights + weight;
        weight = weight * (Interval::whole(i) / (Interval::whole(n - i + 1) * r));
        if weight.high > HUGE {
            [weight, all_weights, gains, losses] =
                [weight, all_weights, gains, losses].map(|it| it / Interval::exactly(HUGE));
        }
    }
    let [least_gain, most_gain] = (gains / all_weights).fractions()?;
    let [least_loss, most_loss] = (losses / all_weights).fractions()?;
    Some([least_gain - most_loss, most_gain - least_loss])
}
