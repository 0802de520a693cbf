//! What a request will cost in time and memory, estimated before it starts.
//!
//! Estimates are for one core of a fixed reference machine, so that whether a request is within the
//! limits does not depend on where it runs. Each method counts its own steps next to its code, and
//! [`price`](super::price) says what a step costs.

use std::iter::Sum;
use std::ops::{Add, Mul, RangeInclusive};

use crate::Sizes;

/// Time on one core, and peak memory. Adding or scaling costs does so to both parts, as if all the
/// memory were held at once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

impl Cost {
    pub const fn new(seconds: f64, bytes: f64) -> Self {
        Self { seconds, bytes }
    }

    /// The time alone, for work whose memory is freed before the next piece starts.
    pub fn time(self) -> Self {
        Self::new(self.seconds, 0.0)
    }

    /// The memory alone.
    pub fn memory(self) -> Self {
        Self::new(0.0, self.bytes)
    }
}

impl Add for Cost {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.seconds + other.seconds, self.bytes + other.bytes)
    }
}

impl Mul<f64> for Cost {
    type Output = Self;
    fn mul(self, times: f64) -> Self {
        Self::new(self.seconds * times, self.bytes * times)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}

/// At most this many sizes of one range are priced. The number is arbitrary.
const SAMPLES: f64 = 16.0;

impl Sizes {
    /// The total of `cost(n)` over all the table sizes n. Long ranges are only sampled, so that a
    /// huge one is priced at once, and `cost` must therefore vary smoothly with n.
    pub(crate) fn total(&self, cost: impl Fn(f64) -> Cost) -> Cost {
        self.ranges().iter().map(|range| Self::total_of(range, &cost)).sum()
    }

    /// The total of `cost(n)` over one `range`, by the midpoint rule on the interval from half
    /// below its first size to half above its last. In a range of at most `SAMPLES` sizes, the
    /// midpoints are the sizes.
    pub(crate) fn total_of(range: &RangeInclusive<u64>, cost: &dyn Fn(f64) -> Cost) -> Cost {
        let count = (range.end() - range.start() + 1) as f64;
        let samples = count.min(SAMPLES);
        let step = count / samples;
        let midpoint = |i| *range.start() as f64 - 0.5 + (f64::from(i) + 0.5) * step;
        (0..samples as u32).map(|i| cost(midpoint(i)) * step).sum()
    }
}
