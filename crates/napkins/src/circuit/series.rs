//! Power series c₀ + c₁ε + c₂ε² + …, cut to `ORDER` terms, whose coefficients are other
//! [`Numbers`].
//!
//! If a polynomial Σ wₖtᵏ is computed at t = 1 + ε, its coefficient of εʲ is Σ C(k, j)·wₖ. So if wₖ
//! is proportional to the chance of k, two terms give the mean of k, and three give its variance. A
//! product of series takes ORDER·(ORDER + 1)/2 products of coefficients. With one term, a series is
//! just its coefficient.

use super::Numbers;

/// The arithmetic of series. The field is the arithmetic of their coefficients.
pub(crate) struct Series<'a, N, const ORDER: usize>(pub &'a N);

/// The series whose k-th coefficient is the sum of `$term` over `$i + $j = k`. `$like` is any
/// series: it is cloned only to have an array to write into.
///
/// This is a macro because a closure would be compiled without the vector instructions.
macro_rules! convolve {
    ($numbers:expr, $like:expr, |$i:ident, $j:ident| $term:expr) => {{
        let mut out = $like.clone();
        for k in 0..ORDER {
            for $i in 0..k + 1 {
                let $j = k - $i;
                let term = $term;
                out[k] = if $i == 0 { term } else { $numbers.sum(&out[k], &term) };
            }
        }
        out
    }};
}

impl<N: Numbers, const ORDER: usize> Numbers for Series<'_, N, ORDER> {
    type Value = [N::Value; ORDER];

    #[inline(always)]
    fn sum(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut out = a.clone();
        for k in 0..ORDER {
            out[k] = self.0.sum(&a[k], &b[k]);
        }
        out
    }

    #[inline(always)]
    fn sums(&self, [a, b, c, d]: [&Self::Value; 4]) -> Self::Value {
        let mut out = a.clone();
        for k in 0..ORDER {
            out[k] = self.0.sums([&a[k], &b[k], &c[k], &d[k]]);
        }
        out
    }

    #[inline(always)]
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        convolve!(self.0, a, |i, j| self.0.product(&a[i], &b[j]))
    }

    #[inline(always)]
    fn products(&self, [a, b, c, d]: [&Self::Value; 4]) -> Self::Value {
        convolve!(self.0, a, |i, j| self.0.products([&a[i], &b[j], &c[i], &d[j]]))
    }

    #[inline(always)]
    fn twice(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        convolve!(self.0, a, |i, j| self.0.twice(&a[i], &b[j]))
    }
}
