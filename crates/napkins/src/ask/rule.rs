//! A gap rule written out as a table, so that a user can see how it was understood.
//!
//! A *gap* is a run of empty seats, and its *kind* says which of its two ends still has a napkin. A
//! *gap rule* picks the seat to fill from a gap's kind and length alone. This file asks the rule
//! about every gap up to some length, and returns the answers as a [`Policy`]. Seats are counted
//! from 1 at a gap's left end.

use crate::gap::Gap;
use crate::job::price;
use crate::strategy::{Plan, Source};
use crate::{Error, Job, Kind, Model, Policy, Result, Sizes, Strategy};

/// A gap rule written out, as [`rule`] returns it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Rule {
    /// The strategy's name.
    pub strategy: String,
    /// The seat for every gap of up to the length asked for.
    pub policy: Policy,
    /// Whether the strategy's seat also depends on the direction in which it is working along the
    /// table, as with the paper's trap setting. The policy then has only the seat for a gap that is
    /// a whole straight table, where the strategy starts its work. When the strategy works the
    /// other way, it uses the mirror image. So the policy alone may not reproduce the strategy.
    pub directed: bool,
}

/// The longest gap that is shown by default. It is the size of the table in the example of "A More
/// Malicious Maitre d'" (arXiv 2209.11833).
const USUAL_LENGTH: u64 = 48;

/// The seat that `strategy` fills in each gap of up to `n` seats. By default `n` is 48, or the
/// longest gap of a saved policy if that is shorter. The model matters only to a strategy whose
/// seats are chosen to suit it, such as `optimal`.
///
/// ```
/// use napkins::{Job, Kind, Model, Strategy};
///
/// // An inner gap has no napkin at either end, and shunning takes its middle seat.
/// let shun = napkins::rule(&Strategy::Shun, Some(5), &Model::default(), &Job::default())?;
/// assert_eq!(shun.policy.seats(Kind::Inner), [1, 1, 2, 2, 3]);
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn rule(strategy: &Strategy, n: Option<u64>, model: &Model, job: &Job) -> Result<Rule> {
    strategy.check_not_table("list of seats by gap", "`play` shows where it seats each diner")?;
    let not_a_gap_rule = || {
        Error::Undefined(format!(
            "{} is not a gap rule: it sees {}, and a gap rule sees the napkins taken. `play` shows where it seats each diner",
            strategy.entry().name,
            strategy.sees()
        ))
    };
    if !strategy.is_gap_rule() {
        return Err(not_a_gap_rule());
    }
    let n = n.unwrap_or(match strategy.properties().source {
        Source::Policy { longest } => longest.min(USUAL_LENGTH),
        Source::BuiltIn | Source::Function | Source::Order => USUAL_LENGTH,
    });
    strategy.check(model, &Sizes::one(n)?, job)?;
    // The best seats need not be found for each length, if they are proved to be periodic in it.
    let strategy = &strategy.presolved(model, n, job);
    // A cost is seconds and bytes. A caller such as Python copies the result, which takes 1 small
    // object for each seat and 0 bits of big integers.
    let writing_cost =
        (price::WRITTEN_SEAT + job.cost_of_copy(1.0, 0.0)) * (Kind::ALL.len() as f64 * n as f64);
    job.admit(
        strategy.plan_cost(model, n) + writing_cost,
        &format!("the rule for gaps of up to {n}"),
        "Try a smaller size",
    )?;
    let Plan::Gaps(rule) = strategy.plan(model, n, job)? else { return Err(not_a_gap_rule()) };
    let directed = rule.is_directed();
    // There is a list for each kind, with the seat for each length from 1.
    let mut seats = <[Vec<u64>; 4]>::default();
    job.begin(n);
    for length in 1..=n {
        for (kind, seats) in Kind::ALL.into_iter().zip(&mut seats) {
            seats.push(rule.seat(Gap::table(kind, length, directed))?);
        }
        job.advance(1)?;
    }
    Ok(Rule { strategy: strategy.name(), policy: Policy::new(model.clone(), seats)?, directed })
}
