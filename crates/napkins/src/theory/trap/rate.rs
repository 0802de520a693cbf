//! The limit of trap setting's share, for one model or in the letters p and f.
//!
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. The *share* is the expected count over the number of seats, and a *rate* is its limit.
//! The *letters* are the chances as variables: p that a diner prefers the left napkin, and f that a
//! diner is French and so takes no other.
//!
//! Trap setting works along the table in one direction, called *primary*. It skips a seat if the
//! napkin at the near end is gone, and otherwise takes the end seat. The skipped seat is a *trap*,
//! and is filled later. So the play is a Markov chain whose two states say whether that napkin is
//! there, and whose rate [`chain`](crate::theory::chain) gives exactly. At a round table the
//! direction is the way that the first diner reaches, and the limit of the expected share is the
//! average of the two directions' rates, weighted by their chances.

use dashu_ratio::RBig;

use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::{Field, Ring};
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::Ratio;
use crate::gap::chances::Chances;
use crate::gap::{Gap, GapRule, Place};
use crate::strategy::trap::Trap;
use crate::theory::chain::{LONG, Step, best_short_gaps, starts};
use crate::theory::costs::{FEWER_DIGITS, derivation_cost};
use crate::theory::{Limit, Rate};
use crate::{Job, Kind, Model, Result, Table};

/// No fraction in the rate is a product of the chances of more diners than this.
const DINERS: u64 = 4;

const EVIDENCE: &str = "The rule walks along the table as a Markov chain with two states. The limit is \
                        its exact count per seat, by the renewal-reward theorem.";

pub(crate) fn limit(model: &Model, job: &Job) -> Result<Limit> {
    job.admit(derivation_cost(model, DINERS), "the limit of trap", FEWER_DIGITS)?;
    let rate = RBig::total(weighted_rates(&Chances::new(model), model.table, job)?);
    Ok(Limit::exactly(&rate, EVIDENCE.into()))
}

pub(crate) fn limit_in_letters(
    chances: &Chances<MultiPoly>,
    table: Table,
    job: &Job,
) -> Result<Rate> {
    let rates: Vec<Ratio<MultiPoly>> = weighted_rates(chances, table, job)?;
    let formula = Expr::sum(rates.iter().map(Written::written));
    Ok(Rate::proved(formula, format!("{EVIDENCE} This holds for 0 < p < 1.")))
}

/// For each direction that trap setting may take, its rate times its chance.
fn weighted_rates<N: Ring, F: Field + From<N>>(
    chances: &Chances<N>,
    table: Table,
    job: &Job,
) -> Result<Vec<F>> {
    // A trap cuts off one seat, which leaves no choice to be made.
    let longest_piece = 1;
    let never_compared = |_: &N, _: &N| true;
    let short = best_short_gaps(chances, longest_piece, never_compared, job)?;
    let weighted_rate = |(gap, chance): (Gap, N)| {
        let near_end = gap.primary.opposite();
        let step = |has_napkin| -> Result<Step<N>> {
            let seat = Trap.seat(Gap { kind: Kind::with_ends(has_napkin, has_napkin), ..gap })?;
            Ok(Step::new(chances, &short, near_end, has_napkin, Place::of(seat, LONG).depth()))
        };
        let has_napkin = gap.kind.ends().has(near_end);
        // The chain starts with the first of these steps, and takes the other in its other state.
        Ok(step(has_napkin)?.rate::<F>(&step(!has_napkin)?) * &F::from(chance))
    };
    let directed = true;
    starts(chances, table, directed).into_iter().map(weighted_rate).collect()
}
