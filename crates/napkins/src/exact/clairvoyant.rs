//! The clairvoyant's exact mean, from two partial sums of binomial terms: see `docs/far.md`.
//!
//! The sums are found by binary splitting, in O(log n) products of numbers as long as the answer.

use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use crate::job::cost::Cost;
use crate::{Job, Model, Result};

/// The products, as long as the answer, that one partial sum takes for each bit in a term's ratio.
const PRODUCTS_A_BIT: f64 = 1.0;

/// What [`total`] costs, with reducing and printing the mean.
pub(crate) fn cost(model: &Model, n: f64) -> Cost {
    let bits = n * model.bits();
    Cost::of_product(bits) * (PRODUCTS_A_BIT * (8.0 + n.log2() / model.bits().max(1.0)))
        + Cost::of_fraction(bits)
        + Cost::of_holding(bits) * 64.0
}

/// The mean at `n` seats, times the n-th power of the denominator.
pub(crate) fn total(model: &Model, n: u64, job: &Job) -> Result<UBig> {
    let ([left, right], most) = (model.left.odds(), n / 3);
    if left.is_zero() || right.is_zero() || most == 0 {
        return Ok(UBig::ZERO);
    }
    let whole = &left + &right;
    let one = partial_sum(&left, &right, n, most, job)?;
    let other = if left == right { one.clone() } else { partial_sum(&right, &left, n, most, job)? };
    // What the walks that reach one wall fall short of the most by.
    let short = |a: &UBig, b: &UBig, (sum, term): &(UBig, UBig), others: &UBig| -> IBig {
        let past = ((IBig::from(&whole * most) - a * n) * sum + b * most * term) / &whole;
        if a == b {
            return past * 2u8;
        }
        let steps = (n - 2 * most) as usize;
        let reflected = others / a.pow(steps) * b.pow(steps);
        past + (IBig::from(sum.clone()) - reflected) * (a * b) / (IBig::from(b.sqr()) - a.sqr())
    };
    let short = short(&left, &right, &one, &other.0) + short(&right, &left, &other, &one.0);
    Ok((whole.pow(n as usize) * most - short).into_parts().1)
}

/// The sum of C(n, i) a^i b^(n − i) over i below `end`, and the term at `end`.
fn partial_sum(a: &UBig, b: &UBig, n: u64, end: u64, job: &Job) -> Result<(UBig, UBig)> {
    // A stretch's products are then about as long as one term.
    let bits = (a + b).bit_len() as u64 - 1;
    let length = (n * bits / (bits + u64::from(n.ilog2()))).clamp(1, end.div_ceil(2));
    let stretch = |i: usize| {
        let stretch = split(a, b, n, i as u64 * length..end.min((i as u64 + 1) * length), job);
        job.advance(1).and(stretch)
    };
    let count = end.div_ceil(length);
    job.begin(2 * count);
    let (mut sum, mut term) = (UBig::ZERO, b.pow(n as usize));
    for Stretch { above, below, terms } in
        job.map(count as usize, Cost::of_product((n * bits) as f64) * 4.0, stretch)?
    {
        let factors = [terms, above];
        let mut parts =
            job.map(2, Cost::of_product((n * bits) as f64), |i| Ok(&term * &factors[i] / &below))?;
        term = parts.swap_remove(1);
        sum += &parts[0];
        job.advance(1)?;
    }
    Ok((sum, term))
}

/// In units of its first term, a stretch adds up to `terms / below`, and the next term is `above / below`.
struct Stretch {
    above: UBig,
    below: UBig,
    terms: UBig,
}

fn split(
    a: &UBig,
    b: &UBig,
    n: u64,
    Range { start, end }: Range<u64>,
    job: &Job,
) -> Result<Stretch> {
    if end - start == 1 {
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
