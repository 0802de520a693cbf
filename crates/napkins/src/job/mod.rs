//! The one handle that long calls take: threads, limits, progress and cancellation.

mod allowance;
pub(crate) mod cost;
mod limits;
pub(crate) mod long_numbers;
pub(crate) mod pilot;
pub(crate) mod price;
pub(crate) mod wording;

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result, Setting, Wording};
use cost::Cost;
use limits::Limits;
use pilot::Pilot;
use wording::Library;

/// Threads beyond the cores only cost memory.
const MOST_THREADS: usize = 1024;

/// Threads together hold at most this much scratch space, so memory does not grow with the cores.
const SCRATCH_BYTES: f64 = 512.0 * 1024.0 * 1024.0;

/// Work of more seconds than this is worth a hint.
const LONG_SECONDS: f64 = 8.0;

/// How a call may run, and a handle on it while it does. Clones share progress and cancellation.
///
/// No setting of threads changes a result.
///
/// ```
/// use napkins::{Error, Job, Model, Sizes, Strategy};
///
/// let job = Job::default().with_threads(1);
/// job.clone().cancel();
/// let answer = napkins::distribution(&Strategy::Shun, &Sizes::one(48)?, &Model::default(), &job);
/// assert!(matches!(answer, Err(Error::Cancelled)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Job {
    watch: Arc<Watch>,
    limits: Limits,
    threads: usize,
    wording: &'static dyn Wording,
    object_bytes: Option<f64>,
    // A pool of its own, not rayon's global one, which would hang in a forked Python process.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

#[derive(Debug, Default)]
struct Watch {
    cancelled: Arc<AtomicBool>,
    done: AtomicU64,
    total: AtomicU64,
    /// The bits of a double, which rise with its value.
    seconds: AtomicU64,
    bytes: AtomicU64,
    hint: OnceLock<String>,
    /// Where the job reports its estimates, if it is a trial run.
    pilot: Option<Arc<Pilot>>,
}

impl Default for Job {
    fn default() -> Self {
        let (watch, limits, threads, pool) = Default::default();
        Self { watch, limits, threads, wording: &Library, object_bytes: None, pool }
    }
}

