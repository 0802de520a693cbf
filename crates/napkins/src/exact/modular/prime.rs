//! Finds primes just under 2^49, and computes modulo one of them.
//!
//! The primes are this small so that the vector code can multiply residues exactly in doubles.
//!
//! Products here use Montgomery's method, which needs no division. With R = 2^64 and p the prime,
//! [`Prime::reduce`] takes x to x/R modulo p. The *lifted* form of a residue a is aR modulo p. So
//! reducing the product of a lifted and a plain residue gives their plain product, and reducing the
//! product of two lifted residues gives their lifted product.

use crate::table::Weight;
use crate::{Error, Job, Result};

/// Every prime is below this. The proof in `kernel/float.rs` needs the margin under 2^49.
const CEILING: u64 = (1 << 49) - (1 << 20);

/// Every prime is above this, which is 15/16 of 2^49, or 2^48.906….
const FLOOR: u64 = (1 << 49) - (1 << 45);

/// A lower bound on the base-2 logarithm of [`FLOOR`], and so of every prime.
const BITS_PER_PRIME: f64 = 48.9;

/// How many primes make a product above 2^`bits`. One bit is added, in case `bits` was rounded
/// down.
pub(crate) fn count_for(bits: f64) -> f64 {
    ((bits + 1.0) / BITS_PER_PRIME).ceil()
}

/// The largest `count` primes that are 1 modulo `order`, and so have roots of unity of that order.
pub(crate) fn primes(count: usize, order: u64, job: &Job) -> Result<Vec<Prime>> {
    // The step is the least even multiple of `order`, so every candidate is odd.
    let step = order * (1 + order % 2);
    let mut candidate = (CEILING - 1) / step * step + 1;
    let mut primes = Vec::with_capacity(count);
    while primes.len() < count {
        job.check()?;
        if candidate < FLOOR {
            return Err(Error::TooBig("the numbers are too long for the supply of primes".into()));
        }
        primes.extend(Some(Prime::new(candidate)).filter(Prime::is_prime));
        candidate -= step;
    }
    Ok(primes)
}

/// An odd modulus below 2^49. Outside this file it is always a prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub value: u64,
    /// 1 / value modulo R.
    inverse: u64,
    /// R² modulo value.
    r_squared: u64,
}

impl Prime {
    fn new(value: u64) -> Self {
        debug_assert!(value % 2 == 1 && value < CEILING, "a modulus must be odd, and small enough");
        // An odd number is its own inverse modulo 8, which gives 3 correct bits. Each step of
        // Newton's method doubles them, so five steps give more than 64.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x)));
        // `u128::MAX` is R² − 1. An odd modulus above 1 does not divide R², so adding 1 to the
        // remainder leaves it below the modulus.
        let r_squared = (u128::MAX % u128::from(value)) as u64 + 1;
        Self { value, inverse: (0..5).fold(value, newton), r_squared }
    }

    /// x / R modulo the prime, for x below value · R.
    #[inline(always)]
    pub fn reduce(&self, x: u128) -> u64 {
        // This multiple of the prime has the same low word as x, so their difference is R times the
        // difference of their high words.
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.value);
        let difference = ((x >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        // A negative difference has wrapped round to a huge number, so `min` picks the right one.
        difference.min(difference.wrapping_add(self.value))
    }

    /// ab / R modulo the prime. This is the plain product if exactly one factor is lifted.
    #[inline(always)]
    pub fn mul_lifted(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// The lifted form of a, which is aR modulo the prime.
    #[inline(always)]
    pub fn lift(&self, a: u64) -> u64 {
        self.mul_lifted(a, self.r_squared)
    }

    /// a + b modulo the prime, for a and b below the prime.
    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.value))
    }

    /// ab modulo the prime, with nothing lifted.
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_lifted(self.lift(a), b)
    }

    /// A power modulo the prime, by repeated squaring. Neither `base` nor the result is lifted.
    pub fn pow(&self, base: u64, mut exponent: u64) -> u64 {
        let (mut power, mut square) = (1, self.lift(base));
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul_lifted(power, square);
            }
            square = self.mul_lifted(square, square);
            exponent >>= 1;
        }
        power
    }

    /// 1 / a modulo the prime, by Fermat's little theorem. The prime must not divide a.
    pub fn invert(&self, a: u64) -> u64 {
        debug_assert!(!a.is_multiple_of(self.value), "zero has no inverse");
        if a == 1 { 1 } else { self.pow(a, self.value - 2) }
    }

    /// The residues of a circuit's input, a polynomial of degree at most 1 in t: [the constant
    /// term, the coefficient of t].
    pub fn residues(&self, input: &Weight) -> [u64; 2] {
        [&input.plain, &input.counted].map(|it| it % self.value)
    }

    /// Miller and Rabin's test, which these bases make certain below 3.8e18. It would reject the
    /// bases themselves, but every candidate is far larger.
    fn is_prime(&self) -> bool {
        const BASES: [u64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
        let minus_one = self.value - 1;
        let twos = minus_one.trailing_zeros();
        let passes = |&base: &u64| {
            let odd_power = self.pow(base, minus_one >> twos);
            let squares = std::iter::successors(Some(odd_power), |&x| Some(self.mul(x, x)));
            odd_power == 1 || squares.take(twos as usize).any(|x| x == minus_one)
        };
        BASES.iter().all(|&base| !self.value.is_multiple_of(base)) && BASES.iter().all(passes)
    }
}
