//! Which sizes get exact answers and which enclosures, and what that will cost.

use dashu_ratio::RBig;

use super::{Detail, Mean, exactly};
use crate::exact::{self, Way, random_means};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::MeanMethod;
use crate::{Job, Model, Result, Setting, Sizes, Strategy, far};

/// Past this many seconds of one core, an enclosure is given if there is a method for one. A
/// variance, and the mean of a strategy that is solved or foresees, is exact as far as the limits allow.
const EXACT_SECONDS: f64 = 30.0;

/// An enclosure of such a strategy's mean is taken from the exact one, if that is this quick.
const QUICK_SECONDS: f64 = 0.05;

/// From this size on, and for up to so many sizes, `blind` looks for a short cut.
const FAR_BLIND: (u64, u64) = (1000, 100_000);

pub(crate) struct Route<'a> {
    strategy: Strategy,
    model: &'a Model,
    detail: Detail,
    exact: Option<Sizes>,
    /// The exact means, if a short cut gave them.
    known: Option<Vec<RBig>>,
    enclosed: Option<Sizes>,
    pub cost: Cost,
}

impl<'a> Route<'a> {
    /// Refuses a request that is undefined or past the limits.
    pub fn new(
        given: &Strategy,
        sizes: &Sizes,
        model: &'a Model,
        detail: Detail,
        job: &Job,
    ) -> Result<Self> {
        given.check(model, sizes, job)?;
        let (variance, n) = (detail.has_variance(), sizes.largest());
        let strategy = given.resolved(model, n, job);
        let is_far = given.mean_method(variance) == MeanMethod::Arcs
            && n > FAR_BLIND.0
            && sizes.count() <= FAR_BLIND.1;
        let is_far = is_far && !model.left.value().is_int();
        let known = is_far.then(|| far::blind::exact_means(model, sizes, job).ok()?).flatten();

        let ranges = sizes.ranges();
        let part = |ranges: &[_]| Sizes::new(ranges.iter().cloned()).ok();
        let is_exact = |&count: &usize| {
            known.is_some()
                || part(&ranges[..count])
                    .is_some_and(|it| is_exact(given, &strategy, &it, model, detail, job))
        };
        let exact_ranges = Vec::from_iter(1..=ranges.len()).partition_point(is_exact);
        let (exact, enclosed) = (part(&ranges[..exact_ranges]), part(&ranges[exact_ranges..]));
        let mut route =
            Self { strategy, model, detail, exact, known, enclosed, cost: Cost::default() };
        route.cost = (price::MEAN_ROW + job.copying(price::OBJECTS_A_MEAN, 0.0))
            * sizes.count() as f64
            + route.exact_cost(job)
            + route
                .enclosed
                .iter()
                .map(|sizes| far::cost(&route.strategy, sizes, model, variance, job))
                .sum();
        let (what, advice) = route.refusal(sizes, job);
        job.admit(route.cost, &what, &advice)?;
        Ok(route)
    }

    fn exact_cost(&self, job: &Job) -> Cost {
        let (Self { strategy, model, .. }, variance) = (self, self.detail.has_variance());
        let Some(sizes) = self.exact.as_ref().filter(|_| self.known.is_none()) else {
            return Cost::default();
        };
        let bits = |n| {
            (if variance { 6.0 } else { 2.0 })
                * exact::total_bits(strategy.properties().draws_seats, model, n)
        };
        let mut work = exact_cost(strategy, sizes, model, variance, Way::Taken);
        if strategy.mean_method(variance) == MeanMethod::BinomialSums {
            work.seconds =
                work.seconds.min(sizes.total(|n| exact::clairvoyant::cost(model, n)).seconds);
        }
        work + sizes.total(|n| job.copying(0.0, bits(n)))
    }

    /// What to call the work if it is refused, and what to advise.
    fn refusal(&self, sizes: &Sizes, job: &Job) -> (String, String) {
        let (name, switch) = (self.strategy.name(), |name| job.spell(Setting::Switch(name)));
        let (variance, count) = (self.detail.has_variance(), sizes.count());
        if variance && !far::is_possible(&self.strategy, self.model, true) {
            let why = if self.strategy.is_adaptive() {
                "is not proved to repeat under this model"
            } else {
                "is not a gap rule"
            };
            let what = format!("{name} {why}, so its variance has no far method. The exact one");
            (what, format!("Leave out {} to get the mean, or try `simulate`", switch("variance")))
        } else if 2.0 * self.strategy.slowness(sizes.largest()) > self.cost.seconds {
            (
                format!("asking {name} about every gap"),
                "Make the rule take fewer steps, or try a smaller size".into(),
            )
        } else if count > 1 {
            (
                format!("the means of {name} at {count} sizes"),
                "Ask for fewer or smaller sizes".into(),
            )
        } else if self.exact.is_some() {
            (format!("the exact mean of {name}"), format!("Try {}", switch("approx")))
        } else {
            (
                format!("the mean of {name}, even with {},", switch("approx")),
                "Try a smaller size or `limit`".into(),
            )
        }
    }

