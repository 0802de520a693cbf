//! The numbers that hold one chance, and what rounding does to them.

use dashu_int::UBig;
use dashu_ratio::Relaxed;

/// A number from 0 to about 1.
pub(crate) trait Real: Copy + Default + Send {
    /// One rounding is off by at most this part of the result.
    const RELATIVE: f64;
    /// And by at most this much, always downwards.
    const ABSOLUTE: f64;
    /// How many times slower than doubles it is.
    const SLOWNESS: f64;

    fn of(above: &UBig, below: &UBig) -> Self;
    fn float(self) -> f64;
    fn plus(self, other: Self) -> Self;
    /// The product of two polynomials, of which the first is not the longer.
    fn convolve(short: &[Self], long: &[Self]) -> Vec<Self>;
}

/// Sums that are kept in vector registers at once.
const BLOCK: usize = 32;

/// No chance is small enough to underflow: [`super`] drops those.
impl Real for f64 {
    const RELATIVE: f64 = f64::EPSILON / 2.0;
    const ABSOLUTE: f64 = 0.0;
    const SLOWNESS: f64 = 1.0;

    fn of(above: &UBig, below: &UBig) -> Self {
        Relaxed::from_parts(above.clone().into(), below.clone()).to_f64().value()
    }

    fn float(self) -> f64 {
        self
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    /// Each sum takes its terms in one order, unfused, so every processor gives the same bits.
    fn convolve(short: &[Self], long: &[Self]) -> Vec<Self> {
        let length = short.len() + long.len() - 1;
        let padded = [&[0.0; BLOCK], long, &[0.0; BLOCK]].concat();
        let mut product = vec![[0.0; BLOCK]; length.div_ceil(BLOCK)];
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (block, sums) in product.iter_mut().enumerate() {
                    let (start, mut held) = (block * BLOCK, [0.0; BLOCK]);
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

const PLACES: u32 = 126;

/// Fixed point, for a distribution so narrow that the doubles' relative error is too much.
impl Real for u128 {
    const RELATIVE: f64 = 0.0;
    const ABSOLUTE: f64 = 16.0 / (1u128 << PLACES) as f64;
    const SLOWNESS: f64 = crate::job::price::WIDE_CHANCES;

    fn of(above: &UBig, below: &UBig) -> Self {
        Self::try_from((above << PLACES as usize) / below).unwrap_or_default()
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
                // The product of the low halves is below 4 units.
                *sum += ((a * c) << (128 - PLACES)) + ((a * d + b * c) >> (PLACES - 64));
            }
        }
        product
    }
}
