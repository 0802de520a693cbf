//! Trap setting's rate.

use dashu_ratio::RBig;

use crate::gap::chances::Chances;
use crate::gap::{Gap, GapRule};
use crate::strategy::trap::Trap;
use crate::theory::Limit;
use crate::theory::chain::{LONG, Short, Step, starts};
use crate::theory::costs::{FEWER_DIGITS, derivation_cost};
use crate::{Job, Kind, Model, Result, Side};

/// No fraction in trap setting's rate has the chances of more diners in it.
const DINERS: u64 = 4;

/// Trap setting is such a chain, from the end behind its primary direction.
pub(crate) fn trap(model: &Model, job: &Job) -> Result<Limit> {
    job.admit(derivation_cost(model, DINERS), "the limit of trap", FEWER_DIGITS)?;
    let chances = Chances::new(model);
    // It cuts off at most one seat, which leaves no choice.
    let short = Short::new(&chances, 1, job)?;
    let mut rate = RBig::ZERO;
    for (gap, chance) in starts(&chances, model.table, true) {
        let end = gap.primary.opposite();
        let step = |napkin| -> Result<Step> {
            let seat = Trap.seat(Gap { kind: Kind::with_ends(napkin, napkin), ..gap })?;
            let place = if end == Side::Left { seat } else { LONG + 1 - seat };
            Ok(Step::new(&chances, &short, end, napkin, place))
        };
        let napkin = gap.kind.ends().has(end);
        rate += chance * step(napkin)?.rate(&step(!napkin)?);
    }
    Ok(Limit::exactly(&rate, RENEWAL.into()))
}

pub(crate) const RENEWAL: &str = "The rule walks along the table as a Markov chain with two states. The limit is \
                                             its exact count per seat, by the renewal-reward theorem.";
