//! Preferences, policies and scripts, read for the package.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use napkins::{Error, Job, Side, Strategy};
use napkins_io::input;
use pyo3::prelude::*;

use crate::options::{Answer, start};
use crate::strategy::text;
use crate::work::exception;

fn spelled(sides: Vec<Side>) -> String {
    sides.into_iter().map(Side::letter).collect()
}

/// A preference order in the paper's letters.
#[pyfunction]
pub fn read_preferences(text: String) -> Answer {
    start(Job::default(), Vec::new(), move |worker| {
        input::preferences(&text, &worker.warnings).map(spelled)
    })
}

/// The preference order in a file, in the paper's letters.
#[pyfunction]
pub fn read_preferences_file(path: PathBuf) -> Answer {
    start(Job::default(), Vec::new(), move |worker| {
        input::preferences_file(&path, &worker.warnings).map(spelled)
    })
}

#[pyfunction]
pub fn load_policy(path: PathBuf) -> Answer {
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
pub fn read_script(strategy: &Bound<'_, PyAny>) -> Answer {
    let name = text(strategy)?;
    start(Job::default(), Vec::new(), move |worker| {
        let source = input::script_source(&name)?;
        if let Some(source) = &source {
            input::script(&name.to_string_lossy(), source, &worker.warnings)?;
        }
        Ok(source)
    })
}

/// Each strategy in a list with commas between.
#[pyfunction]
pub fn strategy_list(list: &Bound<'_, PyAny>) -> PyResult<Vec<OsString>> {
    input::strategy_list(&text(list)?).map_err(exception)
}

/// The file that `strategy` names, if it names one.
#[pyfunction]
pub fn strategy_file(strategy: &Bound<'_, PyAny>) -> PyResult<Option<OsString>> {
    Ok(input::strategy_file(&text(strategy)?).map(OsString::from))
}
