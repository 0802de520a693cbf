//! The exact mean number of napkinless diners under the clairvoyant maître d', who knows in advance
//! whether each diner prefers the left or the right napkin, and seats them so that as many as
//! possible get none. The table is round, and a diner whose preferred napkin is gone takes the
//! other if it is there.
//!
//! Read the n preferences, in order of arrival, as a walk with steps of ±1, and let h be the
//! farthest that it strays from 0. The clairvoyant leaves min(J, ⌊(n − h)/2⌋) diners napkinless,
//! where J = ⌊n/3⌋ (Acton, Petersen, Shirman and Tenner, "The clairvoyant maître d'", arXiv
//! 2401.11680). So their number, the *count*, is below j, for 1 ≤ j ≤ J, exactly if the walk
//! reaches a *wall* at ±(n − 2j + 1). Reaching both walls would take more than n steps, so each
//! side can be treated alone.
//!
//! Take one side. Let a step away from its wall have the whole *weight* a, and a step towards it
//! the weight b, so that the chances are a/w and b/w with w = a + b. Put r = a/b. The walks with i
//! steps away weigh Tᵢ = C(n, i)·aⁱ·bⁿ⁻ⁱ in all, and end past the wall if i < j. No walk ends on
//! the wall, by parity. Reflecting what follows the first touch matches those that end past the
//! wall with those that touch it and come back. It turns a net 2(j − i) − 1 steps round, so the
//! latter weigh Tᵢ·r^(2(j − i) − 1). The mean is J less the sum over j of the chance that the count
//! is below j. So this side lowers wⁿ times the mean from wⁿ·J by the *shortfall*
//!
//! ```text
//! Σ Tᵢ·(J − i)  +  Σ Tᵢ·(r + r³ + … + r^(2(J − i) − 1)),    both over i < J.
//! ```
//!
//! Let S = Σ Tᵢ over i < J, and let S′ be that sum with a and b swapped. Then
//!
//! ```text
//! first sum  = ((w·J − a·n)·S + b·J·T_J) / w,             as a(n − i)·Tᵢ = b(i + 1)·Tᵢ₊₁,
//! second sum = (S − S′·(b/a)^(n − 2J)) · ab / (b² − a²),  as a geometric series.
//! ```
//!
//! If a = b, then r = 1 and the second sum equals the first. S and S′ are found by binary
//! splitting, in O(log n) products of numbers as long as the answer.

use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use crate::job::cost::Cost;
use crate::{Job, Model, Result};

// The three constants below are rough estimates, which affect only the predicted cost.

/// The mean takes about this many products as long as the answer, and one more for each time that
/// the bits of one diner's weight go into log₂ n.
const BASE_PRODUCTS: f64 = 8.0;

/// The memory in use at once, in numbers as long as the answer.
const NUMBERS_HELD: f64 = 64.0;

/// Splitting one stretch of terms takes as long as this many products as long as the answer.
const PRODUCTS_PER_STRETCH: f64 = 4.0;

/// The time and memory that [`scaled_mean`] takes, together with reducing and printing the mean.
pub(crate) fn cost(model: &Model, n: f64) -> Cost {
    let bits = n * model.bits();
    Cost::of_product(bits) * (BASE_PRODUCTS + n.log2() / model.bits().max(1.0))
        + Cost::of_fraction(bits)
        + Cost::of_holding(bits) * NUMBERS_HELD
}

