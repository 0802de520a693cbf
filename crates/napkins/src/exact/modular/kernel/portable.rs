//! Lanes as machine words in Montgomery's form, for any processor.

use super::{LANES, Lanes, Residues};
use crate::circuit::Numbers;
use crate::exact::modular::prime::Prime;

pub(crate) struct Words([Prime; LANES]);

impl Words {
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

    fn convolved(&self, a: &[Residues], b: &[Residues]) -> Residues {
        // A reduction takes up to 2^64·p, and p < 2^49.
        let parts = a.chunks(1 << 15).zip(b.rchunks(1 << 15)).map(|(a, b)| {
            let mut totals = [0u128; LANES];
            for (a, b) in a.iter().zip(b.iter().rev()) {
                (0..LANES).for_each(|i| totals[i] += u128::from(a[i]) * u128::from(b[i]));
            }
            self.each(|prime, i| prime.reduce(totals[i]))
        });
        parts.fold([0; LANES], |total, part| self.sum(&total, &part))
    }
}

impl Lanes for Words {
    type Processor = ();

    fn new((): (), primes: &[Prime; LANES]) -> Self {
        Self(*primes)
    }

    fn load(&self, residues: &Residues) -> Residues {
        self.each(|prime, i| prime.lift(residues[i]))
    }

    fn store(&self, value: &Residues) -> Residues {
        self.each(|prime, i| prime.reduce(value[i].into()))
    }
}
