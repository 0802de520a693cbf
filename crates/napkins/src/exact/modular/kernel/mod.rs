//! A circuit run on residues, many lanes at a time, with the best instructions this machine has.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod float;
mod portable;

use super::prime::Prime;
use crate::circuit::series::Series;
use crate::circuit::{Circuit, Numbers};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Result};

/// Residues in one value: enough independent work to hide the latency of a product, and to spread
/// the cost of decoding an instruction.
pub(crate) const LANES: usize = 32;

/// A residue in each lane, from 0 up to that lane's prime.
pub(crate) type Residues = [u64; LANES];

/// One run's primes and inputs. Each input is a power series, cut to `ORDER` terms.
pub(crate) struct Batch<const ORDER: usize, const PRIMES: usize> {
    /// One for each lane; or one for all, which then stays in a register.
    pub primes: [Prime; PRIMES],
    pub inputs: Vec<[Residues; ORDER]>,
}

/// A way to do the arithmetic. All give the same residues.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Path {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
}

impl Path {
    /// The paths that this machine can run, slowest first.
    pub fn available() -> Vec<Self> {
        let paths = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "aarch64")]
            pulp::aarch64::Neon::try_new().map(Self::Neon),
        ];
        paths.into_iter().flatten().collect()
    }

    pub fn best() -> Self {
        Self::available().pop().unwrap_or(Self::Portable)
    }
}

/// Running a circuit of this many `products` and `slots` in this many `lanes`, on series of `order`.
pub(crate) fn cost(products: f64, slots: f64, lanes: f64, order: usize) -> Cost {
    let (lanes, order) = (lanes.max(LANES as f64), order as f64);
    let bytes = slots * order * size_of::<Residues>() as f64;
    let slowdown = if bytes > price::CACHE_BYTES { price::OUT_OF_CACHE } else { 1.0 };
    price::LANE_PRODUCT * (products * lanes * order * order * slowdown) + Cost::new(0.0, bytes)
}

/// Runs `circuit` on each of `batches` batches, and returns each run's outputs.
pub(crate) fn evaluate<C: Circuit, const ORDER: usize, const PRIMES: usize>(
    path: Path,
    circuit: &C,
    batches: usize,
    batch: &dyn Fn(usize) -> Batch<ORDER, PRIMES>,
    job: &Job,
) -> Result<Vec<Vec<[Residues; ORDER]>>> {
    let runs = Runs { circuit, batches, batch, job };
    match path {
        Path::Portable => runs.on::<portable::Words>(()),
        #[cfg(target_arch = "x86_64")]
        Path::Avx2(simd) => {
            pulp::Simd::vectorize(simd, float::Vectorized::<_, ORDER, PRIMES, { LANES / 4 }>(runs))
        }
        #[cfg(target_arch = "x86_64")]
        Path::Avx512(simd) => {
            pulp::Simd::vectorize(simd, float::Vectorized::<_, ORDER, PRIMES, { LANES / 8 }>(runs))
        }
        #[cfg(target_arch = "aarch64")]
        Path::Neon(simd) => {
            pulp::Simd::vectorize(simd, float::Vectorized::<_, ORDER, PRIMES, { LANES / 2 }>(runs))
        }
    }
}

/// Arithmetic modulo a prime in each lane.
trait Lanes: Numbers<Value: Copy> {
    /// Proof that the processor has the instructions.
    type Processor: Copy;
    fn new(processor: Self::Processor, primes: &[Prime; LANES]) -> Self;
    fn load(&self, residues: &Residues) -> Self::Value;
    fn store(&self, value: &Self::Value) -> Residues;
}

struct Runs<'a, C, const ORDER: usize, const PRIMES: usize> {
    circuit: &'a C,
    batches: usize,
    batch: &'a dyn Fn(usize) -> Batch<ORDER, PRIMES>,
    job: &'a Job,
}

impl<C: Circuit, const ORDER: usize, const PRIMES: usize> Runs<'_, C, ORDER, PRIMES> {
    #[inline(always)]
    fn on<L: Lanes>(self, processor: L::Processor) -> Result<Vec<Vec<[Residues; ORDER]>>> {
        let (mut scratch, mut results) = (Vec::new(), Vec::with_capacity(self.batches));
        for index in 0..self.batches {
            let Batch { primes, inputs } = (self.batch)(index);
            let lanes = L::new(processor, &std::array::from_fn(|lane| primes[lane % PRIMES]));
            let inputs: Vec<_> = inputs
                .iter()
                .map(|series| series.each_ref().map(|term| lanes.load(term)))
                .collect();
            let outputs =
                self.circuit.run(&Series::<_, ORDER>(&lanes), &inputs, &mut scratch, self.job)?;
            results.push(
                outputs
                    .iter()
                    .map(|series| series.each_ref().map(|term| lanes.store(term)))
                    .collect(),
            );
            self.job.advance(1)?;
        }
        Ok(results)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::Input;
    use crate::exact::modular::prime;

    /// Its inputs, each doubled, convolved with themselves.
    struct Convolution;

    impl Circuit for Convolution {
        fn inputs(&self) -> &[Input] {
            &[]
        }

        fn size(&self) -> (f64, f64) {
            (0.0, 0.0)
        }

        fn run<N: Numbers<Value: Copy>>(
            &self,
            numbers: &N,
            inputs: &[N::Value],
            _: &mut Vec<N::Value>,
            _: &Job,
        ) -> Result<Vec<N::Value>> {
            let sums = Vec::from_iter(inputs.iter().map(|it| numbers.sum(it, it)));
            Ok(Vec::from_iter(
                (1..=sums.len()).map(|count| numbers.convolved(&sums[..count], &sums[..count])),
            ))
        }
    }

    #[test]
    fn products_that_share_a_reduction_are_exact_at_the_largest_residues() -> Result<()> {
        let prime = prime::primes(1, 1, &Job::default())?[0];
        let p = u128::from(prime.value);
        // Doubled, these are next to ±p/2.
        let input = |i: usize, lane: usize| {
            ([p / 4, 3 * p / 4 + 1][lane / 16 * (i % 2)] - ((i * lane) as u128) % 5) as u64
        };
        let batch = |_| Batch {
            primes: [prime],
            inputs: (0..50).map(|i| [std::array::from_fn(|lane| input(i, lane))]).collect(),
        };
        for path in Path::available() {
            for (last, [found]) in
                evaluate::<_, 1, 1>(path, &Convolution, 1, &batch, &Job::default())?[0]
                    .iter()
                    .enumerate()
            {
                let product =
                    |lane, i| 4 * u128::from(input(i, lane)) * u128::from(input(last - i, lane));
                let plain = |lane| ((0..=last).map(|i| product(lane, i)).sum::<u128>() % p) as u64;
                assert_eq!(*found, std::array::from_fn(plain), "{path:?} {last}");
            }
        }
        Ok(())
    }
}
