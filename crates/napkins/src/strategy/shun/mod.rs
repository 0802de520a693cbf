//! Napkin shunning, algorithms S and S̃ of the paper "A More Malicious Maitre d'" (arXiv
//! 2209.11833).
//!
//! The maître d' wants diners to get no napkin. There is about one napkin for each seat, so he
//! tries to leave napkins *stranded* between two diners who took others. A *gap* is a run of empty
//! seats. If an end of the gap has a napkin, shunning fills the seat at that end, and hopes that
//! the diner reaches inwards and leaves the end napkin stranded. If neither end has a napkin,
//! shunning fills the middle seat.
//!
//! The algorithm is written twice, and tests compare the two. As a [`GapRule`] it sees one gap, and
//! is what the calculations use. As [`Adaptive`] it follows the paper's numbered steps at a whole
//! table, and is used to show a *banquet*, one whole seating, move by move.
//!
//! [`mass`] holds a corrected length of a gap, which shunning keeps the same on average.

mod mass;

pub(crate) use mass::Mass;

use super::adaptive::{Adaptive, Recall, in_leftmost_gap};
use crate::Result;
use crate::gap::{Gap, GapRule};
use crate::table::{Kind, Position};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shun {
    /// The paper's S, which takes the middle seat, or the left one of two middle seats.
    Plain,
    /// The paper's S̃, which moves one seat to the left if the middle seat's number is 1 modulo 3.
    /// As the paper words it, that would pick seat 0 in a gap of 1 or 2, so those gaps are not
    /// shifted.
    Mod3,
}

impl GapRule for Shun {
    #[inline]
    fn seat(&self, gap: Gap) -> Result<u64> {
        let middle = gap.seats.div_ceil(2);
        Ok(match gap.kind {
            // A right-leaning gap has a napkin at its right end only, and a left-leaning gap at its
            // left end only. An outer-facing gap has both, and an inner-facing gap has neither.
            Kind::Right => gap.seats,
            Kind::Left | Kind::Outer => 1,
            Kind::Inner if *self == Self::Mod3 && gap.seats > 2 && middle % 3 == 1 => middle - 1,
            Kind::Inner => middle,
        })
    }
}

/// The paper's steps. At a round table the caller does S1, which puts diner 1 in seat 1. S2 takes
/// the seat beside the previous diner, on the side that this diner did not reach for. If that seat
/// is not empty, S3 goes to the leftmost gap.
impl Adaptive for Shun {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        let previous = position.moves().last();
        let away = previous.and_then(|it| position.empty_beside(it.seat, it.reached.opposite()));
        if let Some(seat) = away {
            seats.push(seat);
            return Ok("S2");
        }
        let (seat, _) = in_leftmost_gap(self, position)?;
        seats.push(seat);
        Ok(if previous.is_some() { "S3" } else { "start" })
    }

    /// The previous diner matters only to the seat that is filled next.
    fn recall(&self, _: &Position) -> Recall {
        Recall::GapsInOrder { note: 0 }
    }
}
