//! Proved bounds on the variance of the clairvoyant's number of napkinless diners, at any size.
//!
//! Let p = 1 − q ≤ 1/2 be the chance of the rarer preference, and let L of the n diners have it.
//! Put r = p/q and J = ⌊n/3⌋. The *count* of the napkinless is J less a *shortfall* Z, which
//! depends on how far the *walk* of the preferences strays from its start. The walks that stray too
//! far the rarer way have a chance below e^(−n/18), by Hoeffding's inequality. For the others,
//! reflection gives
//!
//! ```text
//! P(Z ≥ m) = Σ P(L = i)·(1 + r^(2(d − m) + 1)),  over the i with d = J − i ≥ m, for m ≥ 1.
//! ```
//!
//! Put c = r + r³ + r⁵ + … = r/(1 − r²), and e = r + 3r³ + 5r⁵ + … = r(1 + r²)/(1 − r²)². Summing
//! over m gives
//!
//! ```text
//! E Z  = Σ P(L = i)·(d + c·(1 − r^(2d))),
//! E Z² = Σ P(L = i)·(d² + 2cd − e·(1 − r^(2d))),  both over i < J.
//! ```
//!
//! Call J *far* from np if (J − np)² ≥ n·(B + 26), where n < 2^B. By Hoeffding's inequality, L is
//! then at J or beyond it with a chance ε < e^−52/n².
//!
//! - If J is far below np, then Z > 0 with a chance of at most 2ε, so the variance is next to 0.
//! - If J is far above np, leave out the terms in r^(2d), whose sum is at most P(L = J) ≤ ε, and
//!   let i take every value. The variance is then npq − c² − e, with an error below 10εn².
//! - Otherwise the sums follow from the three numbers T, F and W of [`binomial`]. Since
//!   (np − i)·P(L = i) is the difference of qi·P(L = i) at i + 1 and at i, the sums telescope:
//!
//! ```text
//! M₁ = Σ P(L = i)·d = (J − np)·F + qJ·T,    Σ P(L = i)·d² = (J − np − q)·M₁ + qJ·(T + F).
//! ```
//!
//! Past 2,048 seats, all that is neglected comes to less than 10^−21. For p < 10^−6 it is less than
//! 10^−15·p, since each neglected walk has at least J of the rarer steps, which has a chance below
//! 2ⁿ·p^J.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::binomial::{self, PLACES, Split};
use super::{NEGLECTED_DIGITS, RARE_HAND_ODDS};
use crate::algebra::fraction::float;
use crate::bounds::fixed::Fixed;
use crate::exact::Moments;
use crate::job::cost::Cost;
use crate::strategy::clairvoyant;
use crate::{Enclosure, Job, Model, Result};

/// Up to this size the exact weights are used. Past it, J is far from np if p ≥ 0.47, so r is well
/// below 1 wherever c and e are needed.
pub(super) const LONGEST_WEIGHED: u64 = 2048;

/// The 26 in the definition of *far*.
const FAR_MARGIN: u32 = 26;

/// The closed forms take about so many sums and products of fractions.
const FRACTIONS_A_SIZE: f64 = 30.0;

/// Where J is, beside the likely values of L.
#[derive(PartialEq, Eq)]
pub(super) enum Third {
    FarBelow,
    Near,
    FarAbove,
}

impl Third {
    pub fn of(n: u64, p: &RBig) -> Self {
        let lead = RBig::from(n / 3) - p * RBig::from(n);
        if lead.sqr() < RBig::from(u128::from(n) * u128::from(n.ilog2() + 1 + FAR_MARGIN)) {
            Self::Near
        } else if lead < RBig::ZERO {
            Self::FarBelow
        } else {
            Self::FarAbove
        }
    }
}

/// The cost of [`variance`].
pub(crate) fn cost(model: &Model, n: f64) -> Cost {
    if n <= LONGEST_WEIGHED as f64 {
        return (clairvoyant::cost(model, n) + Cost::of_fraction(2.0 * n * model.bits())).time();
    }
    let lead = n * (1.0 / 3.0 - float(&model.rarer_hand()));
    let is_near = lead * lead < n * (n.log2() + f64::from(1 + FAR_MARGIN));
    let fractions = Cost::of_fraction(2.0 * model.bits()).time() * FRACTIONS_A_SIZE;
    if is_near { fractions + binomial::cost(model, n) } else { fractions }
}

/// Bounds on the variance at a round table of `n` seats.
pub(crate) fn variance(model: &Model, n: u64, job: &Job) -> Result<Enclosure> {
    if n <= LONGEST_WEIGHED {
        let total = model.denominator().pow(n as usize);
        return Ok(Enclosure::around(
            &Moments::of_weights(&weights(model, n, job)?).variance(&total),
        ));
    }
    let p = model.rarer_hand();
    let [low, high] = match Third::of(n, &p) {
        Third::FarBelow => Default::default(),
        Third::FarAbove => {
            let [c, e] = series(&p);
            let variance = RBig::from(n) * &p * (RBig::ONE - &p) - c.sqr() - e;
            [variance.clone(), variance]
        }
        Third::Near => {
            let [[least, most], [least_square, most_square]] = shortfall(n, &p, job)?;
            [least_square - most.sqr(), most_square - least.sqr()]
        }
    };
    let neglected = (p * RBig::from(RARE_HAND_ODDS)).min(RBig::ONE)
        / RBig::from(UBig::from(10u8).pow(NEGLECTED_DIGITS));
    let fixed_places = None;
    Ok(Enclosure::between(&(low - &neglected), &(high + neglected), fixed_places))
}

/// The exact weight of each count from 0. They add up to the n-th power of the model's denominator.
pub(super) fn weights(model: &Model, n: u64, job: &Job) -> Result<Vec<UBig>> {
    let mut weights = Vec::new();
    // A job of its own keeps these steps out of the caller's progress.
    clairvoyant::for_each_weight(model, n, &job.for_task(), |weight| weights.push(weight))?;
    Ok(weights)
}

/// c and e.
fn series(p: &RBig) -> [RBig; 2] {
    let r = p / (RBig::ONE - p);
    let fading = RBig::ONE - r.sqr();
    [&r / &fading, &r * (RBig::ONE + r.sqr()) / fading.sqr()]
}

/// A lower and an upper bound on E Z, and then on E Z², but for the walks that stray the rarer way.
/// None is negative. J must be near np.
pub(super) fn shortfall(n: u64, p: &RBig, job: &Job) -> Result<[[RBig; 2]; 2]> {
    let Split { at, below, faded } = binomial::split(n, p, job)?;
    let (q, j) = (RBig::ONE - p, RBig::from(n / 3));
    let (lead, qj) = (&j - p * RBig::from(n), &q * &j);
    let [c, e] = series(p);
    let distances = below.clone().scaled(&lead) + &at.clone().scaled(&qj);
    let unfaded = below.clone() - faded;
    let mean = unfaded.clone().scaled(&c) + &distances;
    let square =
        distances.scaled(&(lead - q + &c + &c)) + &(at + &below).scaled(&qj) - unfaded.scaled(&e);
    let fraction = |end: IBig| RBig::from_parts(end.max(IBig::ZERO), UBig::ONE << PLACES);
    Ok([mean, square].map(|Fixed { low, high }| [low, high].map(fraction)))
}
