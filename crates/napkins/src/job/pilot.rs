//! A trial run of some work, to find out what the work will cost.
//!
//! Some work shows its cost only as it goes, such as a search that doubles its size until it
//! succeeds. To price many such tasks, a few are run with a *pilot*: a running total, to which the
//! task's [`Job`](super::Job) reports each estimate that it makes. The task is stopped once the
//! total passes the pilot's *allowance*. Only estimates are added up, never measured times, so the
//! outcome is the same on every machine.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

const MICROSECONDS_A_SECOND: f64 = 1e6;

/// The running total of some estimates of time. It is kept in whole microseconds, so that threads
/// can add to it atomically and the order in which they do so does not matter.
#[derive(Debug)]
pub(crate) struct Pilot {
    allowed_microseconds: u64,
    microseconds: AtomicU64,
}

impl Pilot {
    /// A pilot with a total of 0, and an allowance of so many `seconds`.
    pub fn allowing(seconds: f64) -> Self {
        Self { allowed_microseconds: microseconds(seconds), microseconds: AtomicU64::new(0) }
    }

    /// Adds to the total. A negative number of `seconds` adds nothing.
    pub fn add(&self, seconds: f64) {
        self.microseconds.fetch_add(microseconds(seconds), Relaxed);
    }

    /// The total so far.
    pub fn seconds(&self) -> f64 {
        self.microseconds.load(Relaxed) as f64 / MICROSECONDS_A_SECOND
    }

    /// Whether one piece of work of so many `seconds` is more than the whole allowance.
    pub fn stops_at(&self, seconds: f64) -> bool {
        microseconds(seconds) > self.allowed_microseconds
    }

    #[inline]
    pub fn is_past_allowance(&self) -> bool {
        self.microseconds.load(Relaxed) > self.allowed_microseconds
    }
}

fn microseconds(seconds: f64) -> u64 {
    (seconds * MICROSECONDS_A_SECOND) as u64
}
