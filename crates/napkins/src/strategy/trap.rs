//! Trap setting, algorithm W of the paper "A More Malicious Maitre d'" (arXiv 2209.11833).
//!
//! A napkin lies between each two seats, and each diner reaches for one side first. The maître d'
//! wants diners to get no napkin. He works along the table in one *primary direction*, which at a
//! round table is the way that the first diner reached. When a diner reaches for the napkin ahead,
//! the maître d' skips a seat. The skipped seat is a *trap*: if the next diner reaches back, that
//! seat has lost both napkins. The traps are filled last.
//!
//! The algorithm is written twice, and tests compare the two. [`Trap`] picks a seat from one *gap*,
//! a run of empty seats, and is what the calculations use. [`Steps`] follows the paper's numbered
//! steps at a whole table, and is used to show a *banquet*, one whole seating, move by move.

use crate::gap::{Gap, GapRule, Stride};
use crate::table::{Adaptive, Move, Side, Table, View};
use crate::{Error, Result};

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
#[derive(Default)]
pub(crate) struct Steps {
    /// The primary direction, once it is known.
    primary: Option<Side>,
    /// `None` until step W4 begins. Then it is the place of the seat that W4 filled last, counted
    /// from 1 in the primary direction.
    last_filled: Option<usize>,
}

/// At a round table the caller has already put diner 1 in seat 1.
impl Adaptive for Steps {
    fn choose(&mut self, view: &View) -> Result<Move> {
        // `previous` is the last diner's seat, counted from 1, and `reached` is the side that this
        // diner reached for first.
        let (previous, reached) = match (view.previous(), view.table()) {
            (None, Table::Straight(kind)) => {
                let directed = true;
                let gap = Gap::table(kind, view.seats() as u64, directed);
                self.primary = Some(gap.primary);
                return Ok((Trap.seat(gap)? as usize, "start"));
            }
            // A round table always has a previous diner, so the fallback is arbitrary.
            (previous, _) => previous.unwrap_or((1, Side::Right)),
        };
        let primary = *self.primary.get_or_insert(reached);

        if self.last_filled.is_none() {
            let next = view.empty_beside(previous, primary);
            let after = next.and_then(|next| view.empty_beside(next, primary));
            if let Some((next, after)) = next.zip(after) {
                return Ok(if reached == primary { (after, "W2") } else { (next, "W3") });
            }
        }

        let seat_at = |place| if primary == Side::Right { place } else { view.seats() + 1 - place };
        let mut places = self.last_filled.unwrap_or(0) + 1..=view.seats();
        self.last_filled = places.find(|&place| view.is_empty(seat_at(place)));
        let place = self.last_filled.ok_or_else(|| Error::Failed("the table is full".into()))?;
        Ok((seat_at(place), "W4"))
    }
}
