//! Builds the program, a list of sums and products, that gives the distribution of a fixed seating
//! order at a round table. Time and memory are O(n) for each order of n seats.
//!
//! The result is the polynomial whose coefficient of tᵏ is the weight (the chance, scaled to a
//! whole number) that k diners are counted, for getting no napkin, say. It is found by transfer
//! matrices.
//!
//! Each napkin lies between two diners. A diner takes at most one of the two napkins beside the
//! seat, by chances that depend only on which of them are still there. An *outcome* is one such
//! choice, and in its weight the cases where the diner is counted have a factor t.
//!
//! Consider one napkin. Its *state* is 1 if the one who sits down earlier takes it, and 0 if not.
//! The states of a seat's two napkins tell all that the seat's diner has to do with anyone else: on
//! each side, the state either records what this diner did, or says whether the napkin was still
//! there. So each seat has a 2 × 2 matrix, whose entry (left state, right state) is the weight of
//! the diner's outcomes that agree with both states. Summing over the states of all the napkins
//! gives the trace of the product of these matrices round the table.

use super::program::{Builder, Node, ONE, Program};
use crate::strategy::Order;
use crate::table::{Napkins, Odds, Side};
use crate::{Job, Result};

/// The program with one output for each of `orders`. `odds` has the weights of a diner's outcomes.
pub(crate) fn program(
    orders: impl Iterator<Item = Result<Order>>,
    odds: &Odds,
    job: &Job,
) -> Result<Program> {
    let mut builder = Builder::new(odds);
    let mut outputs = Vec::new();
    for order in orders {
        outputs.push(trace(&mut builder, odds, order?.diners(), job)?);
    }
    Ok(builder.finish(&outputs))
}

/// Adds the polynomial of one order to the program. `diners` has, for each seat from left to right,
/// the position in the queue of the diner who sits there.
///
/// A `Node` names a value in the program. `sum_of_products` takes three factors for each term, so
/// shorter terms are padded with `ONE`. It gives `None` for a sum with no terms. That cannot happen
/// to the whole polynomial, so the `ONE` that would replace it is only a filler.
pub(super) fn trace(builder: &mut Builder, odds: &Odds, diners: &[u64], job: &Job) -> Result<Node> {
    let n = diners.len();
    // A lone diner has no neighbour, and finds a napkin on either hand.
    if n == 1 {
        let alone =
            odds.given(Napkins::BOTH).iter().map(|outcome| [builder.weight(outcome), ONE, ONE]);
        let terms: Vec<_> = alone.collect();
        return Ok(builder.sum_of_products(&terms)?.unwrap_or(ONE));
    }
    // The product of the matrices of the seats so far. A row is a state of the napkin left of the
    // first seat, and a column is a state of the napkin right of the latest seat. `None` is zero.
    let mut product = [[Some(ONE), None], [None, Some(ONE)]];
    for (seat, diner) in diners.iter().enumerate() {
        job.check()?;
        let earlier =
            [(seat + n - 1) % n, (seat + 1) % n].map(|neighbour| *diner < diners[neighbour]);
        for row in &mut product {
            let mut next = [None; 2];
            for right in [false, true] {
                let mut terms = Vec::new();
                for left in [false, true] {
                    if let Some(before) = row[usize::from(left)]
                        && let Some(entry) = seat_entry(builder, odds, earlier, [left, right])?
                    {
                        terms.push([before, entry, ONE]);
                    }
                }
                next[usize::from(right)] = builder.sum_of_products(&terms)?;
            }
            *row = next;
        }
    }
    let diagonal = [product[0][0], product[1][1]];
    let terms: Vec<_> = diagonal.into_iter().flatten().map(|entry| [entry, ONE, ONE]).collect();
    Ok(builder.sum_of_products(&terms)?.unwrap_or(ONE))
}

/// One entry of a seat's matrix, or `None` if the entry is zero. Both arrays are [left, right].
///
/// `earlier` says whether this diner sits down before the neighbour on that side, and `taken` is
/// the state of the napkin there. On a side where this diner is earlier, the napkin is there, and
/// the diner must take it exactly if its state is 1. On any other side, the napkin is there exactly
/// if its state is 0.
pub(super) fn seat_entry(
    builder: &mut Builder,
    odds: &Odds,
    earlier: [bool; 2],
    taken: [bool; 2],
) -> Result<Option<Node>> {
    // `napkins` says which napkins the diner finds, and `took` is the side of the one taken, if
    // any.
    let napkins = Napkins { left: earlier[0] || !taken[0], right: earlier[1] || !taken[1] };
    let agrees = |took, side: usize| {
        !earlier[side] || taken[side] == (took == Some([Side::Left, Side::Right][side]))
    };
    let outcomes = odds
        .given(napkins)
        .iter()
        .filter(|outcome| agrees(outcome.took, 0) && agrees(outcome.took, 1));
    let terms: Vec<_> = outcomes.map(|outcome| [builder.weight(outcome), ONE, ONE]).collect();
    builder.sum_of_products(&terms)
}
