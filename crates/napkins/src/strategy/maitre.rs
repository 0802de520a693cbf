//! Every strategy as it acts at a real table: the maître d' looks, and names the next seat.
//!
//! Most calculations need only a strategy's rule for one *gap*, or run of empty seats. But showing
//! one *banquet* (a whole seating of the table), or playing two strategies on the same diners, also
//! depends on the order in which the gaps are filled. That order is settled here.
//!
//! Trap setting and shunning follow the numbered steps of "A More Malicious Maitre d'" (arXiv
//! 2209.11833). Any other rule for gaps fills the leftmost gap first.

use std::sync::Arc;

use super::adaptive::{Adaptive, Recall, in_leftmost_gap};
use super::trap::Trap;
use super::{Method, Order, Plan, Strategy};
use crate::gap::GapRule;
use crate::table::{Kind, Position};
use crate::{Job, Result};

/// A strategy made ready to seat a table of one size.
pub(crate) enum Maitre {
    Adaptive(Arc<dyn Adaptive>),
    /// Every order of the seats is as likely.
    Random,
    /// The order is planned from the preferences of the whole party.
    Clairvoyant,
}

impl Strategy {
    /// This strategy at a table of `n` seats. The `plan` is the strategy with its solving done.
    pub(crate) fn maitre(&self, plan: &Plan, n: u64, job: &Job) -> Result<Maitre> {
        let fixed = |order: &Order| Arc::new(Fixed::of_order(order, "fixed in advance"));
        Ok(Maitre::Adaptive(match (self.method(), plan) {
            (Method::Trap, _) => Arc::new(Trap),
            (Method::Shun(steps), _) => Arc::new(steps),
            (_, Plan::Gaps(rule)) => Arc::new(Leftmost(rule.clone())),
            (_, Plan::Order(order)) => fixed(order),
            // The blind maître d' sees no napkins, so he follows the best order fixed in advance.
            (_, Plan::Blind(solved)) => fixed(&solved.order(n, job)?),
            (_, Plan::Table(adaptive)) => adaptive.clone(),
            (_, Plan::Clairvoyant) => return Ok(Maitre::Clairvoyant),
            (_, Plan::Random) => return Ok(Maitre::Random),
        }))
    }
}

/// A maître d' who always works in the leftmost gap, and asks a rule which of its seats to fill.
struct Leftmost(Arc<dyn GapRule>);

impl Adaptive for Leftmost {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        let (seat, kind) = in_leftmost_gap(self.0.as_ref(), position)?;
        seats.push(seat);
        // A right or a left gap has a napkin at that end only. An inner gap has a napkin at neither
        // end, and an outer gap at both.
        Ok(match kind {
            Kind::Right => "rule for a right gap",
            Kind::Left => "rule for a left gap",
            Kind::Inner => "rule for an inner gap",
            Kind::Outer => "rule for an outer gap",
        })
    }

    fn recall(&self, _: &Position) -> Recall {
        Recall::GapsInOrder { note: 0 }
    }
}

/// A maître d' whose seats were all settled before the first diner sat down.
pub(crate) struct Fixed {
    /// The seat of each diner, counting from 1, in order of arrival.
    pub seats: Vec<usize>,
    /// The reason that is given for every move.
    pub step: &'static str,
}

impl Fixed {
    pub fn of_order(order: &Order, step: &'static str) -> Self {
        Self { seats: order.seats(), step }
    }
}

impl Adaptive for Fixed {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        seats.push(self.seats[position.moves().len()] as u64);
        Ok(self.step)
    }

    /// The gaps' lengths show how many diners have come, and that alone decides every later seat.
    fn recall(&self, _: &Position) -> Recall {
        Recall::GapsInOrder { note: 0 }
    }
}
