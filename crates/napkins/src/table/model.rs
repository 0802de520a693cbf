//! The model: how diners behave, which of them are counted, and at which table.
//!
//! Diners are drawn independently. Each prefers the left napkin with the chance p, and is *French*
//! with the chance f. A French diner whose preferred napkin is gone goes without, where any other
//! diner takes the other napkin if it is there. Chances are exact fractions. The *count* is the
//! number of diners who fare in the way that the model asks about. "The paper" is "A More Malicious
//! Maitre d'", by Acton and others.
//!
//! The exact methods work in whole numbers. If p = a/b and f = c/d in lowest terms, the chance of
//! each of the four sorts of diner (left or right, French or not) is a whole number, its *weight*,
//! over the denominator bd.

use std::fmt;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Fate, Napkins};
use crate::{Error, Result};

/// An exact probability.
///
/// ```
/// assert_eq!(napkins::Chance::ratio(2, 6)?.to_string(), "1/3");
/// assert_eq!("10%".parse::<napkins::Chance>()?.to_string(), "1/10");
/// assert!(napkins::Chance::ratio(3, 2).is_err());
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Chance(RBig);

impl Chance {
    /// The most digits that the denominator may have, in lowest terms.
    pub const MAX_DIGITS: usize = 2000;

    /// Checks that `value` is from 0 to 1.
    pub fn new(value: RBig) -> Result<Self> {
        let limit = Self::MAX_DIGITS;
        let denominator = value.denominator();
        // The first test only saves working out the long power of ten for an everyday chance.
        let is_past_one_word = denominator.bit_len() > u64::BITS as usize;
        if is_past_one_word && *denominator >= UBig::from(10u8).pow(limit) {
            return Err(Error::TooBig(format!(
                "the chance has more than {limit} digits in its denominator, which is the limit"
            )));
        }
        if value < RBig::ZERO || value > RBig::ONE {
            return Err(Error::Invalid(format!("a chance is from 0 to 1, and {value} is not")));
        }
        Ok(Self(value))
    }

    /// The chance `numerator / denominator`.
    pub fn ratio(numerator: u64, denominator: u64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::Invalid(format!("{numerator}/0 divides by zero")));
        }
        Self::new(RBig::from_parts(numerator.into(), denominator.into()))
    }

    /// The chance as a fraction in lowest terms.
    pub fn value(&self) -> &RBig {
        &self.0
    }

    /// The chance whose odds are 2^`bits` to 1, which may be past [`Self::MAX_DIGITS`]. Its weights
    /// for and against are B = 2^`bits` and 1, so a whole-number answer is a polynomial in B. If
    /// the coefficients are below B, they are the answer's digits in base B.
    pub(crate) fn with_odds_of(bits: usize) -> Self {
        let odds = UBig::ONE << bits;
        Self(RBig::from_parts(odds.clone().into(), odds + 1u8))
    }

    /// The odds for and against, in that order: `[a, b − a]` for the chance a/b.
    pub(crate) fn odds(&self) -> [UBig; 2] {
        let yes = self.0.numerator().unsigned_abs();
        let no = self.0.denominator() - &yes;
        [yes, no]
    }
}

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl TryFrom<RBig> for Chance {
    type Error = Error;

    fn try_from(value: RBig) -> Result<Self> {
        Self::new(value)
    }
}

impl From<Chance> for RBig {
    fn from(chance: Chance) -> Self {
        chance.0
    }
}

/// Which diners are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Count {
    /// Those who get no napkin.
    #[default]
    Napkinless,
    /// Those who get the napkin that they did not prefer.
    Frustrated,
    /// Those who get the napkin that they preferred.
    Happy,
}

impl Count {
    /// Every count.
    pub const ALL: &[Self] = &[Self::Napkinless, Self::Frustrated, Self::Happy];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Napkinless => "napkinless",
            Self::Frustrated => "frustrated",
            Self::Happy => "happy",
        }
    }

    /// The fate that is counted.
    pub fn fate(self) -> Fate {
        match self {
            Self::Napkinless => Fate::Napkinless,
            Self::Frustrated => Fate::Frustrated,
            Self::Happy => Fate::Happy,
        }
    }

    /// Whether the counted diners are badly off, so that a malicious maître d' wants more of them.
    pub(crate) fn is_harm(self) -> bool {
        self != Self::Happy
    }
}

