//! Strategies whose values obey a linear recurrence of known order, so that a fit is a proof.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::fit_means;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::strategy::{MeanMethod, certain};
use crate::{Job, Model, Result, Sizes, Strategy, far};

/// The longest step of the search for a proof that a strategy repeats.
const STEP_SECONDS: f64 = 2.0;

/// Longer recurrences, and later starts, are not worth fitting.
const LONGEST: u64 = 200;
const LATEST: u64 = 4096;

/// Past `from` seats, the table's polynomials in t obey a linear recurrence of this `order`. Their
/// k-th derivatives at t = 1 then obey one of k + 1 times that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeats {
    pub from: u64,
    pub order: u64,
}

impl Repeats {
    /// The strategy, with no solving left if possible, and how it repeats if that is proved.
    pub fn of(strategy: &Strategy, model: &Model, job: &Job) -> Result<(Strategy, Option<Self>)> {
        let resolved = strategy.resolved_in(STEP_SECONDS, model, Sizes::MAX, job);
        let repeats = match resolved.rule_alike(model) {
            _ if certain(strategy, model).is_some() && resolved.rule().is_none() => {
                Some(Self { from: 0, order: 1 })
            }
            Some(rule) => rule.stride().map(|it| {
                // A window has a place for each state, at each length of a stride.
                let places = it.seats * if rule.is_directed() { 8 } else { 4 };
                Self { from: it.from + it.seats + 1, order: it.period * places }
            }),
            // The trace of a power of a matrix of two rows.
            None if strategy.mean_method(false) == MeanMethod::Arcs => {
                far::blind::repeats(model, STEP_SECONDS, job)?
                    .map(|[from, seats]| Self { from, order: 2 * seats })
            }
            None => None,
        };
        job.check()?;
        Ok((resolved, repeats.filter(|it| it.order <= LONGEST && it.from <= LATEST)))
    }

    /// How many values past `from` prove a fit to the k-th `derivative`. A fit has order at most a
    /// quarter of them, and the difference of two recurrences obeys one of both orders together.
    pub fn terms(self, derivative: u64) -> u64 {
        4 * (derivative + 1) * self.order.div_ceil(3) + 8
    }
}

/// Σ `values[n]` z^n, if a rational function fits those from `from` on. Each is a whole number over
/// the n-th power of the model's denominator.
pub(crate) fn fit_from(
    values: &[RBig],
    from: usize,
    model: &Model,
    job: &Job,
) -> Result<Option<Ratio<Poly>>> {
    let scale = RBig::from(UBig::pow(&model.denominator(), from));
    let tail = Vec::from_iter(values[from..].iter().map(|it| it * &scale));
    Ok(fit_means(&tail, model, job)?.map(|Ratio { top, bottom }| {
        let head = &Poly::new(values[..from].iter().cloned()) * &bottom;
        // The denominator has no factor z, so this is still in lowest terms.
        Ratio { top: &head + &(&top * &Poly::monomial(RBig::ONE / scale, from)), bottom }
    }))
}
