//! Shares or rates over ranges of the chances.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::cost::{Cost, price};
use crate::gap::chances::float;
use crate::mean::Route;
use crate::strategy::Method;
use crate::theory::{self, Status};
use crate::{Chance, Detail, Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// Chances in even steps, ends included.
///
/// ```
/// let steps: napkins::Steps = "0..50%:0.2".parse()?;
/// assert_eq!(Vec::from_iter(steps.chances().iter().map(|it| it.to_string())), ["0", "1/5", "2/5", "1/2"]);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Steps(Vec<Chance>);

impl Steps {
    const USUAL: u8 = 20;
    const MOST: u32 = 100_000;

    /// From `first` to `last`, by `step` or else in 20 steps. The last step may be shorter.
    pub fn new(first: &Chance, last: &Chance, step: Option<&Chance>) -> Result<Self> {
        let length = last.value() - first.value();
        if length < RBig::ZERO {
            return Err(Error::Invalid(format!(
                "the range {first}..{last} runs backwards: write {last}..{first}"
            )));
        }
        let step = step.map_or_else(|| &length / RBig::from(Self::USUAL), |it| it.value().clone());
        let count = match length.is_zero() {
            true => 0,
            false if step.is_zero() => {
                return Err(Error::Invalid("a step must be more than 0".into()));
            }
            false => u32::try_from((length / &step).ceil()).unwrap_or(u32::MAX),
        };
        if count > Self::MOST {
            return Err(Error::TooBig(format!(
                "a range may have at most {} steps: take longer ones",
                Self::MOST
            )));
        }
        let chances = (0..count).map(|i| Chance::new(first.value() + &step * RBig::from(i)));
        chances.chain([Ok(last.clone())]).collect::<Result<_>>().map(Self)
    }

    /// The chances, ascending. There is at least one.
    pub fn chances(&self) -> &[Chance] {
        &self.0
    }
}

impl From<Chance> for Steps {
    fn from(chance: Chance) -> Self {
        Self(vec![chance])
    }
}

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
    crate::compare::check_named_apart(strategies)?;
    let (strategies, sizes) =
        (crate::compare::or_usual(strategies), n.map(Sizes::one).transpose()?);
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

    job.begin((points * strategies.len()) as u64);
    let tasks = job.map(
        points * strategies.len(),
        Cost::new(total.seconds / points as f64, total.bytes) * (strategies.len() as f64).recip(),
        |task| {
            let (strategy, model) =
                (strategies[task % strategies.len()], at(task / strategies.len()));
            let found = match share(strategy, sizes.as_ref(), &model, &job.for_task()) {
                Err(why @ (Error::Undefined(_) | Error::TooBig(_) | Error::NoMemory(_))) => {
                    Err(Box::new(Unswept {
                        strategy: strategy.name(),
                        model,
                        why: why.to_string(),
                    }))
                }
                found => Ok(found?),
            };
            job.advance(1).map(|()| found)
        },
    )?;
    let mut sweep = Sweep { rows: Vec::new(), left_out: Vec::new() };
    for task in tasks {
        task.map_or_else(|it| sweep.left_out.push(*it), |it| sweep.rows.push(it));
    }
    Ok(sweep)
}

/// How many times longer shunning's runs along a gap make its far methods take.
fn lopsidedness(model: &Model) -> f64 {
    let rarer = 0.5 - (float(model.left.value()) - 0.5).abs();
    if model.left.value().is_int() { 1.0 } else { (0.08 / rarer).clamp(1.0, 200.0) }
}

/// What [`share`] costs. One that is refused costs nothing.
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
        theory::rough_limit(strategy, model, job)?;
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
