//! The distribution of the clairvoyant's number of napkinless diners at a huge table, with a proved
//! bound on its error.
//!
//! Let p = 1 − q ≤ 1/2 be the chance of the rarer preference, and let L of the n diners have it.
//! Put r = p/q and J = ⌊n/3⌋. The *count* X of the napkinless is at most J. By reflection, for
//! j ≤ J,
//!
//! ```text
//! P(X < j) = P(L < j) + R(j),  where R(0) = 0 and R(j + 1) = r²·R(j) + r·P(L = j).
//! ```
//!
//! That leaves out the *walks*, or lists of preferences, that stray too far the rarer way. Past
//! 2,048 seats they have a chance below 10^−49. So
//!
//! ```text
//! P(X = k) = (1 + r)·P(L = k) − (1 − r²)·R(k) for k < J,  and  P(X = J) = P(L ≥ J) − R(J).
//! ```
//!
//! The chances of L are found in outward-rounded intervals, each from its neighbour, going out from
//! the likeliest value until they are negligible. That takes O(√n) steps. X is at most L, and
//! R(j) ≤ P(L < j), so X is outside those values with at most twice the chance that L is. Each
//! chance is given as the middle of its interval, and the widths are added up as the error.

use dashu_ratio::{RBig, Relaxed};

use super::variance::{LONGEST_WEIGHED, Third, weights};
use crate::algebra::fraction::float;
use crate::bounds::interval::Interval;
use crate::far::chances::{MOST_ERROR, WHAT, too_coarse};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::clairvoyant;
use crate::{Job, Model, Result, Sizes};

/// The values of L stop at one that is this many times as likely as the likeliest.
const NEGLIGIBLE: f64 = 1e-41;

/// The values of L that are left out have at most this chance in all, since there are fewer than
/// 2^63 of them and each is negligible.
const OUTSIDE: f64 = 1e-22;

/// The chances of the counts that are left out, and of the walks that stray the rarer way, come to
/// less than this. That holds too if J is so far below np that only the count J is listed.
const NEGLECTED: f64 = 1e-21;

/// The values that are kept span about so many standard deviations of L, and as many values more.
const KEPT_DEVIATIONS: f64 = 28.0;

/// If L has a greater standard deviation, the widths would add up to too much, so the work is
/// refused at once.
const GREATEST_DEVIATION: f64 = 3e5;

/// Finding and holding the chance of one count.
const ONE_CHANCE: Cost = Cost::new(1e-7, 48.0);

/// The chances of the counts from `first` on.
pub(crate) struct Chances {
    pub first: u64,
    pub chances: Vec<f64>,
    /// The upper end bounds the sum of the errors of all the chances, with 0 for any that is not
    /// listed.
    pub error: Interval,
}

/// The distribution at each size.
pub(crate) fn distributions(model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<Chances>> {
    let p = model.rarer_hand();
    let deviation = |n: f64| match Third::of(n.max(1.0) as u64, &p) {
        Third::FarBelow => 0.0,
        Third::Near | Third::FarAbove => (n * float(&p) * (1.0 - float(&p))).sqrt(),
    };
    if deviation(sizes.largest() as f64) > GREATEST_DEVIATION {
        return Err(too_coarse());
    }
    let each = ONE_CHANCE + price::WRITTEN_CHANCE + job.cost_of_copy(1.0, 0.0);
    let cost = sizes.total(|n| match n <= LONGEST_WEIGHED as f64 {
        true => clairvoyant::cost(model, n).time() + each * (n / 3.0),
        false => Cost::of_fraction(model.bits()) + each * (KEPT_DEVIATIONS * (deviation(n) + 1.0)),
    });
    job.admit(cost, WHAT, "Ask for fewer or smaller sizes")?;
    job.begin(sizes.count());
    let row = |n| {
        job.advance(1)?;
        let row = match Third::of(n, &p) {
            _ if n <= LONGEST_WEIGHED => rounded(model, n, job)?,
            Third::FarBelow => {
                Chances { first: n / 3, chances: vec![1.0], error: Interval::exactly(NEGLECTED) }
            }
            Third::Near | Third::FarAbove => from_binomial(n, &p),
        };
        // Only half of the allowed error is used, which leaves a margin for the caller's rounding.
        if row.error.high <= MOST_ERROR / 2.0 { Ok(row) } else { Err(too_coarse()) }
    };
    sizes.iter().map(row).collect()
}

/// The exact chances, each rounded to the nearest double.
fn rounded(model: &Model, n: u64, job: &Job) -> Result<Chances> {
    let total = model.denominator().pow(n as usize);
    let chance = |weight| Relaxed::from_parts(weight, total.clone()).to_f64().value();
    let chances = weights(model, n, job)?.into_iter().map(|weight| chance(weight.into())).collect();
    Ok(Chances { first: 0, chances, error: Interval::exactly(f64::EPSILON) })
}

/// The chances by the formulas at the head of this file.
fn from_binomial(n: u64, p: &RBig) -> Chances {
    let r = p / (RBig::ONE - p);
    let [gained, fading, r_squared, r] =
        [RBig::ONE + &r, RBig::ONE - r.sqr(), r.sqr(), r].map(|it| Interval::around(&it));
    let (least, of_rarer) = binomial(n, p, r);
    let j = n / 3;
    let below_j = j.saturating_sub(least).min(of_rarer.len() as u64);
    let (below, from_j) = of_rarer.split_at(below_j as usize);
    let outside = Interval { low: 0.0, high: OUTSIDE };
    // This is R(k), for each count k in turn.
    let mut reflected = outside;
    let mut intervals = Vec::with_capacity(below.len() + 1);
    for &chance in below {
        intervals.push((gained * chance).less(fading * reflected));
        reflected = r_squared * reflected + r * chance;
    }
    if !from_j.is_empty() {
        intervals.push((Interval::sum(from_j) + outside + outside).less(reflected));
    }
    let widths = intervals.iter().map(|&it| it.less(it));
    Chances {
        first: least.min(j),
        chances: intervals.iter().map(|it| it.low.midpoint(it.high)).collect(),
        error: widths.fold(Interval::exactly(NEGLECTED), |sum, width| sum + width),
    }
}

/// The least value of L that is kept, and the chance of each kept value in turn.
fn binomial(n: u64, p: &RBig, r: Interval) -> (u64, Vec<Interval>) {
    let likeliest = u64::try_from((p * RBig::from(n + 1)).floor()).unwrap_or_default();
    // This is P(L = i + 1)/P(L = i).
    let ratio = |i: u64| Interval::near(n - i) * r / Interval::near(i + 1);
    let outwards = |ratios: &mut dyn Iterator<Item = Interval>| {
        let weights = ratios.scan(Interval::ONE, |weight, ratio| {
            *weight = *weight * ratio;
            Some(*weight)
        });
        Vec::from_iter(weights.take_while(|weight| weight.high > NEGLIGIBLE))
    };
    let mut weights = outwards(&mut (0..likeliest).rev().map(|i| Interval::ONE / ratio(i)));
    let least = likeliest - weights.len() as u64;
    weights.reverse();
    weights.push(Interval::ONE);
    weights.extend(outwards(&mut (likeliest..n).map(ratio)));
    let all = Interval::sum(&weights) + Interval { low: 0.0, high: OUTSIDE };
    weights.iter_mut().for_each(|weight| *weight = *weight / all);
    (least, weights)
}
