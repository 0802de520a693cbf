//! The web page: its files, and the answers to the questions that it asks.
//!
//! The page's JavaScript computes no result. It sends each question as JSON, and this crate answers
//! by calling the `napkins` library, which the page calls *the engine*. `napkins serve` carries
//! questions and answers over HTTP. The static site instead runs this crate in the browser, as
//! WebAssembly. This crate is the shared inside of those two, and changes with them. Other programs
//! should depend on the `napkins` crate.
//!
//! - `files.rs`: the page's HTML, styles and scripts, compiled into the library.
//! - `questions/`: the questions, and the work of answering them.
//! - `refusal.rs`: errors, worded for the page.

mod files;
mod questions;
mod refusal;

pub use files::{FILES, Transport, index};
use napkins::Job;
pub use questions::{Answer, Asked, answer};
pub use refusal::{Outcome, Refusal};

/// The most bytes that the JSON of one question may have.
pub const MOST_BYTES_ASKED: usize = 64 << 10;

/// The time by the clock after which the work on a question is stopped. The limits of [`job`] apply
/// only to estimates, and the estimate for a user's script comes from a sample of its calls.
pub const DEADLINE_SECONDS: u64 = 15;

/// A question is refused if its estimated time on one core is more than this.
const MOST_SECONDS: f64 = 5.0;

/// A question is refused if its estimated memory is more than this.
const MOST_MEMORY_BYTES: u64 = 256 << 20;

/// The settings for answering one question: one thread, small limits, and the page's wording.
pub fn job() -> Job {
    Job::default()
        .with_threads(1)
        .with_limits(MOST_SECONDS, MOST_MEMORY_BYTES)
        .with_wording(&refusal::Page)
}
