//! The two types of number that hold one chance of an approximate distribution, and bounds on their
//! rounding.
//!
//! Doubles are fast, and each operation has a small relative error. Those errors add up over a huge
//! table, and may be too much. Then 128-bit fixed point is used, whose error is absolute and far
//! smaller. Each type also multiplies polynomials, which is where nearly all the time goes.

use dashu_int::UBig;
use dashu_ratio::Relaxed;

/// A number from 0 to about 1.
pub(crate) trait Real: Copy + Default + Send {
    /// One operation's relative error is at most this.
    const RELATIVE: f64;
    /// Besides that, one conversion or product may come out too small by at most this much.
    const ABSOLUTE: f64;
    /// How many times slower than doubles this type is.
    const SLOWNESS: f64;

    /// `numerator / denominator`, with one rounding.
    fn from_ratio(numerator: &UBig, denominator: &UBig) -> Self;
    /// The nearest double.
    fn float(self) -> f64;
    fn plus(self, other: Self) -> Self;
    /// The product of two polynomials, given as lists of coefficients. `short` must not be empty,
    /// nor longer than `long`.
    fn convolve(short: &[Self], long: &[Self]) -> Vec<Self>;
}

/// How many coefficients of a product are summed at once, in vector registers.
const BLOCK: usize = 32;

/// There is no absolute error, because [`super`] drops every chance that is small enough for a
/// product to underflow.
impl Real for f64 {
    const RELATIVE: f64 = f64::EPSILON / 2.0;
    const ABSOLUTE: f64 = 0.0;
    const SLOWNESS: f64 = 1.0;

    fn from_ratio(numerator: &UBig, denominator: &UBig) -> Self {
        Relaxed::from_parts(numerator.clone().into(), denominator.clone()).to_f64().value()
    }

    fn float(self) -> f64 {
        self
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    /// Each coefficient adds its terms in a fixed order, with no fused multiply-add, so every
    /// processor gives the same bits.
    fn convolve(short: &[Self], long: &[Self]) -> Vec<Self> {
        let length = short.len() + long.len() - 1;
        // Zeros at both ends let every block read a whole slice, with no test at the edges.
        let padded = [&[0.0; BLOCK], long, &[0.0; BLOCK]].concat();
        let mut product = vec![[0.0; BLOCK]; length.div_ceil(BLOCK)];
        // This compiles the loop for each set of vector instructions, and runs the best that the
        // processor has.
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (block, sums) in product.iter_mut().enumerate() {
                    let start = block * BLOCK;
                    let mut held = [0.0; BLOCK];
                    // Coefficient `start + lane` gains `short[i] * long[start + lane - i]`.
                    for i in (start + 1).saturating_sub(long.len())..short.len().min(start + BLOCK)
                    {
                        let (factor, others) = (short[i], &padded[start + BLOCK - i..][..BLOCK]);
                        for lane in 0..BLOCK {
                            held[lane] += factor * others[lane];
                        }
                    }
                    *sums = held;
                }
            },
        );
        let mut product = product.into_flattened();
        product.truncate(length);
        product
    }
}

/// The binary places of a chance in fixed point. The other 2 bits leave room for a sum a little
/// above 1.
const PLACES: u32 = 126;

/// Fixed point, in units of 2^−[`PLACES`]. Sums are exact, and everything else rounds down.
impl Real for u128 {
    const RELATIVE: f64 = 0.0;
    // A product is short by less than 5 units, as `convolve` explains, so 16 is more than enough.
    const ABSOLUTE: f64 = 16.0 / (1u128 << PLACES) as f64;
    const SLOWNESS: f64 = crate::job::price::WIDE_CHANCES;

    fn from_ratio(numerator: &UBig, denominator: &UBig) -> Self {
        Self::try_from((numerator << PLACES as usize) / denominator).unwrap_or_default()
    }

    fn float(self) -> f64 {
        self as f64 / (1u128 << PLACES) as f64
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn convolve(short: &[Self], long: &[Self]) -> Vec<Self> {
        let halves = |x: Self| (x >> 64, x & Self::from(u64::MAX));
        let mut product = vec![0; short.len() + long.len() - 1];
        for (i, (a, b)) in short.iter().copied().map(halves).enumerate() {
            for (sum, (c, d)) in product[i..].iter_mut().zip(long.iter().copied().map(halves)) {
                // The factors are a·2^64 + b and c·2^64 + d, and their product is to be divided by
                // 2^126. The term b·d < 2^128 is left out, which loses less than 4 units, and the
                // shift to the right loses less than 1.
                *sum += ((a * c) << (128 - PLACES)) + ((a * d + b * c) >> (PLACES - 64));
            }
        }
        product
    }
}
