//! Attempts to refute a guessed formula, with whatever can be proved cheaply about larger tables.
//!
//! A recurrence can fit hundreds of exact values and still be false: under some models a solved
//! strategy changes its play only at thousands of seats, and a user's rule may change anywhere. So
//! a guess is compared with three things:
//!
//! - the proved *rate*, which is the limit for each seat of the expected *count*, the number of
//!   diners with the fate that the model names;
//! - an exact value at a few thousand seats;
//! - *enclosures*, or proved lower and upper bounds, at vast tables. There the guess is represented
//!   by its *trend*, which is what is left of it without the terms that fade exponentially.
//!
//! A guess that passes is still only observed.

use dashu_base::Abs;
use dashu_ratio::RBig;

use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::algebra::trend::Trend;
use crate::ask::mean::Route;
use crate::strategy::Source;
use crate::theory::fit::large_tables::{LargeTables, QUICK_SECONDS, unless_rule_failed};
use crate::theory::fit::{coefficient, rate};
use crate::theory::limit;
use crate::{Detail, Enclosure, Job, Mean, Model, Result, Sizes, Strategy};

/// The exact value is taken at the first of these sizes that is quick. They are primes, so that no
/// period of the play divides them.
const EXACT_SIZES: [u64; 4] = [4099, 2053, 1031, 521];

/// How far the fit is from its trend is read off so many of the last fitted values.
const LAST_VALUES: u64 = 16;

/// An enclosure may always miss the trend by 1 over this. The margin is arbitrary.
const LEAST_SLACK_DENOMINATOR: u64 = 1_000_000;

/// Generating functions that fit a strategy's exact values up to `last` seats.
pub(super) struct Guess<'a> {
    /// The generating function of the expected count.
    pub means: &'a Ratio<Poly>,
    /// The generating function of the expected square of the count, if a variance is guessed too.
    pub squares: Option<&'a Ratio<Poly>>,
    pub last: u64,
}

impl Guess<'_> {
    /// Why the guess is false, or cannot be trusted at larger tables, if a reason is found. The
    /// reason is a clause that can follow "A recurrence fits, but".
    pub fn refuted(&self, strategy: &Strategy, model: &Model, job: &Job) -> Result<Option<String>> {
        if self.misses_proved_rate(strategy, model, job)? {
            let why = "it must fail at larger tables: its rate is outside the bounds that `limit` \
                       proves";
            return Ok(Some(why.into()));
        }
        let fails_at = |n: u64| format!("it fails at n = {n}");
        if let Some(n) = self.misses_exact_value(strategy, model, job)? {
            return Ok(Some(fails_at(n)));
        }
        let detail = if self.squares.is_some() { Detail::ApproxVariance } else { Detail::Approx };
        let large = LargeTables::new(strategy, detail, model, job)?;
        Ok(self.misses_enclosure(&large.rows, model).map(fails_at).or(large.changed()))
    }

    /// Whether the guess's rate is outside the proved bounds. Nothing is proved of a user's own
    /// rule.
    fn misses_proved_rate(&self, strategy: &Strategy, model: &Model, job: &Job) -> Result<bool> {
        if strategy.properties().source == Source::Function {
            return Ok(false);
        }
        let window = None;
        let proved = limit(strategy, window, model, job)?;
        // A rate that is known exactly may differ from the guess only past its enclosure's places.
        let ends = [proved.liminf.enclosure.low(), proved.liminf.enclosure.high()];
        let [low, high] = ends.map(|end| proved.rate.clone().unwrap_or(end));
        Ok(!rate(self.means).is_some_and(|rate| low <= rate && rate <= high))
    }

    /// A size at which the exact mean or variance is not the guessed one.
    fn misses_exact_value(
        &self,
        strategy: &Strategy,
        model: &Model,
        job: &Job,
    ) -> Result<Option<u64>> {
        let detail = if self.squares.is_some() { Detail::Variance } else { Detail::Mean };
        for n in EXACT_SIZES {
            if let Ok(route) = Route::new(strategy, &Sizes::one(n)?, model, detail, job)
                && route.is_exact()
                && route.cost.seconds <= QUICK_SECONDS
                && let Some(mut rows) = unless_rule_failed(route.follow(job), strategy, job)?
            {
                let row = rows.swap_remove(0);
                let (mean, variance) = self.at(n, model);
                return Ok((row.exact != Some(mean) || row.variance != variance).then_some(n));
            }
        }
        Ok(None)
    }

    /// The guessed mean and variance at `n` seats.
    fn at(&self, n: u64, model: &Model) -> (RBig, Option<RBig>) {
        // Each moment at n seats is a whole number over the n-th power of this.
        let base = RBig::from(model.denominator());
        let mean = coefficient(self.means, &base, n);
        let variance = self.squares.map(|squares| coefficient(squares, &base, n) - mean.sqr());
        (mean, variance)
    }

    /// A size among the `rows` whose enclosure is too far from the guess's trend. The slack that is
    /// allowed is the sum of the distances from the trend of the [`LAST_VALUES`] that were fitted.
    /// Those distances fade as the table grows, so a true guess should be far closer at a vast
    /// table.
    fn misses_enclosure(&self, rows: &[Mean], model: &Model) -> Option<u64> {
        // A fit has an order of at most a quarter of its values, and no longer period is sought.
        let longest_period = (self.last / 4) as usize;
        let means = Trend::of(self.means, longest_period);
        let variances =
            self.squares.map(|it| Trend::of_variance(&means, &Trend::of(it, longest_period)));
        let mut mean_slack = ratio(1, LEAST_SLACK_DENOMINATOR);
        let mut variance_slack = mean_slack.clone();
        for n in self.last + 1 - LAST_VALUES..=self.last {
            let (mean, variance) = self.at(n, model);
            mean_slack += (mean - means.at(n)).abs();
            if let Some((variance, trend)) = variance.zip(variances.as_ref()) {
                variance_slack += (variance - trend.at(n)).abs();
            }
        }
        let misses = |row: &&Mean| {
            let is_outside = |trend: &Trend, found: &Enclosure, slack: &RBig| {
                !(found.low() - slack..=found.high() + slack).contains(&trend.at(row.n))
            };
            let variance = variances.as_ref().zip(row.variance_enclosure.as_ref());
            is_outside(&means, &row.enclosure, &mean_slack)
                || variance.is_some_and(|(trend, found)| is_outside(trend, found, &variance_slack))
        };
        rows.iter().find(misses).map(|row| row.n)
    }
}
