//! A number that is known exactly, or only to lie between two ends.
//!
//! A decimal is shown only if both ends round to it. Rounding never changes the order of two
//! numbers, so the true value then rounds to that decimal too, wherever it lies between the ends.

use napkins::Fraction;

use crate::number::{self, DOUBLE_DIGITS, High, Low, Ratio, SMALL_DIGITS};
use crate::table::Cell;

/// The size from which a number in a tight space is written with a power of ten.
const LARGE: f64 = 1e5;

/// An enclosure is *wide* if it fixes fewer significant digits than this, and is also at least
/// [`WIDE_WIDTH`] across. A result with a wide enclosure gets a note that says so.
const WIDE_DIGITS: usize = 10;
/// The width below which ten decimal places count as known, however small the number is.
const WIDE_WIDTH: f64 = 1e-10;

/// A number that lies between two ends, which are equal if the number is exact. If the ends differ,
/// neither is negative.
#[derive(Clone, Debug)]
pub struct Enclosed {
    low: Ratio,
    high: Ratio,
}

impl From<Ratio> for Enclosed {
    fn from(exact: Ratio) -> Self {
        Self { low: exact.clone(), high: exact }
    }
}

impl Enclosed {
    /// The `exact` number if there is one, and otherwise a number between `low` and `high`.
    pub(crate) fn new(exact: Option<&Ratio>, low: &Low, high: &High) -> Self {
        if let Some(exact) = exact {
            return exact.clone().into();
        }
        let (ends, below) = number::over_one_power([&low.0, &high.0]);
        let [low, high] = ends.map(|end| Ratio::new(end, below.clone()));
        Self { low, high }
    }

    /// A number that is not negative, and is within `error` of `estimate`.
    pub(crate) fn around(estimate: Fraction, error: f64) -> Self {
        let error = Ratio::of_double(error).reduced();
        let low = (&estimate - &error).max(Fraction::ZERO);
        Self { low: low.into(), high: (estimate + error).into() }
    }

    /// The number divided by `n`.
    pub fn over(self, n: u64) -> Self {
        Self { low: self.low.over(n), high: self.high.over(n) }
    }

    /// The number of significant digits that the ends can fix, and the width `high − low`. The
    /// digits are ⌊log₁₀(high / width)⌋, but no more than a double has.
    fn precision(&self) -> (usize, f64) {
        let Self { low, high } = self;
        if low == high {
            return (DOUBLE_DIGITS, 0.0);
        }
        // Both `top` and `width` are numerators over the product of the two denominators.
        let top = &high.above * &low.below;
        let width = (&top - &low.above * &high.below).into_parts().1;
        let digits = Ratio::new(top, width.clone()).to_f64().log10();
        ((digits as usize).min(DOUBLE_DIGITS), Ratio::new(width, &low.below * &high.below).to_f64())
    }

    /// Whether fewer than 10 significant digits are known, and also fewer than 10 decimal places.
    pub(crate) fn is_wide(&self) -> bool {
        matches!(self.precision(), (..WIDE_DIGITS, WIDE_WIDTH..))
    }

    /// Whether both ends round to the same number at `places` decimal places.
    fn has_places(&self, places: usize) -> bool {
        self.low.units(places as isize) == self.high.units(places as isize)
    }

    /// Whether both ends round to the same number at `digits` significant digits.
    fn has_digits(&self, digits: usize) -> bool {
        self.low == self.high || self.low.leading(digits) == self.high.leading(digits)
    }

    /// The most significant digits, from 2 to `most`, to which both ends round alike.
    fn known_digits(&self, most: usize) -> Option<usize> {
        (2..=self.precision().0.clamp(2, most)).rev().find(|&digits| self.has_digits(digits))
    }

