//! Exact answers from a search of the whole table, where no recurrence for one gap can serve.
//!
//! A *gap* is a run of empty seats. A *table strategy* sees the whole table so far, so its gaps are
//! not independent. Nor are they in a *duel*, where two strategies seat the same diners. Both are
//! answered in two steps. First each strategy is played against every *party*, or list of diners,
//! and what happens is stored as a *diagram*. Then the diners' chances are added up over it.
//!
//! | File | Holds |
//! |---|---|
//! | `diagram` | a strategy's score for every party, with equal futures stored once |
//! | `branch` | the ways in which one move can go |
//! | `walk` | the search that makes a diagram, by playing at a real table |
//! | `estimate` | the cost of that search, before it starts |
//! | `foresight` | the diagram of the clairvoyant, who cannot be played one diner at a time |
//! | `pairs` | the pairs of nodes that two diagrams can reach with the same diners |
//! | `law` | the joint distribution of two diagrams' scores, or the distribution of one |
//!
//! Gaps are not independent either for a maître d' who aims at a given count. `aim/` finds his best
//! play by another search, over the multisets of gaps.

pub(crate) mod aim;
mod branch;
mod diagram;
pub(crate) mod estimate;
mod foresight;
pub(crate) mod law;
mod pairs;
mod walk;

pub(crate) use diagram::{Diagram, Game, Scores};
pub(crate) use walk::diagram_of;

/// The words with which work is refused if it is past the limits.
#[derive(Clone, Copy)]
pub(crate) struct Refusal<'a> {
    /// A name for the work.
    pub what: &'a str,
    /// What to try instead.
    pub advice: &'a str,
}
