//! The one handle that long calls take: threads, limits, progress and cancellation.
//!
//! A call first estimates its [`Cost`], in seconds and bytes, and asks [`Job::admit`] whether that
//! is within the limits. It then works in *stages*: [`Job::begin`] starts one, and [`Job::advance`]
//! reports progress and notices cancellation. [`Job::map`] spreads independent tasks over threads.
//!
//! | File | Holds |
//! |---|---|
//! | `cost` | the type of an estimate, and its total over many table sizes |
//! | `price` | the cost of each small piece of work |
//! | `long_numbers` | the cost of arithmetic on long numbers |
//! | `limits` | the limits on a cost, and the message that refuses a request |
//! | `allowance` | how much memory the operating system will really give this process |
//! | `pilot` | a trial run that adds up the estimates of some work, and stops at a set total |
//! | `wording` | how each front end spells the options that a message names |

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

/// A cap on the threads that a caller can ask for, since threads beyond the cores only cost memory.
/// The number is arbitrary.
const MOST_THREADS: usize = 1024;

/// The tasks that run at once should together need at most this many bytes, so that memory does not
/// grow with the number of cores. Two tasks may always run at once.
const SCRATCH_BYTES: f64 = 512.0 * 1024.0 * 1024.0;

/// If exact work is estimated at more seconds than this, the user is told of a quicker way.
const LONG_SECONDS: f64 = 8.0;

/// Tasks that total at most this many seconds stay on the calling thread, since handing them to
/// other threads would save next to nothing. The number is a rough choice.
const UNTHREADED_SECONDS: f64 = 1e-3;

/// Python stores a long integer at 30 bits to every 4 bytes.
const PYTHON_BITS_PER_BYTE: f64 = 30.0 / 4.0;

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
    shared: Arc<Shared>,
    limits: Limits,
    /// How many threads to use, or 0 for one on each core.
    threads: usize,
    wording: &'static dyn Wording,
    /// The bytes of one small object in the caller's language, if the caller will copy the result.
    object_bytes: Option<f64>,
    /// The threads, started on first use. Rayon's global pool is not used, because it would hang in
    /// a forked Python process.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

/// What the clones of a job share, so that one thread can watch or cancel a call on another.
#[derive(Debug, Default)]
struct Shared {
    /// The flag has an `Arc` of its own, because the jobs of separate tasks share nothing else
    /// here.
    cancelled: Arc<AtomicBool>,
    /// The steps of the current stage that are done.
    done: AtomicU64,
    /// The steps that the current stage has in all.
    total: AtomicU64,
    /// The largest estimate of time so far, as the bits of a double. Doubles that are not negative
    /// are ordered as their bits are, so an atomic maximum of the bits is a maximum of the values.
    seconds: AtomicU64,
    /// The largest estimate of memory so far.
    bytes: AtomicU64,
    hint: OnceLock<String>,
    /// Where the job reports its estimates, if it is a trial run.
    pilot: Option<Arc<Pilot>>,
}

impl Default for Job {
    fn default() -> Self {
        Self {
            shared: Arc::default(),
            limits: Limits::default(),
            threads: 0,
            wording: &Library,
            object_bytes: None,
            pool: Arc::default(),
        }
    }
}

