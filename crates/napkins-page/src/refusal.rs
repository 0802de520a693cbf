//! The reason why a question got no answer, worded for the page.
//!
//! A [`Refusal`] is sent as JSON. Beside the message it names the input field and the line of a
//! script that are at fault, so that the page can mark them.

use napkins::{Error, Setting, Wording};
use napkins_io::input::Fault;
use napkins_io::{Spelling, Warning};
use serde::Serialize;

use crate::{DEADLINE_SECONDS, MOST_BYTES_ASKED};

/// An answer, or why there is none.
pub type Outcome<T> = Result<T, Refusal>;

/// The advice for work that is past any limit. It replaces the library's own advice, which names
/// options that the page does not have.
const ADVICE: &str = "Ask for less, or use the napkins command, which allows more.";

/// The file name of the script that the user types, in messages and as a download.
pub(super) const RULE: &str = "rule.rhai";

/// The wording of the library's messages on the page. The page shows the matching command line
/// beside each answer, so an option is spelled as that command's flag.
#[derive(Debug)]
pub(super) struct Page;

impl Wording for Page {
    fn setting(&self, setting: Setting) -> String {
        Spelling::Flags.setting(setting)
    }

    fn advice(&self, _: String) -> String {
        ADVICE.into()
    }
}

/// Why a question got no answer.
#[derive(Debug, Serialize)]
pub struct Refusal {
    /// The HTTP status: 422 for a question that is wrong or past a limit, 500 for a failure of the
    /// program, and so on. It travels beside the JSON, not in it.
    #[serde(skip)]
    pub status: u16,
    /// The message.
    pub error: String,
    /// The name of the page's input field that is at fault, if a single one is.
    pub field: Option<&'static str>,
    /// The line of the script at fault, if it is one line.
    pub line: Option<usize>,
    /// Warnings about what was typed. One of them may explain the error.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
}

impl Refusal {
    /// A refusal that blames no particular field.
    pub fn new(status: u16, error: impl Into<String>) -> Self {
        Self { status, error: error.into(), field: None, line: None, warnings: Vec::new() }
    }

    /// The refusal of a question that is longer than [`MOST_BYTES_ASKED`].
    pub fn too_long() -> Self {
        Self::new(413, format!("the page takes at most {} KiB of text", MOST_BYTES_ASKED >> 10))
    }

    /// The refusal of work that was stopped after [`DEADLINE_SECONDS`].
    pub fn overdue() -> Self {
        Self::new(422, format!("the work was stopped after {DEADLINE_SECONDS} seconds. {ADVICE}"))
    }

    /// A function for `map_err`, which turns an error into a refusal that blames `field`.
    pub(crate) fn of(field: &'static str) -> impl Fn(Error) -> Self {
        move |error| Self { field: Some(field), ..Self::from(error) }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let refusal = Self::new(422, error.to_string());
        match error {
            Error::Rule { source, .. } => {
                let line = source.downcast_ref::<Fault>().and_then(|fault| fault.line);
                Self { field: Some("script"), line, ..refusal }
            }
            Error::Failed(_) => Self { status: 500, ..refusal },
            _ => refusal,
        }
    }
}
