//! Bounds on one mean, by a *descent* from the whole table through the gaps that it is cut into.
//!
//! A *gap* is a run of empty seats, and the rule picks a seat from the gap alone. A diner is
//! *counted* on having the fate that the model asks about, such as getting no napkin. The mean
//! number of counted diners, or mean *count*, is the sum, over all gaps, of how many times the gap
//! is expected to turn up, times the chance that the diner whom the rule seats in it is counted. To
//! *follow* a gap is to add its term to that sum, and to pass its expected number on to the shorter
//! gaps that the diner leaves. The longest waiting gap is followed first, so its expected number is
//! complete by then.
//!
//! Each number is held in fixed point twice, rounded down and rounded up. Nothing is negative, so
//! these are true bounds. A gap that is too unlikely to matter is dropped: it adds nothing to the
//! lower bound, and all its seats times its expected number to the upper bound.
//!
//! The rule called napkin shunning takes one seat at a time from a gap until both ends have lost
//! their napkins, and then halves it. The chance of a long wait falls geometrically. So only a
//! block of lengths, typically a few hundred, is followed at each halving. The blocks do not keep
//! widening, since a halving also halves the spread that earlier waits made. At a fixed precision
//! the time is then O(log n). For other rules it can be O(n), which [`Pace`] detects.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::Ends;
use super::pace::Pace;
use crate::bounds::round::Round;
use crate::gap::{Gap, KINDS_ASKED, Recurrence, Term};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::{Job, Result, Setting};

/// A gap is dropped if it can add no more than about n·2^k units in the last place, for this k. The
/// margin is needed because an expected number that is rounded up never falls to 0. Any k gives
/// true bounds.
const NEGLIGIBLE_BITS: usize = 12;

/// Bounds on the mean at `n` seats, in units of 2^−`places`. The last `spared` of those places only
/// absorb rounding errors: a gap is dropped even if it could change them.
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
    debug_assert!(low <= high, "the lower bound is at most the upper bound");
    let denominator = &recurrence.odds.denominator;
    Ok([Round::Down.divide(low, denominator), Round::Up.divide(high, denominator)])
}

/// The first part of a descent, from which the cost of whole descents is estimated.
pub(crate) struct Trial {
    /// The size of the trial's table.
    n: u64,
    /// The cost of following one gap.
    each_gap: Cost,
    /// How many gaps the trial followed.
    followed: f64,
    /// How many gaps the whole descent from `n` seats is expected to follow.
    in_all: f64,
}

impl Trial {
    /// Begins the descent that [`mean`] would make, and stops as soon as [`Pace`] has an estimate
    /// of the gaps still to come.
    pub fn new(
        recurrence: &Recurrence,
        n: u64,
        places: usize,
        spared: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut descent = Descent::new(recurrence, n, places, spared)?;
        let each_gap = descent.each_gap;
        let mut to_come = None;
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
        // Each halving is taken to need as many gaps, but no descent follows more gaps than can
        // turn up.
        let by_halvings = self.in_all * seats.ln() / (self.n as f64).ln().max(1.0);
        self.each_gap * by_halvings.min(KINDS_ASKED * seats)
    }

    /// The cost of the trial itself, which a descent pays even if it is then given up.
    pub fn own_cost(&self) -> Cost {
        self.each_gap * self.followed
    }
}

/// A descent under way. Its numbers are pairs of bounds in fixed point.
struct Descent<'a> {
    recurrence: &'a Recurrence<'a>,
    /// The expected number of each gap that is still to be followed. The key is the gap's length,
    /// and then its [state](Gap::state), which says which ends have napkins.
    waiting: BTreeMap<(u64, usize), Ends>,
    /// The mean count so far, multiplied by the model's denominator, which is the common
    /// denominator of one diner's chances.
    count: Ends,
    /// A gap is dropped if the most that it can add has no more bits than this.
    negligible_bits: usize,
    /// The cost of following one gap.
    each_gap: Cost,
    /// The cost of holding one waiting gap.
    each_waiting: Cost,
}

impl<'a> Descent<'a> {
    /// Starts a descent by seating the first diner at one table of `n`.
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
        let one_table = UBig::ONE << places;
        descent.follow(recurrence.table_terms(n)?.into_iter(), &[one_table.clone(), one_table]);
        Ok(descent)
    }

    /// Follows the longest waiting gap that matters, and returns its length. It returns `None` when
    /// no gap is left.
    fn next_gap(&mut self) -> Result<Option<u64>> {
        let recurrence = self.recurrence;
        while let Some(((seats, state), expected)) = self.waiting.pop_last() {
            let gap = Gap::in_state(state, seats);
            let most_added = &expected[1] * seats;
            if let Some(outcome) = recurrence.odds.sure_outcome(gap.kind.ends()) {
                // Every diner in this gap is sure to get the preferred napkin, so the whole gap is
                // counted at once.
                for (count, expected) in self.count.iter_mut().zip(&expected) {
                    *count += expected * seats * &outcome.weight.counted;
                }
            } else if most_added.bit_len() <= self.negligible_bits {
                self.count[1] += most_added * &recurrence.odds.denominator;
            } else {
                self.follow(recurrence.terms(gap)?, &expected);
                return Ok(Some(seats));
            }
        }
        Ok(None)
    }

    /// Seats a diner in each of the `expected` copies of a gap. Each of the `terms` is one thing
    /// that the diner can do: its chance, which is `weight.total()` over the model's denominator,
    /// and the two gaps that it leaves. `weight.counted` is the part of that weight in which the
    /// diner is counted.
    fn follow<'t>(&mut self, terms: impl Iterator<Item = Term<'t>>, expected: &Ends) {
        let denominator = &self.recurrence.odds.denominator;
        for Term { outcome, parts } in terms {
            let weight = outcome.weight.total();
            let expected_parts =
                [0, 1].map(|end| Round::BOTH[end].divide(&expected[end] * &weight, denominator));
            for (count, expected) in self.count.iter_mut().zip(expected) {
                *count += expected * &outcome.weight.counted;
            }
            for part in parts.into_iter().filter(|part| part.seats > 0) {
                let [low, high] = self.waiting.entry((part.seats, part.state())).or_default();
                *low += &expected_parts[0];
                *high += &expected_parts[1];
            }
        }
    }
}
