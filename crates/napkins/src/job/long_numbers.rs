//! What arithmetic on long whole numbers and fractions costs, from their length in bits.

use super::cost::Cost;
use super::price;
use crate::Model;

impl Cost {
    /// Multiplying two numbers of `bits` bits each.
    pub fn of_product(bits: f64) -> Self {
        price::PRODUCT + price::PRODUCT_STEP * words(bits).powf(price::PRODUCT_EXPONENT)
    }

    /// Holding a number of `bits` bits.
    pub fn of_holding(bits: f64) -> Self {
        price::NUMBER + Self::new(0.0, bits / f64::from(u8::BITS))
    }

    /// Holding a number of `bits` bits and printing it in decimal.
    pub fn of_printing(bits: f64) -> Self {
        Self::of_product(bits) * price::PRODUCTS_TO_PRINT + Self::of_holding(bits)
    }

    /// Reducing a fraction whose two parts have `bits` bits, and printing it.
    pub fn of_fraction(bits: f64) -> Self {
        Self::of_printing(bits) * 2.0 + price::GCD_STEP * words(bits).powi(2)
    }
}

/// How many words hold `bits` bits.
pub(crate) fn words(bits: f64) -> f64 {
    bits / price::WORD_BITS
}

impl Model {
    /// How many words a weight has, counting part of one as more: the length of the short factor
    /// in most products.
    pub(crate) fn weight_words(&self) -> f64 {
        1.0 + words(self.bits())
    }
}
