//! A user's own gap rule.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Strategy;
use crate::gap::{Gap, GapRule};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Kind;
use crate::{Error, Result, RuleError};

type Seat = dyn Fn(Kind, u64) -> std::result::Result<u64, RuleError> + Send + Sync;
type Seconds = dyn Fn(u64) -> f64 + Send + Sync;

/// A user's own gap rule, made by [`Strategy::custom`]. It equals only its own clones.
#[derive(Clone)]
pub struct Custom {
    name: String,
    seat: Arc<Seat>,
    seconds: Arc<Seconds>,
    /// A rule of our own that stands in for a named strategy.
    known: Option<Arc<dyn GapRule>>,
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
            known: None,
        })
    }

    /// Says that a [custom](Strategy::custom) rule takes `seconds(n)` to answer for a gap of about
    /// `n`, so that the limits allow for it. Other strategies are unchanged.
    #[must_use]
    pub fn taking(self, seconds: impl Fn(u64) -> f64 + Send + Sync + 'static) -> Self {
        match self {
            Self::Custom(rule) => Self::Custom(Custom { seconds: Arc::new(seconds), ..rule }),
            other => other,
        }
    }
}

impl Custom {
    /// `rule`, under the name of the `strategy` that it stands in for.
    pub(super) fn standing_in(strategy: &Strategy, rule: impl GapRule + 'static) -> Strategy {
        let rule = Arc::new(rule);
        let (name, known) = (strategy.name(), Some(rule.clone() as _));
        let seat = Arc::new(move |kind, n| Ok(rule.seat(Gap::new(kind, n))?));
        Strategy::Custom(Self { name, seat, seconds: Arc::new(|_| 0.0), known })
    }

    pub(super) fn rule(&self) -> Arc<dyn GapRule> {
        self.known.clone().unwrap_or_else(|| Arc::new(self.clone()))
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
        Cost::new((self.seconds)(n).max(price::OWN_RULE_CALL.seconds), 0.0)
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
