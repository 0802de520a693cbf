//! A circuit's first two moments, exactly.
//!
//! Put t = 1 + ε and run the circuit on power series in ε, cut short, modulo enough primes. Here
//! the vector lanes hold different primes. For a gap rule, time is O(n²) word operations and memory
//! O(n) words, where a table of big integers would take O(n²) bits.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::modular::kernel::{self, Batch, LANES, Path};
use super::modular::{crt, prime};
use crate::circuit::Circuit;
use crate::{Job, Result};

/// Σ k·weight and Σ C(k, 2)·weight, over the counts k.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moments {
    first: UBig,
    pairs: UBig,
}

impl Moments {
    pub fn of_weights(weights: &[UBig]) -> Self {
        let mut moments = Self::default();
        (0..).zip(weights).for_each(|(count, weight)| moments.add(count, weight));
        moments
    }

    pub(super) fn add(&mut self, count: u64, weight: &UBig) {
        self.first += weight * count;
        self.pairs += weight * (u128::from(count) * u128::from(count.saturating_sub(1)) / 2);
    }

    /// Σ k·weight and Σ k²·weight.
    pub fn raw(&self) -> [UBig; 2] {
        [self.first.clone(), &self.pairs * 2u8 + &self.first]
    }

    pub fn mean(&self, total: &UBig) -> RBig {
        RBig::from_parts(self.first.clone().into(), total.clone())
    }

    /// Meaningful only if the variance was asked for.
    pub fn variance(&self, total: &UBig) -> RBig {
        let squares = &self.pairs * 2u8 + &self.first;
        RBig::from_parts((squares * total - self.first.sqr()).into(), total.sqr())
    }
}

/// `bits` bounds each output's value at 1.
pub(super) fn of_circuit(
    path: Path,
    circuit: &impl Circuit,
    bits: &[f64],
    variance: bool,
    job: &Job,
) -> Result<Vec<Moments>> {
    if variance {
        series::<3>(path, circuit, bits, job)
    } else {
        series::<2>(path, circuit, bits, job)
    }
}

fn series<const ORDER: usize>(
    path: Path,
    circuit: &impl Circuit,
    bits: &[f64],
    job: &Job,
) -> Result<Vec<Moments>> {
    // No circuit has 2^40 seats, so a count adds at most 40 bits and a count of pairs 80.
    let counts = crt::prime_counts(bits.iter().map(|bits| bits + 80.0));
    let primes = prime::primes(counts.iter().copied().max().unwrap_or(1), 1, job)?;

    let batch = |index: usize| {
        let primes: [_; LANES] =
            std::array::from_fn(|lane| primes[(index * LANES + lane).min(primes.len() - 1)]);
        let at_one = |input| {
            let mut series = [[0; LANES]; ORDER];
            for (lane, prime) in primes.iter().enumerate() {
                let [plain, counted] = prime::Prime::residues(prime, input);
                (series[0][lane], series[1][lane]) = (prime.add(plain, counted), counted);
            }
            series
        };
        Batch { inputs: circuit.inputs().iter().map(at_one).collect(), primes }
    };
    // Several batches to a task, since setting up its scratch space takes as long as one run.
    let batches = primes.len().div_ceil(LANES);
    let run = batches.div_ceil(16).min(16);
    let (products, slots) = circuit.size();
    job.begin(batches as u64);
    let tasks = job.map(
        batches.div_ceil(run),
        kernel::cost(products, slots, (run * LANES) as f64, ORDER),
        |task| {
            let first = task * run;
            kernel::evaluate(
                path,
                circuit,
                run.min(batches - first),
                &|index| batch(first + index),
                job,
            )
        },
    )?;
    let values: Vec<_> = tasks.into_iter().flatten().collect();

    let trees = crt::trees(&primes, &counts, job)?;
    job.begin(bits.len() as u64);
    job.map(bits.len(), crt::cost(bits[bits.len() - 1]), |row| {
        let term = |power: usize| {
            trees[&counts[row]].combine(|i| values[i / LANES][row][power][i % LANES])
        };
        job.advance(1)?;
        Ok(Moments { first: term(1), pairs: if ORDER > 2 { term(2) } else { UBig::ZERO } })
    })
}
