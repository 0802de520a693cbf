//! The ways in which one move can go: a seat that the strategy lists, and what the diner does
//! there.
//!
//! A diner is of one of up to four *sorts*: prefers left or right, and is French (takes no other
//! napkin) or not. Sorts that do the same in a seat leave the same table, so they share a branch.

use super::diagram::Game;
use crate::table::{Diner, Position};

/// One way for the next move to go.
pub(super) struct Branch {
    pub seat: u64,
    /// How many times the strategy listed the seat.
    pub tickets: u64,
    /// One of the sorts of diner who would all do the same in this seat.
    pub diner: Diner,
    /// All those sorts, as a bit for each index in [`Game::sorts`].
    pub sorts: u8,
    pub score: u64,
}

/// Every way for the next move to go, given the strategy's `seats` in ascending order.
pub(super) fn branches(position: &Position, seats: &[u64], game: &Game) -> Vec<Branch> {
    let mut all = Vec::<Branch>::with_capacity(seats.len() * game.sorts.len());
    for copies in seats.chunk_by(u64::eq) {
        let (seat, tickets, first) = (copies[0], copies.len() as u64, all.len());
        let napkins = position.napkins(seat);
        // Being French shows only in a diner who finds just the other napkin.
        let deed = |diner: Diner| (diner.prefers, diner.reach(napkins));
        for (sort, &diner) in game.sorts.iter().enumerate() {
            match all[first..].iter_mut().find(|branch| deed(branch.diner) == deed(diner)) {
                Some(branch) => branch.sorts |= 1 << sort,
                None => {
                    let (_, fate) = diner.reach(napkins);
                    let score = game.scores.of(fate);
                    all.push(Branch { seat, tickets, diner, sorts: 1 << sort, score });
                }
            }
        }
    }
    all
}
