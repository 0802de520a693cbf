//! Products of polynomials modulo a prime, by fast Fourier transforms in vectors of four residues.
//!
//! Let ω be a root of unity of order N, a power of 2. A polynomial's [`Spectrum`] is its values at
//! the powers of ω. If two polynomials have at most N/2 terms each, the product of their spectra,
//! value by value, determines their product.
//!
//! The values at ωˡ·ω⁴ʲ, for one l < 4 and all j, are the transform of length N/4 of the
//! coefficients aₖ·ωˡᵏ, added up over the k that are equal modulo N/4. Each l has a *lane* of the
//! vectors, and the four short transforms run side by side. They are made of *butterflies*, each of
//! which turns x and y into x + wy and x − wy, for a root of unity w.
//!
//! The residues are doubles if the processor has fused multiply-adds, with the arithmetic that
//! `kernel/float.rs` proves exact: for whole numbers of size at most 2p, a product modulo the prime
//! p comes out below p in size, and a reduction at about p/2 at most. Here a sum is always of two
//! such results, and so has a size of at most 2p again. Other processors use 64-bit integers.

use super::kernel::Path;
use super::prime::Prime;
use super::transform::Roots;
use crate::job::cost::Cost;
use crate::job::price;

const LANES: usize = 4;

/// A residue in each lane, in the form of some [`Arithmetic`].
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Vector([u64; LANES]);

/// A polynomial's values at the powers of ω, in the order that the transform leaves them.
pub(crate) struct Spectrum(Vec<Vector>);

/// Arithmetic modulo a prime, on residues that are each held in 64 bits. Zero is held as 0.
///
/// Everything that computes with it is `#[inline(always)]`, so as to land inside the one function
/// that is compiled for the processor's vector instructions.
trait Arithmetic: Copy {
    /// Converts a residue from 0 to p − 1.
    fn load(self, residue: u64) -> u64;
    /// A whole number from 0 to 2p that is equal modulo p to `x`, which is a product.
    fn store(self, x: u64) -> u64;
    fn product(self, x: u64, y: u64) -> u64;
    /// x + y and x − y, where y is a product.
    fn sum_and_difference(self, x: u64, y: u64) -> [u64; 2];
}

/// Residues in Montgomery's form.
impl Arithmetic for Prime {
    #[inline(always)]
    fn load(self, residue: u64) -> u64 {
        self.lift(residue)
    }

    #[inline(always)]
    fn store(self, x: u64) -> u64 {
        self.reduce(x.into())
    }

    #[inline(always)]
    fn product(self, x: u64, y: u64) -> u64 {
        self.mul_lifted(x, y)
    }

    #[inline(always)]
    fn sum_and_difference(self, x: u64, y: u64) -> [u64; 2] {
        // The sum x + p − y is below 2p, which is all that `add` needs.
        [self.add(x, y), self.add(x, self.value - y)]
    }
}

/// Residues as the bits of doubles.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[derive(Clone, Copy)]
struct Doubles {
    prime: f64,
    inverse: f64,
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
impl Doubles {
    fn new(prime: Prime) -> Self {
        let prime = prime.value as i64 as f64;
        Self { prime, inverse: prime.recip() }
    }

