//! How closely a limit is wanted, and the helpers that round a result to that precision or refuse
//! it.
//!
//! Every limit comes with an *enclosure*: two decimals that are proved to have the limit between
//! them. It is known to d digits if those are less than 10^−d apart.
//!
//! The limits are taken as the number of seats n grows, of quantities such as the expected count
//! divided by n. Those need not converge, so a result has a lower and an upper limit (the lim inf
//! and the lim sup).

use dashu_ratio::RBig;

use super::{Limit, LimitPoint, Rate};
use crate::algebra::fraction::float;
use crate::{Error, Result};

/// How closely the limits are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// About 6 digits, found quickly. That is enough for one point of a curve.
    Rough,
    /// As many digits as the method gives in a short time.
    Usual,
    /// So many digits, which the user asked for.
    Digits(usize),
}

/// The most digits that may be asked for.
const MOST_DIGITS: u64 = 10_000;

/// Refuses a number of digits that is 0 or too large.
pub(super) fn check_digits(digits: u64) -> Result<usize> {
    if !(1..=MOST_DIGITS).contains(&digits) {
        return Err(Error::Invalid(format!(
            "the number of digits is from 1 to {MOST_DIGITS}, not {digits}"
        )));
    }
    Ok(digits as usize)
}

/// Refuses a lower and an upper limit that are not both known to so many `digits`. The error says
/// how many digits are known, and quotes the `evidence` for those.
pub(super) fn check_narrow(points: [&LimitPoint; 2], digits: usize, evidence: &str) -> Result<()> {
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

/// The digits that are given where more cost next to nothing, and none were asked for.
const USUAL_DIGITS: usize = 20;

/// The digits to give of a limit that can be found to any precision.
pub(super) fn digits(aim: Aim) -> usize {
    if let Aim::Digits(digits) = aim { digits } else { USUAL_DIGITS }
}

/// Binary places that are enough for the digits that are wanted, with room for rounding errors.
pub(super) fn places(aim: Aim) -> usize {
    // A digit takes less than 4 bits.
    4 * digits(aim) + u64::BITS as usize
}

/// The result for a limit that is proved to exist, and to be from `low` to `high`. It is that
/// fraction if the two are equal.
pub(super) fn converging([low, high]: &[RBig; 2], aim: Aim, evidence: String) -> Limit {
    if low == high {
        let mut limit = Limit::exactly(low, evidence);
        if let Aim::Digits(digits) = aim {
            limit.sharpen(digits);
        }
        return limit;
    }
    let point = match aim {
        Aim::Digits(digits) => LimitPoint::to(digits, low, high),
        Aim::Rough | Aim::Usual => LimitPoint::new(low, high, float(low).midpoint(float(high))),
    };
    let converges = Some(true);
    Limit::new([point.clone(), point], converges, evidence)
}

/// The result for a limit that is proved to be the fraction `rate`. Its enclosure is that
/// fraction rounded outwards, to two more places than the digits wanted.
pub(super) fn exactly(rate: &RBig, aim: Aim, evidence: &str) -> Rate {
    let mut limit = Limit::exactly(rate, evidence.into());
    limit.sharpen(digits(aim));
    limit.into()
}

/// The result for a limit that is proved to exist, and to be within `error` of `value`. The
/// bounds are rounded outwards, to two more places than the digits wanted. Their distance is not
/// checked here, so the caller must make `error` small enough.
pub(super) fn around(value: &RBig, error: &RBig, aim: Aim, evidence: String) -> Rate {
    let point = LimitPoint {
        estimate: float(value),
        ..LimitPoint::to(digits(aim), &(value - error), &(value + error))
    };
    let converges = Some(true);
    Limit::new([point.clone(), point], converges, evidence).into()
}
