//! The theory of trap setting, the paper's strategy W. It works along the table in one direction,
//! and skips a seat whenever that seat has lost a napkin, to be filled later.
//!
//! - `rate` gives the limit of the expected count for each seat.
//! - `formula` derives the recurrences and generating functions, with a chance as a variable.

mod formula;
mod rate;

pub(super) use formula::formula_in_letters;
pub(super) use rate::{limit, limit_in_letters};
