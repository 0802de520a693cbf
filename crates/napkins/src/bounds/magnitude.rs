//! Upper bounds on positive numbers that are far too large for a double.
//!
//! They tell how many bits an exact answer can have, before that answer is computed. A bound is a
//! double between 1 and 2, times a power of 2 whose exponent is kept apart. Each operation rounds
//! up, so any sum or product of bounds is a bound, and is too large only by a few parts in 2^52 for
//! each operation.

use std::ops::{Add, Mul};

use dashu_base::BitTest;
use dashu_int::UBig;

use super::round::Round;

/// How many bits a double stores after its leading 1. Its exponent is stored above them.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// What is added to a double's exponent when it is stored.
const EXPONENT_BIAS: i64 = f64::MAX_EXP as i64 - 1;

/// In a sum, the smaller term's exponent is raised to at least the larger term's exponent plus
/// this. That keeps the bound valid and avoids underflow. Any value well below −53 would do.
const LEAST_RELATIVE_EXPONENT: i64 = -100;

/// The upper bound `mantissa`·2^`exponent`, where 1 ≤ `mantissa` < 2.
#[derive(Clone, Copy)]
pub(crate) struct Magnitude {
    mantissa: f64,
    exponent: i64,
}

impl Magnitude {
    /// A bound on x·2^`exponent`, for any x whose nearest double is `rounded`. That must be
    /// positive and *normal*: neither infinite, nor so tiny that it has no leading 1. The next
    /// double up is above x, and it is split exactly into a mantissa and a power of 2.
    fn new(rounded: f64, exponent: i64) -> Self {
        debug_assert!(rounded.is_normal() && rounded > 0.0, "a magnitude is positive and finite");
        let above = rounded.next_up();
        let own_exponent = (above.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS;
        Self { mantissa: above * two_to(-own_exponent), exponent: exponent + own_exponent }
    }

    /// A bound on `number`, which must be positive.
    pub fn above(number: &UBig) -> Self {
        // The number is rounded up to its leading 52 bits, which a double holds exactly.
        let dropped_bits = number.bit_len().saturating_sub(FRACTION_BITS as usize);
        let top = Round::Up.shift(number.clone(), dropped_bits).to_f64().value();
        Self::new(top, dropped_bits as i64)
    }

    /// A number of bits b such that the bounded number is less than 2^b.
    pub fn bits(self) -> i64 {
        self.exponent + 1
    }

    /// This bound divided by 2^`exponent`, or a larger number if that quotient is tiny. `exponent`
    /// must be at least `self.exponent`, so the result is below 2.
    fn in_units_of(self, exponent: i64) -> f64 {
        self.mantissa * two_to((self.exponent - exponent).max(LEAST_RELATIVE_EXPONENT))
    }
}

/// 2^`exponent`, exactly, for an exponent in the range of normal doubles.
fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.in_units_of(exponent) + other.in_units_of(exponent), exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
