//! Runs a simulation: cuts the trials into batches, shares the batches out among threads, and plays
//! each batch by the method that suits the strategy.
//!
//! A *trial* is one *banquet*: a whole seating, with every diner's choice of napkin. Its *count* is
//! how many of its diners get no napkin, or whatever else the model counts. A batch's random
//! numbers depend only on the seed and the batch's number, and the batches' histograms are simply
//! added. So the result does not depend on the threads.

use std::sync::{Mutex, PoisonError};

use super::bits::DrawnDiners;
use super::draws::{DinerBits, Draws};
use super::drift::Drift;
use super::gaps::Banquets;
use super::lookup::Lookup;
use super::tally::Tally;
use super::{orders, random, whole_table};
use crate::job::cost::Cost;
use crate::strategy::{Maitre, Plan};
use crate::{Job, Model, Result};

/// A batch has at most this many diners, unless one banquet alone has more.
const DINERS_PER_BATCH: u64 = 1 << 20;

/// A batch has at most this many trials.
const TRIALS_PER_BATCH: u64 = 2048;

/// The batches are dealt out to at most this many tasks, each of which sets up its working memory
/// once. The value is arbitrary, and does not affect the result.
const MOST_TASKS: u64 = 1024;

/// How many trials a full batch has at a table of `n`. This decides what a seed draws, so neither
/// the formula nor its two constants can ever change.
pub(super) fn size(n: u64) -> u64 {
    (DINERS_PER_BATCH / n).clamp(1, TRIALS_PER_BATCH)
}

