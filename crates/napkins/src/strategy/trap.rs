//! Trap setting, algorithm W of the paper "A More Malicious Maitre d'" (arXiv 2209.11833).
//!
//! A napkin lies between each two seats, and each diner reaches for one side first. The maître d'
//! wants diners to get no napkin. He works along the table in one *primary direction*, which at a
//! round table is the way that the first diner reached. When a diner reaches for the napkin ahead,
//! the maître d' skips a seat. The skipped seat is a *trap*: if the next diner reaches back, that
//! seat has lost both napkins. The traps are filled last.
//!
//! The algorithm is written twice, and tests compare the two. As a [`GapRule`] it picks a seat from
//! one *gap*, a run of empty seats, and is what the calculations use. As [`Adaptive`] it follows
//! the paper's numbered steps at a whole table, and is used to show a *banquet*, one whole seating,
//! move by move.

use super::{Adaptive, Recall};
use crate::Result;
use crate::gap::{Gap, GapRule, Stride};
use crate::table::{Position, Side, Table};

/// Trap setting as a rule for one gap. Going in the primary direction, it fills the gap's first
/// seat if the napkin before that seat is there, and otherwise the second.
pub(crate) struct Trap;

impl GapRule for Trap {
    #[inline]
    fn seat(&self, gap: Gap) -> Result<u64> {
        let near_napkin = gap.kind.ends().has(gap.primary.opposite());
        let depth = if near_napkin { 1 } else { gap.seats.min(2) };
        Ok(if gap.primary == Side::Right { depth } else { gap.seats + 1 - depth })
    }

    fn is_directed(&self) -> bool {
        true
    }

    fn stride(&self) -> Option<Stride> {
        // In every gap of more than 4 seats, the seat is within 2 of an end, and its distance from
        // that end does not depend on the gap's length.
        Some(Stride { seats: 2, period: 1, from: 4 })
    }
}

/// Trap setting as the paper's steps. W1 seats the first diner. W2 skips a seat after a diner who
/// reached in the primary direction, and W3 takes the next seat after one who did not. Once there
/// is no room for those steps, W4 fills the seats that are left, in order.
impl Adaptive for Trap {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        let primary = primary_direction(position);
        let Some(previous) = position.moves().last() else {
            // The table is straight, since at a round one diner 1 is seated unasked.
            let kind = position.gap_around(1).kind;
            seats.push(self.seat(Gap { kind, seats: position.n(), primary })?);
            return Ok("start");
        };
        let next = position.empty_beside(previous.seat, primary);
        let after = next.and_then(|next| position.empty_beside(next, primary));
        // Once W4 has begun no two empty seats are side by side, so W2 and W3 never apply again.
        let (seat, step) = match (after, primary) {
            (Some(_), _) if previous.reached == primary => (after, "W2"),
            (Some(_), _) => (next, "W3"),
            (None, Side::Right) => (position.empty_seats().next(), "W4"),
            (None, Side::Left) => (position.empty_seats().next_back(), "W4"),
        };
        seats.extend(seat);
        Ok(step)
    }

    fn recall(&self, position: &Position) -> Recall {
        Recall::GapsInOrder { note: primary_direction(position) as u64 }
    }
}

/// The direction in which the maître d' works. At a round table it is the way that the first diner
/// reached, and is of no account before then.
fn primary_direction(position: &Position) -> Side {
    match position.table() {
        Table::Circle => position.moves().first().map_or(Side::Right, |first| first.reached),
        Table::Straight(kind) => {
            let directed = true;
            Gap::table(kind, position.n(), directed).primary
        }
    }
}
