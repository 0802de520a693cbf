//! Trap setting.

mod formula;
mod rate;

pub(super) use formula::formula_in_letters;
pub(super) use rate::{limit, limit_in_letters};
