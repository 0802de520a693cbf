//! Shares or rates over ranges of the chances.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use dashu_ratio::RBig;

use super::Status;
use super::limit::rough_limit;
use crate::algebra::fraction::float;
use crate::ask::mean::Route;
use crate::job::cost::Cost;
use crate::job::pilot::Pilot;
use crate::job::price;
use crate::strategy::Method;
use crate::{Chance, Detail, Enclosure, Error, Job, Model, Result, Sizes, Steps, Strategy, theory};

/// What [`sweep`] gives.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Sweep {
    /// By `left`, then `french`, then strategy.
    pub rows: Vec<SweptShare>,
    /// In the same order.
    pub left_out: Vec<Unswept>,
}

/// One strategy's share, or its rate, at one point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SweptShare {
    /// The strategy's name.
    pub strategy: String,
    /// The model at this point.
    pub model: Model,
    /// The number of seats, or `None` for the rate.
    pub n: Option<u64>,
    /// The share as a double. Where it has no limit, this is halfway between the two limits.
    pub share: f64,
    /// The share, if it is a fraction that is proved.
    pub exact: Option<RBig>,
    /// Decimals that have the share between them, or both of its limits.
    pub enclosure: Enclosure,
    /// For a rate, whether the share is proved to converge or not to.
    pub converges: Option<bool>,
}

/// A point at which a strategy was left out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Unswept {
    /// The strategy's name.
    pub strategy: String,
    /// The model at this point.
    pub model: Model,
    /// The reason.
    pub why: String,
}

/// Each strategy's share at a table of `n`, or else its rate, at each pair of a `left` and a
/// `french` chance. `model` gives the count and the table. The points go to all the threads.
///
/// With no strategies given, those of [`compare`](crate::compare) are taken. A rate is enclosed to 10^−6.
///
/// ```
/// use napkins::{Job, Model, Strategy};
///
/// let chances = [&"1/3..1/2:1/6".parse()?, &"0".parse()?];
/// let sweep = napkins::sweep(&[Strategy::Optimal], None, chances, &Model::default(), &Job::default())?;
/// assert_eq!(sweep.rows[0].exact, "8/45".parse().ok());
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn sweep(
    strategies: &[Strategy],
    n: Option<u64>,
    chances: [&Steps; 2],
    model: &Model,
    job: &Job,
) -> Result<Sweep> {
    sweep_as_far_as(Stage::Done, strategies, n, chances, model, job)
}

/// Refuses what [`sweep`] would refuse as a whole, for a caller that gives its points to others.
#[doc(hidden)]
pub fn check_sweep(
    strategies: &[Strategy],
    n: Option<u64>,
    chances: [&Steps; 2],
    model: &Model,
    job: &Job,
) -> Result<()> {
    sweep_as_far_as(Stage::Admitted, strategies, n, chances, model, job).map(drop)
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Admitted,
    Done,
}

fn sweep_as_far_as(
    stage: Stage,
    strategies: &[Strategy],
    n: Option<u64>,
    [left, french]: [&Steps; 2],
    model: &Model,
    job: &Job,
) -> Result<Sweep> {
    crate::ask::compare::check_named_apart(strategies)?;
    let (strategies, sizes) =
        (crate::ask::compare::or_usual(strategies), n.map(Sizes::one).transpose()?);
    let points = left.0.len() * french.0.len();
    let at = |point: usize| {
        let [left, french] =
            [&left.0[point / french.0.len()], &french.0[point % french.0.len()]].map(Chance::clone);
        model.clone().with_left(left).with_french(french)
    };
    let (what, advice) =
        (format!("a sweep of {points} points"), "Take longer steps, or fewer strategies");
    let held = price::SWEPT_RATE.memory() * (points * strategies.len()) as f64;
    job.admit(held, &what, advice)?;
    // Points cost alike if their chances have as many digits, and are as near to 0 or 1.
    let mut alike = BTreeMap::new();
    for point in 0..points {
        job.check()?;
        let model = at(point);
        let key = ((2.0 * model.bits()) as u64, lopsidedness(&model).log2() as u64);
        alike.entry(key).or_insert((model, 0.0)).1 += 1.0;
    }
    let mut total = Cost::default();
    for (model, count) in alike.values() {
        let each: Cost = strategies.iter().map(|it| cost(it, sizes.as_ref(), model, job)).sum();
        total = Cost::new(total.seconds + each.seconds * count, total.bytes.max(each.bytes));
        job.admit(total + held, &what, advice)?;
    }
    if stage == Stage::Admitted {
        return Ok(Sweep { rows: Vec::new(), left_out: Vec::new() });
    }

    let tasks = points * strategies.len();
    let each = Cost::new(total.seconds / tasks as f64, total.bytes);
    let run = |task: usize, task_job: Job| {
        let (strategy, model) = (strategies[task % strategies.len()], at(task / strategies.len()));
        let found = match share(strategy, sizes.as_ref(), &model, &task_job) {
            Err(why @ (Error::Undefined(_) | Error::TooBig(_) | Error::NoMemory(_))) => {
                Err(Box::new(Unswept { strategy: strategy.name(), model, why: why.to_string() }))
            }
            found => Ok(found?),
        };
        job.advance(1).map(|()| found)
    };
    job.begin(tasks as u64);

    let sample = Vec::from_iter(
        sampled_points(points)
            .flat_map(|point| (point * strategies.len()..).take(strategies.len())),
    );
    let allowed = job.limits().seconds() * sample.len() as f64 / tasks as f64;
    let (all_sampled, priced) = (Pilot::allowing(allowed), AtomicUsize::new(0));
    let sampled = job.map(sample.len(), each, |i| {
        if all_sampled.is_past_allowance() {
            return Ok(None);
        }
        let pilot = Arc::new(Pilot::allowing(LONGEST_SAMPLED_SECONDS.min(allowed)));
        let found = run(sample[i], job.for_task_of(Some(pilot.clone())));
        all_sampled.add(pilot.seconds());
        priced.fetch_add(1, Relaxed);
        // A task that was stopped may have given up a search, so it is run again in full.
        if pilot.is_past_allowance() { Ok(None) } else { found.map(|it| Some((sample[i], it))) }
    })?;
    let seconds = all_sampled.seconds() * tasks as f64 / priced.into_inner() as f64;
    job.admit(Cost::new(seconds, 0.0), &what, advice)?;
    let mut sampled = BTreeMap::from_iter(sampled.into_iter().flatten());

    let rest = job.map(tasks, each, |task| match sampled.contains_key(&task) {
        true => Ok(None),
        false => run(task, job.for_task()).map(Some),
    })?;
    let tasks = (0..).zip(rest).filter_map(|(task, found)| found.or_else(|| sampled.remove(&task)));
    let mut sweep = Sweep { rows: Vec::new(), left_out: Vec::new() };
    for task in tasks {
        task.map_or_else(|it| sweep.left_out.push(*it), |it| sweep.rows.push(it));
    }
    Ok(sweep)
}

