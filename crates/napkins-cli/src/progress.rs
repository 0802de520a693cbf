//! What the user sees on standard error during long work.
//!
//! A second thread watches the job. On a terminal it draws a progress bar. Whether or not there is
//! a terminal, it prints the job's hint, once, if `--approx` would give an answer much sooner.

use std::io::{IsTerminal, Write, stderr};
use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use napkins::Job;

/// The bar appears only after this long, so that quick work never shows one.
const BAR_AFTER: Duration = Duration::from_millis(400);
/// The time between updates of the bar.
const REFRESH: Duration = Duration::from_millis(100);
/// The hint is printed only after this long, when the user may be wondering about a quicker way.
const HINT_AFTER: Duration = Duration::from_secs(2);
/// The bar counts in whole steps, and this many make it full.
const STEPS: u64 = 1000;

/// The bar, once it has appeared. It is global so that the signal handler can [`erase`] it.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Does `work`, and meanwhile shows the progress of `job`. The job's hint is shown only if
/// `takes_approx`, which says that the same request would be accepted with `--approx`.
pub(crate) fn watch<T>(job: &Job, takes_approx: bool, work: impl FnOnce() -> T) -> T {
    // The thread is started from a function that is not generic, so that it is compiled only once.
    let (mut work, mut result) = (Some(work), None);
    watch_call(job, takes_approx, &mut || result = work.take().map(|work| work()));
    result.expect("the work is called exactly once")
}

fn watch_call(job: &Job, takes_approx: bool, work: &mut dyn FnMut()) {
    // Nothing is ever sent. The sender is dropped when the work ends, and that wakes the watcher.
    let (running, finished) = channel::<()>();
    std::thread::scope(|scope| {
        // If no thread can be started, the work goes on without a bar.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let start = Instant::now();
            let mut wait = BAR_AFTER;
            let mut may_hint = takes_approx;
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let bar = stderr().is_terminal().then(|| BAR.get_or_init(bar));
                bar.inspect(|bar| bar.set_position((job.progress() * STEPS as f64) as u64));
                if let Some(hint) = job.hint().filter(|_| may_hint && start.elapsed() > HINT_AFTER)
                {
                    let say = || drop(writeln!(stderr(), "note: {hint}"));
                    bar.map_or_else(say, |bar| bar.suspend(say));
                    may_hint = false;
                }
                wait = REFRESH;
            }
            erase();
        });
        let _running = running;
        work();
    });
}

/// Takes the bar off the screen.
pub(crate) fn erase() {
    BAR.get().inspect(|bar| bar.finish_and_clear());
}

fn bar() -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:40} {percent:>3}% of this stage, {elapsed} so far");
    ProgressBar::new(STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
