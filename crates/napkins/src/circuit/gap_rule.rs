//! Builds the program, a list of sums and products, that gives the distributions of a gap rule.
//!
//! A *gap* is a run of empty seats, and a *gap rule* is a strategy that picks the next seat from
//! the gap alone. Let P(g) be the polynomial whose coefficient of tᵏ is the weight (the chance,
//! scaled to a whole number) that k diners in the gap g are counted, for getting no napkin, say.
//! The next diner cuts g into two *parts* that share no napkin. The rule treats each part alone, so
//! their counts are independent, and
//!
//! ```text
//! P(g) = Σ weight(t) · P(left part) · P(right part),    P(an empty gap) = 1,
//! ```
//!
//! summed over what that diner can do. Here weight(t) is the weight of doing it, in which the cases
//! where that diner is counted have a factor t. The program computes this for each gap that can
//! turn up, shortest first, which takes O(n) time and memory for n seats. If the rule has a
//! [`Stride`], a promise that its seats in long gaps are near an end and periodic in the gap's
//! length, [`powers`] may need only O(log n).

use super::powers;
use super::program::{Builder, ONE, Program};
use crate::gap::{ByGap, GapRule, Recurrence, Stride};
use crate::{Job, Result, Sizes};

/// Powers of a matrix are tried only if the largest table has this many seats for each size that is
/// asked for. Sizes that lie closer together leave too few lengths to skip. The value is a rough
/// choice, and affects only speed.
const FEWEST_SEATS_PER_TABLE: u64 = 2000;

/// Roughly how many instructions the plain program needs for each seat of the largest table.
const PLAIN_STEPS_PER_SEAT: f64 = 8.0;

/// The stride of `rule`, if powers of a matrix are the quicker way to these `sizes`.
pub(crate) fn stride_for(rule: &dyn GapRule, sizes: &Sizes) -> Option<Stride> {
    let is_sparse = sizes.largest() / sizes.count() >= FEWEST_SEATS_PER_TABLE;
    let plain_steps = PLAIN_STEPS_PER_SEAT * sizes.largest() as f64;
    rule.stride().filter(|stride| is_sparse && powers::steps(stride, sizes) < plain_steps)
}

/// The program whose outputs are the polynomials of the tables of these `sizes`, smallest first.
///
/// It is meant for exact arithmetic on whole weights: no gap is left out for being unlikely, and
/// sums are regrouped.
pub(crate) fn program(recurrence: &Recurrence, sizes: &Sizes, job: &Job) -> Result<Program> {
    let mut builder = Builder::new(&recurrence.odds);
    if let Some(stride) = stride_for(recurrence.rule, sizes) {
        let outputs = powers::tables(&mut builder, recurrence, stride, sizes, job)?;
        return Ok(builder.finish(&outputs));
    }
    let reached = recurrence.reach(sizes, job)?;
    // A node names a value in the program. Each `ONE` below is only a filler: a gap is set before
    // any longer gap reads it, and `builder.gap` gives `None` only for a sum with no terms, whereas
    // a diner can always do something.
    let mut nodes = ByGap::new(sizes.largest(), ONE);
    for (gap, seat) in reached.ascending() {
        job.check()?;
        let node = builder.gap(recurrence.odds.terms(gap, seat), |part| Some(*nodes.get(part)))?;
        nodes.set(gap, node.unwrap_or(ONE));
    }
    let mut outputs = Vec::new();
    for n in sizes.iter() {
        outputs.push(
            builder.gap(reached.table_terms(n), |part| Some(*nodes.get(part)))?.unwrap_or(ONE),
        );
    }
    builder.finish_regrouped(&outputs)
}