    /// The number to as many significant digits as are known. If fewer than two are, the cell has
    /// the decimal places that are known, or else is empty.
    pub(crate) fn significant(self) -> Cell<'static> {
        match self.known_digits(DOUBLE_DIGITS) {
            Some(digits) => Cell::Significant(self.high, digits),
            None => Cell::optional(self.fixed(DOUBLE_DIGITS), Cell::words),
        }
    }

    /// The number to `places` decimal places, if they are known. Ends that lie on either side of a
    /// tie, such as 0.125 at two places, agree at one place more, so that is tried next. Failing
    /// that, the text has as many places as are known, and is `None` if none is.
    pub(crate) fn fixed(&self, places: usize) -> Option<String> {
        let mut choices = [places, places + 1].into_iter().chain((1..places).rev());
        choices.find(|&places| self.has_places(places)).map(|places| self.high.fixed(places))
    }

    /// The number as [`Ratio::decimal`] would show it, if those digits are known. Otherwise the
    /// cell has the digits that are known, or "?" if there are none.
    pub(crate) fn decimal(self, places: usize) -> Cell<'static> {
        if self.low == self.high {
            return Cell::Decimal(self.high, places);
        }
        let is_known = |&places: &usize| {
            if self.high.is_small(places) {
                self.has_digits(SMALL_DIGITS)
            } else {
                self.has_places(places)
            }
        };
        if let Some(places) = [places, places + 1].into_iter().find(is_known) {
            return Cell::Decimal(self.high, places);
        }
        match self.known_digits(DOUBLE_DIGITS) {
            Some(digits) => Cell::Significant(self.high, digits),
            None if self.high.units(places as isize).is_zero() => {
                Cell::Decimal(Ratio::new(0, 1u8), places)
            }
            None => Cell::words(self.fixed(places).unwrap_or("?".into())),
        }
    }

    /// The number in scientific notation with at most `digits` digits. This is `None` if the number
    /// is below [`LARGE`], or if fewer than two digits are known.
    pub(crate) fn large(&self, digits: usize) -> Option<String> {
        let digits = self.known_digits(digits).filter(|_| self.high.to_f64() >= LARGE)?;
        Some(self.high.scientific(digits))
    }

    /// The number for a tight space: to `places` decimal places, or if it is large, to at most
    /// `digits` significant digits.
    pub fn brief(self, places: usize, digits: usize) -> String {
        self.large(digits).unwrap_or_else(|| self.decimal(places).spelled())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::number::Bound;

    #[test]
    fn no_digit_is_shown_that_the_bounds_leave_open() {
        for (low, high, shown) in [
            ("8.601519", "8.60152", "8.6015"),
            ("123456789012.1", "123456789013.9", "1.23456789e11"),
            ("1230", "1231", "1.23e3"),
            ("1230", "1236", "1.2e3"),
            ("1234.4", "1235.4", "1.2e3"),
            ("1.218749999999", "1.218750000001", "1.21875"),
            ("0.000999999999", "0.001000000001", "0.0010"),
            ("0.00000123", "0.000001231", "1.23e-6"),
            ("0", "0.000000000001", "0.0000"),
            ("0.31", "0.34", "0.3"),
            ("100", "900", "?"),
        ] {
            let number = Enclosed::new(None, &Bound(low.into()), &Bound(high.into()));
            assert_eq!(number.decimal(4).spelled(), shown);
        }
    }

    fn ten_to(power: isize) -> Fraction {
        Fraction::from(10).pow(power)
    }

    /// Whether `value` is within half a unit of the last digit that is `shown`.
    fn rounds_to(value: &Fraction, shown: &str) -> bool {
        let (digits, exponent) = shown.split_once('e').unwrap_or((shown, "0"));
        let (whole, part) = digits.split_once('.').unwrap();
        let unit = ten_to(exponent.parse::<isize>().unwrap() - part.len() as isize);
        let off = value / unit - [whole, part].concat().parse::<Fraction>().unwrap();
        (-Fraction::ONE..Fraction::ONE).contains(&(off * Fraction::from(2)))
    }

    /// Numbers at every scale, many of them at or beside a tie or a carry.
    fn awkward() -> impl Strategy<Value = Fraction> {
        ("[1-9][0-9]{0,6}|1|9", "5?(0{0,20}|4?9{0,20})[0-9]{0,2}", -25..20isize).prop_map(
            |(head, tail, scale)| {
                let digits = head + tail.as_str();
                digits.parse::<Fraction>().unwrap() * ten_to(scale - digits.len() as isize)
            },
        )
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000,
            rng_seed: RngSeed::Fixed(2026),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn both_ends_round_to_whatever_is_shown(
            middle in awkward(),
            below in 0..10u8,
            above in 0..10u8,
            sharpness in 1..25isize,
            places in 1..10usize,
        ) {
            let step = &middle * ten_to(-sharpness);
            let low = &middle - &step * Fraction::from(below);
            let high = &middle + &step * Fraction::from(above);
            let number = Enclosed { low: low.clone().into(), high: high.clone().into() };
            let shown = [
                number.clone().decimal(places).spelled(),
                number.clone().significant().spelled(),
                number.fixed(places).unwrap_or_default(),
                number.brief(places, 5),
            ];
            // Showing nothing would be safe, but a narrow enclosure has digits to show.
            prop_assert!(sharpness < 5 || shown[..2].iter().all(|it| it.contains('.')));
            for text in shown.iter().filter(|it| !["", "?"].contains(&it.as_str())) {
                prop_assert!(rounds_to(&low, text) && rounds_to(&high, text), "{text}");
            }
            let exact = Ratio::from(middle.clone());
            for text in [exact.decimal(places), exact.significant(places + 1)] {
                prop_assert!(rounds_to(&middle, &text), "{text}");
            }
        }
    }
}
