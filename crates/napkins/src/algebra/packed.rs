//! Polynomials packed into one whole number, by Kronecker's substitution.
//!
//! Take a polynomial whose coefficients are whole numbers from 0 to B − 1. Its value at B has those
//! coefficients as its digits in base B. So code that only adds and multiplies whole numbers can
//! compute a polynomial: give it B in place of the variable, and read off the digits of its answer.
//! Only the answer's coefficients need be below B, since its value does not depend on any carries
//! along the way.
//!
//! Here B is a power of 256, so packing and unpacking only copy bytes, in linear time.

use dashu_int::UBig;

/// The base 256^k, stored as k: the number of bytes in one digit.
#[derive(Clone, Copy)]
pub(crate) struct Base(usize);

impl Base {
    /// The least such base that is greater than 2^`bits`.
    pub fn above(bits: f64) -> Self {
        Self((bits / 8.0) as usize + 1)
    }

    /// The number of bits in one digit.
    pub fn bits(self) -> usize {
        8 * self.0
    }

    /// The lowest `count` digits of `number`, lowest first, with zeros past its end.
    pub fn digits(self, number: &UBig, count: usize) -> Vec<UBig> {
        let mut digits =
            Vec::from_iter(number.to_le_bytes().chunks(self.0).map(UBig::from_le_bytes));
        digits.resize(count, UBig::ZERO);
        digits
    }

    /// The number that has each of the `digits` at its place, and zeros elsewhere. The places count
    /// from 0 and must ascend, and each digit must be below the base.
    pub fn number<'a>(self, digits: impl Iterator<Item = (usize, &'a UBig)>) -> UBig {
        let mut bytes = Vec::new();
        for (place, digit) in digits {
            debug_assert!(bytes.len() <= place * self.0, "the digits ascend and do not overlap");
            bytes.resize(place * self.0, 0);
            bytes.extend(digit.to_le_bytes());
        }
        UBig::from_le_bytes(&bytes)
    }
}
