//! Writes exact numbers as decimals. Every digit comes from arithmetic on whole numbers, so it is
//! right however large or small the number is.
//!
//! A [`Ratio`] is an exact fraction, and is rounded to the nearest decimal. A [`Bound`] is one end
//! of an *enclosure*, an interval that is proved to contain a value. A bound is rounded outwards,
//! away from the value, so that it stays a bound.

use std::fmt;

use dashu_base::{BitTest, UnsignedAbs};
use napkins::dashu::rational::Relaxed;
use napkins::{Fraction, Integer, Natural};

/// The decimal places shown of an expected count, as in the paper.
pub(crate) const VALUE_PLACES: usize = 4;
/// The decimal places shown of a share, which is an expected count divided by the number of seats.
pub(crate) const SHARE_PLACES: usize = 7;
/// The decimal places shown of a probability.
pub(crate) const CHANCE_PLACES: usize = 6;

/// The significant digits of a number that is too small for its places.
pub(crate) const SMALL_DIGITS: usize = 4;

/// Enough significant digits to name a double.
pub(crate) const DOUBLE_DIGITS: usize = 17;

/// In a data file, a number below ten to this power is written with an exponent.
const LEAST_PLAIN_EXPONENT: isize = -3;

/// A fraction that need not be in lowest terms. Reducing a long fraction would take more time than
/// everything else here. So `==` compares the two parts, and not the values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    /// The numerator.
    pub above: Integer,
    /// The denominator.
    pub below: Natural,
}

impl From<Fraction> for Ratio {
    fn from(fraction: Fraction) -> Self {
        let (above, below) = fraction.into_parts();
        Self { above, below }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { above, below } = self;
        if below.is_one() { write!(f, "{above}") } else { write!(f, "{above}/{below}") }
    }
}

fn ten_to(power: usize) -> Natural {
    Natural::from(10u8).pow(power)
}

impl Ratio {
    pub(crate) fn new(above: impl Into<Integer>, below: impl Into<Natural>) -> Self {
        Self { above: above.into(), below: below.into() }
    }

    /// The exact value of a double, or 0 if it is not finite.
    pub(crate) fn of_double(value: f64) -> Self {
        Fraction::try_from(value).unwrap_or_default().into()
    }

    /// The fraction divided by `n`.
    pub(crate) fn over(self, n: u64) -> Self {
        Self { below: self.below * n, ..self }
    }

    pub(crate) fn reduced(self) -> Fraction {
        Fraction::from_parts(self.above, self.below)
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        Relaxed::from_parts(self.above.clone(), self.below.clone()).to_f64().value()
    }

    /// The sign as text ("-" or nothing), and the absolute value of the numerator.
    fn sign_and_size(&self) -> (&'static str, Natural) {
        (if self.above < Integer::ZERO { "-" } else { "" }, (&self.above).unsigned_abs())
    }

    /// The absolute value times 10^`power`, as a numerator and a denominator.
    fn shifted(&self, power: isize) -> [Natural; 2] {
        let ten = |power: isize| ten_to(power.max(0) as usize);
        [self.sign_and_size().1 * ten(power), &self.below * ten(-power)]
    }

    /// The absolute value times 10^`places`, rounded to the nearest whole number. A half rounds up.
    pub(crate) fn units(&self, places: isize) -> Natural {
        let [above, below] = self.shifted(places);
        (above * 2u8 + &below) / (below * 2u8)
    }

    /// The absolute value rounded to `digits` significant digits. This returns those digits, and
    /// the power of ten that the first of them stands for.
    pub(crate) fn leading(&self, digits: usize) -> (String, isize) {
        if self.above.is_zero() {
            return ("0".repeat(digits), 0);
        }
        // The absolute value is below 2^(bits + 1), so the search starts at or above the right
        // exponent.
        let bits = self.sign_and_size().1.bit_len() as f64 - self.below.bit_len() as f64;
        let mut exponent = ((bits + 1.0) * 2f64.log10()).floor() as isize;
        while matches!(self.shifted(-exponent), [above, below] if above < below) {
            exponent -= 1;
        }
        let mut leading = self.units(digits as isize - 1 - exponent).to_string();
        // Rounding may carry into a new digit, as when 9.99 becomes 10.0.
        let has_carried = leading.len() > digits;
        leading.truncate(digits);
        (leading, exponent + isize::from(has_carried))
    }

    /// The number rounded to `places` decimal places, however few significant digits that shows.
    pub fn fixed(&self, places: usize) -> String {
        let digits = self.units(places as isize).to_string();
        format!("{}{}", self.sign_and_size().0, with_point(&digits, places))
    }

    /// The number in scientific notation, to `digits` significant digits. `digits` is at least 2.
    pub fn scientific(&self, digits: usize) -> String {
        let (leading, exponent) = self.leading(digits);
        format!("{}{}e{exponent}", self.sign_and_size().0, with_point(&leading, digits - 1))
    }

    /// Whether the number is not 0, and yet would show fewer than 2 significant digits at `places`
    /// decimal places.
    pub(crate) fn is_small(&self, places: usize) -> bool {
        !self.above.is_zero() && self.units(places as isize) < Natural::from(10u8)
    }

    /// The number rounded to `places` decimal places, or in scientific notation if it is too small
    /// for that.
    pub(crate) fn decimal(&self, places: usize) -> String {
        if self.is_small(places) { self.scientific(SMALL_DIGITS) } else { self.fixed(places) }
    }