impl Job {
    /// Uses `threads` threads; 0 means one for each core, which is the default.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.min(MOST_THREADS), pool: Arc::default(), ..self }
    }

    /// Refuses work that is estimated to take more than `seconds` on one core, or more than `bytes`
    /// of memory. The defaults are ten minutes and 3 GiB.
    #[must_use]
    pub fn with_limits(self, seconds: f64, bytes: u64) -> Self {
        Self { limits: Limits::new(seconds, bytes as f64), ..self }
    }

    /// Refuses only work that no single machine could do.
    #[must_use]
    pub fn without_limits(self) -> Self {
        Self { limits: Limits::LIFTED, ..self }
    }

    /// Makes messages name options as `wording` spells them, such as `--no-limit` for a command. By
    /// default they name the items of this library.
    #[must_use]
    pub fn with_wording(self, wording: &'static dyn Wording) -> Self {
        Self { wording, ..self }
    }

    /// Adds to the estimates the memory for a copy of the result in another language, such as
    /// Python, whose small objects take `bytes` each.
    #[doc(hidden)]
    #[must_use]
    pub fn with_copy(self, bytes: f64) -> Self {
        Self { object_bytes: Some(bytes), ..self }
    }

    /// Makes running and later calls return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// How much of the current stage of work is done, from 0 to 1. A call may have several stages.
    pub fn progress(&self) -> f64 {
        let total = self.shared.total.load(Relaxed).max(1);
        (self.shared.done.load(Relaxed) as f64 / total as f64).min(1.0)
    }

    /// The most seconds of one core, and the most bytes, that any work accepted so far was
    /// estimated to need.
    pub fn estimate(&self) -> (f64, u64) {
        (f64::from_bits(self.shared.seconds.load(Relaxed)), self.shared.bytes.load(Relaxed))
    }

    /// A sentence that tells the user of a quicker way to an answer, once long work has begun.
    #[doc(hidden)]
    pub fn hint(&self) -> Option<&str> {
        self.shared.hint.get().map(String::as_str)
    }

    /// If exact work of this `cost` is long, sets the hint that the `approx` option gives `what`
    /// sooner.
    pub(crate) fn suggest_approx(&self, cost: Cost, what: &str) {
        if cost.seconds > LONG_SECONDS {
            let approx = self.spell(Setting::Switch("approx"));
            let _ = self.shared.hint.set(format!(
                "the exact answer takes a while, and {approx} gives {what} far sooner"
            ));
        }
    }

    /// A job for one of this job's many tasks. It runs on one thread and has its own progress, but
    /// is cancelled along with this job.
    pub(crate) fn for_task(&self) -> Self {
        self.for_task_of(self.shared.pilot.clone())
    }

    /// As [`Job::for_task`], but the task reports its estimates to `pilot`, and is stopped once
    /// they pass the pilot's allowance.
    pub(crate) fn for_task_of(&self, pilot: Option<Arc<Pilot>>) -> Self {
        let shared =
            Shared { cancelled: self.shared.cancelled.clone(), pilot, ..Shared::default() };
        Self { shared: Arc::new(shared), ..self.clone() }.with_threads(1)
    }

    /// This job, but refusing any work that is estimated at more than `seconds`, or at more than
    /// the default limit on memory, even if this job's limits were lifted.
    pub(crate) fn limited_to(&self, seconds: f64) -> Self {
        Self { limits: self.limits.at_most(seconds), ..self.clone() }
    }

    /// What this job's user would write for `setting`.
    pub(crate) fn spell(&self, setting: Setting) -> String {
        self.wording.setting(setting)
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The memory for the caller's copy of a result that has so many small `objects`, and long
    /// numbers of so many `bits` in all. It is zero unless [`Job::with_copy`] was called.
    pub(crate) fn cost_of_copy(&self, objects: f64, bits: f64) -> Cost {
        let bytes = self.object_bytes.map(|each| objects * each + bits / PYTHON_BITS_PER_BYTE);
        Cost::new(0.0, bytes.unwrap_or(0.0))
    }

    /// Accepts and records work of this `cost`, or refuses it if it is past the limits or past the
    /// memory that the process can have. A refusal calls the work `what`, and suggests the
    /// `advice`, which may be empty.
    pub(crate) fn admit(&self, cost: Cost, what: &str, advice: &str) -> Result<()> {
        self.limits.admit(cost, what, advice, self.wording)?;
        // Work that is cancelled, or that its pilot is about to stop, will never take the memory.
        // So it is not refused for lack of memory.
        let pilot = self.shared.pilot.as_ref();
        if self.check().is_ok() && !pilot.is_some_and(|pilot| pilot.stops_at(cost.seconds)) {
            // A job of one thread works on the calling thread, and starts none.
            let new_threads = if self.threads == 1 { 0 } else { self.wanted_threads() };
            limits::check_memory(cost, new_threads, what, advice)?;
        }
        self.record(cost);
        Ok(())
    }

    /// Whether to take a `step` that the answer can do without, such as a search for more digits.
    /// The step may take so many `seconds`, or far longer if the limits are lifted. If the answer
    /// is yes, the step's cost is recorded.
    pub(crate) fn is_worth(&self, step: Cost, seconds: f64) -> bool {
        let is_worth = self.limits.are_worth(step, seconds);
        if is_worth {
            self.record(step);
        }
        is_worth
    }

    /// Notes that work of this `cost` is about to start. A job's estimate is that of its costliest
    /// stage, and not the sum, since one stage's estimate often includes another's. So a pilot is
    /// told only by how much that maximum rose.
    pub(crate) fn record(&self, cost: Cost) {
        let before = f64::from_bits(self.shared.seconds.fetch_max(cost.seconds.to_bits(), Relaxed));
        self.shared.bytes.fetch_max(cost.bytes as u64, Relaxed);
        if let Some(pilot) = &self.shared.pilot {
            pilot.add(cost.seconds - before);
        }
    }

    /// Starts a stage of `total` steps.
    pub(crate) fn begin(&self, total: u64) {
        self.shared.done.store(0, Relaxed);
        self.shared.total.store(total, Relaxed);
    }

    /// Records `steps` as done, and stops the call if it was cancelled.
    pub(crate) fn advance(&self, steps: u64) -> Result<()> {
        self.shared.done.fetch_add(steps, Relaxed);
        self.check()
    }

    /// Stops the call if it was cancelled. Cheap enough for inner loops.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let is_stopped = self.shared.cancelled.load(Relaxed)
            || self.shared.pilot.as_ref().is_some_and(|pilot| pilot.is_past_allowance());
        if is_stopped { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Returns `work(0)`, …, `work(tasks - 1)`, in order, or an error if any task fails. `each` is
    /// one task's cost: quick tasks stay on this thread, and tasks that need much memory are given
    /// few threads.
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
        let worth_threads =
            tasks > 1 && self.threads != 1 && each.seconds * tasks as f64 > UNTHREADED_SECONDS;
        let Some(pool) = worth_threads.then(|| self.pool()).flatten() else {
            return (0..tasks).try_for_each(checked);
        };
        // A batch runs its tasks one after another. So if the memory allows fewer workers than
        // there are threads, long batches keep the other threads idle.
        let workers = (SCRATCH_BYTES / each.bytes.max(1.0)).max(2.0) as usize;
        let batch_size =
            if workers < pool.current_num_threads() { tasks.div_ceil(workers) } else { 1 };
        let batches = (0..tasks).into_par_iter().with_min_len(batch_size).with_max_len(batch_size);
        pool.install(|| batches.try_for_each(checked))
    }

    /// The threads that the caller asked for; or else `RAYON_NUM_THREADS`; or else the cores.
    fn wanted_threads(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = || {
            let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|it| it.parse().ok());
            asked.or(std::thread::available_parallelism().ok()).map_or(1, usize::from)
        };
        if self.threads == 0 { *CORES.get_or_init(cores) } else { self.threads }
    }

    /// The job's threads. If the system refuses to start so many, half as many are tried, and so
    /// on. `None` means that the work must be done on the calling thread.
    fn pool(&self) -> Option<&ThreadPool> {
        let build = || {
            // `most_threads` is how many the address space has room for.
            let most = self.wanted_threads().min(allowance::most_threads());
            let tries = std::iter::successors(Some(most), |threads| Some(threads / 2));
            tries
                .take_while(|&threads| threads > 1)
                .find_map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().ok())
        };
        self.pool.get_or_init(build).as_ref()
    }
}
