//! Fitted formulas.

pub(crate) mod formula;
mod refute;
pub(crate) mod variance;
