//! Outward-rounded floating point, for numbers that are not negative.

use std::ops::{Add, Div, Mul};

use dashu_ratio::RBig;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// From two ends that were each rounded to nearest.
    #[inline]
    fn widened(low: f64, high: f64) -> Self {
        // The floor keeps clear of subnormal numbers, which are slow.
        Self { low: low.next_down().max(0.0), high: high.next_up().max(1e-100) }
    }

    /// `value` is below 2^53.
    pub fn whole(value: u64) -> Self {
        Self { low: value as f64, high: value as f64 }
    }

    pub fn around(value: &RBig) -> Self {
        let nearest = value.to_f64().value();
        Self::widened(nearest, nearest)
    }

    /// The smallest interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::widened(self.low + other.low, self.high + other.high)
    }
}

impl Mul for Interval {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::widened(self.low * other.low, self.high * other.high)
    }
}

impl Div for Interval {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        Self::widened(self.low / other.high, self.high / other.low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::fraction::ratio;

    #[test]
    fn a_long_calculation_stays_around_the_exact_one() {
        let (mut exact, mut interval) = (RBig::ZERO, Interval::default());
        for i in 1..200 {
            let (a, b, c) = (ratio(i, 7), ratio(3, 10 + i as u64), ratio(i + 1, 11));
            interval =
                (interval + Interval::around(&a)) * Interval::around(&b) / Interval::around(&c);
            exact = (exact + a) * b / c;
            let [low, high] = [interval.low, interval.high].map(|end| RBig::try_from(end).unwrap());
            assert!(low < exact && exact < high && interval.high < interval.low * (1.0 + 1e-13));
        }
    }
}
