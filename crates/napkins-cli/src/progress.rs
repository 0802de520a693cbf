//! A progress bar for long work, on a terminal only; and anywhere, a hint at a quicker way.

use std::io::{IsTerminal, Write, stderr};
use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use napkins::Job;

/// Quick work never shows a bar.
const PATIENCE: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);
/// By now the user may wonder about a quicker way.
const HINT_AFTER: Duration = Duration::from_secs(2);
const STEPS: u64 = 1000;

static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Does `work`, showing the progress of `job` meanwhile, and its hint if the request `takes_approx`.
pub(crate) fn watch<T>(job: &Job, takes_approx: bool, work: impl FnOnce() -> T) -> T {
    let (running, finished) = channel::<()>();
    std::thread::scope(|scope| {
        // With no thread to spare there is no bar, and the work goes on.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let (mut wait, start, mut may_hint) = (PATIENCE, Instant::now(), takes_approx);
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
        work()
    })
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
