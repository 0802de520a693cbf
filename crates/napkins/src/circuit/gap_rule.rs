//! A gap rule's recurrence as a program. Time and memory: O(n), or less by [`powers`] or [`likely`].

use super::powers;
use super::program::{Builder, ONE, Program};
use crate::gap::{ByGap, GapRule, Recurrence, Stride};
use crate::{Job, Result, Sizes};

/// Below this size, a power of a matrix saves nothing.
const SHORTEST_POWER: u64 = 2000;

/// The stride of `rule`, if powers of a matrix are the quicker way to these `sizes`.
pub(crate) fn stride_for(rule: &dyn GapRule, sizes: &Sizes) -> Option<Stride> {
    let is_sparse = sizes.largest() / sizes.count() >= SHORTEST_POWER;
    rule.stride().filter(|it| is_sparse && powers::steps(it, sizes) < 8.0 * sizes.largest() as f64)
}

/// On whole weights, and exact.
pub(crate) fn program(recurrence: &Recurrence, sizes: &Sizes, job: &Job) -> Result<Program> {
    let mut builder = Builder::new(&recurrence.odds);
    if let Some(stride) = stride_for(recurrence.rule, sizes) {
        let outputs = powers::tables(&mut builder, recurrence, stride, sizes, job)?;
        return Ok(builder.finish(&outputs));
    }
    let reached = recurrence.reach(sizes, job)?;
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
