//! The best and the kindest play.

pub(crate) mod letters;
mod moves;
pub(crate) mod potential;
mod regions;
