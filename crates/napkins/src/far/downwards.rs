//! One mean, by following the expected number of each gap from the whole table downwards.
//!
//! A gap that is too unlikely to matter is dropped, and counted as anything from none to all of its
//! seats. Under shunning a run along a leaning gap dies out geometrically, so what remains is a
//! block of a few hundred lengths at each halving of n.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::Ends;
use super::pace::Pace;
use crate::gap::{Gap, KINDS_ASKED, Recurrence, Term};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::{Job, Result, Setting};

pub(crate) use crate::bounds::round::Round;

/// A gap is dropped if it can add no more than 2 to this power, in units of n ulps.
const NEGLIGIBLE_BITS: usize = 12;

/// The mean in units of 2^−`places`. The last `spared` of those matter only to the rounding.
pub(crate) fn mean(
    recurrence: &Recurrence,
    n: u64,
    places: usize,
    spared: usize,
    job: &Job,
) -> Result<Ends> {
    let mut descent = Descent::new(recurrence, n, places, spared)?;
    let what =
        format!("the mean at {n} seats, even with {},", job.spell(Setting::Switch("approx")));
    let mut pace = Pace::new(n, descent.each_gap, Cost::default(), &what, job);
    while let Some(seats) = descent.next_gap()? {
        pace.follow(seats, || descent.each_waiting * descent.waiting.len() as f64)?;
    }
    let [low, high] = descent.count;
    let whole = &recurrence.odds.denominator;
    Ok([Round::Down.divide(low, whole), Round::Up.divide(high, whole)])
}

/// What the first part of a descent shows of the cost of others.
pub(crate) struct Trial {
    n: u64,
    each_gap: Cost,
    /// The gaps that the trial followed.
    followed: f64,
    /// The gaps that the whole descent from `n` seats is expected to follow.
    in_all: f64,
}

impl Trial {
    /// Starts on [`mean`], and stops at its first estimate.
    pub fn new(
        recurrence: &Recurrence,
        n: u64,
        places: usize,
        spared: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut descent = Descent::new(recurrence, n, places, spared)?;
        let (each_gap, mut to_come) = (descent.each_gap, None);
        let mut pace = Pace::new(n, each_gap, Cost::default(), "", job);
        while to_come.is_none()
            && let Some(seats) = descent.next_gap()?
        {
            to_come = pace.count(seats)?;
        }
        let followed = pace.followed();
        Ok(Self { n, each_gap, followed, in_all: followed + to_come.unwrap_or(0.0) })
    }

    /// The cost of the whole descent at a table of `seats`, which is no larger than the trial's.
    pub fn cost_at(&self, seats: f64) -> Cost {
        let by_halvings = self.in_all * seats.ln() / (self.n as f64).ln().max(1.0);
        self.each_gap * by_halvings.min(KINDS_ASKED * seats)
    }

    /// The cost of the trial itself, which a descent pays even if it is then given up.
    pub fn own_cost(&self) -> Cost {
        self.each_gap * self.followed
    }
}

struct Descent<'a> {
    recurrence: &'a Recurrence<'a>,
    /// How many of each gap are expected, by length and state.
    waiting: BTreeMap<(u64, usize), Ends>,
    /// The expected count so far, times the model's denominator.
    count: Ends,
    /// A gap is dropped if the most that it can add has no more bits than this.
    negligible_bits: usize,
    /// The cost of following a gap, and of holding one that waits.
    each_gap: Cost,
    each_waiting: Cost,
}

impl<'a> Descent<'a> {
    fn new(recurrence: &'a Recurrence<'a>, n: u64, places: usize, spared: usize) -> Result<Self> {
        let bits = (places + recurrence.odds.denominator.bit_len()) as f64;
        let mut descent = Self {
            recurrence,
            waiting: BTreeMap::new(),
            count: Ends::default(),
            negligible_bits: n.ilog2() as usize + NEGLIGIBLE_BITS + spared,
            each_gap: price::DOWNWARD_GAP
                + price::DOWNWARD_STEP * words(bits).powi(2)
                + recurrence.rule.asking_cost(n),
            each_waiting: price::WAITING_GAP + Cost::of_holding(bits) * 2.0,
        };
        let whole = UBig::ONE << places;
        descent.follow(recurrence.table_terms(n)?.into_iter(), &[whole.clone(), whole]);
        Ok(descent)
    }

    /// Follows the longest waiting gap that matters, and gives its length. `None` ends the descent.
    fn next_gap(&mut self) -> Result<Option<u64>> {
        let recurrence = self.recurrence;
        while let Some(((seats, state), expected)) = self.waiting.pop_last() {
            let (gap, most) = (Gap::in_state(state, seats), &expected[1] * seats);
            if let Some(outcome) = recurrence.odds.settled(gap.kind.ends()) {
                for (count, expected) in self.count.iter_mut().zip(&expected) {
                    *count += expected * seats * &outcome.weight.counted;
                }
            } else if most.bit_len() <= self.negligible_bits {
                self.count[1] += most * &recurrence.odds.denominator;
            } else {
                self.follow(recurrence.terms(gap)?, &expected);
                return Ok(Some(seats));
            }
        }
        Ok(None)
    }

    /// Seats a diner in each of the `expected` copies of a gap.
    fn follow<'t>(&mut self, terms: impl Iterator<Item = Term<'t>>, expected: &Ends) {
        let whole = &self.recurrence.odds.denominator;
        for Term { outcome, parts } in terms {
            let weight = outcome.weight.total();
            let share = [0, 1].map(|end| Round::BOTH[end].divide(&expected[end] * &weight, whole));
            for (count, expected) in self.count.iter_mut().zip(expected) {
                *count += expected * &outcome.weight.counted;
            }
            for part in parts.into_iter().filter(|part| part.seats > 0) {
                let [low, high] = self.waiting.entry((part.seats, part.state())).or_default();
                *low += &share[0];
                *high += &share[1];
            }
        }
    }
}
