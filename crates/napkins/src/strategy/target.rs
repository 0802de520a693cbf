//! A count that the maître d' aims at: at least k, or at most k.
//!
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. A maître d' with a target cares only for the chance of meeting it, and not for the mean.

use crate::Model;

/// Which way a count is bounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Direction {
    /// The count is to be k or more.
    #[default]
    AtLeast,
    /// The count is to be k or less.
    AtMost,
}

impl Direction {
    /// `at-least` or `at-most`, as on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::AtLeast => "at-least",
            Self::AtMost => "at-most",
        }
    }

    /// Whether a maître d' who pushes the model's count this way does the diners harm.
    pub(crate) fn is_malicious(self, model: &Model) -> bool {
        (self == Self::AtLeast) == model.count.is_harm()
    }
}

/// A count of at least, or at most, `k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub direction: Direction,
    pub k: u64,
}

impl Target {
    /// The number of *hits* that meet the target at a table of `n`. A hit is a counted diner if the
    /// target is at least k, and any other diner if it is at most k. The result is from 0 to n + 1,
    /// since a number outside that range is as easy, or as impossible, as the nearest one inside.
    pub fn need(self, n: u64) -> i64 {
        match self.direction {
            Direction::AtLeast => self.k.min(n + 1) as i64,
            Direction::AtMost => n.saturating_sub(self.k) as i64,
        }
    }
}