/// The kind of a gap, a run of empty seats: the paper's four straight table types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// Right-leaning: no napkin at its left end.
    Right,
    /// Left-leaning: no napkin at its right end.
    Left,
    /// Inner-facing: no napkin at either end.
    Inner,
    /// Outer-facing: a napkin at both ends.
    Outer,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Right, Self::Left, Self::Inner, Self::Outer];

    /// The name used on the command line, in JSON and in scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Left => "left",
            Self::Inner => "inner",
            Self::Outer => "outer",
        }
    }

    /// Whether there is a napkin at the gap's left end, and at its right end.
    #[inline]
    pub(crate) fn ends(self) -> Napkins {
        Napkins {
            left: matches!(self, Self::Left | Self::Outer),
            right: matches!(self, Self::Right | Self::Outer),
        }
    }

    /// The kind of a gap that has, or lacks, a napkin at its `left` end and at its `right` end.
    #[inline]
    pub(crate) fn with_ends(left: bool, right: bool) -> Self {
        match (left, right) {
            (false, true) => Self::Right,
            (true, false) => Self::Left,
            (false, false) => Self::Inner,
            (true, true) => Self::Outer,
        }
    }
}

/// The table before anyone sits down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Table {
    /// The round table, at which diner 1 takes seat 1.
    #[default]
    Circle,
    /// A row of seats, whose kind says which of its two ends have a napkin.
    Straight(Kind),
}

impl Table {
    /// Every table type.
    pub const ALL: &[Self] = &[
        Self::Circle,
        Self::Straight(Kind::Right),
        Self::Straight(Kind::Left),
        Self::Straight(Kind::Inner),
        Self::Straight(Kind::Outer),
    ];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Circle => "circle",
            Self::Straight(kind) => kind.name(),
        }
    }
}

/// How diners behave, what is counted, and at which table. The default is the paper's: diners
/// prefer each side with the chance 1/2, none is French, and the napkinless are counted at a round
/// table.
///
/// ```
/// use napkins::{Count, Model};
///
/// let model = Model::default().with_left("1/3".parse()?).with_count(Count::Frustrated);
/// assert_eq!(model.left.to_string(), "1/3");
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Model {
    /// The chance that a diner prefers the left napkin.
    pub left: Chance,
    /// The chance that a diner is French, and so takes the preferred napkin or none.
    pub french: Chance,
    /// Which diners are counted.
    pub count: Count,
    /// The table.
    pub table: Table,
}

impl Default for Model {
    fn default() -> Self {
        Self {
            left: Chance(RBig::from_parts(1.into(), 2u8.into())),
            french: Chance(RBig::ZERO),
            count: Count::default(),
            table: Table::default(),
        }
    }
}

impl Model {
    /// This model, with `left` as the chance that a diner prefers the left napkin.
    #[must_use]
    pub fn with_left(self, left: Chance) -> Self {
        Self { left, ..self }
    }

    /// This model, with `french` as the chance that a diner is French.
    #[must_use]
    pub fn with_french(self, french: Chance) -> Self {
        Self { french, ..self }
    }

    /// This model, with `count` saying which diners are counted.
    #[must_use]
    pub fn with_count(self, count: Count) -> Self {
        Self { count, ..self }
    }

    /// This model, at another `table`.
    #[must_use]
    pub fn with_table(self, table: Table) -> Self {
        Self { table, ..self }
    }

    /// Whether the diners are the paper's: p = 1/2 and f = 0.
    pub(crate) fn is_fair(&self) -> bool {
        let fair = Self::default();
        self.left == fair.left && self.french == fair.french
    }

    /// The chance of the hand that fewer diners prefer: the lesser of p and 1 − p.
    pub(crate) fn rarer_hand(&self) -> RBig {
        self.left.0.clone().min(RBig::ONE - &self.left.0)
    }

    /// A number s such that at most n/s of the n diners at a round table can be counted. At a
    /// straight table the two ends can add a constant to that.
    ///
    /// If no diner is French, both neighbours of a napkinless diner took that diner's napkins. A
    /// neighbour takes only one napkin, and so did not also take one from the diner on the far
    /// side, who is therefore not napkinless. No two napkinless diners share a neighbour, then. So
    /// each accounts for 3 seats. In any other case the trivial s = 1 is used.
    pub(crate) fn seats_to_count(&self) -> u64 {
        if self.count == Count::Napkinless && self.french.0.is_zero() { 3 } else { 1 }
    }

    /// The sum of the weights of all sorts of diner: bd, for the chances a/b and c/d.
    pub(crate) fn denominator(&self) -> UBig {
        self.left.0.denominator() * self.french.0.denominator()
    }

    /// log₂ of [`Self::denominator`]: the bits that each diner adds to an exact answer.
    pub(crate) fn bits(&self) -> f64 {
        let denominator = self.denominator();
        // Only the leading bits are converted, since the whole number could overflow a double.
        let shift = denominator.bit_len().saturating_sub(f64::MANTISSA_DIGITS as usize);
        (denominator >> shift).to_f64().value().log2() + shift as f64
    }
}