/// Plays `trials` banquets of `n` diners, and returns the histogram of their counts. `plan` is the
/// strategy, made ready to run, and `trial_cost` is the estimate for one banquet.
pub(crate) fn run(
    plan: &Plan,
    n: u64,
    trials: u64,
    seed: u64,
    model: &Model,
    trial_cost: Cost,
    job: &Job,
) -> Result<Tally> {
    let diner_bits = DinerBits::new(model);
    // At most one of these is set: the tables of a rule that picks a seat in each run of empty
    // seats, the seats of a fixed order, or the tables for the clairvoyant maître d'.
    let (mut rule, mut order, mut drift) = (None, None, None);
    match plan {
        Plan::Gaps(gaps) => {
            rule = Some((gaps.as_ref(), Lookup::new(gaps.as_ref(), model, n, &diner_bits, job)?))
        }
        Plan::Order(fixed) => order = Some(fixed.seats()),
        Plan::Blind(solved) => order = Some(solved.order(n, job)?.seats()),
        Plan::Clairvoyant => drift = Some(Drift::new(n as usize)),
        Plan::Random => {}
        Plan::Table(adaptive) => {
            let alone = [Maitre::Adaptive(adaptive.clone())];
            return Ok(whole_table::run(&alone, n, trials, seed, model, trial_cost, job)?.tally());
        }
    }
    // At a small table, random seating plays many banquets at once in the processor's vectors.
    let is_vectorized = plan.draws_seats() && n <= random::MOST_SEATS;
    let vectorized = is_vectorized
        .then(|| random::RandomSeats::new(n as usize, size(n).min(trials) as usize, model));

    let batches = trials.div_ceil(size(n));
    let tasks = batches.min(MOST_TASKS);
    let tally = Mutex::new(Tally::default());
    job.begin(trials);
    let task_cost = Cost::new(trial_cost.seconds * (trials / tasks) as f64, trial_cost.bytes);
    job.map(tasks as usize, task_cost, |task| {
        let rule = rule.as_ref().map(|(rule, lookup)| (*rule, lookup));
        let mut banquets = Banquets::new(rule, model, &diner_bits, n);
        let (mut seen, mut counts, mut drawn) =
            (Tally::default(), Vec::new(), DrawnDiners::default());
        for batch in (task as u64..batches).step_by(tasks as usize) {
            let (mut draws, count) =
                (Draws::new(seed, batch), size(n).min(trials - batch * size(n)) as usize);
            if is_vectorized || order.is_some() || drift.is_some() {
                drawn.draw(count * n as usize, &diner_bits, &mut draws);
            }
            let diners = (&drawn, diner_bits.width as usize);
            if let Some(seats) = &order {
                orders::play(seats, model, diners, count, &mut seen, job)?;
            } else if let Some(drift) = &drift {
                drift.play(&drawn, count, &mut seen, job)?;
            } else {
                counts.resize(count, 0);
                // The vector method gives up on a few batches. Such a batch is played again in the
                // plain way, from the start of the same random numbers.
                if !vectorized.as_ref().is_some_and(|it| it.play(diners, &draws, &mut counts)) {
                    counts.fill(0);
                    banquets.play(
                        &mut if is_vectorized { Draws::new(seed, batch) } else { draws },
                        &mut counts,
                        job,
                    )?;
                }
                // Each entry is the count of 1 trial.
                counts.iter().for_each(|&count| seen.add(count, 1));
            }
            job.advance(count as u64)?;
        }
        tally.lock().unwrap_or_else(PoisonError::into_inner).merge(&seen);
        Ok(())
    })?;
    Ok(tally.into_inner().unwrap_or_else(PoisonError::into_inner))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::strategy::clairvoyant;
    use crate::table::Board;
    use crate::{Count, Order, Table};

    /// Plays the batches of the seed 7 one diner at a time. Random seating goes through `Banquets`,
    /// and the other strategies are played seat by seat on a `Board`.
    fn play_plainly(plan: &Plan, n: u64, trials: u64, model: &Model) -> Result<Tally> {
        let (bits, mut tally) = (DinerBits::new(model), Tally::default());
        for batch in 0..trials.div_ceil(size(n)) {
            let (mut draws, mut counts) =
                (Draws::new(7, batch), vec![0; size(n).min(trials - batch * size(n)) as usize]);
            if let Plan::Random = plan {
                let no_rule = None;
                Banquets::new(no_rule, model, &bits, n).play(
                    &mut draws,
                    &mut counts,
                    &Job::default(),
                )?;
            }
            for count in counts.iter_mut().filter(|_| !plan.draws_seats()) {
                let diners = Vec::from_iter((0..n).map(|_| draws.diner(&bits)));
                let order = if let Plan::Order(it) = plan {
                    it.clone()
                } else {
                    clairvoyant::order(&diners)?
                };
                let mut board = Board::new(model.table, n as usize);
                let fates = order
                    .seats()
                    .into_iter()
                    .zip(diners)
                    .map(|(seat, diner)| board.sit(seat, diner).1);
                *count = fates.filter(|&it| it == model.count.fate()).count() as u64;
            }
            counts.iter().for_each(|&count| tally.add(count, 1));
        }
        Ok(tally)
    }

    #[test]
    fn each_quick_method_has_the_histogram_of_plain_play_on_the_same_diners() -> Result<()> {
        // Each case is (seats, trials). They fall on both sides of the sizes of words, vectors and
        // batches.
        let sizes = [
            (1, 70),
            (2, 2100),
            (3, 129),
            (12, 513),
            (25, 33),
            (32, 200),
            (37, 64),
            (48, 1),
            (61, 600),
            (63, 2100),
            (130, 140),
            (4096, 3),
        ];
        for (i, (n, trials)) in sizes.into_iter().enumerate() {
            let mut diners = Vec::from_iter(1..=n);
            Draws::new(n, 0).shuffle(&mut diners[1..]);
            let order = Plan::Order(Order::new(diners)?);
            for (j, (left, french)) in
                [("1/2", "0"), ("2/7", "0"), ("3/5", "1/3"), ("1", "1")].into_iter().enumerate()
            {
                let diners = Model::default().with_left(left.parse()?);
                let counted =
                    diners.clone().with_french(french.parse()?).with_count(Count::ALL[(i + j) % 3]);
                let seated = counted.clone().with_table(Table::ALL[(i + 2 * j) % 5]);
                for (plan, model) in [
                    (&order, &counted),
                    (&Plan::Clairvoyant, &diners),
                    (&Plan::Random, &counted),
                    (&Plan::Random, &seated),
                ] {
                    let quick = run(plan, n, trials, 7, model, Cost::default(), &Job::default())?;
                    let plain = play_plainly(plan, n, trials, model)?;
                    assert_eq!(
                        (quick.first, quick.trials),
                        (plain.first, plain.trials),
                        "{n} {model:?}"
                    );
                }
            }
        }
        Ok(())
    }
}
