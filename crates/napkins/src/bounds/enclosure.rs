//! Two decimals that provably have a value between them.

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// Two decimals that provably have a value between them, ends included.
///
/// ```
/// use napkins::{Detail, Job, Model, Sizes, Strategy};
///
/// let rows = napkins::mean(&Strategy::Trap, &Sizes::one(5)?, &Model::default(), Detail::Mean, &Job::default())?;
/// assert_eq!(rows[0].enclosure.decimals(), ["0.75", "0.75"]);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    pub(crate) low: UBig,
    pub(crate) high: UBig,
    pub(crate) places: usize,
}

impl Enclosure {
    /// Encloses `value`, which is not negative.
    pub(crate) fn around(value: &RBig) -> Self {
        let numerator = value.numerator().unsigned_abs();
        Self::of_ratios(&numerator, &numerator, value.denominator())
    }

    /// Encloses `low / denominator ..= high / denominator`, rounding outwards to 20 significant
    /// digits or 12 places, whichever is finer.
    pub(crate) fn of_ratios(low: &UBig, high: &UBig, denominator: &UBig) -> Self {
        let magnitude = (high.bit_len() as f64 - denominator.bit_len() as f64) * 2f64.log10();
        let places = if high.is_zero() { 0 } else { (21.0 - magnitude).max(12.0) as usize };
        Self::to_places(low, high, denominator, places)
    }

    /// Encloses `low ..= high`, but for what is below 0: to so many `places`, or as [`Self::of_ratios`] does.
    pub(crate) fn between(low: &RBig, high: &RBig, places: Option<usize>) -> Self {
        let over = low.denominator() * high.denominator();
        let [low, high] = [[low, high], [high, low]].map(|[end, other]| {
            UBig::try_from(end.numerator() * other.denominator()).unwrap_or_default()
        });
        places.map_or_else(
            || Self::of_ratios(&low, &high, &over),
            |places| Self::to_places(&low, &high, &over, places),
        )
    }

    fn to_places(low: &UBig, high: &UBig, denominator: &UBig, places: usize) -> Self {
        let scale = UBig::from(10u8).pow(places);
        let (floor, rest) = (high * &scale).div_rem(denominator);
        let high = floor + u8::from(!rest.is_zero());
        Self { low: low * scale / denominator, high, places }
    }

    /// Whether its ends agree to 10 digits, or are both 0 to 10 places.
    pub(crate) fn is_sharp(&self) -> bool {
        (&self.high - &self.low) * 10u64.pow(10)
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
        let tenths = (&self.low + &self.high) * 5u8;
        format!("{tenths}e-{}", self.places + 1).parse().unwrap_or(f64::NAN)
    }

    /// The lower and upper ends as plain decimals, exactly.
    pub fn decimals(&self) -> [String; 2] {
        let trimmed = |end: &str| end.trim_end_matches('0').trim_end_matches('.').to_owned();
        self.padded().map(|end| if self.places == 0 { end } else { trimmed(&end) })
    }

    /// The ends, with every place.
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

    fn unscaled(&self, end: UBig) -> RBig {
        RBig::from_parts(end.into(), UBig::from(10u8).pow(self.places))
    }
}
