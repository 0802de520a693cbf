//! An error in a user's script, or a warning about one, with the line that it concerns.

use std::fmt;

/// The source of every [`napkins::Error::Rule`] that a script causes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The line, counting from 1, if the fault lies on one line.
    pub line: Option<usize>,
    why: String,
}

impl Fault {
    pub(super) fn new(line: Option<usize>, why: impl ToString) -> Self {
        Self { line, why: why.to_string() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.iter().try_for_each(|line| write!(f, "line {line}: "))?;
        f.write_str(&self.why)
    }
}

impl std::error::Error for Fault {}
