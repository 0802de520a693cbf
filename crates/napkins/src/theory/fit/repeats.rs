//! Strategies whose values obey a linear recurrence of known order, so that a fit is a proof.
//!
//! A table's *polynomial* is Σ weight·t^count over all *parties*, or lists of the diners' habits.
//! The *count* is the number of diners with the fate that the model names. A party's *weight* is
//! its chance times the n-th power of the model's *denominator*, which is a common denominator of
//! one diner's chances. A *gap* is a run of empty seats. A gap's *state* says which ends have their
//! napkins, which makes 4 states, or 8 if the rule also has a direction. A rule has a *stride* if,
//! in every long gap, it takes one of the S seats nearest an end, in a pattern that repeats with
//! every T seats of length.
//!
//! Take the polynomials of the gaps in each state at S lengths in a row. Those that are T seats
//! longer are a fixed linear map of them, since each move cuts off a short piece, which shares no
//! napkin with the rest and so only contributes a known factor. So by the Cayley–Hamilton theorem
//! the table's polynomials obey a linear recurrence of order d = states·S·T. Their k-th derivatives
//! at t = 1, which give the moments of the count, obey one of order (k + 1)·d.
//!
//! Suppose that N values obey a recurrence of order D, and that a fit of order at most N/4 agrees
//! with them. The fit less the true sequence obeys a recurrence of order at most D + N/4, and
//! starts with N zeros. If N > 4D/3 it is therefore zero for ever, and the fit is proved. The
//! bound N/4 is the greatest order that `fit_means` accepts.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::fit_means;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::gap::Gap;
use crate::strategy::{MeanMethod, certain};
use crate::{Job, Kind, Model, Result, Sizes, Strategy, far};

/// No step of the search for a proof that a strategy repeats may be estimated at more seconds than
/// this.
const STEP_SECONDS: f64 = 2.0;

/// A recurrence of a greater order than this would take too long to fit.
const GREATEST_ORDER: u64 = 200;

/// The exact values would take too long if the recurrence started at a larger table than this.
const LATEST_START: u64 = 4096;

/// So many values are taken beyond the 4D/3 that a proof needs. Any positive number would do.
const SPARE_TERMS: u64 = 8;

/// The promise that the polynomials of the tables of `from` or more seats obey a linear recurrence
/// of this `order`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeats {
    pub from: u64,
    pub order: u64,
}

impl Repeats {
    /// The strategy, and how it repeats if that is proved and worth using. A strategy that has to
    /// be solved for the model is replaced by the rule that solves it for all sizes, if one is
    /// found.
    pub fn of(strategy: &Strategy, model: &Model, job: &Job) -> Result<(Strategy, Option<Self>)> {
        let resolved = strategy.presolved_within(STEP_SECONDS, model, Sizes::MAX, job);
        let with_variance = false;
        let repeats = match resolved.equivalent_rule(model) {
            // If the count is certain, each seat multiplies the polynomial by the same factor.
            _ if certain(strategy, model).is_some() && resolved.rule().is_none() => {
                Some(Self { from: 0, order: 1 })
            }
            Some(rule) => rule.stride().map(|stride| {
                let states = if rule.is_directed() { Gap::STATES } else { Kind::ALL.len() };
                // `stride.seats` is S and `stride.period` is T. The pattern holds in the gaps that
                // are longer than `stride.from`.
                let order = states as u64 * stride.seats * stride.period;
                Self { from: stride.from + stride.seats + 1, order }
            }),
            // The most harmful fixed order may repeat by adding the same stretch of `seats` again
            // and again. Only one napkin joins a stretch to the next, so each multiplies by one 2 ×
            // 2 matrix.
            None if strategy.mean_method(with_variance) == MeanMethod::Arcs => {
                far::blind::repeats(model, STEP_SECONDS, job)?
                    .map(|[from, seats]| Self { from, order: 2 * seats })
            }
            None => None,
        };
        job.check()?;
        Ok((resolved, repeats.filter(|it| it.order <= GREATEST_ORDER && it.from <= LATEST_START)))
    }

    /// How many values past `from` prove a fit to the polynomials' k-th `derivative` at t = 1.
    pub fn terms(self, derivative: u64) -> u64 {
        4 * (derivative + 1) * self.order.div_ceil(3) + SPARE_TERMS
    }

    /// How many polynomials prove a fit that starts at the smallest table. A recurrence that starts
    /// late holds from the start if its order is taken to be `from` greater.
    pub fn terms_from_start(self) -> u64 {
        4 * (self.from + self.order).div_ceil(3) + SPARE_TERMS
    }
}

/// Σ `values[n]`·z^n, if a rational function fits the values from the index `from` on. Value n must
/// be a whole number over the n-th power of the model's denominator.
pub(crate) fn fit_from(
    values: &[RBig],
    from: usize,
    model: &Model,
    job: &Job,
) -> Result<Option<Ratio<Poly>>> {
    // `fit_means` needs its i-th value to be whole over the denominator's i-th power. The tail is
    // numbered from 0 again, so it is scaled by the `from` powers that this leaves out.
    let scale = RBig::from(UBig::pow(&model.denominator(), from));
    let tail = Vec::from_iter(values[from..].iter().map(|it| it * &scale));
    Ok(fit_means(&tail, model, job)?.map(|Ratio { top, bottom }| {
        // The earlier values are added as a polynomial, in front of the fit times z^`from`.
        let head = &Poly::new(values[..from].iter().cloned()) * &bottom;
        // The denominator has no factor z, so this is still in lowest terms.
        Ratio { top: &head + &(&top * &Poly::monomial(RBig::ONE / scale, from)), bottom }
    }))
}
