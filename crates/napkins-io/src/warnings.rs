//! Warnings: doubts about a request that do not stop it from being answered. Readers of input and
//! writers of output add them to a shared list, and the front end shows them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// One warning.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Warning {
    /// The message: where the doubt lies, what the input really does, and how to mend it.
    pub text: String,
    /// The line of the script that the warning is about, if there is one.
    pub line: Option<usize>,
}

/// The warnings of one request. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Warnings(Arc<Mutex<Log>>);

#[derive(Debug, Default)]
struct Log {
    all: Vec<Warning>,
    /// How many of the warnings [`Warnings::news`] has returned already.
    reported: usize,
}

impl Warnings {
    fn log(&self) -> MutexGuard<'_, Log> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds a warning, unless the same one is there already.
    pub(crate) fn add(&self, text: String, line: Option<usize>) {
        let (warning, all) =
            (Warning { text: crate::words::printable(&text), line }, &mut self.log().all);
        if !all.contains(&warning) {
            all.push(warning);
        }
    }

    /// Every warning so far.
    pub fn all(&self) -> Vec<Warning> {
        self.log().all.clone()
    }

    /// The text of each warning that was added since this was last called.
    pub fn news(&self) -> Vec<String> {
        let Log { all, reported } = &mut *self.log();
        all[std::mem::replace(reported, all.len())..].iter().map(|it| it.text.clone()).collect()
    }
}
