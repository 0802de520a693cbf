//! A gap rule's recurrence, written out as a *program*: a list of sums and products.
//!
//! A *gap rule* picks a seat from one *gap*, a run of empty seats. The program's inputs are the
//! chances of what one diner does, and its outputs are the distributions of the *count*, such as
//! the number of diners who get no napkin, at the tables that were asked for.
//! [`moments`](super::moments) and [`chances`](super::chances) run the same program on different
//! sorts of number.
//!
//! The plain recurrence has O(n) steps, which is too many for a huge table. A rule has a *stride*
//! if it takes seats near an end of each long gap, in a pattern that repeats. Then [`powers`] of a
//! matrix cover every *banquet*, or whole seating with every diner's choice, in O(log n) steps. For
//! any other rule, [`likely`] leaves out the gaps that hardly ever turn up.

use super::likely;
use crate::circuit::powers;
use crate::circuit::program::{Builder, Program};
use crate::gap::{GapRule, Recurrence};
use crate::{Job, Model, Result, Sizes};

/// A program whose inputs are chances, with one output for each size of table.
pub(crate) struct ChanceProgram {
    pub steps: Program,
    /// Whether some banquets were left out, so that the chances add up to a little less than 1.
    pub is_partial: bool,
}

impl ChanceProgram {
    /// A copy of `rule` that has a stride, if `rule` promises none but is seen to keep a pattern in
    /// every gap that can turn up at these sizes.
    pub fn observed_pattern(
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

    /// Writes the program for these `sizes`. If the rule has no stride, a gap may be left out when
    /// its expected number is below 2^−`rarity_bits`. `what` names the work if it is refused.
    pub fn new(
        rule: &dyn GapRule,
        model: &Model,
        sizes: &Sizes,
        rarity_bits: f64,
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
                let is_partial = false;
                (powers::tables(&mut builder, &recurrence, stride, sizes, job)?, is_partial)
            }
            None => likely::tables(&mut builder, &recurrence, sizes, rarity_bits, what, job)?,
        };
        Ok(Self { steps: builder.finish(&outputs), is_partial })
    }
}