/// The most points in the sample that prices a sweep.
const SAMPLED_POINTS: usize = 32;

/// A task of the sample that is estimated at more seconds than this is priced, but not yet done.
const LONGEST_SAMPLED_SECONDS: f64 = 3.0;

/// Some of the `points`, one from each of so many equal stretches. The place within a stretch moves
/// on by the golden ratio, so that the sample does not keep to one column of a grid.
fn sampled_points(points: usize) -> impl Iterator<Item = usize> {
    let (count, golden_ratio) = (points.min(SAMPLED_POINTS), (1.0 + 5f64.sqrt()) / 2.0);
    (0..count).map(move |i| {
        let (first, end) = (i * points / count, (i + 1) * points / count);
        let part = ((i + 1) as f64 * golden_ratio).fract();
        first + (part * (end - first) as f64) as usize
    })
}

/// How many times longer shunning's runs along a gap make its far methods take.
fn lopsidedness(model: &Model) -> f64 {
    let rarer = 0.5 - (float(model.left.value()) - 0.5).abs();
    if model.left.value().is_int() { 1.0 } else { (0.08 / rarer).clamp(1.0, 200.0) }
}

/// The least that [`share`] costs, known without starting it. One that is refused costs nothing.
fn cost(strategy: &Strategy, sizes: Option<&Sizes>, model: &Model, job: &Job) -> Cost {
    let is_shun = matches!(strategy.method(), Method::Shun(_));
    let times = if is_shun { lopsidedness(model) } else { 1.0 };
    let Some(sizes) = sizes else { return price::SWEPT_RATE * times };
    match Route::new(strategy, sizes, model, Detail::Mean, &job.for_task()) {
        Ok(route) if route.is_exact() => route.cost,
        Ok(route) => route.cost + price::FAR_MEAN * (times - 1.0),
        Err(_) => Cost::default(),
    }
}

fn share(
    strategy: &Strategy,
    sizes: Option<&Sizes>,
    model: &Model,
    job: &Job,
) -> Result<SweptShare> {
    let row = |n, share, exact, [low, high]: [RBig; 2], converges| {
        let enclosure = Enclosure::between(&low, &high, None);
        SweptShare {
            strategy: strategy.name(),
            model: model.clone(),
            n,
            share,
            exact,
            enclosure,
            converges,
        }
    };
    if let Some(sizes) = sizes {
        let mean = crate::mean(strategy, sizes, model, Detail::Mean, job)?.swap_remove(0);
        let exact = mean.exact.as_ref().map(|it| it / RBig::from(mean.n));
        let ends = [mean.enclosure.low(), mean.enclosure.high()]
            .map(|end| exact.clone().unwrap_or(end / RBig::from(mean.n)));
        return Ok(row(Some(mean.n), mean.share(), exact, ends, None));
    }
    let theory::Limit { liminf, limsup, converges, status, rate, .. } =
        rough_limit(strategy, model, job)?;
    let (is_proved, ends) =
        (status == Status::Proved, [liminf.enclosure.low(), limsup.enclosure.high()]);
    Ok(row(
        None,
        liminf.estimate.midpoint(limsup.estimate),
        rate.filter(|_| is_proved),
        ends,
        converges.filter(|_| is_proved),
    ))
}
