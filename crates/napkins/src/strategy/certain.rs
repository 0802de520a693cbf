//! Counts that are certain.

use super::Source;
use crate::table::{Napkins, Odds};
use crate::{Model, Strategy, Table};

/// How many of each seat's diners are counted, if that is certain whatever a named strategy does.
pub(crate) fn certain(strategy: &Strategy, model: &Model) -> Option<u64> {
    let odds = Odds::new(model);
    let ends = if let Table::Straight(kind) = model.table { kind.ends() } else { Napkins::BOTH };
    let is_nobody = odds.all().iter().all(|outcome| outcome.weight.counted.is_zero());
    let each = odds.settled(ends).map(|outcome| u64::from(!outcome.weight.counted.is_zero()));
    each.or(is_nobody.then_some(0)).filter(|_| strategy.properties().source != Source::Order)
}
