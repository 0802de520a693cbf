//! The exact joint distribution of the napkinless and the frustrated.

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
    /// `weights[k][j]` is for k napkinless and j frustrated diners: a full rectangle from 0, as far
    /// as each count can go.
    pub weights: Vec<Vec<UBig>>,
    /// The sum of the weights, as in a [`Distribution`](crate::Distribution).
    pub total: UBig,
    /// The covariance of the two counts.
    pub covariance: RBig,
}

/// The joint distribution at each size, ascending. The model's count only sets what a solved
/// strategy aims at.
///
/// For a gap rule this takes O(n⁴) word operations.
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
    let bits = exact::total_bits(strategy.properties().draws_seats, model, n as f64);
    let napkinless = model.clone().with_count(Count::Napkinless);
    let rows = |n: f64| 1.0 + n / napkinless.seats_to_count() as f64;
    let strategy = &strategy.resolved(model, n, job);
    let cost =
        exact::packed_cost(strategy, model, sizes, 1, bits + 8.0, [&rows, &|n| 1.0 + n / 2.0], job);
    job.admit(
        strategy.plan_cost(model, n) + cost,
        "the joint distribution",
        "Try a smaller size, or `dist` for one count",
    )?;

    let (plan, base) = (strategy.plan(model, n, job)?, Base::above(bits + 1.0));
    let most = exact::greatest(&plan, &model.clone().with_count(Count::Frustrated), sizes, job)?;
    let lengths = Vec::from_iter(most.iter().map(|most| ((most + 1) * base.bits()) as f64));
    let packed = exact::joint_weights(&plan, model, sizes, base.bits(), &lengths, job)?;
    let row = |((n, packed), most): ((u64, Vec<UBig>), usize)| {
        job.check()?;
        let weights = Vec::from_iter(packed.iter().map(|row| base.digits(row, most + 1)));
        let sum = |of: fn(u64, u64) -> u64| -> UBig {
            (0..)
                .zip(&weights)
                .flat_map(|(k, row)| (0..).zip(row).map(move |(j, it)| it * of(k, j)))
                .sum()
        };
        let total = exact::checked_total(sum(|_, _| 1), &plan, model, n)?;
        let covariance = IBig::from(sum(|k, j| k * j) * &total) - sum(|k, _| k) * sum(|_, j| j);
        Ok(Joint {
            strategy: strategy.name(),
            n,
            covariance: RBig::from_parts(covariance, total.sqr()),
            weights,
            total,
        })
    };
    sizes.iter().zip(packed).zip(most).map(row).collect()
}
