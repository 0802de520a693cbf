//! The distribution of the count in doubles, with a proved bound on the error.

use dashu_ratio::Relaxed;

use crate::bounds::interval::Interval;
use crate::far::chances::{self, FarChances};
use crate::strategy::{Plan, certain};
use crate::{Distribution, Job, Model, Result, Sizes, Strategy};

/// Smaller chances are left off the ends.
const LEAST: f64 = 1e-16;

/// The chance of each count at one table, to within `error`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Approximation {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The least count that has a chance here.
    pub first: u64,
    /// The chance of each count from `first` on. The others are taken as 0.
    pub chances: Vec<f64>,
    /// No chance, given or taken as 0, is further than this from the truth. It is at most 10^−9.
    pub error: f64,
    /// The same bound for [`at_most`](Self::at_most) and [`at_least`](Self::at_least).
    pub tail_error: f64,
}

impl Approximation {
    /// The chance that the count is `k`.
    pub fn probability(&self, k: u64) -> f64 {
        let place = k.checked_sub(self.first).and_then(|place| usize::try_from(place).ok());
        place.and_then(|place| self.chances.get(place)).copied().unwrap_or(0.0)
    }

    /// The same, by its name in statistics.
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
        sums.take_while(|it| it.0 <= k).last().map_or(0.0, |it| it.1)
    }

    /// For each count from `first` on, the chance of that or fewer.
    pub fn at_most(&self) -> Vec<f64> {
        running(self.chances.iter())
    }

    /// For each count from `first` on, the chance of that or more.
    pub fn at_least(&self) -> Vec<f64> {
        running(self.chances.iter().rev()).into_iter().rev().collect()
    }

    /// From the chances `of` the counts from `first`, and a bound on the `error` of any sum of them.
    fn new(
        strategy: &Strategy,
        n: u64,
        first: u64,
        of: &[f64],
        error: impl Fn(f64) -> Interval,
    ) -> Self {
        let start = of.iter().position(|&it| it >= LEAST).unwrap_or(0);
        let end = of.iter().rposition(|&it| it >= LEAST).map_or(start, |last| last + 1);
        let roundings = of.len() as u64 + 2;
        let ends = Interval::of_rounded_sum(of[..start].iter().chain(&of[end..]).sum(), roundings);
        let tallest = of.iter().copied().fold(0.0, f64::max);
        // `running` adds up a tail from its own end until the sum passes one half, and then what is left.
        let (all, half) =
            (Interval::of_rounded_sum(of.iter().sum(), roundings), Interval::exactly(0.5));
        let longest_sum = Interval::of_rounded_sum(half.max(all.less(half)).high, roundings);
        let rounding = longest_sum.less(longest_sum) + Interval::exactly(f64::EPSILON);
        let tails = error((longest_sum + ends).high) + ends + rounding;
        Self {
            strategy: strategy.name(),
            n,
            first: first + start as u64,
            chances: of[start..end].iter().map(|it| it.min(1.0)).collect(),
            error: (error(tallest) + Interval::exactly(LEAST)).short_upper_end(),
            tail_error: tails.short_upper_end(),
        }
    }
}

/// The running sums. Past a half each is 1 less the rest, which is the more accurate.
fn running<'a>(chances: impl DoubleEndedIterator<Item = &'a f64> + Clone) -> Vec<f64> {
    let sums = |chances: &mut dyn Iterator<Item = &'a f64>| {
        Vec::from_iter(chances.scan(0.0, |sum, chance| Some(std::mem::replace(sum, *sum + chance))))
    };
    let (before, after) = (sums(&mut chances.clone()), sums(&mut chances.clone().rev()));
    let sum = |((before, chance), after): ((f64, &f64), f64)| {
        if before + chance <= 0.5 { before + chance } else { 1.0 - after }
    };
    before.into_iter().zip(chances).zip(after.into_iter().rev()).map(sum).collect()
}

/// The distribution of the count at each size, ascending, with each chance good to 10^−9.
///
/// A rule that keeps cutting gaps up, or walks along them in a pattern, takes O(n) operations. A
/// strategy that is not a gap rule reaches only as far as its exact [`distribution`](crate::distribution).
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
    if let Some(each) = certain(strategy, model) {
        return sizes
            .iter()
            .map(|n| {
                job.check().map(|()| {
                    Approximation::new(strategy, n, n * each, &[1.0], |_| Interval::default())
                })
            })
            .collect();
    }
    let strategy = &strategy.resolved(model, n, job);
    let mut rule = strategy.rule_alike(model);
    if rule.is_none() && strategy.is_adaptive() {
        strategy.admit_plan(model, n, job)?;
        if let Plan::Gaps(solved) = strategy.plan(model, n, job)? {
            rule = Some(solved);
        }
    }
    let Some(rule) = rule else {
        return Ok(crate::distribution(strategy, sizes, model, job)?
            .iter()
            .map(|row| rounded(strategy, row))
            .collect());
    };
    let row = |(n, it): (u64, FarChances)| {
        Approximation::new(strategy, n, it.first, &it.of, |chance| it.error(chance))
    };
    Ok(sizes.iter().zip(chances::of_rule(rule.as_ref(), model, sizes, job)?).map(row).collect())
}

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
