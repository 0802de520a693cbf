//! Many banquets with random diners.

use dashu_int::UBig;

use super::mean::Route;
use crate::exact::{self, Moments};
use crate::simulate::{Tally, batches, trial_cost};
use crate::strategy::{MeanMethod, Plan};
use crate::{Detail, Distribution, Error, Job, Mean, Model, Result, Setting, Sizes, Strategy};

/// Exact values are given beside the simulated ones if they take no more seconds than this.
const CHEAP_SECONDS: f64 = 0.2;
const CHEAP_BYTES: u64 = 1 << 28;

/// Work that needs much memory is given this many threads.
const TRIALS_AT_ONCE: f64 = 2.0;

/// The counts seen in many banquets.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Simulation {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The number of banquets.
    pub trials: u64,
    /// The seed that reproduces them.
    pub seed: u64,
    /// The least count seen.
    pub first: u64,
    /// How many banquets had each count, from `first`.
    pub histogram: Vec<u64>,
    /// The average count.
    pub value: f64,
    /// The standard error of `value`; there is none for a single trial.
    pub standard_error: Option<f64>,
    /// The true mean, where that is cheap.
    pub expected: Option<Mean>,
    /// The true distribution, where that is cheap.
    pub exact: Option<Distribution>,
}

impl Simulation {
    /// A 95% confidence interval for the mean, by the normal approximation. Trials that all had the
    /// same count give none, since they show nothing of the spread.
    pub fn interval(&self) -> Option<[f64; 2]> {
        self.standard_error
            .filter(|&error| error > 0.0)
            .map(|error| [-1.0, 1.0].map(|side| self.value + side * 1.959_963_984_540_054 * error))
    }

    /// Whether there were trials enough to trust the [`interval`](Self::interval), which a skewed count
    /// needs more of. This is Cochran's rule: 25 times the square of the skewness seen, and 30 more.
    pub fn has_enough_trials(&self) -> bool {
        let moment = |power: i32| {
            let terms = (self.first..)
                .zip(&self.histogram)
                .map(|(k, &seen)| (k as f64 - self.value).powi(power) * seen as f64);
            terms.sum::<f64>() / self.trials as f64
        };
        self.interval().is_some()
            && self.trials as f64 >= 30.0 + 25.0 * moment(3).powi(2) / moment(2).powi(3)
    }
}

/// Plays `trials` banquets of `n` seats. A seed gives the same histogram on any number of threads
/// and any processor. Memory does not grow with the trials.
///
/// ```
/// use napkins::{Job, Model, Strategy};
///
/// let run = napkins::simulate(&Strategy::Shun, 48, 10_000, 1, &Model::default(), &Job::default())?;
/// assert!((run.value - 8.6015).abs() < 0.05);
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn simulate(
    strategy: &Strategy,
    n: u64,
    trials: u64,
    seed: u64,
    model: &Model,
    job: &Job,
) -> Result<Simulation> {
    let sizes = Sizes::one(n)?;
    strategy.check(model, &sizes, job)?;
    if trials == 0 {
        return Err(Error::Invalid("a simulation needs at least 1 trial".into()));
    }
    let strategy = &strategy.resolved(model, n, job);
    strategy.admit_plan(model, n, job)?;
    let each = trial_cost(strategy, model, n);
    let cost =
        strategy.plan_cost(model, n) + each.time() * trials as f64 + each.memory() * TRIALS_AT_ONCE;
    let what = if trials == 1 { "1 trial".into() } else { format!("{trials} trials") };
    let advice = match trials > 1 && job.limits().allow(each) {
        true => format!("Ask for fewer {}", job.spell(Setting::Name("trials"))),
        false => "Try a smaller size".into(),
    };
    job.admit(cost, &format!("{what} at a table of {n}"), &advice)?;

    let plan = strategy.plan(model, n, job)?;
    let Tally { first, trials: histogram } =
        batches::run(&plan, n, trials, seed, model, each, job)?;

    let weights: Vec<UBig> = histogram.iter().map(|&seen| seen.into()).collect();
    let (moments, total) = (Moments::of_weights(&weights), UBig::from(trials));
    let value = (moments.mean(&total) + UBig::from(first)).to_f64().value();
    let standard_error = (trials > 1)
        .then(|| (moments.variance(&total).to_f64().value() / (trials - 1) as f64).sqrt());

    let cheap = exact::weights_cost(strategy, model, &sizes, job).seconds <= CHEAP_SECONDS;
    let exact = cheap
        .then(|| crate::ask::distribution::of_plan(strategy, &plan, &sizes, model, job))
        .transpose()?;
    let exact = exact.and_then(|mut rows| rows.pop());
    let expected = expected(strategy, &plan, &sizes, model, job)?;
    Ok(Simulation {
        strategy: strategy.name(),
        n,
        trials,
        seed,
        first,
        histogram,
        value,
        standard_error,
        expected,
        exact,
    })
}

/// The true mean, if it is cheap.
fn expected(
    strategy: &Strategy,
    plan: &Plan,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Option<Mean>> {
    if strategy.mean_method(false) == MeanMethod::Arcs
        || exact::moments_cost(strategy, model, sizes, false, exact::Way::Plain).seconds
            <= CHEAP_SECONDS
    {
        return Ok(crate::ask::mean::exactly(strategy, plan, sizes, model, false, job)?.pop());
    }
    let quick = job.clone().with_limits(CHEAP_SECONDS, CHEAP_BYTES);
    match Route::new(strategy, sizes, model, Detail::Approx, &quick)
        .and_then(|route| route.follow(&quick))
    {
        Err(Error::TooBig(_) | Error::NoMemory(_)) => Ok(None),
        rows => Ok(rows?.pop().filter(|row| row.enclosure.is_sharp())),
    }
}
