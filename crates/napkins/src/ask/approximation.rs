//! The distribution of the count in doubles, with a proved bound on the error.
//!
//! The *count* is the number of napkinless diners, or if the model says so, of the frustrated (who
//! get the napkin that they do not prefer) or the happy (who get the one that they do). A *gap
//! rule* picks a seat in each run of empty seats from that run's length and end napkins alone. The
//! chances come from one of these sources:
//!
//! - If the count is certain, its chance is 1, with no error.
//! - For a gap rule, [`chances::of_rule`] evaluates the recurrence in doubles and bounds its error.
//! - For `blind`, the clairvoyant and `random` at a large table, [`far`] has methods of their own.
//! - In any other case, each exact chance is rounded to a double.
//!
//! Each source also gives a function e that never decreases: if some of its chances add up to s,
//! the true sum is within e(s) of s. This file drops the tiny chances at both ends, and turns e
//! into two bounds, using interval arithmetic that rounds outwards.
//!
//! One chance is off by at most e(the greatest chance), plus [`LEAST_KEPT`] if it was dropped.
//!
//! A cumulative chance is the sum of its own tail if that is at most 1/2, and otherwise 1 minus the
//! sum of the other tail. So the tail that is added up is at most L = max(1/2, S − 1/2), where S is
//! the sum of all the computed chances, which need not be exactly 1. If the dropped chances add up
//! to d, the result is off by at most e(L + d) + d, plus the rounding errors of the sum and of the
//! subtraction.

use dashu_ratio::Relaxed;

use crate::bounds::interval::Interval;
use crate::far::chances::{self, FarChances};
use crate::far::clairvoyant::distribution::Chances;
use crate::far::random::distribution::Inversion;
use crate::strategy::{Method, Plan, certain};
use crate::{Distribution, Job, Model, Result, Sizes, Strategy, exact, far};

/// A strategy that is not a gap rule has its exact chances rounded, if finding those is estimated
/// at no more than this many seconds. The value is too short a wait to notice.
const QUICK_SECONDS: f64 = 0.05;

/// Chances below this are dropped from both ends of the list. The value is about the rounding error
/// of a double near 1.
const LEAST_KEPT: f64 = 1e-16;

/// The chance of each count at one table, to within `error`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Approximation {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The least count whose chance is listed.
    pub first: u64,
    /// The chance of each count from `first` on. The chances of all other counts are taken as 0.
    pub chances: Vec<f64>,
    /// No chance, given or taken as 0, is further than this from the truth. It is at most 10^−9.
    pub error: f64,
    /// No value of [`at_most`](Self::at_most) or [`at_least`](Self::at_least) is further than this
    /// from the truth.
    pub tail_error: f64,
}

impl Approximation {
    /// The chance that the count is `k`.
    pub fn probability(&self, k: u64) -> f64 {
        let place = k.checked_sub(self.first).and_then(|place| usize::try_from(place).ok());
        place.and_then(|place| self.chances.get(place)).copied().unwrap_or(0.0)
    }

    /// The probability mass function: another name for [`probability`](Self::probability).
    pub fn pmf(&self, k: u64) -> f64 {
        self.probability(k)
    }

    /// The chance that the count is at most `k`, to within `tail_error`.
    ///
    /// ```
    /// use napkins::{Job, Model, Sizes, Strategy};
    ///
    /// let rows = napkins::approximate_distribution(&Strategy::Shun, &Sizes::one(6)?, &Model::default(), &Job::default())?;
    /// assert_eq!([rows[0].pmf(1), rows[0].cdf(1), rows[0].cdf(u64::MAX)], [0.8125, 0.875, 1.0]);
    /// # Ok::<(), napkins::Error>(())
    /// ```
    pub fn cdf(&self, k: u64) -> f64 {
        let sums = (self.first..).zip(self.at_most());
        sums.take_while(|&(count, _)| count <= k).last().map_or(0.0, |(_, sum)| sum)
    }

