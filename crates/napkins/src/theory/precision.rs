//! How closely a limit is wanted.

use dashu_ratio::RBig;

use super::{Limit, LimitPoint, Rate};
use crate::algebra::fraction::float;
use crate::{Error, Result};

/// How closely the limits are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    Rough,
    Usual,
    Digits(usize),
}

const MOST_DIGITS: u64 = 10_000;

pub(crate) fn check_digits(digits: u64) -> Result<usize> {
    if !(1..=MOST_DIGITS).contains(&digits) {
        return Err(Error::Invalid(format!(
            "the number of digits is from 1 to {MOST_DIGITS}, not {digits}"
        )));
    }
    Ok(digits as usize)
}

/// Refuses `points` that are not known to so many `digits`, with the `evidence` for what is.
pub(crate) fn check_narrow(points: [&LimitPoint; 2], digits: usize, evidence: &str) -> Result<()> {
    let widths = points.map(|it| it.enclosure.high() - it.enclosure.low());
    let is_known = |digits: &usize| {
        widths.iter().all(|it| it * RBig::from(10).pow(*digits as isize) < RBig::ONE)
    };
    if is_known(&digits) {
        return Ok(());
    }
    let known = Vec::from_iter(1..digits).partition_point(is_known);
    Err(Error::TooBig(format!("only {known} digits could be proved, not {digits}. {evidence}")))
}

const USUAL_DIGITS: usize = 20;

pub(crate) fn digits(aim: Aim) -> usize {
    if let Aim::Digits(digits) = aim { digits } else { USUAL_DIGITS }
}

pub(crate) fn exactly(rate: &RBig, aim: Aim, evidence: &str) -> Rate {
    let mut limit = Limit::exactly(rate, evidence.into());
    limit.sharpen(digits(aim));
    limit.into()
}

pub(crate) fn around(value: &RBig, error: &RBig, aim: Aim, evidence: String) -> Rate {
    let point = LimitPoint {
        estimate: float(value),
        ..LimitPoint::to(digits(aim), &(value - error), &(value + error))
    };
    Limit::new([point.clone(), point], Some(true), evidence).into()
}
