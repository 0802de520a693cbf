//! A user's own gap rule: a function that picks a seat in a *gap*, a run of empty seats.
//!
//! The function is told the gap's length and its *kind*, which says which ends have a napkin. Each
//! answer is checked before use. The library also wraps some rules of its own in this type: see
//! [`Custom::standing_in`].

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Strategy;
use crate::gap::{Gap, GapRule};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Kind;
use crate::{Error, Result, RuleError};

/// A function from a gap's kind and length to the seat to fill, counted from 1 at the left.
type SeatFunction = dyn Fn(Kind, u64) -> std::result::Result<u64, RuleError> + Send + Sync;

/// A function from a gap's length to the seconds that the rule takes to pick a seat there.
type SecondsFunction = dyn Fn(u64) -> f64 + Send + Sync;

/// A user's own gap rule, made by [`Strategy::custom`]. It equals only its own clones.
#[derive(Clone)]
pub struct Custom {
    name: String,
    seat: Arc<SeatFunction>,
    seconds: Arc<SecondsFunction>,
    /// The library's own rule, if this value stands in for a named strategy. Algorithms use that
    /// rule directly, so that they see any repeating pattern that it promises.
    library_rule: Option<Arc<dyn GapRule>>,
}

impl Strategy {
    /// A strategy that fills seat `seat(kind, n)`, counting from 1 at the left, in a gap of `n`.
    ///
    /// The function must always give the same seat for the same gap, and may be called from any
    /// thread. An error from it ends the calculation as [`Error::Rule`].
    pub fn custom(
        name: impl Into<String>,
        seat: impl Fn(Kind, u64) -> std::result::Result<u64, RuleError> + Send + Sync + 'static,
    ) -> Self {
        Self::Custom(Custom {
            name: name.into(),
            seat: Arc::new(seat),
            seconds: Arc::new(|_| 0.0),
            library_rule: None,
        })
    }

    /// Says that a [custom](Strategy::custom) rule takes `seconds(n)` to answer for a gap of about
    /// `n`, or that a [table strategy](Strategy::table) takes so long for one move at a table of
    /// `n`, so that the limits allow for it. Other strategies are unchanged.
    #[must_use]
    pub fn taking(self, seconds: impl Fn(u64) -> f64 + Send + Sync + 'static) -> Self {
        match self {
            Self::Custom(rule) => Self::Custom(Custom { seconds: Arc::new(seconds), ..rule }),
            Self::Table(mut own) => {
                own.seconds = Arc::new(seconds);
                Self::Table(own)
            }
            other => other,
        }
    }
}

impl Custom {
    /// Wraps `rule` as a strategy with the name of `strategy`. This is how `optimal` or `kindest`,
    /// the most or the least harmful rule, is replaced by a rule that is proved to pick the same
    /// seats, and needs no solving.
    pub(super) fn standing_in(strategy: &Strategy, rule: impl GapRule + 'static) -> Strategy {
        let rule = Arc::new(rule);
        let name = strategy.name();
        let library_rule = Some(rule.clone() as _);
        let seat = Arc::new(move |kind, n| Ok(rule.seat(Gap::new(kind, n))?));
        Strategy::Custom(Self { name, seat, seconds: Arc::new(|_| 0.0), library_rule })
    }

    /// The gap rule that algorithms should call.
    pub(super) fn rule(&self) -> Arc<dyn GapRule> {
        self.library_rule.clone().unwrap_or_else(|| Arc::new(self.clone()))
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Custom").field(&self.name).finish()
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.seat, &other.seat)
    }
}

impl Eq for Custom {}

impl Hash for Custom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl GapRule for Custom {
    fn asking_cost(&self, n: u64) -> Cost {
        let bytes = 0.0;
        Cost::new((self.seconds)(n).max(price::OWN_RULE_CALL.seconds), bytes)
    }

    fn seat(&self, gap: Gap) -> Result<u64> {
        let n = gap.seats;
        let place = || format!("{}, in the {} gap of {n}", self.name, gap.kind.name());
        match (self.seat)(gap.kind, n) {
            Ok(seat) if (1..=n).contains(&seat) => Ok(seat),
            Ok(seat) => Err(Error::Invalid(format!(
                "{}: seat {seat} is outside the gap, whose seats are 1 to {n}",
                place()
            ))),
            Err(source) => Err(Error::Rule { place: place(), source }),
        }
    }
}
