//! Short ways to make fractions, add them up, and round them to doubles.

use dashu_ratio::RBig;

pub(crate) fn sum(terms: impl IntoIterator<Item = RBig>) -> RBig {
    terms.into_iter().fold(RBig::ZERO, |sum, term| sum + term)
}

/// `numerator / denominator`, in lowest terms. The denominator must not be 0.
pub(crate) fn ratio(numerator: i64, denominator: u64) -> RBig {
    RBig::from_parts(numerator.into(), denominator.into())
}

/// The double nearest to `value`.
pub(crate) fn float(value: &RBig) -> f64 {
    value.to_f64().value()
}
