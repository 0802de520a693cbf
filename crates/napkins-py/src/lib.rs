//! `napkins._engine`, the compiled part of the Python package.
//!
//! The package spells each argument as the command line would, and it is parsed here by the same
//! code. A result goes back as its fields: plain Python data, which can be read in again to be
//! written out.

mod ask;
mod convert;
mod number;
mod options;
mod read;
mod strategy;
mod work;
mod write;

use pyo3::prelude::*;

#[pymodule]
mod _engine {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::number::digits;
    #[pymodule_export]
    use crate::read::{
        load_policy, read_preferences, read_preferences_file, read_script, strategy_file,
        strategy_list,
    };
    #[pymodule_export]
    use crate::work::Work;
    #[pymodule_export]
    use crate::write::{check_not_input, mathematics, render, save, save_policy, table};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let strategies = napkins::Strategy::NAMED.iter().map(|it| (it.name(), it.summary()));
        module.add("STRATEGIES", Vec::from_iter(strategies))?;
        crate::ask::add_to(module)
    }

    /// `text` with its mathematics spelled in ASCII.
    #[pyfunction]
    fn in_ascii(text: &str) -> String {
        napkins_io::ascii::spelled(text)
    }

    /// BibTeX.
    #[pyfunction]
    fn cite() -> String {
        napkins_io::cite::bibtex()
    }

    /// Runs the `napkins` command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| {
            let status = napkins_cli::run(arguments);
            // Only a program with a Rust `main` does this on its way out.
            let _ = std::io::stdout().flush();
            status
        })
    }
}
