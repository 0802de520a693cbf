//! Primes just under 2^49, and arithmetic modulo one of them.

use dashu_int::UBig;

use crate::circuit::Input;
use crate::{Error, Job, Result};

/// Every prime is below this; the margin under 2^49 is what the float kernel's proof needs.
const CEILING: u64 = (1 << 49) - (1 << 20);

/// Every prime is above this, which is more than 2^48.9.
const FLOOR: u64 = (1 << 49) - (1 << 45);

/// How many primes make a product above 2^`bits`.
pub(crate) fn count_for(bits: f64) -> f64 {
    ((bits + 1.0) / 48.9).ceil()
}

/// The largest `count` primes that are 1 modulo `order`, and so have roots of unity of that order.
pub(crate) fn primes(count: usize, order: u64, job: &Job) -> Result<Vec<Prime>> {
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

/// An odd modulus below 2^49. Products use Montgomery's reduction, with R = 2^64.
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
        // Newton's method doubles the correct bits, from 3.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x)));
        let r_squared = (u128::MAX % u128::from(value)) as u64 + 1;
        Self { value, inverse: (0..5).fold(value, newton), r_squared }
    }

    /// x / R, for x below value · R.
    #[inline(always)]
    pub fn reduce(&self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.value);
        let difference = ((x >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.value))
    }

    /// ab / R: a plain product if one factor is [`Prime::lift`]ed.
    #[inline(always)]
    pub fn mul_lifted(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// aR.
    #[inline(always)]
    pub fn lift(&self, a: u64) -> u64 {
        self.mul_lifted(a, self.r_squared)
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.value))
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_lifted(self.lift(a), b)
    }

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

    pub fn invert(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.value - 2) }
    }

    /// The coefficients of 1 and of t.
    pub fn residues(&self, input: &Input) -> [u64; 2] {
        let scale = self.invert(input.over);
        [&input.weight.plain, &input.weight.counted].map(|x: &UBig| self.mul(x % self.value, scale))
    }

    /// Miller and Rabin's test, which these bases make certain below 3.8e18.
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
