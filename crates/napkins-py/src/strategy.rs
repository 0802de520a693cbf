//! Turns Python's strategies (text, a policy, a script or a function) into the library's.
//!
//! A *gap* is a run of empty seats, and a function or a *policy* (a table of seats) picks one seat
//! in each gap. Or a function sees the whole table. The work runs on a *worker* thread that never
//! touches Python. So for a Python function, the worker gets a stand-in, which sends each question
//! to the calling thread and waits for the seat.

use std::collections::HashMap;
use std::ffi::OsString;
use std::sync::mpsc::{Sender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};

use napkins::{Error, Policy, Position, Result, RuleError, Strategy};
use napkins_io::field::Field;
use napkins_io::input;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::convert::Object;
use crate::work::{About, Function, Message, Question, Unanswered, Worker};

/// A function's seats are remembered for gaps up to this long, since a simulation meets each gap
/// many times. The bound only limits the memory that is used.
const LONGEST_REMEMBERED_GAP: u64 = 1 << 20;

/// The estimated time of one call of a short function that sees the whole table, with the trip to
/// the calling thread and back.
const SECONDS_A_MOVE: f64 = 2e-5;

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
    /// The same, for a function that sees the whole table.
    TableFunction(String, usize),
}

impl Given {
    /// Reads text, or a name paired with a policy, a script's text or a function. A third item
    /// marks a function that sees the whole table. A function is added to `functions`, which stay
    /// with the calling thread.
    pub fn new(object: &Bound<'_, PyAny>, functions: &mut Vec<Function>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return Ok(Self::Text(text(object)?));
        }
        let (name, rule) = (object.get_item(0)?, object.get_item(1)?);
        let name = text(&name)?.to_string_lossy().into_owned();
        if rule.is_instance_of::<PyString>() {
            return Ok(Self::Script(name, rule.extract()?));
        }
        if !rule.is_callable() {
            return Ok(Self::Policy(name, Arc::new(Policy::read(&Object(rule))?)));
        }
        functions.push((name.clone(), rule.unbind()));
        let given = if object.len()? > 2 { Self::TableFunction } else { Self::Function };
        Ok(given(name, functions.len() - 1))
    }

    /// The library's strategy. This runs on the worker, since it may have to read a file.
    pub fn strategy(self, worker: &Worker) -> Result<Strategy> {
        let caller = worker.caller.clone();
        match self {
            Self::Text(text) => input::strategy(text, &worker.warnings).inspect(|_| worker.warn()),
            Self::Policy(name, policy) => Ok(Strategy::Policy(name, policy)),
            Self::Script(name, source) => input::script(&name, &source, &Default::default()),
            Self::Function(name, function) => Ok(gap_rule(name, function, caller)),
            Self::TableFunction(name, function) => {
                let seats =
                    move |it: &Position| ask(&caller, function, || About::Table(it.clone()));
                Ok(Strategy::table(name, seats).taking(|_| SECONDS_A_MOVE))
            }
        }
    }
}

/// The stand-in for a function that picks a seat in one gap.
fn gap_rule(name: String, function: usize, caller: Sender<Message>) -> Strategy {
    let known = Mutex::new(HashMap::new());
    Strategy::custom(name, move |kind, n| {
        // The lock is held until the reply comes, so only one thread asks at a time.
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&seat) = known.get(&(kind, n)) {
            return Ok(seat);
        }
        let seat = ask(&caller, function, || About::Gap(kind, n))?[0];
        if n <= LONGEST_REMEMBERED_GAP {
            known.insert((kind, n), seat);
        }
        Ok(seat)
    })
}

/// Puts a question to a `function` on the calling thread, and waits for its seats.
fn ask(
    caller: &Sender<Message>,
    function: usize,
    about: impl Fn() -> About,
) -> std::result::Result<Vec<u64>, RuleError> {
    let question = || Question { function, about: about() };
    let (reply, answer) = sync_channel(1);
    let _ = caller.send(Message::Ask(question(), reply));
    // If the caller has stopped waiting, it drops `reply`, and then `recv` fails.
    Ok(answer.recv().map_err(|_| Error::Cancelled)?.ok_or_else(|| Unanswered(question()))?)
}

/// A `str` that may name a file. If a name's bytes are not valid text, Python holds them as lone
/// surrogates, which an `OsString` can take and a `String` cannot.
pub fn text(object: &Bound<'_, PyAny>) -> PyResult<OsString> {
    object.extract::<String>().map(OsString::from).or_else(|_| object.extract())
}
