//! Upper bounds on positive numbers that are far too large for a double.
//!
//! A bound is a double between 1 and 2, times a power of 2 of its own. Each operation rounds up, so
//! any sum or product of bounds is a bound, and is too large only by a few parts in 2^52 a step.

use std::ops::{Add, Mul};

use dashu_base::BitTest;
use dashu_int::UBig;

use super::round::Round;

/// The bits of a double after its leading 1, and what is added to its exponent in storing it.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i64 = f64::MAX_EXP as i64 - 1;

/// In a sum, a far smaller term is raised to 2 to this power times the larger one's power of 2.
const LEAST_RELATIVE_EXPONENT: i64 = -100;

/// The upper bound `mantissa`·2^`exponent`, where 1 ≤ `mantissa` < 2.
#[derive(Clone, Copy)]
pub(crate) struct Magnitude {
    mantissa: f64,
    exponent: i64,
}

impl Magnitude {
    /// A bound on x·2^`exponent`, for any x whose nearest double is the positive number `rounded`.
    fn new(rounded: f64, exponent: i64) -> Self {
        debug_assert!(rounded.is_normal() && rounded > 0.0);
        let above = rounded.next_up();
        let own_exponent = (above.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS;
        Self { mantissa: above * two_to(-own_exponent), exponent: exponent + own_exponent }
    }

    /// A bound on `numerator / denominator`. A double must hold the denominator exactly.
    pub fn above(numerator: &UBig, denominator: u64) -> Self {
        debug_assert!(denominator <= 1 << f64::MANTISSA_DIGITS);
        let dropped_bits = numerator.bit_len().saturating_sub(FRACTION_BITS as usize);
        let top = Round::Up.shift(numerator.clone(), dropped_bits).to_f64().value();
        Self::new(top / denominator as f64, dropped_bits as i64)
    }

    /// The number is less than 2 to this power.
    pub fn bits(self) -> i64 {
        self.exponent + 1
    }
}

fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let scaled =
            |it: Self| it.mantissa * two_to((it.exponent - exponent).max(LEAST_RELATIVE_EXPONENT));
        Self::new(scaled(self) + scaled(other), exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
