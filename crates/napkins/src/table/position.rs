//! What an adaptive maître d' sees: the table so far, and nothing of the diners still to come.
//!
//! An *adaptive* strategy may react to what the seated diners did. The paper, "A More Malicious
//! Maitre d'", words its strategies as numbered steps at the table, and they are written that way
//! against a [`View`], so that a *banquet*, one whole seating of the table, can be shown move by
//! move.
//!
//! A napkin lies between each two seats. A diner takes the preferred napkin if it is there, and
//! otherwise the other one, if it is there and the diner will accept it. A straight table may start
//! with or without a napkin at each end.
//!
//! Seats count from 1, rightwards. A *gap* is a run of empty seats that ends at filled seats, or at
//! the ends of a straight table. Its *kind* says which of its two ends still have a napkin.

use std::collections::BTreeSet;

use super::{Board, Diner, Fate, Kind, Side, Table};
use crate::Result;

/// A seat for the next diner, and the name of the strategy's step that chose it, such as `W2`, the
/// second step of the paper's algorithm W.
pub(crate) type Move = (usize, &'static str);

/// A maître d' who seats one diner at a time, and sees only what has happened so far.
pub(crate) trait Adaptive {
    /// Where the next diner goes. On a circle, diner 1 has already taken seat 1.
    fn choose(&mut self, view: &View) -> Result<Move>;
}

/// A banquet under way: the napkins that are left, the seats that are filled, and the last move.
#[derive(Clone, Debug)]
pub(crate) struct View {
    board: Board,
    filled: BTreeSet<usize>,
    /// The lowest empty seat, or one past the last seat if the table is full.
    first_empty: usize,
    previous: Option<(usize, Side)>,
}

impl View {
    pub fn new(table: Table, seats: usize) -> Self {
        let board = Board::new(table, seats);
        Self { board, filled: BTreeSet::new(), first_empty: 1, previous: None }
    }

    pub fn table(&self) -> Table {
        self.board.table()
    }

    pub fn seats(&self) -> usize {
        self.board.seats()
    }

    /// How many diners have sat down.
    pub fn seated(&self) -> usize {
        self.filled.len()
    }

    /// The previous diner's seat, and the side that this diner reached for first.
    pub fn previous(&self) -> Option<(usize, Side)> {
        self.previous
    }

    /// Whether `seat` is a seat of this table and nobody sits in it.
    pub fn is_empty(&self, seat: usize) -> bool {
        (1..=self.seats()).contains(&seat) && !self.filled.contains(&seat)
    }

    /// The next seat on this `side` of `seat`, if there is one and it is empty.
    pub fn empty_beside(&self, seat: usize, side: Side) -> Option<usize> {
        let next = if side == Side::Right { seat + 1 } else { seat - 1 };
        let wrapped = (next + self.seats() - 1) % self.seats() + 1;
        let next = if self.table() == Table::Circle { wrapped } else { next };
        self.is_empty(next).then_some(next)
    }

    /// The first seat, length and kind of the leftmost gap. Some seat must be empty. On a circle
    /// seat 1 must be taken.
    pub fn leftmost_gap(&self) -> (usize, u64, Kind) {
        self.gap_around(self.first_empty)
    }

    /// The first seat, length and kind of the gap that holds the empty `seat`. On a circle seat 1
    /// must be taken, so that no gap wraps round.
    pub fn gap_around(&self, seat: usize) -> (usize, u64, Kind) {
        let first = self.filled.range(..seat).next_back().map_or(1, |filled| filled + 1);
        let last = self.filled.range(seat..).next().map_or(self.seats(), |filled| filled - 1);
        let kind = Kind::with_ends(self.board.napkins(first).left, self.board.napkins(last).right);
        (first, (last + 1 - first) as u64, kind)
    }

    /// Seats `diner` in the empty `seat`. Returns the side of the napkin taken, if any, and how the
    /// diner fared.
    pub fn sit(&mut self, seat: usize, diner: Diner) -> (Option<Side>, Fate) {
        self.filled.insert(seat);
        while self.filled.contains(&self.first_empty) {
            self.first_empty += 1;
        }
        self.previous = Some((seat, diner.prefers));
        self.board.sit(seat, diner)
    }
}
