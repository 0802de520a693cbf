//! Interpolation at roots of unity modulo a prime, by an inverse Fourier transform.
//!
//! Let ω have order N, and let vⱼ be a polynomial's value at ωʲ. Then (1/N) · Σ vⱼ·ω^(−jk) is the
//! sum of the coefficients of the powers of t that are k modulo N. All N of these sums are found in
//! O(N log N) time, with one pass for each prime factor, or *radix*, of N.
//!
//! N may have any prime factors up to 7. Rounding up to such an N wastes about 2% of the points,
//! where rounding up to a power of 2 would waste up to half.

use super::prime::Prime;

const LARGEST_RADIX: usize = 7;

/// The prime factors that a number of points may have.
const RADICES: [usize; 4] = [2, 3, 5, LARGEST_RADIX];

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

/// The *points* 1, ω, ω², …, which are all the powers of a root of unity ω modulo a prime.
pub(crate) struct Roots {
    prime: Prime,
    /// The points in Montgomery's form (see [`Prime::lift`]), so that a product takes one
    /// reduction.
    lifted: Vec<u64>,
}

impl Roots {
    /// The powers of a root of order `points`. That number must come from [`points_for`], and must
    /// divide the prime less 1.
    pub fn new(prime: Prime, points: usize) -> Self {
        debug_assert!(
            (prime.value - 1).is_multiple_of(points as u64),
            "the prime has no root of unity of this order"
        );
        // The order of each candidate divides `points`. It equals `points` unless it divides
        // `points / radix` for some prime factor `radix`.
        let candidates = (2..).map(|base| prime.pow(base, (prime.value - 1) / points as u64));
        let is_primitive = |&root: &u64| {
            factors(points).all(|radix| prime.pow(root, (points / radix) as u64) != 1)
        };
        let root = prime.lift({ candidates }.find(is_primitive).unwrap_or(1));
        let powers =
            std::iter::successors(Some(prime.lift(1)), |&x| Some(prime.mul_lifted(x, root)));
        Self { prime, lifted: powers.take(points).collect() }
    }

    /// x·ωʲ modulo the prime.
    pub fn times(&self, x: u64, j: usize) -> u64 {
        self.prime.mul_lifted(x, self.lifted[j])
    }

    /// Takes a polynomial's values at evenly spaced points, the first being 1, and returns its
    /// coefficients, with powers of t counted modulo the number of values.
    pub fn interpolate(&self, mut values: Vec<u64>) -> Vec<u64> {
        let (count, points) = (values.len(), self.lifted.len());
        debug_assert!(points.is_multiple_of(count), "the values must be at evenly spaced points");
        let mut next = vec![0; count];
        // This is Stockham's scheme. Let s = count / done. Before each pass, `values[f * s + i]` is
        // term f of the transform of length `done` of the original values i, i + s, i + 2s, …. A
        // pass joins these transforms, `radix` at a time, into longer ones.
        let mut done = 1;
        for radix in factors(count) {
            // After this pass there are `width` transforms, and their root of unity is ω^turn.
            let width = count / (done * radix);
            let turn = points / (done * radix);
            for (frequency, outputs) in next.chunks_exact_mut(width).enumerate() {
                let inputs = &values[frequency % done * radix * width..][..radix * width];
                // The q-th twiddle factor is ω^(−q·frequency·turn), and `angle` is its exponent.
                let mut twiddles = [0; LARGEST_RADIX];
                let mut angle = 0;
                for twiddle in &mut twiddles[..radix] {
                    *twiddle = self.lifted[angle];
                    angle += points - frequency * turn;
                    angle -= if angle >= points { points } else { 0 };
                }
                for (i, output) in outputs.iter_mut().enumerate() {
                    let terms = (0..radix)
                        .map(|q| u128::from(inputs[q * width + i]) * u128::from(twiddles[q]));
                    // The twiddles are in Montgomery's form, so `reduce` gives the plain sum. It
                    // accepts anything below 2^64 times the prime, which 7 products of residues
                    // below 2^49 cannot reach.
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
