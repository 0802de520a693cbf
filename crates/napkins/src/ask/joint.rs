//! The exact joint distribution of the napkinless and the frustrated.
//!
//! A diner is *frustrated* who gets a napkin, but not the preferred one. A *weight* is a chance
//! times a common denominator, the total, which makes it a whole number. Let w(k, j) be the weight
//! of k napkinless and j frustrated diners.
//!
//! The exact methods track only one count, so the second is packed into the digits of the weights
//! (Kronecker's substitution). Each frustrated diner multiplies the weight of a banquet by B, a
//! power of 2 that exceeds the total. The weight found for k napkinless diners is then Σ_j w(k,
//! j)·B^j. Every w(k, j) is at most the total, so no digit carries, and the w(k, j) are that
//! number's digits in base B. The numbers are O(n) times as long as for one count, and so the work
//! is O(n) times as great.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::packed::Base;
use crate::{Count, Error, Job, Model, Result, Sizes, Strategy, exact};

/// The chance of each pair of counts at one table. The other diners are happy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Joint {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// `weights[k][j]` is the weight of k napkinless and j frustrated diners. The array is a full
    /// rectangle, from 0 to the greatest value that each count can take.
    pub weights: Vec<Vec<UBig>>,
    /// The sum of the weights, as in a [`Distribution`](crate::Distribution).
    pub total: UBig,
    /// The covariance of the two counts.
    pub covariance: RBig,
}

/// The joint distribution at each size, in ascending order of size. The model's count matters only
/// to a strategy that is solved for it, such as [`Strategy::Optimal`].
///
/// For a gap rule, which picks a seat in each run of empty seats from that run's length and end
/// napkins alone, this takes O(n⁴) word operations.
///
/// ```
/// use napkins::{Job, Model, Sizes, Strategy};
///
/// let rows = napkins::joint(&Strategy::Trap, &Sizes::one(9)?, &Model::default(), &Job::default())?;
/// assert_eq!(rows[0].weights[1][1], 112u8.into());
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn joint(strategy: &Strategy, sizes: &Sizes, model: &Model, job: &Job) -> Result<Vec<Joint>> {
    if strategy.properties().foresees() {
        return Err(Error::Undefined("clairvoyant has no joint distribution: many seatings give the most napkinless diners, and they differ in the frustrated".into()));
    }
    strategy.check(model, sizes, job)?;
    let n = sizes.largest();
    let total_bits = exact::total_bits(strategy.properties().draws_seats, model, n as f64);
    let strategy = &strategy.presolved(model, n, job);

    // These serve only to estimate the cost. There is a packed number for each napkinless count.
    // It has a digit for each frustrated count, and about half of the diners are taken as the most
    // that can be frustrated. A digit is rounded up to whole bytes, which adds about 8 bits.
    let napkinless = model.clone().with_count(Count::Napkinless);
    let numbers = |n: f64| 1.0 + n / napkinless.seats_to_count() as f64;
    let digits = |n: f64| 1.0 + n / 2.0;
    let digit_bits = total_bits + 8.0;
    let cost = exact::packed_cost(strategy, model, sizes, 1, digit_bits, [&numbers, &digits], job);
    job.admit(
        strategy.plan_cost(model, n) + cost,
        "the joint distribution",
        "Try a smaller size, or `dist` for one count",
    )?;

    let plan = strategy.plan(model, n, job)?;
    let base = Base::above(total_bits + 1.0);
    // Each of the next three lists has one entry for each size.
    let most_frustrated =
        exact::greatest(&plan, &model.clone().with_count(Count::Frustrated), sizes, job)?;
    let packed_bits =
        Vec::from_iter(most_frustrated.iter().map(|most| ((most + 1) * base.bits()) as f64));
    let packed = exact::joint_weights(&plan, model, sizes, base.bits(), &packed_bits, job)?;
    let unpack = |((n, packed), most_frustrated): ((u64, Vec<UBig>), usize)| {
        job.check()?;
        let weights =
            Vec::from_iter(packed.iter().map(|row| base.digits(row, most_frustrated + 1)));
        // The sum of w(k, j)·factor(k, j) over all k and j.
        let sum = |factor: fn(u64, u64) -> u64| -> UBig {
            (0..)
                .zip(&weights)
                .flat_map(|(k, row)| (0..).zip(row).map(move |(j, weight)| weight * factor(k, j)))
                .sum()
        };
        let total = exact::checked_total(sum(|_, _| 1), &plan, model, n)?;
        // This is E[kj] − E[k]·E[j], multiplied by the square of the total.
        let covariance = IBig::from(sum(|k, j| k * j) * &total) - sum(|k, _| k) * sum(|_, j| j);
        Ok(Joint {
            strategy: strategy.name(),
            n,
            covariance: RBig::from_parts(covariance, total.sqr()),
            weights,
            total,
        })
    };
    sizes.iter().zip(packed).zip(most_frustrated).map(unpack).collect()
}
