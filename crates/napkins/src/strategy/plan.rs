//! What kind of method a strategy needs, and the solving that comes before any question.

use std::sync::Arc;

use super::optimal::one_way::OneWay;
use super::optimal::{self, repeat};
use super::shun::Shun;
use super::trap::Trap;
use super::{Custom, Order, Sight, Strategy, blind};
use crate::gap::{GapRule, KINDS_ASKED};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Model, Result};

/// All that the engine tells apart in a strategy. Where each kind needs handling, the match has no
/// wildcard, so the compiler points to it.
pub(crate) enum Method<'a> {
    /// The paper's rules, which also have its steps and a theory of their own.
    Trap,
    Shun(Shun),
    /// Any other gap rule that needs no solving.
    Rule(Arc<dyn GapRule>),
    Solved {
        malicious: bool,
    },
    Random,
    Blind,
    Clairvoyant,
    Order(&'a Order),
}

/// Up to this length, solving is as quick as proving that the solution repeats.
const QUICKLY_SOLVED: u64 = 1000;

/// The longest step of a search for that proof, which a far answer may not need.
const PROVING_SECONDS: f64 = 0.1;

/// A strategy with its solving done.
pub(crate) enum Plan {
    Gaps(Arc<dyn GapRule>),
    Random,
    Order(Order),
    Blind(Box<blind::BestOrders>),
    Clairvoyant,
}

impl Plan {
    /// Whether the seats are drawn at random.
    pub fn draws_seats(&self) -> bool {
        match self {
            Self::Random => true,
            Self::Gaps(_) | Self::Order(_) | Self::Blind(_) | Self::Clairvoyant => false,
        }
    }
}

impl Strategy {
    /// The gap rule, if the strategy is one and needs no solving.
    pub(crate) fn rule(&self) -> Option<Arc<dyn GapRule>> {
        match self.method() {
            Method::Trap => Some(Arc::new(Trap)),
            Method::Shun(rule) => Some(Arc::new(rule)),
            Method::Rule(rule) => Some(rule),
            Method::Solved { .. }
            | Method::Random
            | Method::Blind
            | Method::Clairvoyant
            | Method::Order(_) => None,
        }
    }

    /// Whether it is a gap rule, solved or not, and so can do no more than the optimum.
    pub(crate) fn is_adaptive(&self) -> bool {
        self.properties().sight == Sight::NapkinsTaken
    }

    /// The same strategy for tables of up to `n`, as a rule that needs no solving if it is proved to
    /// repeat. A cancelled job ends the search, and shows at its next step.
    pub(crate) fn resolved(&self, model: &Model, n: u64, job: &Job) -> Self {
        self.resolved_in(PROVING_SECONDS, model, n, job)
    }

    /// Likewise, in steps of so many `seconds`.
    pub(crate) fn resolved_in(&self, seconds: f64, model: &Model, n: u64, job: &Job) -> Self {
        let rule = self
            .malice()
            .filter(|_| n > QUICKLY_SOLVED)
            .and_then(|it| repeat::rule(model, it, n / 2, seconds, job).ok()?);
        rule.map_or_else(|| self.clone(), |rule| Custom::standing_in(self, rule))
    }

    /// A rule that needs no solving and has this strategy's distributions, whatever its seats.
    pub(crate) fn rule_alike(&self, model: &Model) -> Option<Arc<dyn GapRule>> {
        self.rule().or_else(|| Some(Arc::new(OneWay::new(model, self.malice()?)?)))
    }

    /// Whether it is malicious, if it is a solved rule.
    pub(crate) fn malice(&self) -> Option<bool> {
        if let Method::Solved { malicious } = self.method() { Some(malicious) } else { None }
    }

    /// Does whatever solving the strategy needs for tables of up to `n` seats.
    pub(crate) fn plan(&self, model: &Model, n: u64, job: &Job) -> Result<Plan> {
        Ok(match self.method() {
            Method::Trap => Plan::Gaps(Arc::new(Trap)),
            Method::Shun(rule) => Plan::Gaps(Arc::new(rule)),
            Method::Rule(rule) => Plan::Gaps(rule),
            Method::Solved { malicious } => {
                Plan::Gaps(Arc::new(optimal::BestPlay::new(model, malicious, n, job)?.policy))
            }
            Method::Random => Plan::Random,
            Method::Blind => Plan::Blind(Box::new(blind::BestOrders::new(model, n, job)?)),
            Method::Clairvoyant => Plan::Clairvoyant,
            Method::Order(order) => Plan::Order(order.clone()),
        })
    }

    /// What [`Strategy::plan`] costs, with asking a user's rule about each gap once.
    pub(crate) fn plan_cost(&self, model: &Model, n: u64) -> Cost {
        self.solving_cost(model, n) + self.asking_cost(n) * (KINDS_ASKED * n as f64)
    }

    fn solving_cost(&self, model: &Model, n: u64) -> Cost {
        match self.method() {
            Method::Solved { .. } => optimal::cost(model, n),
            Method::Blind => blind::cost(model, n),
            Method::Trap
            | Method::Shun(_)
            | Method::Rule(_)
            | Method::Random
            | Method::Clairvoyant
            | Method::Order(_) => Cost::default(),
        }
    }

    /// Refuses a table that takes too much solving, whatever is to be done with the solution.
    pub(crate) fn admit_plan(&self, model: &Model, n: u64, job: &Job) -> Result<()> {
        let advice = "Try a smaller size, or `limit` for the share at large tables";
        job.admit(self.solving_cost(model, n), &format!("solving a table of {n}"), advice)
    }

    /// What it costs to ask about a gap of about `n`: next to nothing but for a user's rule.
    pub(crate) fn asking_cost(&self, n: u64) -> Cost {
        self.rule().map(|rule| rule.asking_cost(n)).unwrap_or_default()
    }

    /// The seconds of [`Strategy::plan_cost`] that are there only because a user's rule is slow.
    pub(crate) fn slowness(&self, n: u64) -> f64 {
        (self.asking_cost(n).seconds - price::OWN_RULE_CALL.seconds).max(0.0)
            * KINDS_ASKED
            * n as f64
    }
}
