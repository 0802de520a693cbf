//! An *enclosure*: two decimals that provably have a value between them.
//!
//! This is the form in which a user gets a mean, a variance or a limit. The values are never
//! negative. Each constructor takes exact bounds, rounds the lower one down and the upper one up,
//! and stores both as whole numbers of units of 10^−`places`. So printing loses nothing more.

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// By default the ends aim at this many significant digits. The places are found from a rough
/// logarithm and rounded down, which can lose one of them.
const SIGNIFICANT_DIGITS: f64 = 21.0;

/// By default the ends have at least this many decimal places, however large they are.
const LEAST_PLACES: f64 = 12.0;

/// How many digits the ends of a [sharp](Enclosure::is_sharp) enclosure agree to.
const SHARP_DIGITS: u32 = 10;

/// Two decimals that provably have a value between them, ends included.
///
/// ```
/// use napkins::{Detail, Job, Model, Sizes, Strategy};
///
/// let (model, job) = (Model::default(), Job::default());
/// let rows = napkins::mean(&Strategy::Trap, &Sizes::one(5)?, &model, Detail::Mean, &job)?;
/// assert_eq!(rows[0].enclosure.decimals(), ["0.75", "0.75"]);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    /// The lower end, in units of 10^−`places`.
    pub(crate) low: UBig,
    /// The upper end, in units of 10^−`places`.
    pub(crate) high: UBig,
    /// How many decimal places both ends have.
    pub(crate) places: usize,
}

impl Enclosure {
    /// Encloses `value`, which is not negative.
    pub(crate) fn around(value: &RBig) -> Self {
        let numerator = value.numerator().unsigned_abs();
        Self::of_ratios(&numerator, &numerator, value.denominator())
    }

    /// Encloses `low / denominator ..= high / denominator`, rounding outwards to at least 20
    /// significant digits or to 12 places, whichever is finer.
    pub(crate) fn of_ratios(low: &UBig, high: &UBig, denominator: &UBig) -> Self {
        // This is log₁₀ of the upper end, to within log₁₀ 2.
        let magnitude = (high.bit_len() as f64 - denominator.bit_len() as f64) * 2f64.log10();
        let places = if high.is_zero() {
            0
        } else {
            (SIGNIFICANT_DIGITS - magnitude).max(LEAST_PLACES) as usize
        };
        Self::to_places(low, high, denominator, places)
    }

    /// Encloses `low ..= high`, with a negative end raised to 0, which is safe because the enclosed
    /// value is not negative. The ends are rounded outwards to so many `places`, or as
    /// [`Self::of_ratios`] rounds them if that is `None`.
    pub(crate) fn between(low: &RBig, high: &RBig, places: Option<usize>) -> Self {
        let denominator = low.denominator() * high.denominator();
        let numerator = |end: &RBig, other: &RBig| {
            UBig::try_from(end.numerator() * other.denominator()).unwrap_or(UBig::ZERO)
        };
        let (low, high) = (numerator(low, high), numerator(high, low));
        places.map_or_else(
            || Self::of_ratios(&low, &high, &denominator),
            |places| Self::to_places(&low, &high, &denominator, places),
        )
    }

    /// Encloses `low / denominator ..= high / denominator`, rounding outwards to so many `places`.
    fn to_places(low: &UBig, high: &UBig, denominator: &UBig, places: usize) -> Self {
        let scale = UBig::from(10u8).pow(places);
        let (floor, rest) = (high * &scale).div_rem(denominator);
        let high = floor + u8::from(!rest.is_zero());
        Self { low: low * scale / denominator, high, places }
    }

    /// Whether the width is at most 10^−10 times the upper end, or at most 10^−10 if that end is
    /// below 1. Callers use this to tell whether a mean is known well enough to compare with other
    /// numbers. The bounds hold either way.
    pub(crate) fn is_sharp(&self) -> bool {
        (&self.high - &self.low) * 10u64.pow(SHARP_DIGITS)
            <= self.high.clone().max(UBig::from(10u8).pow(self.places))
    }

    /// The lower end.
    pub fn low(&self) -> RBig {
        self.unscaled(self.low.clone())
    }

    /// The upper end.
    pub fn high(&self) -> RBig {
        self.unscaled(self.high.clone())
    }

    /// The double nearest the midpoint.
    pub fn estimate(&self) -> f64 {
        // Half of the sum is five tenths of it, which is an exact decimal. Parsing rounds only
        // once.
        let tenths = (&self.low + &self.high) * 5u8;
        format!("{tenths}e-{}", self.places + 1).parse().unwrap_or(f64::NAN)
    }

    /// The lower and upper ends as plain decimals, exactly.
    pub fn decimals(&self) -> [String; 2] {
        let trimmed = |end: &str| end.trim_end_matches('0').trim_end_matches('.').to_owned();
        self.padded().map(|end| if self.places == 0 { end } else { trimmed(&end) })
    }

    /// The lower and upper ends as decimals, each with all its places, trailing zeros included.
    pub(crate) fn padded(&self) -> [String; 2] {
        [&self.low, &self.high].map(|end| {
            let digits = end.to_string();
            let mut digits = "0".repeat((self.places + 1).saturating_sub(digits.len())) + &digits;
            if self.places > 0 {
                digits.insert(digits.len() - self.places, '.');
            }
            digits
        })
    }

    /// The fraction that `end`, in units of 10^−`places`, stands for.
    fn unscaled(&self, end: UBig) -> RBig {
        RBig::from_parts(end.into(), UBig::from(10u8).pow(self.places))
    }
}
