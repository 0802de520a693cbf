//! Division of whole numbers, rounded down or up as the caller chooses.
//!
//! Sums and products of numbers that are not negative grow with their arguments. So a calculation
//! made of those, and of divisions by exact numbers, gives a proved lower bound if every division
//! is rounded down, and a proved upper bound if every division is rounded up.

use dashu_base::DivRem;
use dashu_int::UBig;

/// The direction in which an inexact result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Down,
    Up,
}

impl Round {
    pub const BOTH: [Self; 2] = [Self::Down, Self::Up];

    /// x / 2^`places`, rounded in this direction.
    pub fn shift(self, x: UBig, places: usize) -> UBig {
        let is_inexact = x.trailing_zeros().is_some_and(|zeros| zeros < places);
        (x >> places) + u8::from(self == Self::Up && is_inexact)
    }

    /// x to the power `exponent`, where x and the result are in units of 2^−`places`. The method is
    /// repeated squaring, with every product rounded in this direction.
    pub fn power(self, x: &UBig, exponent: u64, places: usize) -> UBig {
        (0..u64::BITS).rev().fold(UBig::ONE << places, |power, bit| {
            let square = self.shift(power.sqr(), places);
            if exponent >> bit & 1 == 1 { self.shift(square * x, places) } else { square }
        })
    }

    /// x / `by`, rounded in this direction.
    pub fn divide(self, x: UBig, by: &UBig) -> UBig {
        match x.div_rem(by) {
            (quotient, rest) if self == Self::Up && !rest.is_zero() => quotient + 1u8,
            (quotient, _) => quotient,
        }
    }
}