    /// The number to `digits` significant digits, for a data file. A very small or very large
    /// number gets an exponent and is not padded with zeros, since pandas counts leading zeros
    /// among the digits that it reads. The text always has a decimal point, so that the type which
    /// a program infers for a column does not depend on the values.
    pub(crate) fn significant(&self, digits: usize) -> String {
        let (sign, (leading, exponent)) = (self.sign_and_size().0, self.leading(digits));
        let trimmed = |places| match with_point(&leading, places).trim_end_matches('0') {
            whole if whole.ends_with('.') => format!("{sign}{whole}0"),
            short => format!("{sign}{short}"),
        };
        match digits as isize - 1 - exponent {
            places @ 1.. if exponent >= LEAST_PLAIN_EXPONENT => trimmed(places as usize),
            _ => format!("{}e{exponent}", trimmed(digits - 1)),
        }
    }
}

/// `digits` with a decimal point before the last `places` of them, and leading zeros if needed.
fn with_point(digits: &str, places: usize) -> String {
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = padded.split_at(padded.len() - places);
    format!("{whole}.{fraction}")
}

/// One end of an enclosure, as a decimal that has no exponent and is not negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound<const UPPER: bool>(pub String);

/// The lower end.
pub type Low = Bound<false>;
/// The upper end.
pub type High = Bound<true>;

impl<const UPPER: bool> Bound<UPPER> {
    /// `end` as a decimal. It is exact if `end` has a finite decimal form, and is otherwise rounded
    /// outwards.
    pub(crate) fn outside(end: &Ratio) -> Self {
        // A denominator 2^a·5^b needs max(a, b) places, which is less than its length in bits.
        let places = end.below.bit_len();
        let up = if UPPER { &end.below - 1u8 } else { Natural::ZERO };
        let digits = (end.sign_and_size().1 * ten_to(places) + up) / &end.below;
        let decimal = with_point(&digits.to_string(), places);
        Self(decimal.trim_end_matches('0').trim_end_matches('.').into())
    }

    pub(crate) fn fraction(&self) -> Fraction {
        value_of(&self.0)
    }

    /// The bound rounded outwards to `places` decimal places.
    pub(crate) fn to_places(&self, places: usize) -> String {
        let ([above], below) = over_one_power([&self.0]);
        let up = if UPPER { &below - 1u8 } else { Natural::ZERO };
        with_point(&((above.unsigned_abs() * ten_to(places) + up) / below).to_string(), places)
    }
}

/// The value of a [`Bound`]'s digits.
pub fn value_of(decimal: &str) -> Fraction {
    let ([above], below) = over_one_power([decimal]);
    Fraction::from_parts(above, below)
}

/// The `decimals` as fractions with one denominator. This returns their numerators, and that
/// denominator, which is a power of ten.
pub(crate) fn over_one_power<const N: usize>(decimals: [&str; N]) -> ([Integer; N], Natural) {
    let parts = decimals.map(|decimal| decimal.split_once('.').unwrap_or((decimal, "")));
    let places = parts.iter().map(|(_, part)| part.len()).max().unwrap_or(0);
    let scaled = |(whole, part): (&str, &str)| {
        [whole, part].concat().parse::<Integer>().unwrap_or_default() * ten_to(places - part.len())
    };
    (parts.map(scaled), ten_to(places))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(text: &str) -> Ratio {
        text.parse::<Fraction>().unwrap().into()
    }

    #[test]
    fn decimals_are_rounded_exactly_and_small_ones_keep_their_digits() {
        let cases = [
            ("0", "0.0000"),
            ("27/4", "6.7500"),
            ("-2/3", "-0.6667"),
            ("99999/100000", "1.0000"),
            ("1/1000", "0.0010"),
            ("1/3000", "3.333e-4"),
            ("99999/1000000000", "1.000e-4"),
            ("9996/100000000", "9.996e-5"),
            ("1000000000000000001/3", "333333333333333333.6667"),
        ];
        for (fraction, text) in cases {
            assert_eq!(ratio(fraction).decimal(4), text);
        }
        assert_eq!(Ratio::new(1, Natural::ONE << 5000).decimal(6), "7.080e-1506");
    }

    #[test]
    fn decimals_keep_their_digits_at_any_scale() {
        let cases = [
            ("0", "0.0"),
            ("10", "10.0"),
            ("7/8", "0.875"),
            ("-2/3", "-0.66666666666666667"),
            ("1/1000", "0.001"),
            ("1/30000", "3.3333333333333333e-5"),
            ("1000000000000000001/3", "3.3333333333333333e17"),
        ];
        for (fraction, text) in cases {
            assert_eq!(ratio(fraction).significant(DOUBLE_DIGITS), text);
        }
        assert_eq!(ratio("9999").significant(2), "1.0e4");
        assert_eq!(Ratio::new(1, Natural::ONE << 5000).significant(6), "7.07981e-1506");
    }

    #[test]
    fn a_shortened_bound_is_still_a_bound() {
        for (end, low, high) in [
            ("0.29", "0.29", "0.29"),
            ("0.28999999999999999999999", "0.28", "0.29"),
            ("0.29000000000000000000001", "0.29", "0.30"),
        ] {
            let (below, above): (Low, High) = (Bound(end.into()), Bound(end.into()));
            assert_eq!([below.to_places(2), above.to_places(2)], [low, high]);
        }
    }

    #[test]
    fn a_bound_is_exact_or_errs_outwards() {
        for (end, low, high) in [
            ("0", "0", "0"),
            ("20", "20", "20"),
            ("1/8", "0.125", "0.125"),
            ("1/3", "0.33", "0.34"),
        ] {
            assert_eq!([Low::outside(&ratio(end)).0, High::outside(&ratio(end)).0], [low, high]);
        }
    }
}
