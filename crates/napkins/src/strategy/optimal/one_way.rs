//! Stand-ins for `optimal` and `kindest` when every diner reaches the same way, say to the left.
//!
//! Those are the most and the least harmful rules for picking a seat. Harm means more napkinless
//! diners, more frustrated ones or fewer happy ones, according to which the model counts.
//!
//! In a *gap*, a run of empty seats, every diner is *happy*, and gets the preferred napkin, if the
//! left end has its napkin. If that napkin is gone, seat diners one after another from the left
//! end. Each is *frustrated*, and takes the right napkin, until one is French (and so refuses it)
//! or finds it gone. That diner is napkinless, and the rest are happy. Filling the second seat
//! first stops this run at once: the first seat is then sure to be napkinless, and nobody is
//! frustrated.
//!
//! Any rule only chooses where to cut the run short. The longest run has the most frustrated and
//! the most unhappy diners, and the shortest has the most napkinless. A rule that ties with either
//! in its mean has the same distribution too. So no solving is needed, though the seats may not be
//! those that the solver would pick.

use crate::Result;
use crate::gap::{Gap, GapRule, Stride};
use crate::table::{Count, Model, Odds, Side};

/// The rule that always fills the first or the second seat from one end of a gap.
pub(crate) struct OneWay {
    /// The side that every diner reaches for, and the end that seats are counted from.
    side: Side,
    /// The seat to fill: 1 lets the run go on, and 2 stops it at once.
    depth: u64,
}

impl OneWay {
    /// A rule with the distribution of `optimal` if `malicious`, and otherwise of `kindest`. It is
    /// `None` unless all diners reach the same way.
    pub fn new(model: &Model, malicious: bool) -> Option<Self> {
        // A long run is the harmful choice unless the napkinless are counted.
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
        // In every gap of more than 4 seats, the seat is within 2 of an end, and its distance from
        // that end does not depend on the gap's length.
        Some(Stride { seats: 2, period: 1, from: 4 })
    }
}
