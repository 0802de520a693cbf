//! Reads preferences, policies and scripts for the package, with the command's own readers.
//!
//! A *preference order* says which napkin each diner prefers, in order of arrival. A *policy* is a
//! strategy saved as a table of seats, and a *script* is a strategy written in the Rhai language.
//! Reading may be slow and may warn, so a function that reads returns work that is under way.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use napkins::{Error, Job, Side, Strategy};
use napkins_io::input;
use pyo3::prelude::*;

use crate::options::{Started, start};
use crate::strategy::text;
use crate::work::exception;

/// The preferences as the letters L and R.
fn spelled(sides: Vec<Side>) -> String {
    sides.into_iter().map(Side::letter).collect()
}

/// Parses a preference order in any accepted notation, and gives it as the letters L and R.
#[pyfunction]
pub fn read_preferences(text: String) -> Started {
    start(Job::default(), Vec::new(), move |worker| {
        input::preferences(&text, &worker.warnings).map(spelled)
    })
}

/// Reads the preference order in a file, and gives it as the letters L and R.
#[pyfunction]
pub fn read_preferences_file(path: PathBuf) -> Started {
    start(Job::default(), Vec::new(), move |worker| {
        input::preferences_file(&path, &worker.warnings).map(spelled)
    })
}

/// Reads the policy that is saved at `path`.
#[pyfunction]
pub fn load_policy(path: PathBuf) -> Started {
    start(Job::default(), Vec::new(), move |worker| {
        match input::strategy(&path, &worker.warnings)? {
            Strategy::Policy(_, policy) => Ok(Arc::unwrap_or_clone(policy)),
            _ => Err(Error::Invalid(format!(
                "{} is not a saved policy, whose name ends in .json",
                path.display()
            ))),
        }
    })
}

/// The text of the script that `strategy` names, if it names one. A doubtful script warns.
#[pyfunction]
pub fn read_script(strategy: &Bound<'_, PyAny>) -> Started {
    let name = text(strategy)?;
    start(Job::default(), Vec::new(), move |worker| {
        let source = input::script_source(&name)?;
        if let Some(source) = &source {
            input::script(&name.to_string_lossy(), source, &worker.warnings)?;
        }
        Ok(source)
    })
}

/// Splits text that lists strategies, with commas between, into the text of each strategy.
#[pyfunction]
pub fn strategy_list(list: &Bound<'_, PyAny>) -> PyResult<Vec<OsString>> {
    input::strategy_list(&text(list)?).map_err(exception)
}

/// The file that `strategy` names, if it names one.
#[pyfunction]
pub fn strategy_file(strategy: &Bound<'_, PyAny>) -> PyResult<Option<OsString>> {
    Ok(input::strategy_file(&text(strategy)?).map(OsString::from))
}
