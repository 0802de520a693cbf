//! Why a question got no answer: the one error type of this library.
//!
//! The variant says what sort of trouble it was, so that a caller need not read the message. This
//! file also has the two functions that make a user's own text safe to show in a message.

/// The result of a call that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// What a user's own rule may fail with. A *rule* picks the seat to fill in each *gap*, or run of
/// empty seats.
pub type RuleError = Box<dyn std::error::Error + Send + Sync>;

/// Why a question got no answer. The message names the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is malformed: a chance above 1, an order that repeats a diner.
    #[error("{0}")]
    Invalid(String),
    /// The parts are sound but have no meaning together: a fixed order on a straight table.
    #[error("{0}")]
    Undefined(String),
    /// The answer exists but would cost more than the [`Job`](crate::Job) allows.
    #[error("{0}")]
    TooBig(String),
    /// A user's own rule failed.
    #[error("{place}: {source}")]
    Rule {
        /// The rule, and the gap or the position that it was asked about.
        place: String,
        /// The rule's own error, unchanged, or else what is wrong with a table strategy's seats.
        source: RuleError,
    },
    /// [`Job::cancel`](crate::Job::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The machine could not do the work, or a self-check caught a wrong result.
    #[error("{0}")]
    Failed(String),
    /// The work would need more memory than the machine, a container or `ulimit` gives this
    /// process.
    #[error("{0}")]
    NoMemory(String),
}

/// A user's `text` as a message shows it: in backticks, cut short, and with its control characters
/// spelled out so that they cannot act on a terminal.
pub fn quoted(text: &str) -> String {
    // A longer text is cut off, so that a pasted file cannot bury the rest of the message.
    const MOST_CHARACTERS: usize = 40;
    let shown = printable(&text.chars().take(MOST_CHARACTERS).collect::<String>());
    format!("`{shown}{}`", if text.chars().nth(MOST_CHARACTERS).is_some() { "..." } else { "" })
}

/// A user's text on one line, with its control characters spelled out.
pub fn printable(text: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(shown).collect()
}
