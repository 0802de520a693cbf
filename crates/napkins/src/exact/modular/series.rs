//! Power series modulo a prime, cut to a fixed length.
//!
//! A series is the list of its coefficients, from the constant term up. The list may stop early,
//! and the missing coefficients are then 0. Every residue is in Montgomery's form (see
//! [`Prime::lift`]). Long series are multiplied through their [`Spectrum`]s, in O(n log n) steps
//! for n terms.

use super::kernel::Path;
use super::prime::Prime;
use super::spectra::{Spectrum, Transform};

/// How many products of residues may share a reduction. Each is below 2^49·p, so 2^15 of them add
/// up to less than 2^64·p.
const PRODUCTS_PER_REDUCTION: usize = 1 << 15;

/// A product is made term by term if one factor has at most this many terms. The value is a rough
/// choice, and affects only speed.
const SHORT: usize = 16;

/// An inverse is found term by term up to this many terms. The value affects only speed.
pub(crate) const PLAIN_INVERSE: usize = 256;

pub(crate) type Series = Vec<u64>;

/// The arithmetic of the series of one length, modulo one prime.
pub(crate) struct SeriesModulo {
    pub prime: Prime,
    /// How many coefficients a series keeps.
    pub length: usize,
    transform: Transform,
}

impl SeriesModulo {
    /// The prime must be 1 modulo the [`root_order`](super::spectra::root_order) of the `length`.
    pub fn new(prime: Prime, length: usize) -> Self {
        Self { prime, length, transform: Transform::new(Path::best(), prime, length) }
    }

    pub fn spectrum(&self, series: &[u64]) -> Spectrum {
        self.transform.spectrum(series)
    }

    /// The sum of the products of the `pairs` of series, which are given by their spectra.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Spectrum, &'a Spectrum)>,
    ) -> Series {
        self.transform.sum_of_products(&Vec::from_iter(pairs), self.length)
    }

    pub fn sum(&self, a: &[u64], b: &[u64]) -> Series {
        (0..a.len().max(b.len())).map(|k| self.prime.add(term(a, k), term(b, k))).collect()
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Series {
        if a.len().min(b.len()) > SHORT {
            return self.sum_of_products([(&self.spectrum(a), &self.spectrum(b))].into_iter());
        }
        let length = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        (0..length.min(self.length)).map(|k| self.term_of_product(a, b, k)).collect()
    }

    /// The coefficient of zᵏ in the product of a and b.
    #[inline]
    pub fn term_of_product(&self, a: &[u64], b: &[u64], k: usize) -> u64 {
        // These are the indices in a that have a partner in b.
        let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        if start >= end {
            return 0;
        }
        let (a, b) = (&a[start..end], &b[k + 1 - end..=k - start]);
        let chunks = a.chunks(PRODUCTS_PER_REDUCTION).zip(b.rchunks(PRODUCTS_PER_REDUCTION));
        chunks.fold(0, |total, (a, b)| {
            let products =
                a.iter().zip(b.iter().rev()).map(|(&a, &b)| u128::from(a) * u128::from(b));
            self.prime.add(total, self.prime.reduce(products.sum()))
        })
    }

    /// a/(1 − c), where c has no constant term. It takes a product for each term of c and each term
    /// of the result.
    pub fn over_one_minus(&self, a: &[u64], c: &[u64]) -> Series {
        self.start_of_quotient(a, c, self.length)
    }

    /// 1/(1 − c), where c has no constant term, by Newton's method.
    pub fn inverse_of_one_minus(&self, c: &[u64]) -> Series {
        let start = if c.len() > SHORT { PLAIN_INVERSE.min(self.length) } else { self.length };
        let mut inverse = self.start_of_quotient(&[self.prime.lift(1)], c, start);
        while inverse.len() < self.length {
            // If q is right to m terms, then (1 − c)·q = 1 − e, where e is cq without its first m
            // terms. So q + qe is right to 2m terms.
            let mut error = self.product(c, &inverse);
            error[..inverse.len()].fill(0);
            let mut better = self.sum(&inverse, &self.product(&inverse, &error));
            better.truncate(2 * inverse.len());
            inverse = better;
        }
        inverse
    }

    /// The first so many `terms` of a/(1 − c).
    fn start_of_quotient(&self, a: &[u64], c: &[u64], terms: usize) -> Series {
        let mut quotient = Vec::with_capacity(terms);
        for k in 0..terms {
            quotient.push(self.prime.add(term(a, k), self.term_of_product(c, &quotient, k)));
        }
        quotient
    }
}

/// The coefficient of zᵏ in a `series`.
#[inline]
pub(crate) fn term(series: &[u64], k: usize) -> u64 {
    series.get(k).copied().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::super::{prime, spectra};
    use super::*;
    use crate::Job;

    #[test]
    fn newtons_method_gives_the_inverse_that_division_gives() {
        for length in [5, PLAIN_INVERSE + 1, 5 * PLAIN_INVERSE] {
            let order = spectra::root_order(length) as u64;
            let prime = prime::primes(1, order, &Job::default()).unwrap()[0];
            let series = SeriesModulo::new(prime, length);
            let c = Vec::from_iter((0..length as u64).map(|k| k * k * k));
            assert_eq!(
                series.inverse_of_one_minus(&c),
                series.over_one_minus(&[prime.lift(1)], &c)
            );
        }
    }

    #[test]
    fn a_term_may_have_more_products_than_share_a_reduction() {
        let prime = prime::primes(1, 4, &Job::default()).unwrap()[0];
        let count = 2 * PRODUCTS_PER_REDUCTION + 5;
        let minus_ones = vec![prime.value - 1; count];
        let found =
            SeriesModulo::new(prime, 1).term_of_product(&minus_ones, &minus_ones, count - 1);
        assert_eq!(prime.lift(found), count as u64);
    }
}
