//! The solving that a strategy needs before any question about it can be answered, and its cost.
//!
//! A [`Method`] says how a strategy is computed. Some strategies, such as `optimal`, are defined as
//! the most or the least harmful of their sort, and their seats must first be worked out for the
//! model. A [`Plan`] is a strategy with that work done.
//!
//! A *gap* is a run of empty seats, and a *gap rule* picks a seat from one gap alone. The *solved
//! rules* are the most and the least harmful gap rules, `optimal` and `kindest`. *Harm* is measured
//! by the mean number of diners with the fate that the model counts, such as getting no napkin.
//! Solving for n seats takes O(n²) operations, so for a large table [`Strategy::presolved`] first
//! tries to prove that their seats repeat.

use std::sync::Arc;

use super::optimal::one_way::OneWay;
use super::optimal::{self, repeat};
use super::shun::Shun;
use super::table_strategy::check_steady;
use super::trap::Trap;
use super::{Adaptive, Aiming, Custom, Order, Sight, Strategy, TableStrategy, blind};
use crate::gap::{GapRule, KINDS_ASKED};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Error, Job, Model, Result};

/// How a strategy is computed. Matches on this type have no wildcard, so the compiler points to
/// each place that a new method must be handled.
pub(crate) enum Method<'a> {
    /// Trap setting. It is a gap rule, but also has a theory of its own, and numbered steps in "A
    /// More Malicious Maitre d'" (arXiv 2209.11833).
    Trap,
    /// Napkin shunning, which also has the paper's steps and a theory of its own.
    Shun(Shun),
    /// Any other gap rule that needs no solving.
    Rule(Arc<dyn GapRule>),
    /// The gap rule that does most harm if `malicious`, and otherwise the one that does least.
    Solved {
        malicious: bool,
    },
    Random,
    Blind,
    Clairvoyant,
    Order(&'a Order),
    /// A strategy that sees the whole table.
    Table(TableMethod<'a>),
}

/// Where the seats of a strategy that sees the whole table come from.
pub(crate) enum TableMethod<'a> {
    /// From a user's function.
    Own(&'a TableStrategy),
    /// From solving for the best chance of a given count.
    Aiming(&'a Aiming),
}

/// Up to this many seats, solving the whole table is about as quick as proving that the solution
/// repeats.
const QUICKLY_SOLVED: u64 = 1000;

/// By default, the most seconds that one attempt at proving that a solved rule repeats may take. It
/// is short because the answer can usually be found without the proof.
const PROVING_SECONDS: f64 = 0.1;

/// A strategy with its solving done.
pub(crate) enum Plan {
    /// Any gap rule, whether given or solved.
    Gaps(Arc<dyn GapRule>),
    Random,
    Order(Order),
    /// A most harmful fixed order for each size up to the one that was planned for.
    Blind(Box<blind::BestOrders>),
    Clairvoyant,
    /// A strategy that sees the whole table.
    Table(Arc<dyn Adaptive>),
}

impl Plan {
    /// Whether every order of the seats is as likely.
    pub fn draws_seats(&self) -> bool {
        match self {
            Self::Random => true,
            Self::Gaps(_)
            | Self::Order(_)
            | Self::Blind(_)
            | Self::Clairvoyant
            | Self::Table(_) => false,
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
            | Method::Order(_)
            | Method::Table(_) => None,
        }
    }

    /// Whether the strategy is a gap rule, solved or not. Such a strategy can do no more harm on
    /// average than `optimal`.
    pub(crate) fn is_gap_rule(&self) -> bool {
        self.properties().sight == Sight::NapkinsTaken
    }

    /// For a solved rule whose seats are proved to repeat, a strategy with the same name and seats
    /// that needs no solving. Any other strategy is returned unchanged. The size `n` of the largest
    /// table decides how hard to try.
    ///
    /// If the job is cancelled, the search ends without an error, and the caller meets the
    /// cancellation at its own next check of the job.
    pub(crate) fn presolved(&self, model: &Model, n: u64, job: &Job) -> Self {
        self.presolved_within(PROVING_SECONDS, model, n, job)
    }

    /// As [`Strategy::presolved`], but each attempt at the proof may take up to `seconds`.
    pub(crate) fn presolved_within(&self, seconds: f64, model: &Model, n: u64, job: &Job) -> Self {
        // The proof solves gaps of up to n/2 seats. Past that it would save little over solving the
        // table itself.
        let rule = self
            .solved_with_malice()
            .filter(|_| n > QUICKLY_SOLVED)
            .and_then(|malicious| repeat::rule(model, malicious, n / 2, seconds, job).ok()?);
        rule.map_or_else(|| self.clone(), |rule| Custom::standing_in(self, rule))
    }

    /// A gap rule that needs no solving and gives the same distributions as this strategy, if one
    /// is known. It is the strategy's own rule, or a stand-in for a solved rule when all diners
    /// reach the same way. The stand-in may pick other seats.
    pub(crate) fn equivalent_rule(&self, model: &Model) -> Option<Arc<dyn GapRule>> {
        self.rule().or_else(|| Some(Arc::new(OneWay::new(model, self.solved_with_malice()?)?)))
    }

    /// `Some(true)` for `optimal`, `Some(false)` for `kindest`, and `None` for every other
    /// strategy.
    pub(crate) fn solved_with_malice(&self) -> Option<bool> {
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
            Method::Table(TableMethod::Aiming(aiming)) => Plan::Table(aiming.player()?),
            Method::Table(TableMethod::Own(own)) => {
                check_steady(own, model, n, job)?;
                Plan::Table(Arc::new(own.clone()))
            }
        })
    }

    /// The cost of [`Strategy::plan`], plus the cost of asking a user's rule once about each gap
    /// that is likely to turn up.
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
            | Method::Order(_)
            | Method::Table(_) => Cost::default(),
        }
    }

    /// Refuses a table that takes too much solving, whatever is to be done with the solution.
    pub(crate) fn admit_plan(&self, model: &Model, n: u64, job: &Job) -> Result<()> {
        let advice = "Try a smaller size, or `limit` for the share at large tables";
        job.admit(self.solving_cost(model, n), &format!("solving a table of {n}"), advice)
    }

    /// The cost of asking the rule for its seat in one gap of about `n` seats. It counts as zero
    /// except for a user's rule.
    pub(crate) fn asking_cost(&self, n: u64) -> Cost {
        self.rule().map(|rule| rule.asking_cost(n)).unwrap_or_default()
    }

    /// The cost of asking a table strategy or a user's gap rule for one move at a table of `n`.
    pub(crate) fn move_cost(&self, n: u64) -> Cost {
        match self {
            Self::Table(own) => own.asking_cost(n),
            Self::Aiming(_) => price::AIMED_MOVE,
            _ => self.asking_cost(n),
        }
    }

    /// Refuses a table strategy, for a question that needs a gap rule. `what` names the thing that
    /// was asked for, such as "limit", and `instead` says what can be run.
    pub(crate) fn check_not_table(&self, what: &str, instead: &str) -> Result<()> {
        if !self.properties().sees_whole_table() {
            return Ok(());
        }
        Err(Error::Undefined(format!(
            "{self} sees the whole table, and a {what} needs a gap rule, which sees one run of \
             empty seats at a time. {instead}"
        )))
    }

    /// The seconds of [`Strategy::plan_cost`] that are there only because a user's rule is slow.
    pub(crate) fn slow_rule_seconds(&self, n: u64) -> f64 {
        (self.asking_cost(n).seconds - price::OWN_RULE_CALL.seconds).max(0.0)
            * KINDS_ASKED
            * n as f64
    }
}
