//! Every strategy as it acts at a real table: the maître d' looks, and names the next seat.
//!
//! An *adaptive* strategy may react to what the seated diners did, and knows nothing of those still
//! to come. Most calculations need only a strategy's rule for one *gap*, or run of empty seats. But
//! showing one *banquet* (a whole seating of the table), or playing two strategies on the same
//! diners, also depends on the order in which the gaps are filled. That order is settled here.
//!
//! Trap setting and shunning follow the numbered steps of "A More Malicious Maitre d'" (arXiv
//! 2209.11833). Any other rule for gaps fills the leftmost gap first.

use std::sync::Arc;

use super::trap::Trap;
use super::{Method, Order, Plan, Strategy};
use crate::gap::{Gap, GapRule};
use crate::job::cost::Cost;
use crate::table::{Kind, Position};
use crate::{Error, Job, Result};

/// A maître d' who seats one diner at a time, and sees only what has happened so far.
pub(crate) trait Adaptive: Send + Sync {
    /// Adds to the empty list `seats` the seat for the next diner, or else several seats in
    /// ascending order, of which one is to be drawn. Returns the reason, such as `W2`, the second
    /// step of the paper's algorithm W. Some seat is empty, and at a round table seat 1 is taken.
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str>;

    /// How much of this `position` the later choices depend on. The variant must be the same for
    /// every position.
    fn recall(&self, _position: &Position) -> Recall {
        Recall::Everything
    }

    /// What one call of [`Adaptive::choose`] costs at a table of `n`, if it is not next to nothing.
    fn asking_cost(&self, _n: u64) -> Cost {
        Cost::default()
    }
}

/// What a maître d's later choices depend on. Positions that agree in this much have the same
/// future, so a search needs to play only one of them.
///
/// In the last two variants, the kind of a gap of one seat must not matter to any choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recall {
    /// Anything that has happened may matter.
    Everything,
    /// The lengths and kinds of the gaps from left to right matter, and which of their seats is
    /// filled next, and one `note` of the maître d's own.
    GapsInOrder { note: u64 },
    /// Only how many gaps there are of each length and kind matters.
    GapsInAnyOrder,
}

impl dyn Adaptive + '_ {
    /// As [`Adaptive::choose`], but for any position with an empty seat, and `seats` is emptied
    /// first. All seats of an empty round table are alike, so there diner 1 takes seat 1 unasked.
    pub fn next_seats(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        seats.clear();
        if position.is_opening() {
            seats.push(1);
            return Ok("start");
        }
        let step = self.choose(position, seats)?;
        if seats.is_empty() || seats.iter().any(|&seat| !position.is_empty(seat)) {
            return Err(Error::Failed(format!("step {step} chose no empty seat at {position}")));
        }
        Ok(step)
    }
}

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
            (_, Plan::Clairvoyant) => return Ok(Maitre::Clairvoyant),
            (_, Plan::Random) => return Ok(Maitre::Random),
        }))
    }
}

/// The seat that `rule` picks in the leftmost gap, and that gap's kind.
pub(super) fn in_leftmost_gap(rule: &dyn GapRule, position: &Position) -> Result<(u64, Kind)> {
    let gap = position.gap(0).ok_or_else(|| Error::Failed("the table is full".into()))?;
    // The rule counts seats from 1 within the gap.
    Ok((gap.first - 1 + rule.seat(Gap::new(gap.kind, gap.length))?, gap.kind))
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

    fn asking_cost(&self, n: u64) -> Cost {
        self.0.asking_cost(n)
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
