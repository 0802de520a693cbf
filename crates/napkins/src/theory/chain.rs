//! Working along a long gap from one end: a Markov chain whose state is whether that end has its
//! napkin. Each step seats a diner and finishes the short piece that this cuts off.

use dashu_ratio::RBig;

use crate::algebra::fraction::sum;
use crate::gap::Gap;
use crate::gap::chances::Chances;
use crate::{Job, Kind, Result, Side, Table};

/// A gap so long that its far end plays no part in one step.
pub(crate) const LONG: u64 = 1 << 20;

/// The best expected score of each gap up to some length.
pub(crate) struct Short(Vec<[RBig; 4]>);

impl Short {
    pub fn new(chances: &Chances, longest: u64, job: &Job) -> Result<Self> {
        let mut short = Self(vec![Default::default()]);
        for seats in 1..=longest {
            let mut row: [Option<RBig>; 4] = Default::default();
            for (kind, best) in Kind::ALL.into_iter().zip(&mut row) {
                for seat in 1..=seats {
                    job.check()?;
                    let value =
                        chances.of_seat(Gap::new(kind, seats), seat, |part| short.value(part));
                    *best = best.take().max(Some(value));
                }
            }
            short.0.push(row.map(Option::unwrap_or_default));
        }
        Ok(short)
    }

    pub fn longest(&self) -> u64 {
        self.0.len() as u64 - 1
    }

    pub fn value(&self, gap: Gap) -> RBig {
        self.0[gap.seats as usize][gap.kind as usize].clone()
    }
}

/// One step, in expectation.
pub(crate) struct Step {
    seats: RBig,
    score: RBig,
    /// The chance that the end changes state.
    turns: RBig,
}

impl Step {
    /// Filling the seat that is `place` from `end`, which has its napkin or not.
    pub fn new(chances: &Chances, short: &Short, end: Side, napkin: bool, place: u64) -> Self {
        let gap = Gap::new(Kind::with_ends(napkin, napkin), LONG);
        let (seat, far) = if end == Side::Left { (place, 1) } else { (LONG + 1 - place, 0) };
        let piece = |part: Gap| if part.seats < place { short.value(part) } else { RBig::ZERO };
        let terms = chances.odds.terms(gap, seat);
        let turning = terms.filter(|term| term.parts[far].kind.ends().has(end) != napkin);
        let turns = sum(turning.map(|term| chances.of(term).clone()));
        Self { seats: place.into(), score: chances.of_seat(gap, seat, piece), turns }
    }

    /// The long-run score per seat, starting with this step and taking `other` in the other state.
    pub fn rate(&self, other: &Self) -> RBig {
        if self.turns.is_zero() {
            return &self.score / &self.seats;
        }
        // Each state's stationary weight is the chance of turning to it.
        let score = &other.turns * &self.score + &self.turns * &other.score;
        score / (&other.turns * &self.seats + &self.turns * &other.seats)
    }
}

/// The long gaps that a table starts with, and their chances.
pub(crate) fn starts(chances: &Chances, table: Table, directed: bool) -> Vec<(Gap, RBig)> {
    match table {
        Table::Straight(kind) => vec![(Gap::table(kind, LONG, directed), RBig::ONE)],
        Table::Circle => {
            let terms = chances.odds.circle_terms(LONG + 1, directed);
            terms.map(|term| (term.parts[1], chances.of(term).clone())).collect()
        }
    }
}
