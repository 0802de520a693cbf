//! A value for each gap, and the one loop that works such values out, shortest gaps first.
//!
//! Seating a diner leaves two shorter gaps. So whatever the recurrence defines, such as a mean, can
//! be found for each gap in turn from the values already found. That takes O(n) steps.

use super::{Expectation, Gap};
use crate::table::Odds;
use crate::{Job, Result};

/// A value for each gap up to some length.
pub(crate) struct ByGap<T> {
    longest: usize,
    /// The value of every gap that has not been set, and so of a gap with no seats.
    unset: T,
    /// By [state](Gap::state) and then by length. A state that is never set takes no room.
    states: [Vec<T>; Gap::STATES],
}

impl<T: Clone> ByGap<T> {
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

    /// Sets each of the `gaps` to its `value`, which is shown the values so far. The gaps must
    /// come shortest first, and must include all those that `value` looks up.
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
    /// The mean of each of the `gaps`, of up to `longest` seats, under the rule that fills `seat`.
    /// The `numbers` must give an expectation in the same units as they take.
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
