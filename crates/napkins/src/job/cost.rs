//! What a request will cost, worked out before it starts, and the limits on that.
//!
//! Estimates are for one core of a fixed reference machine, so that whether a request is accepted
//! does not depend on where it runs. Each method counts its own steps next to its code, and
//! [`price`] says what a step costs.

use std::iter::Sum;
use std::ops::{Add, Mul, RangeInclusive};

use crate::Sizes;

/// Time on one core, and peak memory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

impl Cost {
    pub const fn new(seconds: f64, bytes: f64) -> Self {
        Self { seconds, bytes }
    }

    /// The time alone, for work whose memory is given back.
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

/// How many sizes of a range are priced.
const SAMPLES: f64 = 16.0;

impl Sizes {
    /// The total of a smooth `cost` over the sizes, sampled so that a huge range is priced at once.
    pub(crate) fn total(&self, cost: impl Fn(f64) -> Cost) -> Cost {
        self.ranges().iter().map(|range| Self::total_of(range, &cost)).sum()
    }

    /// As [`Sizes::total`], for one range.
    pub(crate) fn total_of(range: &RangeInclusive<u64>, cost: &dyn Fn(f64) -> Cost) -> Cost {
        let count = (range.end() - range.start() + 1) as f64;
        let samples = count.min(SAMPLES);
        let step = count / samples;
        let at = |i| *range.start() as f64 - 0.5 + (f64::from(i) + 0.5) * step;
        (0..samples as u32).map(|i| cost(at(i)) * step).sum()
    }
}