    /// For each count k from `first` on, the chance of a count of at most k.
    pub fn at_most(&self) -> Vec<f64> {
        running_sums(self.chances.iter())
    }

    /// For each count k from `first` on, the chance of a count of at least k.
    pub fn at_least(&self) -> Vec<f64> {
        running_sums(self.chances.iter().rev()).into_iter().rev().collect()
    }

    /// Trims the `chances` of the counts from `first` on, and works out the two bounds. `error` is
    /// the function e in the head of this file.
    fn new(
        strategy: &Strategy,
        n: u64,
        first: u64,
        chances: &[f64],
        error: impl Fn(f64) -> Interval,
    ) -> Self {
        let is_kept = |&chance: &f64| chance >= LEAST_KEPT;
        let start = chances.iter().position(is_kept).unwrap_or(0);
        let end = chances.iter().rposition(is_kept).map_or(start, |last| last + 1);
        // A term of a sum is rounded at most once for each addition. Two roundings are to spare.
        let roundings = chances.len() as u64 + 2;
        let enclosed = |sum| Interval::of_rounded_sum(sum, roundings);
        let dropped = enclosed(chances[..start].iter().chain(&chances[end..]).sum());
        let greatest = chances.iter().copied().fold(0.0, f64::max);

        let all = enclosed(chances.iter().sum());
        let half = Interval::exactly(0.5);
        let largest_tail = enclosed(half.max(all.less(half)).high);
        // The method `less` encloses a difference, raised to 0 if it is negative. An interval less
        // itself reaches up to its own width, which bounds the rounding error of the sum. The
        // subtraction from 1 adds less than `EPSILON`.
        let rounding = largest_tail.less(largest_tail) + Interval::exactly(f64::EPSILON);
        let tail_error = error((largest_tail + dropped).high) + dropped + rounding;
        Self {
            strategy: strategy.name(),
            n,
            first: first + start as u64,
            // A true chance is at most 1, so lowering a computed one to 1 adds no error.
            chances: chances[start..end].iter().map(|it| it.min(1.0)).collect(),
            error: (error(greatest) + Interval::exactly(LEAST_KEPT)).short_upper_end(),
            tail_error: tail_error.short_upper_end(),
        }
    }
}

/// The running sums of the `chances`. A sum above 1/2 is found as 1 minus the later chances,
/// because the smaller sum has the smaller error.
fn running_sums<'a>(chances: impl DoubleEndedIterator<Item = &'a f64> + Clone) -> Vec<f64> {
    // For each chance, the sum of those that come strictly before it.
    let sums = |chances: &mut dyn Iterator<Item = &'a f64>| {
        Vec::from_iter(chances.scan(0.0, |sum, chance| Some(std::mem::replace(sum, *sum + chance))))
    };
    let (before, after) = (sums(&mut chances.clone()), sums(&mut chances.clone().rev()));
    let sum = |((before, chance), after): ((f64, &f64), f64)| {
        if before + chance <= 0.5 { before + chance } else { 1.0 - after }
    };
    before.into_iter().zip(chances).zip(after.into_iter().rev()).map(sum).collect()
}

