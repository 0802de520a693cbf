//! Napkin shunning.

pub(crate) mod digits;
pub(crate) mod equation;
pub(crate) mod limits;
pub(crate) mod recurrences;
pub(crate) mod variance;
