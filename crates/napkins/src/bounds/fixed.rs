//! Intervals in fixed point, for numbers of any sign and as many places as are wanted.
//!
//! The ends are whole numbers of some small unit, which the caller chooses. Sums, and products with
//! whole numbers, are then exact. Only a division rounds, and it rounds outwards.

use std::ops::{Add, Neg, Sub};

use dashu_base::{DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Two whole numbers of units that have a number between them, ends included.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fixed {
    pub low: IBig,
    pub high: IBig,
}

impl Fixed {
    /// The interval that holds only this whole number of `units`.
    pub fn exactly(units: impl Into<IBig>) -> Self {
        let units = units.into();
        Self { low: units.clone(), high: units }
    }

    /// This interval times `factor`, exactly.
    pub fn times(self, factor: &UBig) -> Self {
        if factor.is_one() {
            self
        } else {
            Self { low: self.low * factor, high: self.high * factor }
        }
    }

    /// This interval times a `factor` of either sign, exactly.
    pub fn times_signed(self, factor: &IBig) -> Self {
        let product = self.times(&factor.unsigned_abs());
        if *factor < IBig::ZERO { -product } else { product }
    }

    /// This interval times a fraction of either sign, rounded outwards.
    pub fn scaled(self, factor: &RBig) -> Self {
        self.times_signed(factor.numerator()).over(factor.denominator())
    }

    /// This interval times `other`, rounded outwards, where the unit is 2^−`places`.
    pub fn product(&self, other: &Self, places: usize) -> Self {
        let with = |end: &IBig| self.clone().times_signed(end);
        let Self { low, high } = with(&other.low).hull(with(&other.high));
        // A shift rounds down, whatever the sign.
        Self { low: low >> places, high: -(-high >> places) }
    }

    /// This interval divided by `divisor`, which is not 0, with the lower end rounded down and the
    /// upper end up.
    pub fn over(self, divisor: &UBig) -> Self {
        // The quotient is cut towards zero, so the remainder's sign says which way it moved.
        let [(low, low_rest), (high, high_rest)] =
            [self.low, self.high].map(|end| end.div_rem(divisor));
        Self {
            low: low - u8::from(low_rest < IBig::ZERO),
            high: high + u8::from(high_rest > IBig::ZERO),
        }
    }

    /// The smallest interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The distance between the ends, in units.
    pub fn width(&self) -> IBig {
        &self.high - &self.low
    }

    /// Encloses π in units of 1/`scale`, by Machin's formula: 16·arctan(1/5) − 4·arctan(1/239).
    pub fn pi(scale: &UBig) -> Self {
        Self::arctan_of_one_over(5, scale).times(&16u8.into())
            - Self::arctan_of_one_over(239, scale).times(&4u8.into())
    }

    /// Encloses arctan(1/x) in units of 1/`scale`, by the series 1/x − 1/(3x³) + 1/(5x⁵) − …. The
    /// terms alternate and shrink, so the sum of all the remaining terms is no larger in size than
    /// the first of them. Once that is down to one unit, widening each end by one unit covers the
    /// rest.
    fn arctan_of_one_over(x: u16, scale: &UBig) -> Self {
        debug_assert!(x >= 2, "the powers of 1/x must shrink");
        let mut sum = Self::default();
        // At the start of each round, `power` encloses 1/x to the power `odd`.
        let mut power = Self::exactly(scale.clone()).over(&x.into());
        let mut odd = 1u64;
        while power.high > IBig::ONE {
            let term = power.clone().over(&odd.into());
            sum = if odd % 4 == 1 { sum + &term } else { sum - term };
            power = power.over(&UBig::from(x).sqr());
            odd += 2;
        }
        sum + &Self { low: IBig::NEG_ONE, high: IBig::ONE }
    }
}

impl Add<&Self> for Fixed {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        Self { low: self.low + &other.low, high: self.high + &other.high }
    }
}

impl Neg for Fixed {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Sub for Fixed {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { low: self.low - other.high, high: self.high - other.low }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_division_rounds_outwards_whatever_the_sign() {
        for units in -7..=7 {
            let Fixed { low, high } = Fixed::exactly(units).over(&3u8.into());
            let third = f64::from(units) / 3.0;
            assert_eq!(
                [low, high],
                [third.floor(), third.ceil()].map(|end| IBig::from(end as i32))
            );
        }
    }

    #[test]
    fn a_product_rounds_outwards_whatever_the_signs() {
        let interval = |[low, high]: [i32; 2]| Fixed { low: low.into(), high: high.into() };
        for (a, b, ends) in [
            ([3, 5], [3, 7], [2, 9]),
            ([-5, -3], [3, 7], [-9, -2]),
            ([-5, 3], [-7, 1], [-6, 9]),
            ([-4, -4], [-2, -2], [2, 2]),
        ] {
            let Fixed { low, high } = interval(a).product(&interval(b), 2);
            assert_eq!([low, high], ends.map(IBig::from));
        }
    }

    #[test]
    fn pi_is_enclosed() {
        let pi = Fixed::pi(&UBig::from(10u8).pow(30));
        let known = IBig::from(3_141_592_653_589_793_238_462_643_383_279_u128);
        assert!(pi.low <= known && known < pi.high && pi.width() < 1000.into());
    }
}
