//! Napkin shunning, the paper's algorithms S and S̃: once as gap rules and once as the paper's steps.

mod mass;

pub(crate) use mass::Mass;

use crate::Result;
use crate::gap::{Gap, GapRule};
use crate::table::{Adaptive, Kind, Move, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shun {
    /// S.
    Plain,
    /// S̃. As the paper words it, it would pick seat 0 in a gap of 2, so such gaps are not shifted.
    Mod3,
}

impl GapRule for Shun {
    #[inline]
    fn seat(&self, gap: Gap) -> Result<u64> {
        let middle = gap.seats.div_ceil(2);
        Ok(match gap.kind {
            Kind::Right => gap.seats,
            Kind::Left | Kind::Outer => 1,
            Kind::Inner if *self == Self::Mod3 && gap.seats > 2 && middle % 3 == 1 => middle - 1,
            Kind::Inner => middle,
        })
    }
}

/// Steps S1 to S3.
impl Adaptive for Shun {
    fn choose(&mut self, view: &View) -> Result<Move> {
        let away =
            |(seat, reached): (usize, crate::Side)| view.empty_beside(seat, reached.opposite());
        if let Some(seat) = view.previous().and_then(away) {
            return Ok((seat, "S2"));
        }
        let (first, seats, kind) = view.leftmost_gap();
        let step = if view.previous().is_some() { "S3" } else { "start" };
        Ok((first - 1 + self.seat(Gap::new(kind, seats))? as usize, step))
    }
}
