//! A computation by sums and products alone, and the numbers that it can run on.

pub(crate) mod gap_rule;
pub(crate) mod order;
pub(crate) mod powers;
pub(crate) mod program;
pub(crate) mod random_seats;
pub(crate) mod series;

use crate::table::Weight;
use crate::{Job, Result};

/// Numbers that add and multiply.
///
/// Implementations and callers are `#[inline(always)]` and use no closures, so that all the
/// arithmetic lands inside the one function that is compiled for a vector instruction set.
pub(crate) trait Numbers {
    type Value: Clone;

    /// a + b.
    fn sum(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// a + b + c + d.
    #[inline(always)]
    fn sums(&self, [a, b, c, d]: [&Self::Value; 4]) -> Self::Value {
        self.sum(&self.sum(a, b), &self.sum(c, d))
    }

    /// ab.
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// ab + cd.
    #[inline(always)]
    fn products(&self, [a, b, c, d]: [&Self::Value; 4]) -> Self::Value {
        self.sum(&self.product(a, b), &self.product(c, d))
    }

    /// 2ab.
    #[inline(always)]
    fn twice(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let once = self.product(a, b);
        self.sum(&once, &once)
    }

    /// `Σ a[i]·b[last − i]`, for slices of one length that are not empty. Each value must have come from
    /// [`sum`](Self::sum), which leaves it small enough for many products to share a reduction.
    #[inline(always)]
    fn convolved(&self, a: &[Self::Value], b: &[Self::Value]) -> Self::Value {
        convolved(self, a, b)
    }
}

/// [`Numbers::convolved`], a product at a time.
#[inline(always)]
pub(crate) fn convolved<N: Numbers + ?Sized>(
    numbers: &N,
    a: &[N::Value],
    b: &[N::Value],
) -> N::Value {
    let last = a.len() - 1;
    let mut total = numbers.product(&a[0], &b[last]);
    for i in 1..=last {
        total = numbers.sum(&total, &numbers.product(&a[i], &b[last - i]));
    }
    total
}

/// The polynomial `weight(t) / over`, which is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Input {
    pub weight: Weight,
    pub over: u64,
}

impl Input {
    pub fn whole(weight: Weight) -> Self {
        Self { weight, over: 1 }
    }

    pub fn constant(numerator: u64, over: u64) -> Self {
        Self { weight: Weight { plain: numerator.into(), counted: 0u8.into() }, over }
    }
}

/// Computes, from its inputs, one polynomial in t with whole coefficients for each table. They stay
/// whole whatever whole weights the inputs with a t are given, which `exact::common_factor` relies on.
pub(crate) trait Circuit: Sync {
    fn inputs(&self) -> &[Input];

    /// About how many products one run takes, and how many values it holds.
    fn size(&self) -> (f64, f64);

    /// `scratch` is kept between runs to spare the allocation.
    fn run<N: Numbers<Value: Copy>>(
        &self,
        numbers: &N,
        inputs: &[N::Value],
        scratch: &mut Vec<N::Value>,
        job: &Job,
    ) -> Result<Vec<N::Value>>;
}
