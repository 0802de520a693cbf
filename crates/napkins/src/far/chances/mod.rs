//! A far distribution: the recurrence on polynomials of chances, with their tails dropped.
//!
//! Nothing cancels, so each value can carry a bound on its own error. A polynomial keeps some 20
//! standard deviations, so a product takes O(n) operations.

mod real;
mod spread;

use std::marker::PhantomData;

use super::program::Far;
use crate::bounds::interval::Interval;
use crate::circuit::{Circuit, Numbers};
use crate::gap::GapRule;
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Weight;
use crate::{Error, Job, Model, Result, Sizes};
use real::Real;

/// No chance that is given is further off.
pub(crate) const MOST_ERROR: f64 = 1e-9;

const WHAT: &str = "even the approximate distribution";

/// The chances of the counts from `first` on, with bounds on their error.
///
/// Each chance is within the part `relative` of some number that is no more than the true chance, and
/// those numbers fall short of the true chances by at most `lost` in all. Only the upper end of each
/// interval is used.
#[derive(Clone, Debug)]
pub(crate) struct FarChances<R = f64> {
    pub first: u64,
    pub of: Vec<R>,
    relative: Interval,
    lost: Interval,
    /// At least the sum of the true chances.
    mass: Interval,
}

impl FarChances {
    /// The true chance of a count, or of several, is at most this far from the `chance` found.
    pub fn error(&self, chance: f64) -> Interval {
        Interval::exactly(chance) * self.relative / Interval::ONE.less(self.relative) + self.lost
    }

    pub fn tallest(&self) -> f64 {
        self.of.iter().copied().fold(0.0, f64::max)
    }
}

/// The distribution at each size.
pub(crate) fn of_rule(
    rule: &dyn GapRule,
    model: &Model,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<FarChances>> {
    let observed = Far::observed(rule, model, sizes, job)?;
    let far = Far::new(observed.as_ref().map_or(rule, |it| it), model, sizes, 70.0, WHAT, job)?;
    let is_close = |rows: &Vec<FarChances>| {
        rows.iter().all(|row| row.error(row.tallest()).high <= MOST_ERROR / 2.0)
    };
    let rows = run::<f64>(&far, model, sizes, job)?;
    let rows = if is_close(&rows) { rows } else { run::<u128>(&far, model, sizes, job)? };
    Some(rows).filter(is_close).ok_or_else(|| {
        Error::TooBig(format!(
            "{WHAT} could be off by more than {MOST_ERROR:e}: try a smaller size"
        ))
    })
}

fn run<R: Real>(far: &Far, model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<FarChances>> {
    let (whole, n) = (model.denominator(), sizes.largest() as f64);
    let (cost, terms) = spread::cost(&far.program, &whole, job)?;
    let written = (price::WRITTEN_CHANCE + job.copying(1.0, 0.0)) * terms;
    job.admit(
        Cost::new(cost.seconds * R::SLOWNESS, cost.bytes) + written,
        WHAT,
        "Try a smaller size, or `mean` with its variance",
    )?;
    // Up to n products may each drop a tail, of up to √n terms.
    let numbers = Polynomials::<R> { least: 1e-16 / (n * (n.sqrt() + 100.0)), real: PhantomData };
    let input = |weight: &Weight| {
        let of = [&weight.plain, &weight.counted].map(|it| R::of(it, &whole));
        if weight.plain == whole || weight.counted == whole {
            return numbers.trimmed(0, of.into(), Interval::default(), Interval::default());
        }
        // Each of the two chances was rounded, and may have underflowed.
        let lost = Interval::exactly(2.0 * R::ABSOLUTE) + Interval::exactly(f64::MIN_POSITIVE);
        numbers.trimmed(0, of.into(), Interval::exactly(R::RELATIVE), lost)
    };
    job.begin(far.program.size().0 as u64);
    let rows = far.program.run_slowly(&numbers, input, job)?;
    let finish = |(row, left_out): (FarChances<R>, Interval)| {
        let of = Vec::from_iter(row.of.iter().map(|it| it.float()));
        FarChances {
            first: row.first,
            of,
            relative: compound(row.relative, Interval::exactly(f64::RELATIVE)),
            lost: row.lost + left_out,
            mass: Interval::ONE,
        }
    };
    let left_out = crate::far::left_out(far, model, sizes, job)?;
    Ok(rows.into_iter().zip(left_out).map(finish).collect())
}

struct Polynomials<R> {
    /// A smaller chance is dropped.
    least: f64,
    real: PhantomData<R>,
}

impl<R: Real> Polynomials<R> {
    fn trimmed(
        &self,
        first: u64,
        mut of: Vec<R>,
        relative: Interval,
        lost: Interval,
    ) -> FarChances<R> {
        let (mut kept, mut dropped) = (0.0, 0.0);
        for chance in &mut of {
            match chance.float() {
                small if small < self.least => (dropped, *chance) = (dropped + small, R::default()),
                float => kept += float,
            }
        }
        // From a sum of the chances found, to a bound on the sum of the numbers that they are near.
        let roundings = of.len() as u64 + 1;
        let bound = |sum| Interval::of_rounded_sum(sum, roundings) / Interval::ONE.less(relative);
        let lost = lost + bound(dropped);
        of.truncate(of.iter().rposition(|it| it.float() > 0.0).map_or(0, |last| last + 1));
        let skipped = of.iter().position(|it| it.float() > 0.0).unwrap_or(0);
        of.drain(..skipped);
        FarChances { first: first + skipped as u64, of, relative, lost, mass: bound(kept) + lost }
    }
}

/// The relative error of two in turn.
fn compound(a: Interval, b: Interval) -> Interval {
    a + b + a * b
}

impl<R: Real> Numbers for Polynomials<R> {
    type Value = FarChances<R>;

    fn sum(&self, a: &FarChances<R>, b: &FarChances<R>) -> FarChances<R> {
        let parts = || [a, b].into_iter().filter(|it| !it.of.is_empty());
        let first = parts().map(|it| it.first).min().unwrap_or(0);
        let length = parts().map(|it| (it.first - first) as usize + it.of.len()).max().unwrap_or(0);
        let mut of = vec![R::default(); length];
        for part in parts() {
            of[(part.first - first) as usize..]
                .iter_mut()
                .zip(&part.of)
                .for_each(|(sum, it)| *sum = sum.plus(*it));
        }
        let relative = compound(a.relative.max(b.relative), Interval::exactly(R::RELATIVE));
        FarChances { first, of, relative, lost: a.lost + b.lost, mass: a.mass + b.mass }
    }

    fn product(&self, a: &FarChances<R>, b: &FarChances<R>) -> FarChances<R> {
        let (short, long) = if a.of.len() <= b.of.len() { (&a.of, &b.of) } else { (&b.of, &a.of) };
        let of = if short.is_empty() { Vec::new() } else { R::convolve(short, long) };
        // A term is rounded once as a product, and once for each sum that it goes into.
        let roundings = Interval::whole(short.len() as u64) * Interval::exactly(R::RELATIVE);
        let own_error = roundings / Interval::ONE.less(roundings);
        let relative = compound(compound(a.relative, b.relative), own_error);
        let products = Interval::whole(short.len() as u64 * long.len() as u64);
        let lost = a.lost * b.mass + b.lost * a.mass + products * Interval::exactly(R::ABSOLUTE);
        self.trimmed(a.first + b.first, of, relative, lost)
    }
}
