//! The limits of the mean and of the variance for each seat, under the best fixed order, where its
//! arcs are [one-sided](super::one_sided). That file defines the arcs, and p, q, f, λ, x, G, Φ and
//! T.
//!
//! **The mean.** One long run has pq/x diners for each seat who are not happy. The fraction f of
//! them are napkinless, and the rest are frustrated. If the napkinless are counted and G > 0, all
//! but a few arcs of a large table have T seats, so the limit of Φ/n is (G − λ^(T − 1))/T. If T is
//! more than some M, concavity puts that between its value for M and x·λ^(M − 1).
//!
//! **The variance of the napkinless.** Only neighbouring arcs depend on a common diner. So k ≥ 3
//! equal arcs round a table have k times the variance that each adds, and the limit is the variance
//! of three arcs of T, over their seats.
//!
//! If G ≤ 0, a large table is one long run. The napkin behind stays gone until a French diner
//! prefers it and goes without, which has the chance fp. It then stays there until a diner prefers
//! the napkin ahead, which has the chance q. So the seats between two napkinless diners are a sum
//! of two geometric variables, with some mean μ and variance σ². By renewal theory the limit is
//! σ²/μ³.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::one_sided::{Choice, OneSided, power};
use super::orders;
use crate::bounds::fixed::Fixed;
use crate::circuit::arcs::Stretch;
use crate::far::moments;
use crate::{Count, Job, Model, Result, Sizes};

/// A limit is given as a fraction only if the best arc has at most so many seats. A longer fraction
/// would be of no use to a reader.
const MOST_EXACT_SEATS: u64 = 256;

/// Nor is it if the fraction's denominator would have more than about so many bits.
const MOST_EXACT_BITS: f64 = 65_536.0;

/// Whether the limits are given as fractions, if the best arc has so many `seats`.
pub(crate) fn is_short(seats: u64, model: &Model) -> bool {
    seats <= MOST_EXACT_SEATS && seats as f64 * model.bits() <= MOST_EXACT_BITS
}

impl OneSided {
    /// The best arc, if the napkinless are counted and it has fewer than 2^63 seats.
    pub fn best_arc(&self) -> Option<Stretch> {
        Some(self.stretch(1, self.choice.as_ref()?.best_seats? - 1))
    }

    /// Whether a large enough table is one long run.
    pub fn is_one_run(&self) -> bool {
        self.choice.as_ref().is_none_or(|choice| choice.gain <= RBig::ZERO)
    }

    /// A lower and an upper bound on the limit of the mean count for each seat. They are equal if
    /// the fraction is not too long, and are otherwise worked out to so many binary `places`.
    pub fn rate(&self, model: &Model, places: usize) -> [RBig; 2] {
        let (q, f) = (model.rarer_hand(), model.french.value());
        let p = RBig::ONE - &q;
        let x = &q + f * &p;
        let not_happy = &p * &q / &x;
        let of_run = match model.count {
            Count::Napkinless => &not_happy * f,
            Count::Frustrated => &not_happy * (RBig::ONE - f),
            Count::Happy => RBig::ONE - &not_happy,
        };
        let Some(Choice { lambda, gain, best_seats, .. }) =
            self.choice.as_ref().filter(|_| !self.is_one_run())
        else {
            return [of_run.clone(), of_run];
        };
        let seats = best_seats.unwrap_or(Sizes::MAX);
        let [least, most] = if is_short(seats, model) {
            [lambda.pow(seats as isize - 1), lambda.pow(seats as isize - 1)]
        } else {
            let Fixed { low, high } = power(lambda, seats - 1, places);
            [low, high].map(|end| RBig::from_parts(end, UBig::ONE << places))
        };
        let of_arc = |power: &RBig| ((gain - power) / RBig::from(seats)).max(RBig::ZERO);
        let upper = if best_seats.is_some() { of_arc(&least) } else { &x * &most };
        let factor = not_happy * (RBig::ONE - f) * q / x;
        [of_arc(&most), upper].map(|per_seat| &of_run + &factor * per_seat)
    }

    /// The limit of the variance of the napkinless for each seat, if a large table is one long run.
    pub fn variance_of_run(model: &Model) -> RBig {
        let q = model.rarer_hand();
        let chances = [model.french.value() * (RBig::ONE - &q), q];
        let mean = RBig::ONE / &chances[0] + RBig::ONE / &chances[1];
        let [first, second] = chances.map(|chance| (RBig::ONE - &chance) / chance.sqr());
        (first + second) / mean.pow(3)
    }
}

/// A lower and an upper bound on the variance of the count, to so many binary `places`, at a table
/// of these `arcs` alone. They must have fewer than 2^63 seats.
pub(crate) fn variance_of(
    arcs: Stretch,
    model: &Model,
    places: usize,
    job: &Job,
) -> Result<[RBig; 2]> {
    let n = arcs.seats();
    let sizes = Sizes::one(n)?;
    let program = orders::program_of(model, &sizes, |_| Ok(vec![arcs]), job)?;
    // Three terms of the power series give the mean and then the variance.
    let places = moments::places_for::<3>(places, n);
    let mut rows = moments::of_program::<3>(
        &program,
        model,
        &sizes,
        places,
        "the variance of the best arcs",
        job,
    )?;
    Ok(rows.swap_remove(1).map(|end| RBig::from_parts(end.into(), UBig::ONE << places)))
}
