//! Short ways to make, add up and round fractions.

use dashu_ratio::RBig;

pub(crate) fn sum(terms: impl IntoIterator<Item = RBig>) -> RBig {
    terms.into_iter().fold(RBig::ZERO, |sum, term| sum + term)
}

pub(crate) fn ratio(numerator: i64, denominator: u64) -> RBig {
    RBig::from_parts(numerator.into(), denominator.into())
}

pub(crate) fn float(value: &RBig) -> f64 {
    value.to_f64().value()
}
