//! The rules of the game, written once: diners, seats and napkins.
//!
//! A maître d' seats diners one at a time at a table that has a napkin between each two seats. Each
//! diner takes one of the two napkins beside the seat, if there is one that the diner will accept.
//! One whole seating of the table is a *banquet*. Every method in this crate derives its terms from
//! these files, and none restates the rules.
//!
//! | File | Holds |
//! |---|---|
//! | `diner` | what one diner does on sitting down |
//! | `model` | the chances that diners are drawn with, who is counted, and the table's shape |
//! | `odds` | the things that a random diner can do, each with a whole-number weight |
//! | `board` | the napkins of one table, for playing a banquet seat by seat |
//! | `position` | a board with its filled seats: all that an adaptive maître d' may see |
//! | `seat_set` | a set of seats that finds its i-th member quickly, for a position |
//! | `sizes` | the set of table sizes that a question is about |
//! | `steps` | an evenly spaced range of chances |
//! | `letters` | which of the model's chances are left as the variables p and f |
//!
//! Here p is the chance that a diner prefers the left napkin, and f is the chance that a diner is
//! *French*, and so never takes the other napkin.

mod board;
mod diner;
pub(crate) mod letters;
mod model;
mod odds;
mod position;
mod seat_set;
pub(crate) mod sizes;
pub(crate) mod steps;

pub(crate) use board::Board;
pub(crate) use diner::Napkins;
pub use diner::{Diner, Fate, Side};
pub use model::{Chance, Count, Kind, Model, Table};
pub(crate) use odds::{Odds, Outcome, Weight, sorts_of_diner};
pub use position::{Move, PlacedGap, Position};
