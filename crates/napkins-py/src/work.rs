//! Long work, on a thread that never touches Python.
//!
//! The thread that asked attends to it from `_work.py`, in short waits without the GIL. So it sees
//! Ctrl-C, and it runs a strategy written in Python with no frame of Rust's beneath it.

use std::fmt;
use std::iter::successors;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use napkins::{Error, Job, Kind, Result};
use napkins_io::Warnings;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// How often to look for Ctrl-C.
const GLANCE: Duration = Duration::from_millis(50);
/// How long to keep the GIL for the next question: a busy thread would take 5 ms to give it back.
const LINGER: Duration = Duration::from_micros(200);
/// How long stopped work is given to tidy up, before it is left to end by itself.
const GRACE: Duration = Duration::from_millis(400);
/// As much as the command has.
const STACK_BYTES: usize = 8 << 20;

/// A strategy written in Python: its name, and the function `(kind, n) -> seat`.
pub type Function = (String, Py<PyAny>);

pub type Answer = PyResult<Py<PyAny>>;

/// Which seat does a Python function pick in the gap of this `kind` that has `n` seats?
#[derive(Clone, Copy, Debug)]
pub struct Question {
    /// The function's index among those of the call.
    pub function: usize,
    pub kind: Kind,
    pub n: u64,
}

/// The engine's error for a question at which the function raised an exception or gave a bad seat.
/// The exception itself stays with the caller, so that the worker holds no Python object.
#[derive(Debug)]
pub struct Unanswered(pub Question);

impl fmt::Display for Unanswered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the function gave no seat")
    }
}

impl std::error::Error for Unanswered {}

/// The question that a function failed to answer, if that failure is the cause of `error`.
fn unanswered_question(error: &Error) -> Option<Question> {
    let mut causes = successors(Some(error as &dyn std::error::Error), |&cause| cause.source());
    causes.find_map(|cause| cause.downcast_ref::<Unanswered>()).map(|unanswered| unanswered.0)
}

pub enum Message {
    /// The worker waits for the reply, which is the seat, or `None` if the function failed.
    Ask(Question, SyncSender<Option<u64>>),
    Warn(String),
    /// The work has ended without a result, because a function failed at this question.
    FunctionFailed(Question),
    /// With what makes Python's object of the result.
    Finished(Box<dyn FnOnce(Python<'_>) -> Answer + Send>),
}

/// What the work is given.
pub struct Worker {
    pub job: Job,
    pub warnings: Warnings,
    pub caller: Sender<Message>,
    stopped: Arc<AtomicBool>,
}

impl Worker {
    /// Ends work that the [`Job`] does not cover, once the caller has stopped waiting.
    pub fn check(&self) -> Result<()> {
        if self.stopped.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Passes on the warnings so far.
    pub fn warn(&self) {
        for warning in self.warnings.news() {
            let _ = self.caller.send(Message::Warn(warning));
        }
    }
}

/// Work under way.
#[pyclass(frozen)]
pub struct Work {
    job: Job,
    stopped: Arc<AtomicBool>,
    functions: Vec<Function>,
    messages: Mutex<Receiver<Message>>,
    reply: Mutex<Option<SyncSender<Option<u64>>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What `work` gives, with a panic as [`Error::Failed`].
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // This library has its own copy of the hook, so no other module's panics are hidden.
    static QUIET: Once = Once::new();
    QUIET.call_once(|| panic::set_hook(Box::new(|_| {})));

    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let why = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason was given");
        Err(Error::Failed(format!("internal error in napkins: {why}")))
    })
}

impl Work {
    /// Starts `work`, which may put questions to `functions`. A panic becomes [`Error::Failed`].
    pub fn start<T: Send + 'static>(
        job: Job,
        functions: Vec<Function>,
        work: impl FnOnce(&Worker) -> Result<T> + Send + 'static,
        hand_over: impl FnOnce(Python<'_>, Result<T>) -> Answer + Send + 'static,
    ) -> PyResult<Self> {
        let ((caller, messages), stopped) = (channel(), Arc::<AtomicBool>::default());
        let worker = Worker {
            job: job.clone(),
            warnings: Warnings::default(),
            caller,
            stopped: stopped.clone(),
        };
        let task = Arc::new(Mutex::new(Some(move || {
            let outcome = caught(|| work(&worker));
            worker.warn();
            let last_message = match outcome.as_ref().err().and_then(unanswered_question) {
                Some(question) => Message::FunctionFailed(question),
                None => Message::Finished(Box::new(|py| hand_over(py, outcome))),
            };
            let _ = worker.caller.send(last_message);
        })));
        let run = move || lock(&task).take().into_iter().for_each(|task| task());
        if let Err(why) = thread::Builder::new().stack_size(STACK_BYTES).spawn(run.clone()) {
            if !functions.is_empty() {
                return Err(PyRuntimeError::new_err(format!(
                    "a function as a strategy needs a thread, and none could be started: {why}"
                )));
            }
            run();
        }
        Ok(Self { job, stopped, functions, messages: messages.into(), reply: Mutex::default() })
    }

