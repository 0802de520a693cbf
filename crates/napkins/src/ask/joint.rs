//! The exact joint distribution of the napkinless and the frustrated.
//!
//! A diner is *happy* who gets the preferred napkin, *frustrated* who gets the other one, and
//! *napkinless* who gets none. A *banquet* is one whole seating of n diners, with every diner's
//! choice. A *weight* is a chance times a common denominator, the total, which makes it a whole
//! number. Let w(k, j) be the weight of k napkinless and j frustrated diners.
//!
//! The exact methods track only one count, so the second is packed into the digits of the weights
//! (Kronecker's substitution). Each frustrated diner multiplies the weight of a banquet by B, a
//! power of 2 that exceeds the total. The weight found for k napkinless diners is then Σ_j w(k,
//! j)·B^j. Every w(k, j) is at most the total, so no digit carries, and the w(k, j) are that
//! number's digits in base B. The numbers are O(n) times as long as for one count. The exact
//! methods repeat their work modulo enough word-sized primes to fix the answer, so that work is
//! O(n) times as great too.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::walked;
use crate::algebra::packed::Base;
use crate::whole::aim;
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

impl Joint {
    fn of_weights(strategy: &Strategy, n: u64, weights: Vec<Vec<UBig>>) -> Self {
        // The sum of w(k, j)·factor(k, j) over all k and j.
        let sum = |factor: fn(u64, u64) -> u64| -> UBig {
            (0..)
                .zip(&weights)
                .flat_map(|(k, row)| (0..).zip(row).map(move |(j, weight)| weight * factor(k, j)))
                .sum()
        };
        let total = sum(|_, _| 1);
        // This is E[kj] − E[k]·E[j], multiplied by the square of the total.
        let covariance = IBig::from(sum(|k, j| k * j) * &total) - sum(|k, _| k) * sum(|_, j| j);
        let covariance = RBig::from_parts(covariance, total.sqr());
        Self { strategy: strategy.name(), n, weights, total, covariance }
    }
}

/// The joint distribution at each size, in ascending order of size. The model's `count`, which
/// names the fate that other calls count, matters only to a strategy whose seats are chosen to suit
/// it, such as [`Strategy::Optimal`].
///
/// For a gap rule, which picks a seat in each run of empty seats from that run's length and end
/// napkins alone, the distribution of one count takes O(n³) word operations, and so this takes
/// O(n⁴).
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
    if strategy.properties().sees_whole_table() {
        let rows = sizes.iter().zip(match strategy.target() {
            Some(target) => aim::joint_weights(target, sizes, model, job)?,
            None => walked::joint_weights(strategy, sizes, model, job)?,
        });
        return Ok(rows.map(|(n, weights)| Joint::of_weights(strategy, n, weights)).collect());
    }
    let n = sizes.largest();
    // The total is at most 2^`total_bits`. If the strategy draws its seats at random, the total has
    // the number of seating orders as a factor.
    let total_bits = exact::total_bits(strategy.properties().draws_seats, model, n as f64);
    // A rule that would need solving is replaced by its pattern, if it is proved to repeat one.
    let strategy = &strategy.presolved(model, n, job);

    // These serve only to estimate the cost. There is a packed number for each napkinless count,
    // and at most about one diner in `seats_to_count()` is napkinless. A packed number has a digit
    // for each frustrated count, and about half of the diners are taken as the most that can be
    // frustrated. A digit is rounded up to whole bytes, which adds about 8 bits.
    let napkinless = model.clone().with_count(Count::Napkinless);
    let numbers = |n: f64| 1.0 + n / napkinless.seats_to_count() as f64;
    // If the seats are random, all but one diner can be frustrated, unless all are French.
    let can_all_be = strategy.properties().draws_seats && !model.french.value().is_one();
    let digits = |n: f64| 1.0 + if can_all_be { n } else { n / 2.0 };
    let digit_bits = total_bits + 8.0;
    // Only weights are wanted, with no further terms for a mean or a variance.
    let terms = 1;
    // `joint_weights` and `checked_total` ignore `model.count`.
    let cost = exact::packed_cost(
        strategy,
        &napkinless,
        sizes,
        terms,
        digit_bits,
        [&numbers, &digits],
        job,
    );
    job.admit(
        strategy.plan_cost(model, n) + cost,
        "the joint distribution",
        "Try a smaller size, or `dist` for one count",
    )?;

    let plan = strategy.plan(model, n, job)?;
    // This is B. One bit is kept to spare, since `total_bits` was found in floating point.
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
        let joint = Joint::of_weights(strategy, n, weights);
        exact::checked_total(joint.total.clone(), &plan, model, n)?;
        Ok(joint)
    };
    sizes.iter().zip(packed).zip(most_frustrated).map(unpack).collect()
}
