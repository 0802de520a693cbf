//! Strategies as Python gives them: text, a policy, a script or a function.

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

/// Seats are remembered for gaps up to this long, since a simulation meets each many times.
const REMEMBERED: u64 = 1 << 20;

/// A strategy with nothing of Python's in it, so that it can go to the worker.
pub enum Given {
    Text(OsString),
    Policy(String, Arc<Policy>),
    /// A name, and the text of a script that `read_script` has already warned about.
    Script(String, String),
    /// A name, and a place among the call's functions.
    Function(String, usize),
}

impl Given {
    /// Reads text, or a name paired with a policy, a script's text or a function. A function joins
    /// `functions`.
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
        let (caller, known) = (worker.caller.clone(), Mutex::new(HashMap::new()));
        Ok(Strategy::custom(name, move |kind, n| {
            let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(&seat) = known.get(&(kind, n)) {
                return Ok(seat);
            }
            let (reply, answer) = sync_channel(1);
            let question = Question { function, kind, n };
            let _ = caller.send(Message::Ask(question, reply));
            // A caller who has stopped drops the question, and the reply with it.
            let seat = answer.recv().map_err(|_| Error::Cancelled)?.ok_or(Unanswered(question))?;
            if n <= REMEMBERED {
                known.insert((kind, n), seat);
            }
            Ok(seat)
        }))
    }
}

/// Text that may name a file. Python holds the bytes of a name that is not text as lone surrogates.
pub fn text(object: &Bound<'_, PyAny>) -> PyResult<OsString> {
    object.extract::<String>().map(OsString::from).or_else(|_| object.extract())
}
