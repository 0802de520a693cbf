//! Division that errs in a known direction.

use dashu_base::DivRem;
use dashu_int::UBig;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Down,
    Up,
}

impl Round {
    pub const BOTH: [Self; 2] = [Self::Down, Self::Up];

    /// x over 2^`places`.
    pub fn shift(self, x: UBig, places: usize) -> UBig {
        let is_inexact = x.trailing_zeros().is_some_and(|zeros| zeros < places);
        (x >> places) + u8::from(self == Self::Up && is_inexact)
    }

    pub fn divide(self, x: UBig, by: &UBig) -> UBig {
        match x.div_rem(by) {
            (quotient, rest) if self == Self::Up && !rest.is_zero() => quotient + 1u8,
            (quotient, _) => quotient,
        }
    }
}