impl Job {
    /// Uses `threads` threads; 0 means one for each core, which is the default.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.min(MOST_THREADS), pool: Arc::default(), ..self }
    }

    /// Refuses work estimated to take more seconds on one core, or more bytes of memory.
    /// The defaults are ten minutes and 3 GiB.
    #[must_use]
    pub fn with_limits(self, seconds: f64, bytes: u64) -> Self {
        Self { limits: Limits::new(seconds, bytes as f64), ..self }
    }

    /// Refuses only work that no single machine could do.
    #[must_use]
    pub fn without_limits(self) -> Self {
        Self { limits: Limits::LIFTED, ..self }
    }

    /// Words its messages for another front end than Rust.
    #[must_use]
    pub fn with_wording(self, wording: &'static dyn Wording) -> Self {
        Self { wording, ..self }
    }

    /// Allows for a copy of the result in a language whose small objects take `bytes` each.
    #[doc(hidden)]
    #[must_use]
    pub fn with_copy(self, bytes: f64) -> Self {
        Self { object_bytes: Some(bytes), ..self }
    }

    /// Makes running and later calls return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.watch.cancelled.store(true, Relaxed);
    }

    /// How much of the current stage of work is done, from 0 to 1. A call may have several stages.
    pub fn progress(&self) -> f64 {
        let total = self.watch.total.load(Relaxed).max(1);
        (self.watch.done.load(Relaxed) as f64 / total as f64).min(1.0)
    }

    /// The most seconds of one core, and the most bytes, that any work accepted so far was
    /// estimated to need.
    pub fn estimate(&self) -> (f64, u64) {
        (f64::from_bits(self.watch.seconds.load(Relaxed)), self.watch.bytes.load(Relaxed))
    }

    /// A quicker way to an answer, once work has begun that is known to be long.
    #[doc(hidden)]
    pub fn hint(&self) -> Option<&str> {
        self.watch.hint.get().map(String::as_str)
    }

    /// Points to `approx`, which gives `what`, if exact work of this `cost` is long.
    pub(crate) fn suggest_approx(&self, cost: Cost, what: &str) {
        if cost.seconds > LONG_SECONDS {
            let approx = self.spell(Setting::Switch("approx"));
            let _ = self.watch.hint.set(format!(
                "the exact answer takes a while, and {approx} gives {what} far sooner"
            ));
        }
    }

    /// A job for one of this one's many tasks: on one thread, and with its own progress.
    pub(crate) fn for_task(&self) -> Self {
        self.for_task_of(self.watch.pilot.clone())
    }

    /// As [`Job::for_task`], for a task that reports its estimates to a `pilot` and stops with it.
    pub(crate) fn for_task_of(&self, pilot: Option<Arc<Pilot>>) -> Self {
        let watch = Watch { cancelled: self.watch.cancelled.clone(), pilot, ..Watch::default() };
        Self { watch: Arc::new(watch), ..self.clone() }.with_threads(1)
    }

    /// The same job, but refusing any work that is estimated at more than so many `seconds`.
    pub(crate) fn hurried(&self, seconds: f64) -> Self {
        Self { limits: self.limits.at_most(seconds), ..self.clone() }
    }

    /// What this job's user would write for `setting`.
    pub(crate) fn spell(&self, setting: Setting) -> String {
        self.wording.setting(setting)
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// What the caller's copy of so many `objects`, and of long numbers of so many `bits`, costs.
    pub(crate) fn copying(&self, objects: f64, bits: f64) -> Cost {
        // Python keeps 30 bits in 4 bytes.
        Cost::new(0.0, self.object_bytes.map_or(0.0, |each| objects * each + bits / 7.5))
    }

    /// Refuses `what` if it costs too much, suggesting `advice` (which may be empty) instead.
    pub(crate) fn admit(&self, cost: Cost, what: &str, advice: &str) -> Result<()> {
        self.limits.admit(cost, what, advice, self.wording)?;
        // A cancelled job will hold nothing, and nor will the task of a pilot that stops here.
        let pilot = self.watch.pilot.as_ref();
        if self.check().is_ok() && !pilot.is_some_and(|pilot| pilot.stops_at(cost.seconds)) {
            limits::check_memory(
                cost,
                if self.threads == 1 { 0 } else { self.wanted_threads() },
                what,
                advice,
            )?;
        }
        self.record(cost);
        Ok(())
    }

    /// Whether to take a step that the answer can do without, such as a search for more digits. The
    /// step may take so many `seconds`, or far longer if the limits are lifted.
    pub(crate) fn is_worth(&self, step: Cost, seconds: f64) -> bool {
        let is_worth = self.limits.are_worth(step, seconds);
        if is_worth {
            self.record(step);
        }
        is_worth
    }

    /// Notes that work of this `cost` is about to start. A job is priced at its dearest stage, since
    /// one stage's estimate often includes another's.
    pub(crate) fn record(&self, cost: Cost) {
        let before = f64::from_bits(self.watch.seconds.fetch_max(cost.seconds.to_bits(), Relaxed));
        self.watch.bytes.fetch_max(cost.bytes as u64, Relaxed);
        if let Some(pilot) = &self.watch.pilot {
            pilot.add(cost.seconds - before);
        }
    }

    /// Starts a stage of `total` steps.
    pub(crate) fn begin(&self, total: u64) {
        self.watch.done.store(0, Relaxed);
        self.watch.total.store(total, Relaxed);
    }

    /// Records `steps` as done, and stops the call if it was cancelled.
    pub(crate) fn advance(&self, steps: u64) -> Result<()> {
        self.watch.done.fetch_add(steps, Relaxed);
        self.check()
    }

    /// Stops the call if it was cancelled. Cheap enough for inner loops.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let is_stopped = self.watch.cancelled.load(Relaxed)
            || self.watch.pilot.as_ref().is_some_and(|pilot| pilot.is_past_allowance());
        if is_stopped { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// `work(0)`, …, `work(tasks - 1)`, in order. `each` is one task's cost: light work stays on
    /// this thread, and hungry work is given few threads.
    pub(crate) fn map<T: Send>(
        &self,
        tasks: usize,
        each: Cost,
        work: impl Fn(usize) -> Result<T> + Send + Sync,
    ) -> Result<Vec<T>> {
        let results = Vec::from_iter((0..tasks).map(|_| Mutex::new(None)));
        self.run_tasks(tasks, each, &|task| {
            let result = work(task)?;
            *results[task].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            Ok(())
        })?;
        Ok(results.into_iter().filter_map(|result| result.into_inner().ok()?).collect())
    }

    /// The part of [`Job::map`] that uses the threads. It is not generic, because a copy of rayon's
    /// machinery for each caller made up a large part of this library's compile time.
    fn run_tasks(
        &self,
        tasks: usize,
        each: Cost,
        work: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<()> {
        let checked = |task| self.check().and_then(|()| work(task));
        let worth_threads = tasks > 1 && self.threads != 1 && each.seconds * tasks as f64 > 1e-3;
        let Some(pool) = worth_threads.then(|| self.pool()).flatten() else {
            return (0..tasks).try_for_each(checked);
        };
        let workers = (SCRATCH_BYTES / each.bytes.max(1.0)).max(2.0) as usize;
        let in_a_row =
            if workers < pool.current_num_threads() { tasks.div_ceil(workers) } else { 1 };
        let batches = (0..tasks).into_par_iter().with_min_len(in_a_row).with_max_len(in_a_row);
        pool.install(|| batches.try_for_each(checked))
    }

    fn wanted_threads(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = || {
            let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|it| it.parse().ok());
            asked.or(std::thread::available_parallelism().ok()).map_or(1, usize::from)
        };
        if self.threads == 0 { *CORES.get_or_init(cores) } else { self.threads }
    }

    /// Fewer threads if the system has not so many to give. With `None` the work is done on this one.
    fn pool(&self) -> Option<&ThreadPool> {
        let build = || {
            let most = self.wanted_threads().min(allowance::most_threads());
            let tries = std::iter::successors(Some(most), |threads| Some(threads / 2));
            tries
                .take_while(|&threads| threads > 1)
                .find_map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().ok())
        };
        self.pool.get_or_init(build).as_ref()
    }
}
