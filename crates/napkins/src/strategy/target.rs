//! A count that the maître d' aims at: at least k, or at most k.
//!
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. A maître d' with a target cares only for the chance of meeting it, and not for the mean.
//!
//! His best play is found in `whole/aim`, on a higher floor. So a call that needs his seats first
//! asks there for the strategy with its solving done.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Adaptive, Strategy};
use crate::{Error, Model, Result};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

    /// The strategy for this target, whose seats at the table in hand are chosen by `player`.
    pub fn played_by(self, player: Arc<dyn Adaptive>) -> Strategy {
        Strategy::Aiming(Aiming { target: self, player: Some(player) })
    }
}

/// Writes the name of the target's strategy, such as `at-least:2`.
impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.direction.name(), self.k)
    }
}

/// A strategy that has the best chance of a given count, made by [`Strategy::aiming`].
#[derive(Clone)]
pub struct Aiming {
    pub(super) target: Target,
    /// The best play for one model and size, once a call has solved for it.
    player: Option<Arc<dyn Adaptive>>,
}

impl Strategy {
    /// The strategy `at-least:K` or `at-most:K`. It sees the whole table so far, and attains the
    /// chance that [`aim`](crate::aim) gives for such a count. `docs/commands.md` says how it
    /// breaks ties.
    ///
    /// ```
    /// use napkins::{Direction, Job, Model, Sizes, Strategy};
    ///
    /// let two = Strategy::aiming(Direction::AtLeast, 2);
    /// assert_eq!(two, "at-least:2".parse()?);
    /// let rows = napkins::distribution(&two, &Sizes::one(11)?, &Model::default(), &Job::default())?;
    /// assert_eq!(rows[0].cdf(1).to_string(), "47/256");
    /// # Ok::<(), napkins::Error>(())
    /// ```
    pub fn aiming(direction: Direction, k: u64) -> Self {
        Self::Aiming(Aiming { target: Target { direction, k }, player: None })
    }

    /// The count that this strategy aims at, if it aims at one.
    pub(crate) fn target(&self) -> Option<Target> {
        if let Self::Aiming(aiming) = self { Some(aiming.target) } else { None }
    }

    /// As [`Strategy::target`], but `None` if the solving is already done.
    pub(crate) fn unsolved_target(&self) -> Option<Target> {
        self.target().filter(|_| matches!(self, Self::Aiming(Aiming { player: None, .. })))
    }
}

impl Aiming {
    pub(super) fn player(&self) -> Result<Arc<dyn Adaptive>> {
        let unsolved = || Error::Failed(format!("{} was played before it was solved", self.target));
        self.player.clone().ok_or_else(unsolved)
    }
}

impl fmt::Debug for Aiming {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.target, f)
    }
}

impl PartialEq for Aiming {
    fn eq(&self, other: &Self) -> bool {
        self.target == other.target
    }
}

impl Eq for Aiming {}

impl Hash for Aiming {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.target.hash(state);
    }
}
