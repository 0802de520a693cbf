//! An estimate of how long a *descent* will take, made while it runs.
//!
//! A descent starts at the whole table and visits the *gaps* (runs of empty seats) that are likely
//! to turn up, longest first. A rule that keeps halving gaps needs O(log n) visits, and other rules
//! need O(n). Which it is shows only on trying. So the gaps are counted in *batches*, and after
//! each batch the rest of the work is estimated and checked against the limits.
//!
//! Suppose that a batch of B gaps brought the length down from a to b. If each halving of the
//! length takes equally many gaps, then B·ln(b)/ln(a/b) are still to come: the batch made log₂(a/b)
//! halvings, and log₂(b) remain. That is capped by the number of gaps of up to b seats that a
//! typical rule can meet.

use crate::gap::KINDS_ASKED;
use crate::job::cost::Cost;
use crate::{Job, Result};

/// The most gaps in a batch. A descent that ends within one batch is quick, and is never refused.
const BATCH_GAPS: u64 = 400_000;

/// The most estimated seconds in a batch. This makes the batches smaller when each gap is slow.
const BATCH_SECONDS: f64 = 0.3;

/// The progress of one descent.
pub(crate) struct Pace<'a> {
    /// The size of the table.
    n: u64,
    /// The whole cost of one gap, both in the descent and afterwards.
    each_gap: Cost,
    /// The number of gaps in a batch.
    batch: u64,
    /// What a refusal calls the work.
    what: &'a str,
    job: &'a Job,
    /// How many gaps have been counted.
    followed: u64,
    /// The length that the descent had reached when the present batch began.
    length_before: u64,
}

impl<'a> Pace<'a> {
    /// Starts counting a descent from `n` seats. Each gap costs `now` during the descent, and
    /// `later` in work that comes after it.
    pub fn new(n: u64, now: Cost, later: Cost, what: &'a str, job: &'a Job) -> Self {
        job.begin(n);
        let batch = BATCH_GAPS.min((BATCH_SECONDS / now.seconds) as u64).max(1);
        Self { n, each_gap: now + later, batch, what, job, followed: 0, length_before: n }
    }

    /// Counts a gap of `seats`. At the end of a batch it reports progress, and fails if the rest of
    /// the work is past the limits. `held` gives the memory of the gaps that are waiting.
    pub fn follow(&mut self, seats: u64, held: impl FnOnce() -> Cost) -> Result<()> {
        let Some(gaps_to_come) = self.count(seats)? else { return Ok(()) };
        let cost = self.each_gap * gaps_to_come + self.each_gap.memory() * self.followed as f64;
        self.job.admit(cost + held(), self.what, "Try a smaller size or `limit`")?;
        // `advance` adds to the progress, so the progress is first put back to 0.
        self.job.begin(self.n);
        self.job.advance(self.n - seats)
    }

    /// Counts a gap of `seats`. At the end of a batch it returns the estimate of how many gaps are
    /// still to come.
    pub fn count(&mut self, seats: u64) -> Result<Option<f64>> {
        self.job.check()?;
        self.followed += 1;
        if !self.followed.is_multiple_of(self.batch) {
            return Ok(None);
        }
        let length = seats as f64;
        // If the batch left the length as it was, this is infinite, or NaN at one seat. In both
        // cases `min` takes the cap, which allows `KINDS_ASKED` gaps of each length.
        let by_halvings = self.batch as f64 * length.ln()
            / ((self.length_before - seats) as f64 / length).ln_1p();
        self.length_before = seats;
        Ok(Some(by_halvings.min(KINDS_ASKED * length)))
    }

    /// How many gaps have been counted.
    pub fn followed(&self) -> f64 {
        self.followed as f64
    }
}