/// The mean at `n` seats, times wⁿ, which makes it a whole number.
pub(crate) fn scaled_mean(model: &Model, n: u64, job: &Job) -> Result<UBig> {
    // These are the weights of preferring the left and the right napkin.
    let [left, right] = model.left.odds();
    // This is J, the greatest possible count.
    let most = n / 3;
    if left.is_zero() || right.is_zero() || most == 0 {
        return Ok(UBig::ZERO);
    }
    let whole = &left + &right;
    let few_left = partial_sum(&left, &right, n, most, job)?;
    let few_right =
        if left == right { few_left.clone() } else { partial_sum(&right, &left, n, most, job)? };
    // The shortfall of one side, by the formulas at the head of the file. Every division is exact.
    // The two sums are total weights of walks, and so are whole. Each term of S′ has the factor
    // aⁿ⁻ⁱ with i < J, and so is a multiple of a^(n − 2J).
    let shortfall = |a: &UBig, b: &UBig, own: &PartialSum, swapped: &PartialSum| -> IBig {
        let PartialSum { sum, next_term } = own;
        let first = ((IBig::from(&whole * most) - a * n) * sum + b * most * next_term) / &whole;
        if a == b {
            return first * 2u8;
        }
        let steps = (n - 2 * most) as usize;
        let reflected = &swapped.sum / a.pow(steps) * b.pow(steps);
        first + (IBig::from(sum.clone()) - reflected) * (a * b) / (IBig::from(b.sqr()) - a.sqr())
    };
    let both_sides = shortfall(&left, &right, &few_left, &few_right)
        + shortfall(&right, &left, &few_right, &few_left);
    let scaled_mean = whole.pow(n as usize) * most - both_sides;
    debug_assert!(scaled_mean >= IBig::ZERO, "a mean count cannot be negative");
    Ok(scaled_mean.into_parts().1)
}

/// The sum of the first few terms Tᵢ, and the term that follows them.
#[derive(Clone)]
struct PartialSum {
    sum: UBig,
    next_term: UBig,
}

/// The sum of Tᵢ = C(n, i)·aⁱ·bⁿ⁻ⁱ over i below `end`, and the term at `end`.
///
/// The terms are cut into *stretches*, which threads sum apart, each relative to its first term.
fn partial_sum(a: &UBig, b: &UBig, n: u64, end: u64, job: &Job) -> Result<PartialSum> {
    // Each term adds about bits + log₂ n bits to the numbers of its stretch. The length is chosen
    // so that those numbers end up about as long as one term, which has n·bits bits.
    let bits = (a + b).bit_len() as u64 - 1;
    let length = (n * bits / (bits + u64::from(n.ilog2()))).clamp(1, end.div_ceil(2));
    let stretch = |i: usize| {
        let stretch = split(a, b, n, i as u64 * length..end.min((i as u64 + 1) * length), job);
        job.advance(1).and(stretch)
    };
    let count = end.div_ceil(length);
    job.begin(2 * count);
    let (mut sum, mut term) = (UBig::ZERO, b.pow(n as usize));
    for Stretch { above, below, terms } in job.map(
        count as usize,
        Cost::of_product((n * bits) as f64) * PRODUCTS_PER_STRETCH,
        stretch,
    )? {
        // The stretch's sum and the next stretch's first term are found side by side. Both are
        // whole, so the divisions are exact.
        let factors = [terms, above];
        let mut parts =
            job.map(2, Cost::of_product((n * bits) as f64), |i| Ok(&term * &factors[i] / &below))?;
        term = parts.swap_remove(1);
        sum += &parts[0];
        job.advance(1)?;
    }
    Ok(PartialSum { sum, next_term: term })
}

/// Some consecutive terms, divided by the first of them. They add up to `terms / below`, and the
/// term that follows them is `above / below`.
struct Stretch {
    above: UBig,
    below: UBig,
    terms: UBig,
}

/// The stretch of the terms from `start` up to but not including `end`, by binary splitting: each
/// half is found in the same way, and the halves are joined.
fn split(
    a: &UBig,
    b: &UBig,
    n: u64,
    Range { start, end }: Range<u64>,
    job: &Job,
) -> Result<Stretch> {
    debug_assert!(start < end && end <= n, "a stretch must be some of the first n terms");
    if end - start == 1 {
        // The ratio of Tᵢ₊₁ to Tᵢ is a(n − i) / (b(i + 1)).
        let below = b * end;
        return Ok(Stretch { above: a * (n - start), terms: below.clone(), below });
    }
    job.check()?;
    let middle = start.midpoint(end);
    let (first, second) = (split(a, b, n, start..middle, job)?, split(a, b, n, middle..end, job)?);
    Ok(Stretch {
        terms: first.terms * &second.below + &first.above * second.terms,
        above: first.above * second.above,
        below: first.below * second.below,
    })
}
