//! The clairvoyant's mean at any size: see `docs/far.md`.
//!
//! Let L diners reach the rarer way, each with chance p. The mean is ⌊n/3⌋, or np less a constant
//! if that is smaller, corrected by the expectation of a function of L − ⌊n/3⌋. That matters only
//! near p = 1/3, where it is summed over the O(√n) likely values of L.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::fraction::{float, ratio};
use crate::exact::clairvoyant::total;
use crate::{Enclosure, Job, Model, Result};

/// Past this size, the walk reaches the wall against its drift too rarely to matter.
const LONGEST_EXACT: u64 = 1024;

/// Past this size the correction is bounded, and not summed.
const LONGEST_SUMMED: u64 = 10u64.pow(13);

/// L strays this many times √n with a chance below 2e^−98.
const REACH: f64 = 7.0;

/// The seconds that one size takes at worst.
pub(crate) fn seconds(model: &Model, n: f64) -> f64 {
    let left = float(model.left.value());
    let is_close = (left.min(1.0 - left) - 1.0 / 3.0).abs() * n.sqrt() < 2.0 * REACH;
    let terms = if is_close { 2.0 * REACH * n.min(LONGEST_SUMMED as f64).sqrt() } else { 0.0 };
    let exact = crate::exact::clairvoyant::cost(model, n.min(LONGEST_EXACT as f64)).seconds;
    if n <= LONGEST_EXACT as f64 { exact } else { 1e-5 + 5e-9 * terms }
}

pub(crate) fn mean(model: &Model, n: u64, job: &Job) -> Result<Enclosure> {
    if n <= LONGEST_EXACT {
        let total = total(model, n, job)?;
        return Ok(Enclosure::of_ratios(&total, &total, &model.denominator().pow(n as usize)));
    }
    let p = model.left.value().clone().min(RBig::ONE - model.left.value());
    let odds = &p / (RBig::ONE - &p);
    let (most, expected) = (n / 3, &p * RBig::from(n));
    let is_short = expected < RBig::from(most);
    let main = if is_short { &expected - &odds / (RBig::ONE - odds.sqr()) } else { most.into() };

    let mode = u64::try_from(expected.floor()).unwrap_or_default();
    let (root, reach) = ((n as f64).sqrt(), (REACH * (n as f64).sqrt()) as u64 + 2);
    let [low, high] = match mode.abs_diff(most) {
        far if far > reach + 64 || p < ratio(1, 1_000_000) => [0.0, 0.0],
        _ if n > LONGEST_SUMMED => [-0.25 * root - 1.0, 1.0],
        _ => correction(n, mode, reach, float(&odds), is_short),
    };
    // The other wall, and the values of L that were not summed.
    let slack = if p < ratio(1, 1_000_000) {
        p.pow(4) * RBig::from(n)
    } else {
        RBig::from_parts(1.into(), UBig::from(10u8).pow(21))
    };
    let exactly = |end: f64| RBig::try_from(end).unwrap_or_default();
    let ends = [&main + exactly(low) - &slack, (main + exactly(high) + slack).min(most.into())];
    Ok(Enclosure::between(&ends[0], &ends[1], None))
}

/// Bounds on the correction, from the values of L within `reach` of `mode`. `odds` is p/q.
fn correction(n: u64, mode: u64, reach: u64, odds: f64, is_short: bool) -> [f64; 2] {
    let (most, first, last) = (n / 3, mode.saturating_sub(reach), n.min(mode + reach));
    // Going down from the top keeps r^(2k) and Σ r^(2l − 1) to one product a step. The weights are in
    // proportion to the chances, and are scaled down before they could overflow.
    let (mut weight, mut mass, mut sum, mut size) = (1.0, 0.0, 0.0, 0.0);
    let (steady, mut power, mut back) = (odds / (1.0 - odds * odds), 1.0, 0.0);
    for lefts in (first..=last.max(most)).rev() {
        if lefts < most {
            back += power * odds;
            power = if power < 1e-60 { 0.0 } else { power * odds * odds };
        }
        let beyond = (lefts as i64 - most as i64) as f64;
        let (gain, loss) = match (is_short, lefts < most) {
            (true, true) => (steady * power, 0.0),
            (true, false) => (steady, beyond),
            (false, true) => (0.0, back - beyond),
            (false, false) => (0.0, 0.0),
        };
        (mass, sum, size) =
            (mass + weight, sum + weight * (gain - loss), size + weight * (gain + loss));
        weight *= lefts as f64 / ((n - lefts + 1) as f64 * odds);
        if weight > 1e100 {
            [weight, mass, sum, size] = [weight, mass, sum, size].map(|it| it * 1e-100);
        }
    }
    // Each step adds fewer than 32 roundings, in all, to the relative error of any term.
    let error = 32.0 * (last.max(most) - first + 2) as f64 * f64::EPSILON * size;
    [(sum - error) / mass, (sum + error) / mass]
}