    fn cancel(&self) {
        self.job.cancel();
        self.stopped.store(true, Relaxed);
        lock(&self.reply).take();
    }

    /// The fields of the `Question` of `_functions.py`, as a tuple.
    fn question_fields(&self, py: Python<'_>, question: Question) -> PyResult<Py<PyAny>> {
        let (name, function) = &self.functions[question.function];
        (name, function, question.kind.name(), question.n).into_py_any(py)
    }
}

#[pymethods]
impl Work {
    /// Replies to the open question, if there is one, with `seat`, which is `None` if the function
    /// failed. Then waits briefly for the next event, and returns the event's name and value:
    ///
    /// - `"ask"` and a question for a function;
    /// - `"warn"` and the text of a warning;
    /// - `"done"` and the result;
    /// - `"failed"` and the question whose lack of an answer ended the work;
    /// - `"wait"` and `None`, if nothing has happened yet.
    ///
    /// Any other failure of the work is raised as an exception.
    fn next(&self, py: Python<'_>, seat: Option<u64>) -> PyResult<(&'static str, Py<PyAny>)> {
        let wait = |time| lock(&self.messages).recv_timeout(time);
        let answered = lock(&self.reply).take().and_then(|reply| reply.send(seat).ok());
        let soon = answered.and_then(|()| wait(LINGER).ok());
        match soon.map_or_else(|| py.detach(|| wait(GLANCE)), Ok) {
            Ok(Message::Ask(question, reply)) => {
                *lock(&self.reply) = Some(reply);
                Ok(("ask", self.question_fields(py, question)?))
            }
            Ok(Message::FunctionFailed(question)) => {
                Ok(("failed", self.question_fields(py, question)?))
            }
            Ok(Message::Warn(text)) => Ok(("warn", text.into_py_any(py)?)),
            Ok(Message::Finished(hand_over)) => Ok(("done", hand_over(py)?)),
            Err(RecvTimeoutError::Timeout) => Ok(("wait", py.None())),
            Err(RecvTimeoutError::Disconnected) => Err(exception(Error::Cancelled)),
        }
    }

    /// Ends the work, and gives it a moment to tidy up.
    fn stop(&self, py: Python<'_>) {
        self.cancel();
        py.detach(|| {
            let (end, messages) = (Instant::now() + GRACE, lock(&self.messages));
            let left = || end.checked_duration_since(Instant::now());
            while left().is_some_and(|left| messages.recv_timeout(left).is_ok()) {}
        });
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// A `ValueError` where the command would exit with 2.
pub fn exception(error: Error) -> PyErr {
    match error {
        Error::NoMemory(why) => PyMemoryError::new_err(why),
        Error::Failed(_) | Error::Cancelled => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}
