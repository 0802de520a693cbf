//! The model: how diners behave, what is counted, and at which table.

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
        if denominator.bit_len() > 64 && *denominator >= UBig::from(10u8).pow(limit) {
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

    /// The chance whose odds are 2^`bits` to 1, however many digits that takes.
    pub(crate) fn with_odds_of(bits: usize) -> Self {
        let odds = UBig::ONE << bits;
        Self(RBig::from_parts(odds.clone().into(), odds + 1u8))
    }

    /// The weights for and against, which add up to the denominator.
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

    /// Whether a malicious maître d' wants more of these.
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

    /// The napkins at the two ends.
    #[inline]
    pub(crate) fn ends(self) -> Napkins {
        Napkins {
            left: matches!(self, Self::Left | Self::Outer),
            right: matches!(self, Self::Right | Self::Outer),
        }
    }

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
    /// A single gap.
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

/// How diners behave, what is counted, and at which table. The default is the paper's: fair
/// diners, none French, counting the napkinless at a round table.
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
    /// The chance that a diner is French.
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
    /// With this chance that a diner prefers the left napkin.
    #[must_use]
    pub fn with_left(self, left: Chance) -> Self {
        Self { left, ..self }
    }

    /// With this chance that a diner is French.
    #[must_use]
    pub fn with_french(self, french: Chance) -> Self {
        Self { french, ..self }
    }

    /// Counting these diners.
    #[must_use]
    pub fn with_count(self, count: Count) -> Self {
        Self { count, ..self }
    }

    /// At this table.
    #[must_use]
    pub fn with_table(self, table: Table) -> Self {
        Self { table, ..self }
    }

    /// Whether the diners are the paper's: even-handed, and none French.
    pub(crate) fn is_fair(&self) -> bool {
        let fair = Self::default();
        self.left == fair.left && self.french == fair.french
    }

    /// The chance of the hand that fewer diners prefer: the lesser of p and 1 − p.
    pub(crate) fn rarer_hand(&self) -> RBig {
        self.left.0.clone().min(RBig::ONE - &self.left.0)
    }

    /// At least this many seats go to each diner who is counted. Without French diners, a
    /// napkinless one has two neighbours who are beside no other.
    pub(crate) fn seats_to_count(&self) -> u64 {
        if self.count == Count::Napkinless && self.french.0.is_zero() { 3 } else { 1 }
    }

    /// The total weight of one diner: bd, for chances a/b and c/d.
    pub(crate) fn denominator(&self) -> UBig {
        self.left.0.denominator() * self.french.0.denominator()
    }

    /// The bits that each diner adds to an exact answer.
    pub(crate) fn bits(&self) -> f64 {
        let denominator = self.denominator();
        let shift = denominator.bit_len().saturating_sub(53);
        (denominator >> shift).to_f64().value().log2() + shift as f64
    }
}
