//! Shunning's mean when nearly all diners reach one way, and runs along a gap are too long to follow.
//!
//! By the window lemma of `docs/proofs.md`, a gap's mean over its mass stays within what it is at k
//! to 2k + 4 seats. That is wide, but holds at every larger size.

use dashu_ratio::RBig;

use crate::strategy::shun::Mass;
use crate::table::{Count, Kind, Table};
use crate::{Enclosure, Error, Job, Model, Result, Sizes, Strategy};

/// The bits in all the numbers of one kind of gap in the window.
const WINDOW_BITS: f64 = 4e5;

pub(crate) struct Densities<'a> {
    model: &'a Model,
    mass: Mass,
    /// Of the unhappy, if the happy are counted.
    least: RBig,
    most: RBig,
}

impl<'a> Densities<'a> {
    /// For tables of `n` seats or more, where that is at least 4. Not all diners reach one way.
    pub fn new(strategy: &Strategy, model: &'a Model, n: u64, job: &Job) -> Result<Self> {
        let mass =
            Mass::new(model).ok_or_else(|| Error::Failed("shunning has no mass here".into()))?;
        let k = ((WINDOW_BITS / (40.0 + model.bits())) as u64).min(n - 1).max(4);
        let (sizes, mut all) = (Sizes::new([k..=2 * k + 4])?, Vec::new());
        for table in Kind::ALL.map(Table::Straight) {
            let model = model.clone().with_table(table);
            for (n, mean) in sizes.iter().zip(super::means(strategy, &sizes, &model, job)?) {
                let mass = mass.of_table(table, n);
                all.extend([mean.low(), mean.high()].map(|end| flipped(&model, n, end) / &mass));
            }
        }
        let [least, most] =
            [all.iter().min(), all.iter().max()].map(|it| it.cloned().unwrap_or_default());
        Ok(Self { model, mass, least, most })
    }

    pub fn mean(&self, n: u64) -> Enclosure {
        let mut ends = [&self.least, &self.most].map(|it| {
            flipped(self.model, n, it * self.mass.of_table(self.model.table, n)).min(n.into())
        });
        ends.sort();
        Enclosure::between(&ends[0], &ends[1], None)
    }
}

fn flipped(model: &Model, n: u64, count: RBig) -> RBig {
    if model.count == Count::Happy { RBig::from(n) - count } else { count }
}
