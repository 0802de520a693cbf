//! Fitted formulas.

mod formula;
mod refute;
mod variance;

pub(super) use formula::formula;
pub(super) use variance::variance_limit;
