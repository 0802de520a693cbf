//! The best and the kindest play when every diner reaches the same way.
//!
//! Only a gap with no napkin at that end has an unhappy diner. Seating from that end frustrates one
//! diner after another, until one goes without. Filling the second seat first stops that at once.
//! Every other rule lies between these two, and one that ties has the same distribution.

use crate::Result;
use crate::gap::{Gap, GapRule, Stride};
use crate::table::{Count, Model, Odds, Side};

pub(crate) struct OneWay {
    side: Side,
    depth: u64,
}

impl OneWay {
    /// A rule with the distribution of the solved one, though not its seats.
    pub fn new(model: &Model, malicious: bool) -> Option<Self> {
        let lets_it_run = malicious != (model.count == Count::Napkinless);
        Some(Self { side: Odds::new(model).only_way()?, depth: if lets_it_run { 1 } else { 2 } })
    }
}

impl GapRule for OneWay {
    fn seat(&self, gap: Gap) -> Result<u64> {
        let depth = self.depth.min(gap.seats);
        Ok(if self.side == Side::Left { depth } else { gap.seats + 1 - depth })
    }

    fn stride(&self) -> Option<Stride> {
        Some(Stride { seats: 2, period: 1, from: 4 })
    }
}
