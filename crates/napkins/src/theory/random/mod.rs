//! Random seating.

pub(crate) mod formula;
mod integrand;
pub(crate) mod letters;
pub(crate) mod rate;
pub(crate) mod variance;
