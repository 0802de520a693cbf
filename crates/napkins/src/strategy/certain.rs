//! Two cases in which the count is the same at every banquet, whatever the strategy.
//!
//! A *banquet* is one whole seating, with every diner's choice. A diner ends up *happy* (with the
//! preferred napkin), *frustrated* (with the other one) or napkinless. The *count* is the number of
//! diners with the fate that the model asks about.
//!
//! If all diners reach the same way, and the table is round or has a napkin at that end, then no
//! two diners want the same napkin, so everyone is happy. And the fate that is counted may be
//! impossible: French diners take their preferred napkin or none, so if all are French then nobody
//! is frustrated.

use super::Source;
use crate::table::{Napkins, Odds};
use crate::{Model, Strategy, Table};

/// `Some(1)` if every diner is sure to be counted, and `Some(0)` if none can be. The count at a
/// table of n is then n times this. The answer is `None` in all other cases, and always for a
/// fixed order or a strategy that sees the whole table, which must be played to show any fault.
pub(crate) fn certain(strategy: &Strategy, model: &Model) -> Option<u64> {
    let odds = Odds::new(model);
    let ends = if let Table::Straight(kind) = model.table { kind.ends() } else { Napkins::BOTH };
    // An outcome is one thing that a diner can do. Its `weight.counted` is 0 just when no diner who
    // does that is counted. `sure_outcome` is the one outcome if all are sure to be happy.
    let is_never_counted = odds.all().iter().all(|outcome| outcome.weight.counted.is_zero());
    let if_all_happy =
        odds.sure_outcome(ends).map(|outcome| u64::from(!outcome.weight.counted.is_zero()));
    let count_per_seat = if_all_happy.or(is_never_counted.then_some(0));
    let properties = strategy.properties();
    count_per_seat.filter(|_| properties.source != Source::Order && !properties.sees_whole_table())
}
