//! The histogram of a simulation: how many *trials*, or simulated seatings, gave each *count*, such
//! as each number of diners who get no napkin. At a large table the counts lie close together and
//! far from 0, so only the span from the least count seen to the greatest is stored.

#[derive(Default)]
pub(crate) struct Tally {
    /// The least count seen.
    pub first: u64,
    /// Entry i is how many trials gave the count `first + i`.
    pub trials: Vec<u64>,
}

impl Tally {
    /// Records that so many more `trials` gave this `count`.
    #[inline]
    pub fn add(&mut self, count: u64, trials: u64) {
        // A count below `first` wraps round to a huge index, and so is also out of range.
        match self.trials.get_mut(count.wrapping_sub(self.first) as usize) {
            Some(seen) => *seen += trials,
            None => self.widen(count, trials),
        }
    }

    /// Extends the span to a `count` that lies outside it, and records its `trials`.
    #[cold]
    fn widen(&mut self, count: u64, trials: u64) {
        if self.trials.is_empty() {
            self.first = count;
        }
        if count < self.first {
            self.trials.splice(..0, std::iter::repeat_n(0, (self.first - count) as usize));
            self.first = count;
        } else {
            self.trials.resize((count - self.first) as usize + 1, 0);
        }
        self.trials[(count - self.first) as usize] = trials;
    }

    /// Adds all the trials of `other`.
    pub fn merge(&mut self, other: &Self) {
        (other.first..).zip(&other.trials).for_each(|(count, &trials)| self.add(count, trials));
    }
}
