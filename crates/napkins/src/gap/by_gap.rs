//! A value for each gap, and the one loop that works such values out, shortest gaps first.
//!
//! A *gap* is a run of empty seats. Its *state* is all that matters about it besides its length,
//! chiefly which of its ends have a napkin. Seating a diner leaves two shorter gaps, its *parts*,
//! which share no napkin and so never affect each other. So a value such as the mean number of
//! napkinless diners can be found for each gap in turn, from the values already found. For the gaps
//! of up to n seats that takes O(n) steps, one for each gap, and O(n) values are held.

use super::{Expectation, Gap};
use crate::table::Odds;
use crate::{Job, Result};

/// A value for each gap up to some length.
pub(crate) struct ByGap<T> {
    longest: usize,
    /// The value of every gap that has not been set, and so of a gap with no seats.
    unset: T,
    /// The values, by [state](Gap::state) and then by length. A state that is never set takes no
    /// memory.
    states: [Vec<T>; Gap::STATES],
}

impl<T: Clone> ByGap<T> {
    /// A table for gaps of up to `longest` seats, in which every gap has the value `unset`.
    pub fn new(longest: u64, unset: T) -> Self {
        Self { longest: longest as usize, unset, states: Default::default() }
    }

    pub fn longest(&self) -> u64 {
        self.longest as u64
    }

    #[inline]
    pub fn get(&self, gap: Gap) -> &T {
        self.states[gap.state()].get(gap.seats as usize).unwrap_or(&self.unset)
    }

    #[inline]
    pub fn set(&mut self, gap: Gap, value: T) {
        let state = &mut self.states[gap.state()];
        if state.is_empty() {
            state.resize(self.longest + 1, self.unset.clone());
        }
        state[gap.seats as usize] = value;
    }

    /// Sets each of the `gaps` to `value(gap, table)`, where the table has the values found so far.
    /// The gaps must come shortest first, and must include all those that `value` looks up.
    #[inline]
    pub fn tabulated(
        mut self,
        gaps: impl Iterator<Item = Gap>,
        job: &Job,
        mut value: impl FnMut(Gap, &Self) -> Result<T>,
    ) -> Result<Self> {
        let mut previous_length = 0;
        for gap in gaps {
            debug_assert!(gap.seats >= previous_length, "the gaps come shortest first");
            previous_length = gap.seats;
            job.check()?;
            let found = value(gap, &self)?;
            self.set(gap, found);
        }
        Ok(self)
    }
}

impl<T: Clone + Default> ByGap<T> {
    /// The mean number of diners who meet the fate that `odds` counts, in each of the `gaps`, which
    /// have up to `longest` seats, if `seat(gap)` is always the seat filled. `odds` lists what a
    /// diner can do, and `numbers` does the arithmetic. Each mean is fed back in, so `numbers` must
    /// give its results in the units of its arguments.
    #[inline]
    pub fn of_means(
        numbers: &impl Expectation<Value = T>,
        odds: &Odds,
        seat: impl Fn(Gap) -> Result<u64>,
        gaps: impl Iterator<Item = Gap>,
        longest: u64,
        job: &Job,
    ) -> Result<Self> {
        Self::new(longest, T::default()).tabulated(gaps, job, |gap, means| {
            Ok(numbers.expect(odds.terms(gap, seat(gap)?), |part| means.get(part)))
        })
    }
}
