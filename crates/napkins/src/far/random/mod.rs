//! Bounds on the mean of random seating at any size, by extending a straight line.
//!
//! The n seats are filled in a uniformly random order. The mean is that of the number of diners
//! with a given *fate*, such as getting no napkin. A diner is affected only by a neighbour who came
//! earlier, and may have taken the napkin between them.
//!
//! So a diner's fate can depend on a seat more than K away only if K + 1 diners in a row arrive in
//! order, ending with that diner. On the two sides together, that has a chance of at most
//! ε = 2/(K + 1)!. Without those cases, the mean is exactly linear in n from N = 2K + 1 seats on,
//! since each further seat adds one more diner who is more than K from both ends (at a round table,
//! all diners are alike). So the true mean is within nε of a linear function.
//!
//! The means up to 2N are enclosed directly, in fixed point. For n > 2N, the line through the means
//! at N and 2N is
//!
//! ```text
//! (mean(2N)·(n − N) − mean(N)·(n − 2N)) / N.
//! ```
//!
//! Its two points are off by at most 2Nε and Nε, which moves it by less than 3nε at n. So the line
//! is within 4nε of the true mean. K is chosen to make ε at most one unit in the last place. The
//! cost depends on the places, and not on n.
//!
//! The other files of this folder work from the closed form of random seating. [`variance`]
//! encloses the variance. [`distribution`] approximates the distribution, from the values of its
//! generating function that [`characteristic`] encloses.

mod characteristic;
pub(crate) mod distribution;
#[cfg(test)]
mod tests;
pub(crate) mod variance;

use dashu_int::{IBig, UBig};

use super::{Ends, PASSES, TINY_MEAN, at_least_zero, both_ways};
use crate::bounds::round::Round;
use crate::exact::random_means;
use crate::{Job, Model, Result, Sizes};

/// The line is within this many units in the last place of the true mean, for each seat: the 4 of
/// 4nε.
const ERROR_A_SEAT: i32 = 4;

/// Bounds on the mean at each size, in units of 2^−`places`. The `model` says which fate is
/// counted.
pub(crate) fn means(model: &Model, sizes: &Sizes, places: usize, job: &Job) -> Result<Vec<Ends>> {
    // (K + 1)! is at least 2^`factorial_bits`. So ε ≤ 2^−`places` when this loop ends.
    let (mut k, mut factorial_bits) = (0, 0);
    while factorial_bits <= places {
        k += 1;
        factorial_bits += (k + 1u64).ilog2() as usize;
    }
    // The line goes through the sizes `first` = N and `last` = 2N, if any size is past them.
    let first = 2 * k + 1;
    let last = sizes.largest().min(2 * first);
    let cost = random_means::scaled_means_cost(model, last as f64, places as f64) * PASSES;
    // There is one pass for each end. If they cost too much, the refusal names the work as
    // `TINY_MEAN` does, and gives no advice.
    job.admit(cost, TINY_MEAN, "")?;
    let small_sizes = Sizes::new([1..=last])?;
    let scale = UBig::ONE << places;
    let pass = |round| random_means::scaled_means(model, &small_sizes, &scale, round, job);
    let known = both_ways(cost, job, pass)?;
    let at = |n: u64| &known[n as usize - 1];
    let row = |n: u64| {
        job.check()?;
        if n <= last {
            return Ok(at(n).clone());
        }
        debug_assert!(last == 2 * first, "the bound of 4nε is for the line through N and 2N");
        // End 0 is the lower bound, and end 1 the upper. The mean at N is subtracted, so its
        // opposite end is used. Everything is multiplied by N until the last division.
        Ok([(0, -ERROR_A_SEAT), (1, ERROR_A_SEAT)].map(|(end, error_a_seat)| {
            let line = IBig::from(&at(last)[end] * (n - first)) - &at(first)[1 - end] * (n - last);
            let error = IBig::from(n) * first * error_a_seat;
            Round::BOTH[end].divide(at_least_zero(line + error), &first.into())
        }))
    };
    sizes.iter().map(row).collect()
}
