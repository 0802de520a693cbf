//! Simulation at a real table: of a strategy that sees the whole table, or of two strategies on the
//! same diners.
//!
//! A *trial* draws one party of diners, and each strategy seats that party. A strategy's *count* is
//! how many of the diners get no napkin, or whatever else the model counts. The trials are cut into
//! *batches* whose size depends only on the number of seats. Each batch has its own random numbers,
//! for the diners and for any seats that the strategies draw, so threads cannot change the result.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::banquet::{Seated, seat_all};
use super::{DinerBits, Draws, Tally};
use crate::job::cost::Cost;
use crate::strategy::Maitre;
use crate::{Diner, Job, Model, Result};

/// A batch has at most this many diners, unless one party alone has more. It is small, since a
/// user's strategy may be slow. This decides what a seed draws, so it can never change.
const DINERS_PER_BATCH: u64 = 1 << 12;

/// The batches are dealt out to at most this many tasks. The value does not affect the result.
const MOST_TASKS: u64 = 1024;

/// A trial in which one strategy's count exceeded every other's.
pub(crate) struct Win {
    /// The margin, and the number of the trial. So a wider win is greater, and then an earlier one.
    rank: (u64, Reverse<u64>),
    pub party: Vec<Diner>,
}

/// What the trials showed.
pub(crate) struct Seen {
    /// How many trials gave each list of counts, which has one count for each strategy.
    pub trials: BTreeMap<Vec<u64>, u64>,
    /// For each strategy, its widest win, if it has a rival and ever won.
    pub widest_wins: Vec<Option<Win>>,
}

impl Seen {
    fn new(strategies: usize) -> Self {
        Self { trials: BTreeMap::new(), widest_wins: (0..strategies).map(|_| None).collect() }
    }

    fn add(&mut self, trial: u64, party: &[Diner], counts: Vec<u64>) {
        for (side, widest) in self.widest_wins.iter_mut().enumerate() {
            let rivals = counts.iter().enumerate().filter(|&(other, _)| other != side);
            let margin = rivals.map(|(_, &rival)| counts[side].saturating_sub(rival)).min();
            let Some(margin @ 1..) = margin else { continue };
            let rank = (margin, Reverse(trial));
            if widest.as_ref().is_none_or(|widest| rank > widest.rank) {
                *widest = Some(Win { rank, party: party.to_vec() });
            }
        }
        *self.trials.entry(counts).or_default() += 1;
    }

    fn merge(&mut self, other: Self) {
        for (counts, trials) in other.trials {
            *self.trials.entry(counts).or_default() += trials;
        }
        for (widest, other) in self.widest_wins.iter_mut().zip(other.widest_wins) {
            *widest = widest.take().into_iter().chain(other).max_by_key(|win| win.rank);
        }
    }

    /// The histogram of the first strategy's counts.
    pub(super) fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        self.trials.iter().for_each(|(counts, &trials)| tally.add(counts[0], trials));
        tally
    }
}

/// Has all the `maitres` seat each of so many parties of `n`. `trial_cost` is the estimate for one.
pub(crate) fn run(
    maitres: &[Maitre],
    n: u64,
    trials: u64,
    seed: u64,
    model: &Model,
    trial_cost: Cost,
    job: &Job,
) -> Result<Seen> {
    let diner_bits = DinerBits::new(model);
    let size = (DINERS_PER_BATCH / n).max(1);
    let batches = trials.div_ceil(size);
    let tasks = batches.min(MOST_TASKS);
    let all_seen = Mutex::new(Seen::new(maitres.len()));
    // Progress is counted in diners, since one banquet at a large table takes a while.
    job.begin(trials.saturating_mul(n).saturating_mul(maitres.len() as u64));
    let count_under = |maitre, party: &[Diner], draws: &mut Draws| {
        let (mut count, mut unreported) = (0, 0);
        seat_all(maitre, party, model.table, draws, job, &mut |Seated { fate, .. }| {
            count += u64::from(fate == model.count.fate());
            unreported += 1;
            if unreported == DINERS_PER_BATCH {
                job.advance(std::mem::take(&mut unreported))?;
            }
            Ok(())
        })?;
        job.advance(unreported).map(|()| count)
    };
    let task_cost = Cost::new(trial_cost.seconds * (trials / tasks) as f64, trial_cost.bytes);
    job.map(tasks as usize, task_cost, |task| {
        let mut seen = Seen::new(maitres.len());
        for batch in (task as u64..batches).step_by(tasks as usize) {
            let mut draws = Draws::new(seed, batch);
            for trial in (batch * size..trials).take(size as usize) {
                let party = Vec::from_iter((0..n).map(|_| draws.diner(&diner_bits)));
                let counts = maitres.iter().map(|maitre| count_under(maitre, &party, &mut draws));
                seen.add(trial, &party, counts.collect::<Result<_>>()?);
            }
        }
        all_seen.lock().unwrap_or_else(PoisonError::into_inner).merge(seen);
        Ok(())
    })?;
    Ok(all_seen.into_inner().unwrap_or_else(PoisonError::into_inner))
}
