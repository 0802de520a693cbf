//! Bounds on the chance that a binomial count falls below a third of its trials, to some 40 digits.
//!
//! L is the number of successes in n trials, each with the chance p = 1 − q < 1/2. Put J = ⌊n/3⌋
//! and r = p/q, and let J be within 10√n of np. This file encloses three numbers:
//!
//! ```text
//! T = P(L = J),    F = P(L < J),    W = Σ P(L = i)·r^(2(J − i)),  over i < J.
//! ```
//!
//! It finds F/T, (1 − F)/T and W/T, in fixed point that rounds outwards. The first two add up to
//! 1/T, so no factorial is needed. Each is a sum of terms whose ratios are known and never rise.
//! The ratios in W/T are at most 1/2. The other two sums have O(√n) terms that matter.
//!
//! At a large n those two come from the beta integral instead:
//!
//! ```text
//! F/T = Jq·∫ w(v) dv from 0 to 1/p,    (1 − F)/T = Jq·∫ w(v) dv from −1/q to 0,
//! where w(v) = (1 + qv)^(J − 1)·(1 − pv)^(n − J).
//! ```
//!
//! With A = J − np − q, the polynomial w obeys (1 + qv)(1 − pv)·w′ = (A − (n − 1)pqv)·w. So it has
//! one peak, at A/((n − 1)pq), and its coefficients obey
//!
//! ```text
//! (k + 1)·aₖ₊₁ = (A − k(q − p))·aₖ − pq(n − k)·aₖ₋₁.
//! ```
//!
//! The series is integrated out to ±V, well past the peak. Beyond that w only falls, and each
//! interval is shorter than 4, so the rest of an integral is at most 4·w(±V). The terms bₖ = aₖVᵏ
//! obey |bₖ₊₁| ≤ θ·max(|bₖ|, |bₖ₋₁|), where θ = ((|A| + k)V + npqV²)/(k + 1) falls as k grows. Once
//! θ ≤ 1/2, all the later terms add up to at most twice that maximum. It takes at most some 5,000
//! terms, whatever n is.

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::fraction::float;
use crate::bounds::fixed::Fixed;
use crate::job::cost::Cost;
use crate::{Job, Model, Result};

/// The binary places of the results.
pub(super) const PLACES: usize = 256;

/// Up to this n, the terms are added up one by one. Past it, p is within 0.01 of 1/3.
const LONGEST_SUMMED: u64 = 1 << 20;

/// A sum stops at a term that is less than 2 to minus this power of the whole.
const NEGLIGIBLE_BITS: usize = 160;

/// V is so many times 1/√(npq) past the peak, where w has fallen by about e^−128. No bound rests on
/// this figure.
const WIDTHS_PAST_PEAK: f64 = 16.0;

/// The series stops at terms of at most so many units. Rounding alone leaves terms of 2 units.
const LAST_UNITS: u8 = 4;

/// The sums have about so many times √n terms in all.
const SUMMED_ROOTS: f64 = 18.0;

/// One term of a sum takes as long as so many products, and one of the series as four such terms.
const PRODUCTS_A_TERM: f64 = 8.0;

/// T, F and W, in units of 2^−[`PLACES`].
pub(super) struct Split {
    pub at: Fixed,
    pub below: Fixed,
    pub faded: Fixed,
}

/// The trials, with p and q as whole numbers over their sum.
struct Trials {
    n: u64,
    rare: UBig,
    common: UBig,
}

/// The time that [`split`] takes.
pub(super) fn cost(model: &Model, n: f64) -> Cost {
    let p = float(&model.rarer_hand());
    let (terms, bits) = if n <= LONGEST_SUMMED as f64 {
        (SUMMED_ROOTS * n.sqrt(), PLACES as f64)
    } else {
        let growth = reach(n, p, n / 3.0 - n * p).1;
        (4.0 * (PLACES as f64 + 3.0 * growth), PLACES as f64 / 2.0 + growth / 4.0)
    };
    Cost::of_product(bits + model.bits()) * (PRODUCTS_A_TERM * terms)
}

/// T, F and W for `n` trials with the chance `p`.
pub(super) fn split(n: u64, p: &RBig, job: &Job) -> Result<Split> {
    let trials = Trials::new(n, p);
    let [below, rest] = if n <= LONGEST_SUMMED { trials.sums(job) } else { trials.integrals(job) }?;
    let faded = sum_of_terms(n, job, |k| {
        let i = n / 3 - k;
        [&trials.rare * i, &trials.common * (n - i + 1)]
    })?;
    let all = rest + &below;
    let share = |part: Fixed| Fixed {
        low: (part.low << PLACES) / &all.high,
        high: (part.high << PLACES) / &all.low + 1u8,
    };
    Ok(Split { at: share(one()), below: share(below), faded: share(faded) })
}

fn one() -> Fixed {
    Fixed::exactly(UBig::ONE << PLACES)
}

impl Trials {
    fn new(n: u64, p: &RBig) -> Self {
        let rare = p.numerator().unsigned_abs();
        Self { n, common: p.denominator() - &rare, rare }
    }

