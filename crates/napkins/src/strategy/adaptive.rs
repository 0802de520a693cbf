//! A maître d' who looks at the whole table before each diner, and names the next seat.
//!
//! Such a strategy is *adaptive*: it may react to what the seated diners did, and knows nothing of
//! those still to come. A *gap* is a run of empty seats, and its *kind* says which of its two ends
//! still have a napkin.

use crate::gap::{Gap, GapRule};
use crate::table::{Kind, Position};
use crate::{Error, Result};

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

/// The seat that `rule` picks in the leftmost gap, and that gap's kind.
pub(super) fn in_leftmost_gap(rule: &dyn GapRule, position: &Position) -> Result<(u64, Kind)> {
    let gap = position.gap(0).ok_or_else(|| Error::Failed("the table is full".into()))?;
    // The rule counts seats from 1 within the gap.
    Ok((gap.first - 1 + rule.seat(Gap::new(gap.kind, gap.length))?, gap.kind))
}
