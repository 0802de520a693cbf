//! How long a descent through the gaps will take, which shows only on trying.

use crate::gap::KINDS_ASKED;
use crate::job::cost::Cost;
use crate::{Job, Result};

/// After each so many gaps, the rest of the work is estimated from how far they got.
const QUICK_GAPS: u64 = 400_000;
/// Or after so many as take this long.
const QUICK_SECONDS: f64 = 0.3;

pub(crate) struct Pace<'a> {
    n: u64,
    each_gap: Cost,
    quick: u64,
    what: &'a str,
    job: &'a Job,
    followed: u64,
    before: u64,
}

impl<'a> Pace<'a> {
    /// For a descent from `n` seats, to find `what`. Each gap costs something `now`, and may cost more `later`.
    pub fn new(n: u64, now: Cost, later: Cost, what: &'a str, job: &'a Job) -> Self {
        job.begin(n);
        let quick = QUICK_GAPS.min((QUICK_SECONDS / now.seconds) as u64).max(1);
        Self { n, each_gap: now + later, quick, what, job, followed: 0, before: n }
    }

    /// Counts a gap of `seats`, and refuses to go on if the rest is past the limits.
    pub fn follow(&mut self, seats: u64, held: impl FnOnce() -> Cost) -> Result<()> {
        let Some(gaps_to_come) = self.count(seats)? else { return Ok(()) };
        let cost = self.each_gap * gaps_to_come + self.each_gap.memory() * self.followed as f64;
        self.job.admit(cost + held(), self.what, "Try a smaller size or `limit`")?;
        self.job.begin(self.n);
        self.job.advance(self.n - seats)
    }

    /// Counts a gap of `seats`. Now and then it also estimates how many gaps are still to come,
    /// supposing that each halving of the length takes as many gaps as the latest ones suggest.
    pub fn count(&mut self, seats: u64) -> Result<Option<f64>> {
        self.job.check()?;
        self.followed += 1;
        if !self.followed.is_multiple_of(self.quick) {
            return Ok(None);
        }
        let now = seats as f64;
        let halving = self.quick as f64 * now.ln() / ((self.before - seats) as f64 / now).ln_1p();
        self.before = seats;
        Ok(Some(halving.min(KINDS_ASKED * now)))
    }

    /// How many gaps have been counted.
    pub fn followed(&self) -> f64 {
        self.followed as f64
    }
}
