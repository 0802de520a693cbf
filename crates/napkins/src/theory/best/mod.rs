//! The best and the kindest play.

mod letters;
mod moves;
pub(crate) mod potential;
mod regions;

pub(super) use letters::limit_in_letters;
