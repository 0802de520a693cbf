//! Runs the server's computations, which are called jobs.
//!
//! Only a few jobs run at once, and each is stopped at a deadline. A job is also cancelled as soon
//! as its client hangs up, which the page does whenever a newer question replaces an older one.

use std::sync::Arc;
use std::time::Duration;

use napkins::Job;
use napkins_page::{DEADLINE_SECONDS, Outcome, Refusal};
use tokio::sync::Semaphore;
use tokio::time::timeout;

/// The most jobs that run at once.
const MOST_JOBS: usize = 4;
/// How long a job waits for its turn before it is refused. This is ample time for a cancelled job
/// to stop and give up its turn.
const LONGEST_WAIT: Duration = Duration::from_secs(3);

#[derive(Clone)]
pub(super) struct Jobs {
    /// Has one permit for each job that may run. All clones share it.
    turns: Arc<Semaphore>,
    /// How long a job may run, not counting the wait for its turn.
    deadline: Duration,
}

impl Default for Jobs {
    fn default() -> Self {
        Self {
            turns: Arc::new(Semaphore::new(MOST_JOBS)),
            deadline: Duration::from_secs(DEADLINE_SECONDS),
        }
    }
}

impl Jobs {
    /// Waits for a turn, and does `work` on a thread of its own. Dropping the future cancels the
    /// work. The server does that when a client hangs up.
    pub async fn run<T: Send + 'static>(
        self,
        work: impl FnOnce(&Job) -> Outcome<T> + Send + 'static,
    ) -> Outcome<T> {
        let Ok(Ok(turn)) = timeout(LONGEST_WAIT, self.turns.acquire_owned()).await else {
            let why = format!("the server is busy with {MOST_JOBS} other questions");
            return Err(Refusal::new(503, why));
        };
        let job = napkins_page::job();
        let _cancel_on_drop = CancelOnDrop(job.clone());
        let thread = tokio::task::spawn_blocking(move || {
            // The thread holds the turn, so a cancelled job keeps it until the work has really
            // stopped.
            let _turn = turn;
            work(&job)
        });
        match timeout(self.deadline, thread).await {
            Ok(Ok(outcome)) => outcome,
            Ok(Err(why)) => Err(Refusal::new(500, why.to_string())),
            Err(_) => Err(Refusal::overdue()),
        }
    }
}

/// Cancels a job when dropped. The job is a clone, which shares its cancellation with the original.
struct CancelOnDrop(Job);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::channel;

    use napkins::{Error, Model, Sizes, Strategy};

    use super::*;

    #[test]
    fn work_past_the_deadline_is_refused_and_cancelled() {
        let jobs = Jobs { deadline: Duration::from_millis(1), ..Jobs::default() };
        // The work is held back until the deadline has passed. Its call to the library must then
        // fail as cancelled.
        let ((resume, paused), (report, reported)) = (channel(), channel());
        let work = jobs.run(move |job| {
            paused.recv().unwrap();
            let sizes = Sizes::one(48)?;
            report
                .send(napkins::distribution(&Strategy::Shun, &sizes, &Model::default(), job))
                .ok();
            Ok(())
        });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
        let outcome = runtime.block_on(work);
        resume.send(()).unwrap();
        assert!(outcome.unwrap_err().error.contains("was stopped"));
        assert!(matches!(reported.recv().unwrap(), Err(Error::Cancelled)));
    }
}
