//! What arithmetic on long whole numbers and fractions costs, from their length in bits.
//!
//! These estimates go into the cost of a request, which decides whether it is accepted. For numbers
//! of w words, of 64 bits each, a product is priced at about w^1.6 steps, as in Karatsuba's method,
//! and a greatest common divisor at w² steps. The price of a step is in [`price`].

use super::cost::Cost;
use super::price;
use crate::Model;

impl Cost {
    /// The cost of multiplying two numbers of `bits` bits each.
    pub fn of_product(bits: f64) -> Self {
        price::PRODUCT + price::PRODUCT_STEP * words(bits).powf(price::PRODUCT_EXPONENT)
    }

    /// The memory that a number of `bits` bits takes.
    pub fn of_holding(bits: f64) -> Self {
        // A cost is made from its seconds and its bytes, in that order.
        price::NUMBER + Self::new(0.0, bits / f64::from(u8::BITS))
    }

    /// The cost of holding a number of `bits` bits and printing it in decimal.
    pub fn of_printing(bits: f64) -> Self {
        Self::of_product(bits) * price::PRODUCTS_TO_PRINT + Self::of_holding(bits)
    }

    /// The cost of reducing and printing a fraction whose two parts have `bits` bits each.
    pub fn of_fraction(bits: f64) -> Self {
        Self::of_printing(bits) * 2.0 + price::GCD_STEP * words(bits).powi(2)
    }
}

/// `bits` in units of one word. The result is not rounded.
pub(crate) fn words(bits: f64) -> f64 {
    bits / price::WORD_BITS
}

impl Model {
    /// About how many words a weight has, and at least 1. The model's chances are fractions, and a
    /// *weight* is the chance of one sort of diner as a whole number over their common denominator.
    /// That denominator has about `self.bits()` bits, and no weight exceeds it. Most products
    /// multiply a long number by a weight, so their cost grows in proportion to this.
    pub(crate) fn weight_words(&self) -> f64 {
        1.0 + words(self.bits())
    }
}
