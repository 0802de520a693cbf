//! Arithmetic modulo primes in 64-bit integers, for any processor.
//!
//! A value is an array of residues, each in a *lane* that has its own prime p < 2^49. A residue a
//! is held in Montgomery's form, a·2^64 modulo p. A product is then one wide multiplication and one
//! *reduction*, which divides by 2^64 modulo p. A reduction accepts any number below 2^64·p, so
//! several products can be added up first and share one.

use super::{LANES, Lanes, Residues};
use crate::circuit::Numbers;
use crate::exact::modular::prime::Prime;

/// The arithmetic, given by the prime of each lane.
pub(crate) struct Words([Prime; LANES]);

impl Words {
    /// The value whose residue in lane i is `lane(the prime of lane i, i)`.
    fn each(&self, lane: impl Fn(&Prime, usize) -> u64) -> Residues {
        std::array::from_fn(|i| lane(&self.0[i], i))
    }
}

impl Numbers for Words {
    type Value = Residues;

    fn sum(&self, a: &Residues, b: &Residues) -> Residues {
        self.each(|prime, i| prime.add(a[i], b[i]))
    }

    fn product(&self, a: &Residues, b: &Residues) -> Residues {
        self.each(|prime, i| prime.mul_lifted(a[i], b[i]))
    }

    fn products(&self, [a, b, c, d]: [&Residues; 4]) -> Residues {
        let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
        self.each(|prime, i| prime.reduce(wide(a[i], b[i]) + wide(c[i], d[i])))
    }
}

impl Lanes for Words {
    type Processor = ();

    fn new((): (), primes: &[Prime; LANES]) -> Self {
        Self(*primes)
    }

    fn as_values(words: &mut [u64]) -> &mut [Residues] {
        words.as_chunks_mut().0
    }

    fn load(&self, residues: &Residues) -> Residues {
        self.each(|prime, i| prime.lift(residues[i]))
    }

    fn store(&self, value: &Residues) -> Residues {
        self.each(|prime, i| prime.reduce(value[i].into()))
    }
}