    /// x minus a multiple of p that is near x.
    #[inline(always)]
    fn reduce(self, x: f64) -> f64 {
        use super::kernel::ROUND;
        (x.mul_add(self.inverse, ROUND) - ROUND).mul_add(-self.prime, x)
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
impl Arithmetic for Doubles {
    #[inline(always)]
    fn load(self, residue: u64) -> u64 {
        (residue as i64 as f64).to_bits()
    }

    #[inline(always)]
    fn store(self, x: u64) -> u64 {
        // From 2^52 to 2^53, the bits of a double go up by 1 with each whole number.
        let shift = (1u64 << 52) as f64;
        (f64::from_bits(x) + self.prime + shift).to_bits() - shift.to_bits()
    }

    #[inline(always)]
    fn product(self, x: u64, y: u64) -> u64 {
        let (x, y) = (f64::from_bits(x), f64::from_bits(y));
        let rounded = x * y;
        (self.reduce(rounded) + x.mul_add(y, -rounded)).to_bits()
    }

    #[inline(always)]
    fn sum_and_difference(self, x: u64, y: u64) -> [u64; 2] {
        let (x, y) = (self.reduce(f64::from_bits(x)), f64::from_bits(y));
        [(x + y).to_bits(), (x - y).to_bits()]
    }
}

/// Evaluates `$body` with `$arithmetic` bound to the arithmetic of `$path` modulo `$prime`.
macro_rules! with_arithmetic {
    ($path:expr, $prime:expr, |$arithmetic:ident| $body:expr) => {
        match $path {
            Path::Portable => {
                let $arithmetic = $prime;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Path::Avx2(simd) => with_arithmetic!(doubles simd, $prime, $arithmetic, $body),
            #[cfg(target_arch = "x86_64")]
            Path::Avx512(simd) => with_arithmetic!(doubles simd, $prime, $arithmetic, $body),
            #[cfg(target_arch = "aarch64")]
            Path::Neon(simd) => with_arithmetic!(doubles simd, $prime, $arithmetic, $body),
        }
    };
    (doubles $simd:ident, $prime:expr, $arithmetic:ident, $body:expr) => {{
        let $arithmetic = Doubles::new($prime);
        $simd.vectorize(
            #[inline(always)]
            || $body,
        )
    }};
}

/// N, for polynomials of up to so many `terms`. The prime must be 1 modulo N.
pub(crate) fn root_order(terms: usize) -> usize {
    (2 * terms.next_power_of_two()).max(LANES)
}

/// The cost of one transform for so many `terms`, with the memory of one spectrum.
pub(crate) fn cost(terms: f64) -> Cost {
    let points = (terms.log2().ceil() + 1.0).exp2();
    // The two extra passes stand for the products of spectra, and the conversions.
    price::BUTTERFLY * (points / 2.0 * (points.log2() + 2.0))
        + price::SERIES_CALL
        + Cost::new(0.0, points * size_of::<u64>() as f64)
}

/// The transforms of one length, modulo one prime.
pub(crate) struct Transform {
    path: Path,
    prime: Prime,
    /// ωʲ, for each j below N.
    powers: Vec<u64>,
    /// For each k below N/2, ωˡᵏ in the lane l, and then the same for ω^(−lk).
    twists: [Vec<Vector>; 2],
    /// The root for each block of butterflies in the forward transform. Entry i is ω⁴ʲ, where j is
    /// i with its log₂(N/8) binary digits reversed.
    by_block: Vec<u64>,
}

impl Transform {
    /// The transforms for polynomials of up to so many `terms`. `path` chooses the processor's
    /// instructions, and does not affect any result.
    pub fn new(path: Path, prime: Prime, terms: usize) -> Self {
        let points = root_order(terms);
        let roots = Roots::new(prime, points);
        let mut powers = Vec::from_iter((0..points).map(|j| roots.times(1, j)));
        with_arithmetic!(path, prime, |arithmetic| {
            powers.iter_mut().for_each(|power| *power = arithmetic.load(*power))
        });
        let twist =
            |j: usize| Vector([0, 1, 2, 3].map(|l| powers[j.wrapping_mul(l) & (points - 1)]));
        let twists = [1, points - 1]
            .map(|sign| (0..points / 2).map(|k| twist(k.wrapping_mul(sign))).collect());
        let blocks = points / (2 * LANES);
        let reversed = |i: usize| i.reverse_bits().unbounded_shr(usize::BITS - blocks.ilog2());
        let by_block = (0..blocks).map(|i| powers[LANES * reversed(i)]).collect();
        Self { path, prime, powers, twists, by_block }
    }

    /// The spectrum of the polynomial with these `coefficients`.
    pub fn spectrum(&self, coefficients: &[u64]) -> Spectrum {
        with_arithmetic!(self.path, self.prime, |it| self.forward(it, coefficients))
    }

    /// The first so many `terms` of the sum of the products of the `pairs`. Each is divided by 2^64
    /// modulo the prime, so that factors in Montgomery's form give a result in that form.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], terms: usize) -> Vec<u64> {
        with_arithmetic!(self.path, self.prime, |it| self.inverse(it, pairs, terms))
    }

    #[inline(always)]
    fn forward(&self, arithmetic: impl Arithmetic, coefficients: &[u64]) -> Spectrum {
        assert!(coefficients.len() <= self.twists[0].len(), "a factor has at most N/2 terms");
        let length = self.powers.len() / LANES;
        let mut values = vec![Vector::default(); length];
        for (k, (&coefficient, twist)) in coefficients.iter().zip(&self.twists[0]).enumerate() {
            let factor = Vector([arithmetic.load(coefficient); LANES]);
            let value = &mut values[k & (length - 1)];
            *value = butterfly(arithmetic, value, twist, &factor)[0];
        }
        for pass in (0..length.ilog2()).rev() {
            for (block, &root) in values.chunks_exact_mut(2 << pass).zip(&self.by_block) {
                let (low, high) = block.split_at_mut(1 << pass);
                for (x, y) in low.iter_mut().zip(high) {
                    [*x, *y] = butterfly(arithmetic, x, y, &Vector([root; LANES]));
                }
            }
        }
        Spectrum(values)
    }

    #[inline(always)]
    fn inverse(
        &self,
        arithmetic: impl Arithmetic,
        pairs: &[(&Spectrum, &Spectrum)],
        terms: usize,
    ) -> Vec<u64> {
        let (prime, points) = (self.prime, self.powers.len());
        let length = points / LANES;
        let mut values = vec![Vector::default(); length];
        for (Spectrum(a), Spectrum(b)) in pairs {
            for (total, (a, b)) in values.iter_mut().zip(a.iter().zip(b)) {
                *total = butterfly(arithmetic, total, a, b)[0];
            }
        }
        for pass in 0..length.ilog2() {
            let step = points >> (pass + 1);
            for block in values.chunks_exact_mut(2 << pass) {
                let (low, high) = block.split_at_mut(1 << pass);
                for (j, (x, y)) in low.iter_mut().zip(high).enumerate() {
                    [*x, *y] = butterfly(arithmetic, x, y, &Vector([self.powers[j * step]; LANES]));
                }
            }
        }
        // N·(p − 1)/N is −1 modulo p, so this is 1/N.
        let scale = prime.value - (prime.value - 1) / points as u64;
        let mut coefficients = vec![0; terms];
        for (k, (coefficient, twist)) in coefficients.iter_mut().zip(&self.twists[1]).enumerate() {
            // The same roots were used both ways, which leaves the entry k at the place −k.
            let value = &values[k.wrapping_neg() & (length - 1)];
            for lane in 0..LANES {
                *coefficient += arithmetic.store(arithmetic.product(value.0[lane], twist.0[lane]));
            }
        }
        coefficients.iter_mut().for_each(|it| *it = prime.mul_lifted(*it, scale));
        coefficients
    }
}

/// x + yw and x − yw, in each lane.
#[inline(always)]
fn butterfly(arithmetic: impl Arithmetic, x: &Vector, y: &Vector, w: &Vector) -> [Vector; 2] {
    let [mut sum, mut difference] = [Vector::default(); 2];
    for lane in 0..LANES {
        let product = arithmetic.product(y.0[lane], w.0[lane]);
        [sum.0[lane], difference.0[lane]] = arithmetic.sum_and_difference(x.0[lane], product);
    }
    [sum, difference]
}

#[cfg(test)]
mod tests {
    use super::super::prime;
    use super::*;
    use crate::Job;

    #[test]
    fn every_path_multiplies_as_the_terms_do_at_the_largest_residues() {
        for terms in [1, 2, 3, 31, 32, 33, 200] {
            let prime = prime::primes(1, root_order(terms) as u64, &Job::default()).unwrap()[0];
            let [a, b] = [(prime.value - 1, 1), (prime.value / 2, 7)].map(|(first, step)| {
                Vec::from_iter((0..terms as u64).map(|k| first - k * k * step))
            });
            let pairs = 9;
            let plain = |k: usize| {
                let products = (0..=k).map(|i| u128::from(a[i]) * u128::from(b[k - i]));
                prime.reduce(products.sum::<u128>() * pairs as u128)
            };
            for path in Path::available() {
                let transform = Transform::new(path, prime, terms);
                let spectra = (&transform.spectrum(&a), &transform.spectrum(&b));
                let found = transform.sum_of_products(&vec![spectra; pairs], terms);
                assert_eq!(found, Vec::from_iter((0..terms).map(plain)), "{path:?}");
            }
        }
    }
}
