//! The mean and the variance, from a program run on power series at t = 1, in fixed point.
//!
//! The variance is a small difference of large numbers, which the places allow for.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Ends;
use super::program::Far;
use crate::bounds::interval::Interval;
use crate::circuit::series::Series;
use crate::circuit::{Circuit, Numbers};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Weight;
use crate::{Job, Model, Result, Sizes};

pub(crate) use crate::bounds::round::Round;

/// Long products in a step on three terms, going both ways.
const PRODUCTS_A_STEP: f64 = 24.0;

struct RoundedProducts {
    places: usize,
    round: Round,
}

impl Numbers for RoundedProducts {
    type Value = UBig;

    fn sum(&self, a: &UBig, b: &UBig) -> UBig {
        a + b
    }

    fn product(&self, a: &UBig, b: &UBig) -> UBig {
        self.round.shift(a * b, self.places)
    }
}

/// For each size the mean, and if `ORDER` is 3 then the variance, in units of 2^−`places`.
pub(crate) fn of_program<const ORDER: usize>(
    far: &Far,
    model: &Model,
    sizes: &Sizes,
    places: usize,
    what: &str,
    job: &Job,
) -> Result<Vec<Ends>> {
    let ((steps, slots), whole) = (far.program.size(), model.denominator());
    let each = price::ENCLOSED_STEP + Cost::of_product(places as f64) * PRODUCTS_A_STEP;
    let cost = each * steps + Cost::of_holding(places as f64) * (2.0 * ORDER as f64 * slots);
    job.admit(cost, what, "Ask for fewer or smaller sizes")?;
    job.begin(2 * steps as u64);
    let passes = job.map(2, cost * 0.5, |way| {
        let fixed = RoundedProducts { places, round: Round::BOTH[way] };
        let at_one = |weight: &Weight| {
            let terms = [weight.total(), weight.counted.clone(), UBig::ZERO];
            std::array::from_fn(|k| fixed.round.divide(&terms[k] << places, &whole))
        };
        far.program.run_slowly(&Series::<_, ORDER>(&fixed), at_one, job)
    })?;
    let mut rows = Vec::new();
    for ((n, low), high) in sizes.iter().zip(&passes[0]).zip(&passes[1]) {
        // A banquet that was left out counts anything from 0 to n.
        let lost = if far.is_partial { (UBig::ONE << places) - &low[0] } else { UBig::ZERO };
        let mean = [low[1].clone(), &high[1] + &lost * n];
        let variance = low.get(2).zip(high.get(2)).map(|(low_pairs, high_pairs)| {
            let squares = [low_pairs * 2u8 + &low[1], high_pairs * 2u8 + &high[1] + lost * n * n];
            [0, 1].map(|end| {
                let square = Round::BOTH[1 - end].shift(mean[1 - end].sqr(), places);
                super::at_least_zero(IBig::from(squares[end].clone()) - square)
            })
        });
        rows.extend([mean].into_iter().chain(variance));
    }
    Ok(rows)
}

/// At least the chance, at each size, of a banquet that the program leaves out.
pub(crate) fn left_out(
    far: &Far,
    model: &Model,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<Interval>> {
    const PLACES: usize = 160;
    if !far.is_partial {
        return Ok(vec![Interval::default(); sizes.count() as usize]);
    }
    let (fixed, whole) =
        (RoundedProducts { places: PLACES, round: Round::Down }, model.denominator());
    job.begin(far.program.size().0 as u64);
    let kept = far.program.run_slowly(&fixed, |weight| (weight.total() << PLACES) / &whole, job)?;
    let missing = |kept: UBig| {
        Interval::around(&(RBig::ONE - RBig::from_parts(kept.into(), UBig::ONE << PLACES)))
    };
    Ok(kept.into_iter().map(missing).collect())
}
