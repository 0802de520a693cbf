//! A program on chances, for tables of any size.

use super::likely;
use crate::circuit::powers;
use crate::circuit::program::{Builder, Program};
use crate::gap::{GapRule, Recurrence};
use crate::{Job, Model, Result, Sizes};

/// A program on chances, for tables of any size.
pub(crate) struct Far {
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
