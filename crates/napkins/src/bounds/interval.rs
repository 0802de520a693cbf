//! Intervals of doubles that round outwards, for numbers that are not negative.
//!
//! An operation on doubles gives the double nearest to the true result. So the true result lies
//! between that double's two neighbours, and each operation here moves the ends out to those.

use std::ops::{Add, Div, Mul};

use dashu_ratio::RBig;

/// A lower end below this becomes 0, and an upper end below this is raised to it. That keeps clear
/// of subnormal doubles, below about 2e-308, on which some processors are very slow.
const TINY: f64 = 1e-300;

/// Two doubles that have a number between them, ends included. The default value is exactly 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Interval {
    pub low: f64,
    /// This is infinite if the number may be too large for a double.
    pub high: f64,
}

impl Interval {
    pub const ONE: Self = Self::exactly(1.0);

    /// The interval for two ends that were each rounded to nearest: each moves out by one double.
    #[inline]
    fn widened(low: f64, high: f64) -> Self {
        debug_assert!(low <= high, "the ends of an interval are in order");
        Self { low: if low > TINY { low.next_down() } else { 0.0 }, high: high.next_up().max(TINY) }
    }

    /// The one number `value`, which is not negative.
    #[inline]
    pub const fn exactly(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The whole number `value`, which a double must hold exactly.
    #[inline]
    pub fn whole(value: u64) -> Self {
        debug_assert!(value <= 1 << f64::MANTISSA_DIGITS, "a double holds the number exactly");
        Self::exactly(value as i64 as f64)
    }

    /// Encloses any whole number, even one that a double cannot hold.
    #[inline]
    pub fn near(value: u64) -> Self {
        match value <= 1 << f64::MANTISSA_DIGITS {
            true => Self::whole(value),
            false => Self::widened(value as f64, value as f64),
        }
    }

    /// The sum of the `terms`. Each half is added up first, so that the interval widens only with
    /// the logarithm of their number.
    pub fn sum(terms: &[Self]) -> Self {
        match terms {
            [] => Self::default(),
            [only] => *only,
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                Self::sum(first) + Self::sum(second)
            }
        }
    }

    /// Encloses the fraction `value`, which is not negative.
    pub fn around(value: &RBig) -> Self {
        debug_assert!(*value >= RBig::ZERO, "an interval holds no negative number");
        let nearest = value.to_f64().value();
        Self::widened(nearest, nearest)
    }

    /// Encloses a sum of numbers that are not negative, given the `sum` that plain doubles found,
    /// in which no term went through more than so many `roundings`.
    ///
    /// One rounding has a relative error of at most u = 2^−53. No term is negative, so after k
    /// roundings the computed sum is between (1 − u)^k and (1 + u)^k times the true one. The caller
    /// must ensure that ku ≤ 1/2. The true sum is then between 1 − 2ku and 1 + 2ku times the
    /// computed one. `f64::EPSILON` is 2u.
    pub fn of_rounded_sum(sum: f64, roundings: u64) -> Self {
        let relative_error = Self::whole(roundings) * Self::exactly(f64::EPSILON);
        Self::exactly(sum) * Self::ONE.less(relative_error).hull(Self::ONE + relative_error)
    }

    /// The smallest interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Encloses the greater of the two numbers.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.max(other.high) }
    }

    /// Encloses this number minus `other`, or 0 if that difference is negative.
    #[inline]
    pub fn less(self, other: Self) -> Self {
        Self::widened((self.low - other.high).max(0.0), (self.high - other.low).max(0.0))
    }

    /// Encloses the absolute difference of the two numbers.
    #[inline]
    pub fn distance(self, other: Self) -> Self {
        self.less(other).max(other.less(self))
    }

    /// The lower and upper ends as exact fractions, or `None` if the upper end is infinite.
    pub fn fractions(self) -> Option<[RBig; 2]> {
        Some([RBig::try_from(self.low).ok()?, RBig::try_from(self.high).ok()?])
    }

    /// The upper end, rounded up to two significant digits. That is all that an error bound needs.
    pub fn short_upper_end(self) -> f64 {
        // The nearest two digits read like `1.2e-12`. If they are not above the end, the second
        // digit is raised by one. An infinite end has no `e`, and is returned as it is.
        let nearest = format!("{:.1e}", self.high);
        let rounded_up = nearest.split_once('e').and_then(|(digits, exponent)| {
            let tenths: u32 = digits.replace('.', "").parse().ok()?;
            let decimal =
                |tenths| format!("{tenths}e{}", exponent.parse::<i32>().ok()? - 1).parse().ok();
            decimal(tenths).filter(|&it: &f64| it > self.high).or_else(|| decimal(tenths + 1))
        });
        rounded_up.unwrap_or(self.high)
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
        // Zero times an infinite end is NaN, and `max` turns that into the true product, 0.
        Self::widened(self.low * other.low, (self.high * other.high).max(0.0))
    }
}

impl Div for Interval {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        // 0/0 and ∞/∞ are NaN, which `max` and `min` turn into the trivial bounds 0 and ∞.
        Self::widened((self.low / other.high).max(0.0), (self.high / other.low).min(f64::INFINITY))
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

    #[test]
    fn differences_and_sums_of_doubles_are_enclosed() {
        let holds = |interval: Interval, exact: RBig| {
            interval.fractions().is_some_and(|[low, high]| low <= exact && exact <= high)
        };
        let (third, seventh) = (Interval::around(&ratio(1, 3)), Interval::around(&ratio(1, 7)));
        assert!(holds(third.less(seventh), ratio(4, 21)) && holds(seventh.less(third), RBig::ZERO));
        assert!(holds(seventh.distance(third), ratio(4, 21)));
        assert!(holds(third.distance(third), RBig::ZERO));
        let terms = Vec::from_iter((1..5000).map(|i| 1.0 / f64::from(i)));
        let exact = terms.iter().fold(RBig::ZERO, |sum, &it| sum + RBig::try_from(it).unwrap());
        assert!(holds(Interval::of_rounded_sum(terms.iter().sum(), 5000), exact));
        assert!((third / Interval::default()).fractions().is_none());
    }

    #[test]
    fn a_short_upper_end_is_never_rounded_down() {
        let short = [1.21e-12, 1.26e-12, 9.91e-3, 9.99e-3]
            .map(|it| Interval::exactly(it).short_upper_end());
        assert_eq!(short, [1.3e-12, 1.3e-12, 1e-2, 1e-2]);
    }
}
