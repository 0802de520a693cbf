//! What a sequence with a rational generating function comes to in the long run.
//!
//! The sequences here are moments of a count, which grow at most like n². So the function has no
//! pole inside the unit circle, and its poles outside give terms that fade. The poles at roots of
//! unity give the *trend*: a polynomial in n of degree at most 2, whose coefficients repeat.

use dashu_base::Gcd;
use dashu_ratio::RBig;

use super::poly::Poly;
use super::ratio::Ratio;

/// Three values determine a polynomial of degree 2.
const PERIODS_KEPT: usize = 3;

/// A polynomial in n of degree at most 2 whose coefficients repeat.
pub(crate) struct Trend {
    pub period: usize,
    /// The values from n = 0, for [`PERIODS_KEPT`] periods.
    values: Vec<RBig>,
}

impl Trend {
    /// The trend of the coefficients of `function`, from its poles at roots of unity whose order is
    /// at most `longest_period`.
    pub fn of(function: &Ratio<Poly>, longest_period: usize) -> Self {
        let (mut fading, mut period) = (function.bottom.clone(), 1);
        for order in 1..=longest_period {
            let roots = &Poly::new([1]) - &Poly::monomial(RBig::ONE, order);
            while let Some(common) = Some(roots.gcd(&fading)).filter(|it| it.degree() > 0) {
                (fading, period) = (fading.divide(&common).0, period / period.gcd(order) * order);
            }
        }
        // The partial fraction whose denominator has just those roots.
        let bottom = function.bottom.divide(&fading).0;
        let top = &function.top.divide(&bottom).1 * &fading.inverse_modulo(&bottom);
        let part = Ratio { top: top.divide(&bottom).1, bottom };
        Self { period, values: part.series(PERIODS_KEPT * period) }
    }

    /// The trend of a variance, from the trends of the mean and of the mean square.
    pub fn of_variance(means: &Self, squares: &Self) -> Self {
        let period = means.period / means.period.gcd(squares.period) * squares.period;
        let variance = |n| squares.at(n) - means.at(n).sqr();
        Self { period, values: (0..(PERIODS_KEPT * period) as u64).map(variance).collect() }
    }

    /// The value at `n`, by Newton's forward differences from one period to the next.
    pub fn at(&self, n: u64) -> RBig {
        let period = self.period as u64;
        let (periods, rest) = (RBig::from(n / period), (n % period) as usize);
        let [first, second] = self.differences(rest);
        let pairs = &periods * (&periods - RBig::ONE) / RBig::from(2);
        &self.values[rest] + first * periods + second * pairs
    }

    /// For each n modulo the period, what one more seat adds. `None` if the trend grows like n².
    pub fn slopes(&self) -> Option<Vec<RBig>> {
        let slope = |rest| {
            let [first, second] = self.differences(rest);
            second.is_zero().then(|| first / RBig::from(self.period))
        };
        (0..self.period).map(slope).collect()
    }

    fn differences(&self, rest: usize) -> [RBig; 2] {
        let [a, b, c] = [0, 1, 2].map(|periods| &self.values[rest + periods * self.period]);
        [b - a, c - b - (b - a)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ratio::Ratio;

    #[test]
    fn the_trend_is_the_sequence_without_its_fading_part() {
        let times = |a: Poly, b: &Poly| &a * b;
        let repeating = [Poly::new([1, -1]), Poly::new([1, -1]), Poly::new([1, 0, 0, -1])];
        let steady = Ratio::new(Poly::new([2, 1]), repeating.iter().fold(Poly::new([1]), times));
        let fading = Ratio::new(Poly::new([5]), Poly::new([2, 1]));
        let trend = Trend::of(&(&steady + &fading), 6);
        assert_eq!((trend.period, trend.slopes()), (3, None));
        assert_eq!(Vec::from_iter((0..40).map(|n| trend.at(n))), steady.series(40));
    }
}
