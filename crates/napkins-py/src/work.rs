//! Runs long work on a *worker* thread, which never touches Python.
//!
//! The Python thread that started the work, the *caller*, runs the loop in `_work.py`. That loop
//! calls [`Work::next`] again and again, and each call waits a short time for a [`Message`] from
//! the worker, with Python's global interpreter lock (the GIL) released. Between the waits Python
//! can raise `KeyboardInterrupt`. A strategy written in Python is also called between the waits, so
//! no Rust frame is on the stack while the user's code runs.

use std::fmt;
use std::iter::successors;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use napkins::{Error, Job, Kind, Position, Result};
use napkins_io::Warnings;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::position::Seats;

/// The caller returns to Python after this long without a message, so that it notices Ctrl-C.
const LONGEST_WAIT: Duration = Duration::from_millis(50);
/// After a reply, the caller waits this long for the next question without releasing the GIL.
/// Once the GIL is released, another busy Python thread may keep it for 5 ms.
const WAIT_WITH_GIL: Duration = Duration::from_micros(200);
/// How long stopped work is given to tidy up, before it is left to end by itself.
const TIME_TO_STOP: Duration = Duration::from_millis(400);
/// The size of the worker's stack, which is as large as the command's.
const STACK_BYTES: usize = 8 << 20;

/// A strategy written in Python: its name, and the function.
pub type Function = (String, Py<PyAny>);

/// The result of the work as a Python object, or the exception to raise.
pub type Answer = PyResult<Py<PyAny>>;

/// Which seats does a Python function pick?
#[derive(Clone, Debug)]
pub struct Question {
    /// The function's index among those of the call.
    pub function: usize,
    pub about: About,
}

/// What a function is shown.
#[derive(Clone, Debug)]
pub enum About {
    /// A run of empty seats: its kind and its length.
    Gap(Kind, u64),
    Table(Position),
}

/// A function's seats, or `None` if the function failed. A gap rule gives exactly one.
pub type Reply = Option<Vec<u64>>;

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
    causes
        .find_map(|cause| cause.downcast_ref::<Unanswered>())
        .map(|unanswered| unanswered.0.clone())
}

/// What the worker tells the caller.
pub enum Message {
    /// The worker waits for the reply.
    Ask(Question, SyncSender<Reply>),
    /// The text of a warning for the user.
    Warn(String),
    /// The work has ended without a result, because a function failed at this question.
    FunctionFailed(Question),
    /// The work has ended. The caller runs this closure to get the result or the exception.
    Finished(Box<dyn FnOnce(Python<'_>) -> Answer + Send>),
}

/// The worker's side of the work: its limits, its warnings and its channel to the caller.
pub struct Worker {
    pub job: Job,
    pub warnings: Warnings,
    pub caller: Sender<Message>,
    stopped: Arc<AtomicBool>,
}

impl Worker {
    /// Fails once the caller has stopped waiting. It serves work that takes no [`Job`] to cancel,
    /// such as writing a file.
    pub fn check(&self) -> Result<()> {
        if self.stopped.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Sends the caller each warning that has not yet been sent.
    pub fn warn(&self) {
        for warning in self.warnings.news() {
            let _ = self.caller.send(Message::Warn(warning));
        }
    }
}

/// The caller's side of work that is under way. Dropping it cancels the work.
#[pyclass(frozen)]
pub struct Work {
    job: Job,
    stopped: Arc<AtomicBool>,
    functions: Vec<Function>,
    messages: Mutex<Receiver<Message>>,
    /// Where to send the seats, while a question is open.
    reply: Mutex<Option<SyncSender<Reply>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work`, and turns a panic into [`Error::Failed`].
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The empty hook keeps a panic's message off standard error. Each Python extension has its own
    // copy of Rust's hook, so no other extension's panics are hidden.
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
    /// The caller later runs `to_python` on the outcome.
    pub fn start<T: Send + 'static>(
        job: Job,
        functions: Vec<Function>,
        work: impl FnOnce(&Worker) -> Result<T> + Send + 'static,
        to_python: impl FnOnce(Python<'_>, Result<T>) -> Answer + Send + 'static,
    ) -> PyResult<Self> {
        let (caller, messages) = channel();
        let stopped = Arc::<AtomicBool>::default();
        let worker = Worker {
            job: job.clone(),
            warnings: Warnings::default(),
            caller,
            stopped: stopped.clone(),
        };
        // If no thread can be started, the work runs on this one instead. A failed `spawn` drops
        // its closure, so the task is kept where either thread can take it.
        let task = Arc::new(Mutex::new(Some(move || {
            let outcome = caught(|| work(&worker));
            worker.warn();
            let last_message = match outcome.as_ref().err().and_then(unanswered_question) {
                Some(question) => Message::FunctionFailed(question),
                None => Message::Finished(Box::new(|py| to_python(py, outcome))),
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

    /// The function's name, the function and what it is asked about, as a tuple.
    fn question_fields(&self, py: Python<'_>, question: Question) -> PyResult<Py<PyAny>> {
        let (name, function) = &self.functions[question.function];
        match question.about {
            About::Gap(kind, n) => (name, function, kind.name(), n).into_py_any(py),
            About::Table(position) => (name, function, Seats(position)).into_py_any(py),
        }
    }
}

#[pymethods]
impl Work {
    /// Replies to the open question, if there is one, with `seats`, which is `None` if the function
    /// failed. Then waits briefly for the next event, and returns the event's name and value:
    ///
    /// - `"ask"` and a question for a function;
    /// - `"warn"` and the text of a warning;
    /// - `"done"` and the result;
    /// - `"failed"` and the question whose lack of an answer ended the work;
    /// - `"wait"` and `None`, if nothing has happened yet.
    ///
    /// Any other failure of the work is raised as an exception.
    fn next(&self, py: Python<'_>, seats: Reply) -> PyResult<(&'static str, Py<PyAny>)> {
        let wait = |time| lock(&self.messages).recv_timeout(time);
        let answered = lock(&self.reply).take().and_then(|reply| reply.send(seats).ok());
        let soon = answered.and_then(|()| wait(WAIT_WITH_GIL).ok());
        match soon.map_or_else(|| py.detach(|| wait(LONGEST_WAIT)), Ok) {
            Ok(Message::Ask(question, reply)) => {
                *lock(&self.reply) = Some(reply);
                Ok(("ask", self.question_fields(py, question)?))
            }
            Ok(Message::FunctionFailed(question)) => {
                Ok(("failed", self.question_fields(py, question)?))
            }
            Ok(Message::Warn(text)) => Ok(("warn", text.into_py_any(py)?)),
            Ok(Message::Finished(to_python)) => Ok(("done", to_python(py)?)),
            Err(RecvTimeoutError::Timeout) => Ok(("wait", py.None())),
            Err(RecvTimeoutError::Disconnected) => Err(exception(Error::Cancelled)),
        }
    }

    /// Ends the work, and gives it a moment to tidy up.
    fn stop(&self, py: Python<'_>) {
        self.cancel();
        py.detach(|| {
            let deadline = Instant::now() + TIME_TO_STOP;
            let messages = lock(&self.messages);
            let time_left = || deadline.checked_duration_since(Instant::now());
            // Messages are thrown away until the worker ends, which closes the channel.
            while time_left().is_some_and(|time| messages.recv_timeout(time).is_ok()) {}
        });
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Python's exception for `error`. A request that is wrong or past the limits is a `ValueError`.
pub fn exception(error: Error) -> PyErr {
    match error {
        Error::NoMemory(why) => PyMemoryError::new_err(why),
        Error::Failed(_) | Error::Cancelled => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}
