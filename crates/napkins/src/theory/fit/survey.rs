//! Trying a user's own rule in gaps far longer than any that a formula was fitted to.
//!
//! A *gap* is a run of empty seats, and a *rule* picks the seat to fill in a gap. A rule *walks* if
//! it keeps to seats near a gap's ends, in a pattern that repeats with the length. It *cuts* if it
//! takes a seat far from both ends. The survey sees what the rule does at a few thousand seats, and
//! then looks for a change at ever larger tables. It asks about only a few dozen gaps at each.
//!
//! The user did not ask about such gaps, and the rule may not have been written for them. So a rule
//! that fails or grows slow there is simply not asked further. Elsewhere the library goes by
//! estimates of time, and here it reads a clock, but the clock can only cut a check short.

use std::sync::Arc;

use crate::gap::{Gap, GapRule, Place, Recurrence, Repeating};
use crate::strategy::Source;
use crate::{Error, Job, Model, Result, Sizes, Strategy};

/// A pattern is read off the gaps of this table, which has room for two of the longest periods.
const PATTERN_SEATS: u64 = 6144;

/// Each table that is tried is at least this many times as large as the one before.
const GROWTH: u64 = 4;

/// No larger table is tried, since a rule that works in doubles may lose its last digits there.
const LARGEST_TRIED: u64 = 1 << 50;

/// At each table the rule is followed through so many of the longest gaps.
const GAPS_FOLLOWED: usize = 48;

/// If one table takes the rule more seconds than this, no larger one is tried.
const SLOW_TABLE_SECONDS: f64 = 0.1;

/// What the rule does in very long gaps.
pub(super) struct Survey {
    /// The largest table at which the rule answered quickly and without an error.
    pub largest: u64,
    /// Whether the rule walks along the gaps of a few thousand seats in a pattern that repeats.
    pub walks: bool,
    /// The length of a gap in which the rule leaves that pattern, or has stopped cutting.
    pub change: Option<u64>,
}

/// Tries the `rule` at ever larger tables, until it changes, fails, grows slow or reaches the
/// largest.
pub(super) fn survey(rule: &dyn GapRule, model: &Model, job: &Job) -> Result<Survey> {
    let recurrence = Recurrence::new(rule, model);
    let start = recurrence
        .observe(&Sizes::one(PATTERN_SEATS)?, job)
        .and_then(|pattern| Ok((pattern, longest_moves(PATTERN_SEATS, &recurrence)?)));
    let Some((pattern, usual_moves)) = unless_failed(start, job)? else {
        return Ok(Survey { largest: 0, walks: false, change: None });
    };
    let mut survey = Survey { largest: PATTERN_SEATS, walks: pattern.is_some(), change: None };
    while survey.change.is_none() && survey.largest * GROWTH <= LARGEST_TRIED {
        // The size keeps its remainder modulo every possible period, so the gaps that turn up are
        // like those from which the pattern was read.
        let more = (survey.largest * (GROWTH - 1)).next_multiple_of(Repeating::ALL_PERIODS);
        let n = survey.largest + more;
        let deadline = Deadline::after(SLOW_TABLE_SECONDS);
        let Some(moves) = unless_failed(longest_moves(n, &recurrence), job)? else { break };
        survey.change = match &pattern {
            Some(pattern) => {
                let strays = |(gap, seat): &&(Gap, u64)| pattern.seat(*gap).ok() != Some(*seat);
                moves.iter().find(strays).map(|(gap, _)| gap.seats)
            }
            // Other changes in a rule that cuts show up in bounds on its mean. But once it stops
            // cutting, those bounds are too slow to find, so this change is reported here.
            None => (cuts(&usual_moves) && !cuts(&moves)).then_some(n),
        };
        if deadline.has_passed() {
            break;
        }
        survey.largest = n;
    }
    Ok(survey)
}

/// The longest gaps that can turn up at a table of `n`, each with the rule's seat, counted from 1
/// at the left. Only gaps of more than `n`/2 seats are followed.
fn longest_moves(n: u64, recurrence: &Recurrence) -> Result<Vec<(Gap, u64)>> {
    // A term is one thing that a diner can do, and its `parts` are the two gaps that it leaves.
    let mut waiting = Vec::from_iter(recurrence.table_terms(n)?.iter().flat_map(|term| term.parts));
    let mut moves = Vec::new();
    while moves.len() < GAPS_FOLLOWED {
        waiting.sort_by_key(|gap| (gap.seats, gap.state()));
        waiting.dedup();
        let Some(gap) = waiting.pop().filter(|gap| gap.seats > n / 2) else { break };
        let seat = recurrence.rule.seat(gap)?;
        waiting.extend(recurrence.odds.terms(gap, seat).flat_map(|term| term.parts));
        moves.push((gap, seat));
    }
    Ok(moves)
}

/// Whether any of the `moves` takes a seat that is far from both ends of its gap. A seat's `depth`
/// counts from 1 at the nearer end.
fn cuts(moves: &[(Gap, u64)]) -> bool {
    moves.iter().any(|(gap, seat)| Place::of(*seat, gap.seats).depth() > Repeating::MOST_SEATS)
}

/// The value of `outcome`, or `None` if its work failed or was refused. A cancelled job is still an
/// error.
pub(super) fn unless_failed<T>(outcome: Result<T>, job: &Job) -> Result<Option<T>> {
    job.check().map(|()| outcome.ok())
}

/// The strategy's gap rule, if it is a user's function.
pub(super) fn own_rule(strategy: &Strategy) -> Option<Arc<dyn GapRule>> {
    strategy.rule().filter(|_| strategy.properties().source == Source::Function)
}

/// The same strategy, but with a rule that fails once so many `seconds` have passed.
pub(super) fn with_deadline(strategy: &Strategy, seconds: f64) -> Strategy {
    let Some(rule) = own_rule(strategy) else { return strategy.clone() };
    let deadline = Deadline::after(seconds);
    let rule_for_cost = rule.clone();
    let seat = move |kind, n| match deadline.has_passed() {
        true => Err(Error::TooBig("the rule is too slow to check further".into()).into()),
        false => Ok(rule.seat(Gap::new(kind, n))?),
    };
    Strategy::custom(strategy.name(), seat).taking(move |n| rule_for_cost.asking_cost(n).seconds)
}

/// A moment to come. In WebAssembly, which has no clock, it is `None` and never passes. The rules
/// there are scripts, whose steps are limited anyway.
struct Deadline(Option<std::time::Instant>);

impl Deadline {
    fn after(seconds: f64) -> Self {
        let moment = || std::time::Instant::now() + std::time::Duration::from_secs_f64(seconds);
        Self(cfg!(not(target_family = "wasm")).then(moment))
    }

    fn has_passed(&self) -> bool {
        self.0.is_some_and(|moment| std::time::Instant::now() > moment)
    }
}
