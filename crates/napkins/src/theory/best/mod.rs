//! The best and the kindest play.

pub(crate) mod letters;
pub(crate) mod potential;
mod regions;
