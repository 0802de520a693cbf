//! The gaps that can turn up at some tables, and the rule's seat in each.

use super::{ByGap, Gap, Recurrence, Term};
use crate::table::Table;
use crate::{Job, Result, Sizes};

/// The rule is asked once about each gap that can turn up, and never about any other.
pub(crate) struct Reached<'a> {
    recurrence: &'a Recurrence<'a>,
    /// 0 for a gap that cannot turn up.
    pub seats: ByGap<u64>,
}

impl Recurrence<'_> {
    pub fn reach(&self, sizes: &Sizes, job: &Job) -> Result<Reached<'_>> {
        let mut seats = ByGap::new(sizes.largest(), 0);
        let directed = self.rule.is_directed();
        for n in sizes.iter() {
            match self.table {
                Table::Straight(kind) => seats.set(Gap::table(kind, n, directed), 1),
                Table::Circle => {
                    self.odds.circle_terms(n, directed).for_each(|term| seats.set(term.parts[1], 1))
                }
            }
        }
        job.begin(sizes.largest());
        for length in (1..=sizes.largest()).rev() {
            for gap in Gap::all_of(length) {
                if *seats.get(gap) != 0 {
                    let seat = self.rule.seat(gap)?;
                    seats.set(gap, seat);
                    let parts = self.odds.terms(gap, seat).flat_map(|term| term.parts);
                    parts.filter(|part| part.seats > 0).for_each(|part| seats.set(part, 1));
                }
            }
            job.advance(1)?;
        }
        Ok(Reached { recurrence: self, seats })
    }
}

impl<'a> Reached<'a> {
    /// Each gap with its seat, shortest first.
    pub fn ascending(&self) -> impl Iterator<Item = (Gap, u64)> + '_ {
        let gaps = (1..=self.seats.longest()).flat_map(Gap::all_of);
        gaps.map(|gap| (gap, *self.seats.get(gap))).filter(|&(_, seat)| seat != 0)
    }

    /// The terms for one of the whole tables.
    pub fn table_terms(&self, n: u64) -> Vec<Term<'a>> {
        let Recurrence { rule, odds, table } = self.recurrence;
        match *table {
            Table::Circle => odds.circle_terms(n, rule.is_directed()).collect(),
            Table::Straight(kind) => {
                let gap = Gap::table(kind, n, rule.is_directed());
                odds.terms(gap, *self.seats.get(gap)).collect()
            }
        }
    }
}
