//! Picking the best of many exact values, without computing most of them.
//!
//! The solvers compare candidates whose exact values are very long integers. They first estimate
//! each candidate's *score* as a double: the value if the largest is wanted, and minus the value if
//! the smallest is. Candidates that score below the [`cutoff`] are certainly not the best, and are
//! dropped. The rest are compared exactly, so rounding never decides the result.

use dashu_base::BitTest;
use dashu_int::UBig;

/// Whether the largest or the smallest value is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Want {
    Most,
    Least,
}

impl Want {
    pub fn most_if(most: bool) -> Self {
        if most { Self::Most } else { Self::Least }
    }

    /// The factor that turns a value into a score, of which more is always better.
    pub fn sign(self) -> f64 {
        if self == Self::Most { 1.0 } else { -1.0 }
    }

    /// Whether `a` is strictly better than `b`.
    pub fn prefers<T: Ord>(self, a: &T, b: &T) -> bool {
        if self == Self::Most { a > b } else { a < b }
    }

    /// The candidate with the best exact value. Of tied candidates, the first is taken.
    pub fn best<C>(self, candidates: impl Iterator<Item = (C, UBig)>) -> Option<(C, UBig)> {
        candidates.reduce(|best, next| if self.prefers(&next.1, &best.1) { next } else { best })
    }
}

/// A score is, up to its sign, a sum of a few products of non-negative [`ratio`]s. Nothing cancels,
/// so its relative error is below 10^−14. This margin covers the errors of two scores, five times
/// over.
const RELATIVE_MARGIN: f64 = 1e-13;

/// A score that underflows has no relative accuracy, but is off by far less than this.
const UNDERFLOW_MARGIN: f64 = 1e-280;

/// The score below which a candidate is certainly worse than one that scored `best`. Rounding
/// cannot explain so large a difference, so a candidate whose exact value is best, or tied for
/// best, never falls below it.
pub(super) fn cutoff(best: f64) -> f64 {
    best - best.abs() * RELATIVE_MARGIN - UNDERFLOW_MARGIN
}

/// 2 to this power is 0 as a double, so a lower exponent would give the same result.
const LEAST_EXPONENT: i64 = -1100;

/// 2 to this power is still a finite double. Chances and means come nowhere near it.
const GREATEST_EXPONENT: i64 = 1000;

/// `numerator / denominator` to within 2 units in the last place, or nearly 0 if it underflows.
pub(super) fn ratio(numerator: &UBig, denominator: &UBig) -> f64 {
    // Either number may be too large for a double, so each is split into its leading 64 bits and a
    // power of 2.
    let split = |x: &UBig| {
        let shift = x.bit_len().saturating_sub(64);
        ((x >> shift).to_f64().value(), shift as i64)
    };
    let (above, above_shift) = split(numerator);
    let (below, below_shift) = split(denominator);
    let exponent = (above_shift - below_shift).clamp(LEAST_EXPONENT, GREATEST_EXPONENT);
    above / below * 2f64.powi(exponent as i32)
}
