//! Turns Python's strategies (text, a policy, a script or a function) into the library's.
//!
//! A *gap* is a run of empty seats, and a function or a *policy* (a table of seats) picks one seat
//! in each gap. The work runs on a *worker* thread that never touches Python. So for a Python
//! function, the worker gets a stand-in, which sends each question to the calling thread and waits
//! for the seat.

use std::collections::HashMap;
use std::ffi::OsString;
use std::sync::mpsc::sync_channel;
use std::sync::{Arc, Mutex, PoisonError};

use napkins::{Error, Policy, Result, Strategy};
use napkins_io::field::Field;
use napkins_io::input;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::convert::Object;
use crate::work::{Function, Message, Question, Unanswered, Worker};

/// A function's seats are remembered for gaps up to this long, since a simulation meets each gap
/// many times. The bound only limits the memory that is used.
const LONGEST_REMEMBERED_GAP: u64 = 1 << 20;

/// A strategy that holds no Python object, so that it can be sent to the worker.
pub enum Given {
    /// What the command line would have: a name, an order or a path.
    Text(OsString),
    /// A name, and a policy.
    Policy(String, Arc<Policy>),
    /// A name, and the text of a script that `read_script` has already warned about.
    Script(String, String),
    /// A name, and the function's index among those of the call.
    Function(String, usize),
}

impl Given {
    /// Reads text, or a name paired with a policy, a script's text or a function. A function is
    /// added to `functions`, which stay with the calling thread.
    pub fn new(object: &Bound<'_, PyAny>, functions: &mut Vec<Function>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return Ok(Self::Text(text(object)?));
        }
        let (name, rule): (Bound<'_, PyAny>, Bound<'_, PyAny>) = object.extract()?;
        let name = text(&name)?.to_string_lossy().into_owned();
        if rule.is_instance_of::<PyString>() {
            return Ok(Self::Script(name, rule.extract()?));
        }
        if !rule.is_callable() {
            return Ok(Self::Policy(name, Arc::new(Policy::read(&Object(rule))?)));
        }
        functions.push((name.clone(), rule.unbind()));
        Ok(Self::Function(name, functions.len() - 1))
    }

    /// The library's strategy. This runs on the worker, since it may have to read a file.
    pub fn strategy(self, worker: &Worker) -> Result<Strategy> {
        let (name, function) = match self {
            Self::Text(text) => {
                return input::strategy(text, &worker.warnings).inspect(|_| worker.warn());
            }
            Self::Policy(name, policy) => return Ok(Strategy::Policy(name, policy)),
            Self::Script(name, source) => {
                return input::script(&name, &source, &Default::default());
            }
            Self::Function(name, function) => (name, function),
        };
        let caller = worker.caller.clone();
        let known = Mutex::new(HashMap::new());
        Ok(Strategy::custom(name, move |kind, n| {
            // The lock is held until the reply comes, so only one thread asks at a time.
            let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(&seat) = known.get(&(kind, n)) {
                return Ok(seat);
            }
            let (reply, answer) = sync_channel(1);
            let question = Question { function, kind, n };
            let _ = caller.send(Message::Ask(question, reply));
            // If the caller has stopped waiting, it drops `reply`, and then `recv` fails.
            let seat = answer.recv().map_err(|_| Error::Cancelled)?.ok_or(Unanswered(question))?;
            if n <= LONGEST_REMEMBERED_GAP {
                known.insert((kind, n), seat);
            }
            Ok(seat)
        }))
    }
}

/// A `str` that may name a file. If a name's bytes are not valid text, Python holds them as lone
/// surrogates, which an `OsString` can take and a `String` cannot.
pub fn text(object: &Bound<'_, PyAny>) -> PyResult<OsString> {
    object.extract::<String>().map(OsString::from).or_else(|_| object.extract())
}
