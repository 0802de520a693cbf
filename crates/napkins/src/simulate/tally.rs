//! A histogram that holds only the span of counts seen.

#[derive(Default)]
pub(crate) struct Tally {
    pub first: u64,
    pub trials: Vec<u64>,
}

impl Tally {
    #[inline]
    pub fn add(&mut self, count: u64, trials: u64) {
        match self.trials.get_mut(count.wrapping_sub(self.first) as usize) {
            Some(seen) => *seen += trials,
            None => self.widen(count, trials),
        }
    }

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

    pub fn merge(&mut self, other: &Self) {
        (other.first..).zip(&other.trials).for_each(|(count, &trials)| self.add(count, trials));
    }
}
