//! The law of a number of hits, as whole weights.
//!
//! A *hit* is a diner who brings the maître d' nearer to his target. A *weight* is a chance times a
//! common denominator. A law is the polynomial whose coefficient of t^x is the weight of x hits, so
//! the law of a sum of independent numbers is the product of their laws.

use std::ops::Range;

use dashu_int::UBig;

use crate::table::Weight;

/// The weight of each number of hits from `first` on.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Law {
    pub first: i64,
    pub weights: Vec<UBig>,
}

impl Law {
    /// The law for no diners.
    pub fn one() -> Self {
        Self { first: 0, weights: vec![UBig::ONE] }
    }

    /// The law for one diner, whose outcome has this `weight`.
    pub fn of_diner(weight: &Weight) -> Self {
        Self { first: 0, weights: vec![weight.plain.clone(), weight.counted.clone()] }
    }

    /// Each number of hits whose weight is not 0, with that weight.
    pub fn terms(&self) -> impl Iterator<Item = (i64, &UBig)> {
        (self.first..).zip(&self.weights).filter(|(_, weight)| !weight.is_zero())
    }

    pub fn times(&self, other: &Self) -> Self {
        let first = self.first + other.first;
        let mut weights = vec![UBig::ZERO; self.weights.len() + other.weights.len() - 1];
        for (x, own) in self.terms() {
            for (y, others) in other.terms() {
                weights[(x + y - first) as usize] += own * others;
            }
        }
        Self { first, weights }
    }

    /// Adds to `self` the weights of `other`. A number of hits that is outside the range of `self`
    /// is moved to the nearest end of that range.
    pub fn add_clamped(&mut self, other: &Self) {
        let last = self.weights.len() as i64 - 1;
        for (x, weight) in other.terms() {
            self.weights[(x - self.first).clamp(0, last) as usize] += weight;
        }
    }

    /// A weight of 0 for each number of `hits`.
    pub fn zero(hits: Range<i64>) -> Self {
        Self { first: hits.start, weights: hits.map(|_| UBig::ZERO).collect() }
    }

    /// For each number of hits from `first` on, the weight of at least that many.
    pub fn into_tails(mut self) -> Vec<UBig> {
        for x in (1..self.weights.len()).rev() {
            let (below, above) = self.weights.split_at_mut(x);
            below[x - 1] += &above[0];
        }
        self.weights
    }

    /// The law whose [tails](Self::into_tails) from `first` on are `tails`, which must never rise.
    pub fn of_tails(first: i64, tails: &[UBig]) -> Self {
        let weight = |x: usize| &tails[x] - tails.get(x + 1).unwrap_or(&UBig::ZERO);
        Self { first, weights: (0..tails.len()).map(weight).collect() }
    }
}
