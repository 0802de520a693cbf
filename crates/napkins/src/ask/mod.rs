//! The public calls that answer for given tables, one to a file, each with its result.

pub(crate) mod advice;
pub(crate) mod approximation;
pub(crate) mod compare;
pub(crate) mod distribution;
pub(crate) mod joint;
pub(crate) mod letters;
pub(crate) mod mean;
pub(crate) mod play;
#[cfg(test)]
mod reach_tests;
pub(crate) mod rule;
pub(crate) mod simulate;
pub(crate) mod solve;
