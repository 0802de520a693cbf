//! Interpolation at roots of unity modulo a prime: an inverse Fourier transform of mixed radix.
//!
//! The number of points has no prime factor above 7, which wastes about 2% of them where powers
//! of two alone would waste up to half. Time: O(N log N).

use super::prime::Prime;

const RADICES: [usize; 4] = [2, 3, 5, 7];

/// The least number of points, at least `terms`, that the transform can take.
pub(crate) fn points_for(terms: usize) -> usize {
    (terms..).find(|&points| factors(points).product::<usize>() == points).unwrap_or(terms)
}

/// The prime factors of `n` that are at most 7, with repeats.
fn factors(mut n: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let radix = RADICES.into_iter().find(|&radix| n.is_multiple_of(radix))?;
        n /= radix;
        Some(radix)
    })
}

/// The powers of a root of unity.
pub(crate) struct Roots {
    prime: Prime,
    lifted: Vec<u64>,
}

impl Roots {
    /// `points` divides the prime less 1.
    pub fn new(prime: Prime, points: usize) -> Self {
        let candidates = (2..).map(|base| prime.pow(base, (prime.value - 1) / points as u64));
        let is_primitive = |&root: &u64| {
            factors(points).all(|radix| prime.pow(root, (points / radix) as u64) != 1)
        };
        let root = prime.lift({ candidates }.find(is_primitive).unwrap_or(1));
        let powers =
            std::iter::successors(Some(prime.lift(1)), |&x| Some(prime.mul_lifted(x, root)));
        Self { prime, lifted: powers.take(points).collect() }
    }

    /// `x` times the j-th point.
    pub fn times(&self, x: u64, j: usize) -> u64 {
        self.prime.mul_lifted(x, self.lifted[j])
    }

    /// Takes a polynomial's values at evenly spaced points, the first being 1, and returns its
    /// coefficients, with powers of t counted modulo the number of values.
    pub fn interpolate(&self, mut values: Vec<u64>) -> Vec<u64> {
        let (count, points) = (values.len(), self.lifted.len());
        let mut next = vec![0; count];
        // Stockham's scheme: `values` holds `count / done` interleaved transforms of length `done`.
        let mut done = 1;
        for radix in factors(count) {
            let (width, turn) = (count / (done * radix), points / (done * radix));
            for (frequency, outputs) in next.chunks_exact_mut(width).enumerate() {
                let inputs = &values[frequency % done * radix * width..][..radix * width];
                let mut twiddles = [0; 7];
                let mut angle = 0;
                for twiddle in &mut twiddles[..radix] {
                    *twiddle = self.lifted[angle];
                    angle += points - frequency * turn;
                    angle -= if angle >= points { points } else { 0 };
                }
                for (i, output) in outputs.iter_mut().enumerate() {
                    let terms = (0..radix)
                        .map(|q| u128::from(inputs[q * width + i]) * u128::from(twiddles[q]));
                    *output = self.prime.reduce(terms.sum());
                }
            }
            std::mem::swap(&mut values, &mut next);
            done *= radix;
        }
        let scale = self.prime.lift(self.prime.invert(count as u64));
        values.iter().map(|&value| self.prime.mul_lifted(value, scale)).collect()
    }
}