    pub fn is_exact(&self) -> bool {
        self.enclosed.is_none()
    }

    pub fn follow(&self, job: &Job) -> Result<Vec<Mean>> {
        let (Self { strategy, model, .. }, variance) = (self, self.detail.has_variance());
        // Enclosures first: the far method may yet be refused, and should be before the long work.
        let mut enclosed =
            self.enclosed.as_ref().map_or(Ok(Vec::new()), |sizes| self.enclose(sizes, job))?;
        let Some(sizes) = &self.exact else { return Ok(enclosed) };
        if !self.detail.is_approx() && far::is_possible(strategy, model, variance) {
            job.suggest_approx(self.exact_cost(job), "10 digits");
        }
        let mut rows = match &self.known {
            Some(means) => sizes
                .iter()
                .zip(means)
                .map(|(n, mean)| Mean::exactly(strategy, n, mean.clone(), None))
                .collect(),
            None => exactly(
                strategy,
                &strategy.plan(model, sizes.largest(), job)?,
                sizes,
                model,
                variance,
                job,
            )?,
        };
        if self.detail.is_approx() {
            rows.iter_mut().for_each(|row| (row.exact, row.variance) = (None, None));
        }
        rows.append(&mut enclosed);
        Ok(rows)
    }

    fn enclose(&self, sizes: &Sizes, job: &Job) -> Result<Vec<Mean>> {
        let Self { strategy, model, .. } = self;
        let row = |n, enclosure, variance_enclosure| Mean {
            strategy: strategy.name(),
            n,
            exact: None,
            variance: None,
            enclosure,
            variance_enclosure,
        };
        Ok(if self.detail.has_variance() {
            let rows = sizes.iter().zip(far::variances(strategy, sizes, model, job)?);
            rows.map(|(n, [mean, variance])| row(n, mean, Some(variance))).collect()
        } else {
            sizes
                .iter()
                .zip(far::means(strategy, sizes, model, job)?)
                .map(|(n, mean)| row(n, mean, None))
                .collect()
        })
    }
}

/// Whether these sizes are worked out exactly. That goes by the cost of the plain method, so a short
/// cut makes an answer quicker, and never turns a quick enclosure into a slow fraction.
fn is_exact(
    given: &Strategy,
    resolved: &Strategy,
    sizes: &Sizes,
    model: &Model,
    detail: Detail,
    job: &Job,
) -> bool {
    let (variance, limits) = (detail.has_variance(), job.limits());
    // Whether a mean is exact depends on its size, never on how its rule is written.
    let cost = |it: &Strategy| {
        exact_cost(it, sizes, model, variance, Way::Plain)
            + Cost::new(-it.slowness(sizes.largest()), 0.0)
    };
    let is_plain = given.rule().is_some() || given.properties().draws_seats;
    if !far::is_possible(resolved, model, variance) {
        true
    } else if detail.is_approx() {
        !is_plain && cost(given).seconds <= QUICK_SECONDS
    } else {
        (variance || !is_plain) && limits.allow(cost(given))
            || limits.allow(cost(resolved))
                && (limits.are_lifted() || cost(resolved).seconds <= EXACT_SECONDS)
    }
}

fn exact_cost(strategy: &Strategy, sizes: &Sizes, model: &Model, variance: bool, way: Way) -> Cost {
    let solving = strategy.plan_cost(model, sizes.largest());
    match strategy.mean_method(variance) {
        MeanMethod::RunningSums => random_means::means_cost(model, sizes),
        // Each size is solved again, for the orders that have a single start.
        MeanMethod::Arcs => {
            solving + solving.time() * (sizes.count() as f64 / sizes.largest() as f64)
        }
        MeanMethod::Circuit | MeanMethod::BinomialSums => {
            solving + exact::moments_cost(strategy, model, sizes, variance, way)
        }
    }
}
