//! The theory of trap setting, the strategy W of "A More Malicious Maitre d'". It works along the
//! table in one direction, and skips a seat whenever that seat has lost a napkin, to be filled
//! later.
//!
//! - `rate` gives the limit of the expected count for each seat. The *count* is the number of
//!   diners with the fate that the model asks about, such as getting no napkin.
//! - `formula` derives the recurrences and generating functions, with a chance as a variable.

mod formula;
mod rate;

pub(super) use formula::formula_in_letters;
pub(super) use rate::{limit, limit_in_letters};
