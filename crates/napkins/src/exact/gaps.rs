//! A gap rule's recurrence as a program. Time and memory: O(n), or less by [`powers`] or [`likely`].

use super::program::{Builder, ONE, Program};
use super::{likely, powers};
use crate::gap::{ByGap, GapRule, Recurrence, Stride};
use crate::table::Model;
use crate::{Job, Result, Sizes};

/// Below this size, a power of a matrix saves nothing.
const SHORTEST_POWER: u64 = 2000;

/// The stride of `rule`, if powers of a matrix are the quicker way to these `sizes`.
pub(super) fn stride_for(rule: &dyn GapRule, sizes: &Sizes) -> Option<Stride> {
    let is_sparse = sizes.largest() / sizes.count() >= SHORTEST_POWER;
    rule.stride().filter(|it| is_sparse && powers::steps(it, sizes) < 8.0 * sizes.largest() as f64)
}

/// On whole weights, and exact.
pub(super) fn program(recurrence: &Recurrence, sizes: &Sizes, job: &Job) -> Result<Program> {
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

/// A program on chances, for tables of any size.
pub(super) struct Far {
    pub program: Program,
    /// Whether some banquets were left out, so that the chances add up to a little less than 1.
    pub is_partial: bool,
}

impl Far {
    /// `rule` as a pattern, if it promises none but is seen to keep to one.
    pub fn observed(
        rule: &dyn GapRule,
        model: &Model,
        sizes: &Sizes,
        job: &Job,
    ) -> Result<Option<impl GapRule + use<>>> {
        if rule.stride().is_some() {
            Ok(None)
        } else {
            Recurrence::new(rule, model).observe(sizes, job)
        }
    }

    /// A gap may be left out if fewer than 2^−`bits` of it are expected.
    pub fn new(
        rule: &dyn GapRule,
        model: &Model,
        sizes: &Sizes,
        bits: f64,
        what: &str,
        job: &Job,
    ) -> Result<Self> {
        let recurrence = Recurrence::new(rule, model);
        let mut builder = Builder::of_chances(&recurrence.odds);
        let (outputs, is_partial) = match rule.stride() {
            Some(stride) => {
                job.admit(
                    likely::STEP * powers::steps(&stride, sizes),
                    what,
                    "Ask for fewer sizes",
                )?;
                (powers::tables(&mut builder, &recurrence, stride, sizes, job)?, false)
            }
            None => likely::tables(&mut builder, &recurrence, sizes, bits, what, job)?,
        };
        Ok(Self { program: builder.finish(&outputs), is_partial })
    }
}
