//! A gap rule written out, to see how it was understood.

use crate::gap::Gap;
use crate::job::price;
use crate::strategy::{Plan, Source};
use crate::{Error, Job, Kind, Model, Policy, Result, Sizes, Strategy};

/// What [`rule`] gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Rule {
    /// The strategy's name.
    pub strategy: String,
    /// The seat for every gap of up to the length asked for.
    pub policy: Policy,
    /// Whether the strategy also has a primary direction, as trap setting has. The policy is then
    /// for a gap that is the whole table, and the strategy mirrors it when it works leftwards.
    pub directed: bool,
}

/// The paper's table.
const USUAL_LENGTH: u64 = 48;

/// The seat that `strategy` fills in each gap of up to `n` seats: by default 48, or all that a
/// shorter policy has. The model matters only to a strategy that is solved for it.
///
/// ```
/// use napkins::{Job, Kind, Model, Strategy};
///
/// let shun = napkins::rule(&Strategy::Shun, Some(5), &Model::default(), &Job::default())?;
/// assert_eq!(shun.policy.seats(Kind::Inner), [1, 1, 2, 2, 3]);
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn rule(strategy: &Strategy, n: Option<u64>, model: &Model, job: &Job) -> Result<Rule> {
    let is_none = || {
        Error::Undefined(format!(
            "{} is not a gap rule: it sees {}, and a gap rule sees the napkins taken. `play` shows where it seats each diner",
            strategy.entry().name,
            strategy.sees()
        ))
    };
    if !strategy.is_adaptive() {
        return Err(is_none());
    }
    let n = n.unwrap_or(match strategy.properties().source {
        Source::Policy { longest } => longest.min(USUAL_LENGTH),
        Source::BuiltIn | Source::Function | Source::Order => USUAL_LENGTH,
    });
    strategy.check(model, &Sizes::one(n)?, job)?;
    let strategy = &strategy.resolved(model, n, job);
    let seats = (price::WRITTEN_SEAT + job.copying(1.0, 0.0)) * (Kind::ALL.len() as f64 * n as f64);
    job.admit(
        strategy.plan_cost(model, n) + seats,
        &format!("the rule for gaps of up to {n}"),
        "Try a smaller size",
    )?;
    let Plan::Gaps(rule) = strategy.plan(model, n, job)? else { return Err(is_none()) };
    let (mut seats, directed) = (<[Vec<u64>; 4]>::default(), rule.is_directed());
    job.begin(n);
    for length in 1..=n {
        for (kind, seats) in Kind::ALL.into_iter().zip(&mut seats) {
            seats.push(rule.seat(Gap::table(kind, length, directed))?);
        }
        job.advance(1)?;
    }
    Ok(Rule { strategy: strategy.name(), policy: Policy::new(model.clone(), seats)?, directed })
}
