//! The long-run behaviour of a sequence that has a rational generating function.
//!
//! The sequences here are means and mean squares of a count of diners at a table of n seats. The
//! count is at most n, so the sequences grow at most like n². The function therefore has no pole
//! inside the unit circle, and its poles outside give terms that fade geometrically. The poles at
//! roots of unity give the *trend*: a polynomial in n of degree at most 2, whose coefficients
//! repeat with some period.
//!
//! Write the denominator as B·C, where B has the roots of unity and C has the other roots. The
//! partial fraction with the denominator B is A/B, where A is the numerator times the inverse of C,
//! modulo B. The trend is the sequence of coefficients of the power series of A/B. (A polynomial
//! part of the function changes only finitely many terms, and is left out.) Along each residue
//! class modulo the period the trend is a plain quadratic, so its first three periods give its
//! value at any n in O(1) operations.
//!
//! Only roots of unity up to a given order are looked for. Any other pole on the unit circle is
//! left in C, and its terms are missing from the trend although they do not fade.

use dashu_base::Gcd;
use dashu_ratio::RBig;

use super::poly::Poly;
use super::ratio::Ratio;

/// Three values determine a polynomial of degree 2.
const PERIODS_KEPT: usize = 3;

/// A polynomial in n of degree at most 2 whose coefficients repeat.
pub(crate) struct Trend {
    /// The least common multiple of the orders of the roots of unity that the trend comes from.
    pub period: usize,
    /// The values from n = 0, for [`PERIODS_KEPT`] periods.
    values: Vec<RBig>,
}

impl Trend {
    /// The trend of the coefficients of `function`, from its poles at roots of unity whose order is
    /// at most `longest_period`.
    pub fn of(function: &Ratio<Poly>, longest_period: usize) -> Self {
        // Dividing out every factor that is shared with some 1 − z^order leaves C in `fading`.
        let mut fading = function.bottom.clone();
        let mut period = 1;
        for order in 1..=longest_period {
            let roots = &Poly::new([1]) - &Poly::monomial(RBig::ONE, order);
            while let Some(common) = Some(roots.gcd(&fading)).filter(|it| it.degree() > 0) {
                fading = fading.divide(&common).0;
                period = lcm(period, order);
            }
        }
        // This is B, and `part` is the partial fraction A/B. `divide` gives the quotient and then
        // the remainder.
        let bottom = function.bottom.divide(&fading).0;
        let top = &function.top.divide(&bottom).1 * &fading.inverse_modulo(&bottom);
        let part = Ratio { top: top.divide(&bottom).1, bottom };
        Self { period, values: part.series(PERIODS_KEPT * period) }
    }

    /// The trend of a variance, from the trends of the mean and of the mean square. The mean is at
    /// most n, so its trend has degree at most 1, and the square of that has degree at most 2.
    pub fn of_variance(means: &Self, squares: &Self) -> Self {
        let period = lcm(means.period, squares.period);
        let variance = |n| squares.at(n) - means.at(n).sqr();
        Self { period, values: (0..(PERIODS_KEPT * period) as u64).map(variance).collect() }
    }

    /// The value at `n`, by Newton's forward differences from one period to the next.
    pub fn at(&self, n: u64) -> RBig {
        let period = self.period as u64;
        let periods = RBig::from(n / period);
        let residue = (n % period) as usize;
        let [first, second] = self.differences(residue);
        let pairs = &periods * (&periods - RBig::ONE) / RBig::from(2);
        &self.values[residue] + first * periods + second * pairs
    }

    /// For each residue of n modulo the period, the limit of the trend divided by n. The answer is
    /// `None` if the trend grows like n² along any residue.
    pub fn slopes(&self) -> Option<Vec<RBig>> {
        let slope = |residue| {
            let [first, second] = self.differences(residue);
            second.is_zero().then(|| first / RBig::from(self.period))
        };
        (0..self.period).map(slope).collect()
    }

    /// The first and second differences of the values at `residue`, and one and two periods later.
    fn differences(&self, residue: usize) -> [RBig; 2] {
        let [a, b, c] = [0, 1, 2].map(|periods| &self.values[residue + periods * self.period]);
        [b - a, c - b - (b - a)]
    }
}

fn lcm(a: usize, b: usize) -> usize {
    a / a.gcd(b) * b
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
