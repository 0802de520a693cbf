//! Polynomials packed into one whole number, as its digits in a base that is a power of 2.
//!
//! The kernels then evaluate the recurrence in one more variable without knowing it.

use dashu_int::UBig;

/// The base, as a whole number of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Base(usize);

impl Base {
    /// For digits below 2^`bits`.
    pub fn above(bits: f64) -> Self {
        Self((bits / 8.0) as usize + 1)
    }

    pub fn bits(self) -> usize {
        8 * self.0
    }

    /// The first `count` digits, lowest first.
    pub fn digits(self, number: &UBig, count: usize) -> Vec<UBig> {
        let mut digits =
            Vec::from_iter(number.to_le_bytes().chunks(self.0).map(UBig::from_le_bytes));
        digits.resize(count, UBig::ZERO);
        digits
    }

    /// The number with these digits at these places, which ascend.
    pub fn number<'a>(self, digits: impl Iterator<Item = (usize, &'a UBig)>) -> UBig {
        let mut bytes = Vec::new();
        for (place, digit) in digits {
            bytes.resize(place * self.0, 0);
            bytes.extend(digit.to_le_bytes());
        }
        UBig::from_le_bytes(&bytes)
    }
}
