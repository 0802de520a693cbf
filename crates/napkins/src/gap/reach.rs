//! The gaps that can turn up at some tables, and the rule's seat in each.
//!
//! A *gap* is a run of empty seats, and a *rule* picks the seat to fill in it. Seating a diner
//! there leaves two shorter gaps, the *parts*. So the search marks the whole tables, and then goes
//! from the longest gaps down: it asks the rule about each marked gap, and marks the parts that can
//! result. A part is shorter than its gap, so every gap that turns up is marked before its length
//! is reached.
//!
//! The rule is asked once about each gap that can turn up, and never about any other. That matters
//! for a user's rule, which may be slow, or may fail on a gap that never occurs. The search takes
//! O(n) time and memory, for tables of up to n seats.

use super::{ByGap, Gap, Recurrence, Term};
use crate::table::Table;
use crate::{Job, Result, Sizes};

/// In place of a seat, this marks a gap that is not known to turn up. Real seats count from 1.
const UNREACHED: u64 = 0;

/// In place of a seat, this marks a gap that turns up, until the rule is asked about that gap.
const TO_ASK: u64 = 1;

/// The gaps that can turn up, each with the seat that the rule picks.
pub(crate) struct Reached<'a> {
    recurrence: &'a Recurrence<'a>,
    /// The rule's seat in each gap, or 0 for a gap that cannot turn up.
    pub seats: ByGap<u64>,
}

impl Recurrence<'_> {
    /// Finds the gaps that can turn up at the tables of these `sizes`. A *term* below is one thing
    /// that the next diner can do, with the two parts that it leaves.
    pub fn reach(&self, sizes: &Sizes, job: &Job) -> Result<Reached<'_>> {
        let mut seats = ByGap::new(sizes.largest(), UNREACHED);
        // A directed rule also tells gaps apart by the direction in which it is working.
        let directed = self.rule.is_directed();
        for n in sizes.iter() {
            match self.table {
                Table::Straight(kind) => seats.set(Gap::table(kind, n, directed), TO_ASK),
                Table::Circle => {
                    // Diner 1 leaves a single gap, which is the second of the term's parts.
                    for term in self.odds.circle_terms(n, directed) {
                        seats.set(term.parts[1], TO_ASK);
                    }
                }
            }
        }
        job.begin(sizes.largest());
        for length in (1..=sizes.largest()).rev() {
            for gap in Gap::all_of(length) {
                if *seats.get(gap) != UNREACHED {
                    let seat = self.rule.seat(gap)?;
                    debug_assert!((1..=length).contains(&seat), "a rule picks a seat of its gap");
                    seats.set(gap, seat);
                    let parts = self.odds.terms(gap, seat).flat_map(|term| term.parts);
                    parts.filter(|part| part.seats > 0).for_each(|part| seats.set(part, TO_ASK));
                }
            }
            job.advance(1)?;
        }
        Ok(Reached { recurrence: self, seats })
    }
}

impl<'a> Reached<'a> {
    /// Each gap that can turn up, with its seat, shortest first.
    pub fn ascending(&self) -> impl Iterator<Item = (Gap, u64)> + '_ {
        let gaps = (1..=self.seats.longest()).flat_map(Gap::all_of);
        gaps.map(|gap| (gap, *self.seats.get(gap))).filter(|&(_, seat)| seat != UNREACHED)
    }

    /// What the first diner can do at the whole table of `n` seats, and the parts that are then
    /// left. `n` must be one of the sizes that were searched.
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
