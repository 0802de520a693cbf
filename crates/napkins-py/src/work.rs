//! Long work, on a thread that never touches Python.
//!
//! The thread that asked attends to it from `_work.py`, in short waits without the GIL. So it sees
//! Ctrl-C, and it runs a strategy written in Python with no frame of Rust's beneath it.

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

pub enum Message {
    /// Which seat does a function pick in this gap?
    Ask {
        function: usize,
        kind: Kind,
        n: u64,
        reply: SyncSender<u64>,
    },
    Warn(String),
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
    reply: Mutex<Option<SyncSender<u64>>>,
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
            let _ = worker.caller.send(Message::Finished(Box::new(|py| hand_over(py, outcome))));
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
}

#[pymethods]
impl Work {
    /// Answers the last question with `seat`, and waits briefly for what comes next: `"ask"` with a
    /// name, a function and a gap, `"warn"` with a text, `"done"` with the result, or `"wait"`.
    fn next(&self, py: Python<'_>, seat: Option<u64>) -> PyResult<(&'static str, Py<PyAny>)> {
        let wait = |time| lock(&self.messages).recv_timeout(time);
        let answered = seat.and_then(|seat| lock(&self.reply).take()?.send(seat).ok());
        let soon = answered.and_then(|()| wait(LINGER).ok());
        match soon.map_or_else(|| py.detach(|| wait(GLANCE)), Ok) {
            Ok(Message::Ask { function, kind, n, reply }) => {
                *lock(&self.reply) = Some(reply);
                let (name, function) = &self.functions[function];
                Ok(("ask", (name, function, kind.name(), n).into_py_any(py)?))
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