/// The distribution of the count at each size, in ascending order of size, with each chance good to
/// 10^−9.
///
/// A gap is a run of empty seats. A rule takes O(n) operations here if it keeps cutting gaps into
/// much shorter ones, or works along them in a repeating pattern. So does `blind`, and the
/// clairvoyant and random seating take O(√n). Any other strategy reaches only as far as its exact
/// [`distribution`](crate::distribution).
///
/// ```
/// use napkins::{Job, Model, Sizes, Strategy};
///
/// let rows = napkins::approximate_distribution(&Strategy::Shun, &Sizes::one(6)?, &Model::default(), &Job::default())?;
/// assert!((rows[0].probability(2) - 0.125).abs() <= rows[0].error);
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn approximate_distribution(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Approximation>> {
    strategy.check(model, sizes, job)?;
    let n = sizes.largest();
    job.admit(
        crate::job::price::MEAN_ROW * sizes.count() as f64,
        "a distribution at each size",
        "Ask for fewer sizes",
    )?;
    // `count_per_seat` is 1 if every diner is sure to be counted, and 0 if none can be. The default
    // interval is exactly 0.
    if let Some(count_per_seat) = certain(strategy, model) {
        return sizes
            .iter()
            .map(|n| {
                job.check().map(|()| {
                    Approximation::new(strategy, n, n * count_per_seat, &[1.0], |_| {
                        Interval::default()
                    })
                })
            })
            .collect();
    }
    // Look for a gap rule with this strategy's distribution. A rule such as `optimal`, whose seats
    // depend on the model, is solved gap by gap only if no ready-made rule can stand in for it.
    let strategy = &strategy.presolved(model, n, job);
    let mut rule = strategy.equivalent_rule(model);
    if rule.is_none() && strategy.is_gap_rule() {
        strategy.admit_plan(model, n, job)?;
        if let Plan::Gaps(solved) = strategy.plan(model, n, job)? {
            rule = Some(solved);
        }
    }
    let row = |(n, found): (u64, FarChances)| {
        Approximation::new(strategy, n, found.first, &found.chances, |chance| found.error(chance))
    };
    if let Some(rule) = rule {
        let rows = chances::of_rule(rule.as_ref(), model, sizes, job)?;
        return Ok(sizes.iter().zip(rows).map(row).collect());
    }
    let exact_cost =
        strategy.plan_cost(model, n) + exact::weights_cost(strategy, model, sizes, job);
    let is_large = exact_cost.seconds > QUICK_SECONDS;
    let exactly = || {
        let rows = crate::distribution(strategy, sizes, model, job)?;
        Ok(rows.iter().map(|row| rounded(strategy, row)).collect())
    };
    Ok(match strategy.method() {
        Method::Blind if is_large => {
            let rows = far::blind::orders::distributions(model, sizes, job)?;
            sizes.iter().zip(rows).map(row).collect()
        }
        Method::Clairvoyant if is_large => {
            let rows = far::clairvoyant::distribution::distributions(model, sizes, job)?;
            let row = |(n, found): (u64, Chances)| {
                Approximation::new(strategy, n, found.first, &found.chances, |_| found.error)
            };
            sizes.iter().zip(rows).map(row).collect()
        }
        Method::Random if is_large => {
            // The far method works on each size apart, so the exact one can be quicker for a range.
            let inversion = Inversion::new(model, sizes, job)?;
            if exact_cost.seconds < inversion.cost.seconds && job.limits().allow(exact_cost) {
                return exactly();
            }
            let rows = sizes.iter().zip(inversion.distributions(job)?).map(|(n, found)| {
                Approximation::new(strategy, n, found.first, &found.chances, |it| found.error(it))
            });
            rows.collect()
        }
        Method::Blind
        | Method::Clairvoyant
        | Method::Random
        | Method::Trap
        | Method::Shun(_)
        | Method::Rule(_)
        | Method::Solved { .. }
        | Method::Order(_)
        | Method::Table(_) => exactly()?,
    })
}

/// An `exact` distribution, whose counts start at 0, with each chance rounded to the nearest
/// double. That changes a chance, and so any sum of chances, by less than `EPSILON` times its size.
fn rounded(strategy: &Strategy, exact: &Distribution) -> Approximation {
    let chance = |weight: &crate::Natural| {
        Relaxed::from_parts(weight.clone().into(), exact.total.clone()).to_f64().value()
    };
    Approximation::new(
        strategy,
        exact.n,
        0,
        &Vec::from_iter(exact.weights.iter().map(chance)),
        |chance| Interval::exactly(chance) * Interval::exactly(f64::EPSILON),
    )
}