    /// F/T and (1 − F)/T, from the terms themselves.
    fn sums(&self, job: &Job) -> Result<[Fixed; 2]> {
        let (Self { n, rare, common }, j) = (self, self.n / 3);
        let below = sum_of_terms(*n, job, |k| [common * (j - k), rare * (n - j + k + 1)])?;
        let above = sum_of_terms(*n, job, |k| [rare * (n - j - k), common * (j + k + 1)])?;
        Ok([below, above + &one()])
    }

    /// F/T and (1 − F)/T, from the beta integral.
    fn integrals(&self, job: &Job) -> Result<[Fixed; 2]> {
        let (Self { n, rare, common }, j) = (self, self.n / 3);
        let whole = rare + common;
        // This is A times `whole`.
        let lead = IBig::from(&whole * j) - rare * n - common;
        let over_whole = |it: IBig| float(&RBig::from_parts(it, whole.clone()));
        let (far, growth) =
            reach(*n as f64, over_whole(rare.clone().into()), over_whole(lead.clone()));
        // V is 1 over this.
        let parts = UBig::from(far.recip() as u64);
        let extra_places = (2.0 * growth) as usize;
        let unit = &whole * &parts;
        let (lead_size, spread) = (lead.clone().unsigned_abs(), rare * common);
        debug_assert!(&lead_size * &unit < &spread * (n - 1), "V is past the peak");

        // Index 0 is for the end at V, and index 1 for that at −V. A height is w there, and an area
        // is the integral over V.
        let (mut heights, mut areas) = (<[Fixed; 2]>::default(), <[Fixed; 2]>::default());
        let (mut before, mut term) = (Fixed::default(), one().times(&(UBig::ONE << extra_places)));
        for k in 0u64.. {
            job.check()?;
            for end in 0..2 {
                let signed = if end == 1 && k % 2 == 1 { -term.clone() } else { term.clone() };
                areas[end] = signed.clone().over(&(k + 1).into()) + &areas[end];
                heights[end] = signed + &heights[end];
            }
            let divisor = unit.sqr() * (k + 1);
            let is_tiny =
                |it: &Fixed| it.low.clone().abs().max(it.high.clone().abs()) <= LAST_UNITS.into();
            if is_tiny(&term)
                && is_tiny(&before)
                && ((&lead_size + &whole * k) * &unit + &spread * n) * 2u8 <= divisor
            {
                break;
            }
            let factor = (&lead - (common - rare) * k) * &unit;
            let next = term.clone().times_signed(&factor) - before.times(&(&spread * (n - k)));
            (before, term) = (term, next.over(&divisor));
        }
        let later = Fixed { low: -IBig::from(2 * LAST_UNITS), high: (2 * LAST_UNITS).into() };
        Ok([0, 1].map(|end| {
            let beyond = Fixed { low: IBig::ZERO, high: (&heights[end].high + &later.high) * 4u8 };
            let integral = (later.clone() + &areas[end]).over(&parts) + &beyond;
            integral.times(&(common * j)).over(&(&whole << extra_places))
        }))
    }
}

/// V, and the natural logarithm of about the greatest term of the series, for the `lead` A. They
/// only choose how far and how finely to work.
fn reach(n: f64, p: f64, lead: f64) -> (f64, f64) {
    let variance = n * p * (1.0 - p);
    let far = lead.abs() / variance + WIDTHS_PAST_PEAK / variance.sqrt();
    (far, lead.abs() * far + variance * far * far / 2.0)
}

/// The sum of at most `most` terms, of which term k, counted from 0, is the one before it times the
/// fraction `ratio(k)`. The term before the first is 1. The ratios must never rise, and the one
/// after the last term must be 0.
fn sum_of_terms(most: u64, job: &Job, ratio: impl Fn(u64) -> [UBig; 2]) -> Result<Fixed> {
    let (mut term, mut sum) = (one(), Fixed::default());
    let first = one().low;
    for k in 0.. {
        job.check()?;
        let [above, below] = ratio(k);
        term = term.times(&above).over(&below);
        sum = sum + &term;
        if above <= below && &term.high << NEGLIGIBLE_BITS <= *(&sum.low).max(&first) {
            break;
        }
    }
    // No later term is greater than this one.
    sum.high += term.high * most;
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::fraction::ratio;

    #[test]
    fn the_integrals_agree_with_the_sums() -> Result<()> {
        let job = Job::default();
        // J is at np, a little to either side, and about 6√n to either side.
        for numerator in [10_000, 10_017, 9_990, 10_170, 9_830] {
            let trials = Trials::new(LONGEST_SUMMED + numerator as u64, &ratio(numerator, 30_000));
            let (sums, integrals) = (trials.sums(&job)?, trials.integrals(&job)?);
            let all = &sums[0].low + &sums[1].low;
            for (sum, integral) in sums.iter().zip(integrals) {
                assert!(integral.low <= sum.high && sum.low <= integral.high, "{numerator}");
                assert!(sum.clone().hull(integral).width() << 130 < all, "{numerator}");
            }
        }
        Ok(())
    }
}
