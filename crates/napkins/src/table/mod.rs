//! The rules of the game, written once: diners, seats and napkins.

mod board;
mod diner;
pub(crate) mod letters;
mod model;
mod odds;
pub(crate) mod sizes;
pub(crate) mod steps;
mod view;

pub(crate) use board::Board;
pub(crate) use diner::Napkins;
pub use diner::{Diner, Fate, Side};
pub use model::{Chance, Count, Kind, Model, Table};
pub(crate) use odds::{Odds, Outcome, Weight};
pub(crate) use view::{Adaptive, Move, View};
