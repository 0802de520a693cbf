//! Random seating at any size. A diner's fate depends only on the nearest K seats on each side, but
//! for a chance of 2/(K + 1)!. So from 2K + 1 seats on, the mean is all but linear in n.

use dashu_int::{IBig, UBig};

use super::{Ends, PASSES, SO_SMALL, at_least_zero, both_ways};
use crate::exact::random_means;
use crate::{Job, Model, Result, Sizes};

pub(crate) use crate::bounds::round::Round;

/// The means in units of 2^−`places`.
pub(crate) fn means(model: &Model, sizes: &Sizes, places: usize, job: &Job) -> Result<Vec<Ends>> {
    let (mut k, mut bits) = (0, 0);
    while bits <= places {
        k += 1;
        bits += (k + 1u64).ilog2() as usize;
    }
    let near = 2 * k + 1;
    let last = sizes.largest().min(2 * near);
    let cost = random_means::scaled_means_cost(model, last as f64, places as f64) * PASSES;
    job.admit(cost, SO_SMALL, "")?;
    let (all, one) = (Sizes::new([1..=last])?, UBig::ONE << places);
    let known =
        both_ways(cost, job, |round| random_means::scaled_means(model, &all, &one, round, job))?;
    let at = |n: u64| &known[n as usize - 1];
    let row = |n: u64| {
        job.check()?;
        if n <= last {
            return Ok(at(n).clone());
        }
        // Each diner is off by at most an ulp, at n and at the two sizes that the line goes through.
        Ok([(0, -4), (1, 4)].map(|(end, ulps)| {
            let line = IBig::from(&at(last)[end] * (n - near)) - &at(near)[1 - end] * (n - last);
            Round::BOTH[end].divide(at_least_zero(line + IBig::from(n) * near * ulps), &near.into())
        }))
    };
    sizes.iter().map(row).collect()
}
