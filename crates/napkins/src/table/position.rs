//! What a maître d' can see: the table so far, and nothing of the diners still to come.
//!
//! A napkin lies between each two seats. A diner takes the preferred napkin if it is there, and
//! otherwise the other one, if it is there and the diner will accept it. A straight table may start
//! with or without a napkin at each end.
//!
//! Seats count from 1, rightwards. A *gap* is a run of empty seats that ends at filled seats, or at
//! the ends of a straight table. Its *kind* says which of its two ends still have a napkin. At a
//! round table the first diner takes seat 1, so no gap wraps round.
//!
//! Seating a diner, undoing that, and finding the i-th gap or empty seat each take O(log n) steps.

use std::fmt;
use std::sync::Arc;

use super::seat_set::SeatSet;
use super::{Board, Diner, Fate, Kind, Napkins, Side, Table};

/// A position is written with at most this many seats, so that a message stays readable.
const MOST_SEATS_SHOWN: u64 = 48;

/// What the maître d' saw one diner do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The seat, counting from 1 rightwards.
    pub seat: u64,
    /// The side that the diner reached for first.
    pub reached: Side,
    /// The side of the napkin that the diner took, if any.
    pub took: Option<Side>,
}

/// A *gap*, or run of empty seats, and where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PlacedGap {
    /// The gap's leftmost seat.
    pub first: u64,
    /// How many seats it has.
    pub length: u64,
    /// Which of its ends still have a napkin.
    pub kind: Kind,
}

/// The whole table so far, as a [table strategy](crate::Strategy::table) sees it. Seats count from
/// 1, rightwards. At a round table diner 1 has already taken seat 1.
///
/// No method reads the whole table. A clone is cheap too, but one that outlives the strategy's call
/// makes the next move copy the table.
#[derive(Clone, Debug)]
pub struct Position(Arc<State>);

#[derive(Clone, Debug)]
struct State {
    board: Board,
    moves: Vec<Move>,
    empty: SeatSet,
    /// The leftmost seat of each gap.
    firsts: SeatSet,
    /// The rightmost seat of each gap.
    lasts: SeatSet,
}

impl State {
    /// Records whether `seat` is empty, and which seats near it now begin or end a gap.
    #[inline]
    fn mark(&mut self, seat: usize, is_empty: bool) {
        self.empty.set(seat, is_empty);
        let (left, right) = (self.empty.contains(seat - 1), self.empty.contains(seat + 1));
        self.firsts.set(seat, is_empty && !left);
        self.lasts.set(seat, is_empty && !right);
        self.firsts.set(seat + 1, right && !is_empty);
        self.lasts.set(seat - 1, left && !is_empty);
    }
}

impl Position {
    /// The number of seats.
    pub fn n(&self) -> u64 {
        self.0.board.seats() as u64
    }

    /// Whether the table is round or straight.
    pub fn table(&self) -> Table {
        self.0.board.table()
    }

    /// What each diner so far did, in order of arrival.
    pub fn moves(&self) -> &[Move] {
        &self.0.moves
    }

    /// The runs of empty seats, from seat 1 rightwards.
    pub fn gaps(&self) -> impl ExactSizeIterator<Item = PlacedGap> + DoubleEndedIterator + '_ {
        (0..self.0.firsts.len()).map(|index| self.gap(index).expect("the index is in range"))
    }

    /// One of the [`gaps`](Self::gaps), counting from 0.
    pub fn gap(&self, index: usize) -> Option<PlacedGap> {
        let State { board, firsts, lasts, .. } = &*self.0;
        let (first, last) = (firsts.get(index)?, lasts.get(index)?);
        let kind = Kind::with_ends(board.napkins(first).left, board.napkins(last).right);
        Some(PlacedGap { first: first as u64, length: (last + 1 - first) as u64, kind })
    }

    /// The empty seats, in ascending order.
    pub fn empty_seats(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + '_ {
        (0..self.0.empty.len()).map(|index| self.empty_seat(index).expect("the index is in range"))
    }

    /// One of the [`empty_seats`](Self::empty_seats), counting from 0.
    pub fn empty_seat(&self, index: usize) -> Option<u64> {
        self.0.empty.get(index).map(|seat| seat as u64)
    }

    /// Whether `seat` is one of the seats 1 to n, and nobody sits in it.
    pub fn is_empty(&self, seat: u64) -> bool {
        usize::try_from(seat).is_ok_and(|seat| self.0.empty.contains(seat))
    }

    /// The seat that is `places` to the right of `seat`, or to the left if `places` is negative.
    /// This goes round a round table, and is `None` off the end of a straight one.
    pub fn step(&self, seat: u64, places: i64) -> Option<u64> {
        let (n, reached) = (i128::from(self.n()), i128::from(seat) + i128::from(places));
        if (1..=n).contains(&reached) {
            return Some(reached as u64);
        }
        (self.table() == Table::Circle).then(|| (reached - 1).rem_euclid(n) as u64 + 1)
    }

    /// An empty table of `n` seats, where `n` is at least 1.
    pub(crate) fn new(table: Table, n: u64) -> Self {
        let n = n as usize;
        Self(Arc::new(State {
            board: Board::new(table, n),
            moves: Vec::with_capacity(n),
            empty: SeatSet::new(n, 1..=n),
            firsts: SeatSet::new(n, [1]),
            lasts: SeatSet::new(n, [n]),
        }))
    }

    /// Whether the table is round and still empty. All its seats are then alike.
    pub(crate) fn is_opening(&self) -> bool {
        self.table() == Table::Circle && self.moves().is_empty()
    }

    /// The next seat on this `side` of `seat`, if there is one and it is empty.
    pub(crate) fn empty_beside(&self, seat: u64, side: Side) -> Option<u64> {
        let places = if side == Side::Right { 1 } else { -1 };
        self.step(seat, places).filter(|&next| self.is_empty(next))
    }

    /// The gap that holds the empty `seat`.
    pub(crate) fn gap_around(&self, seat: u64) -> PlacedGap {
        let gaps_so_far = self.0.firsts.count_up_to(seat as usize);
        self.gap(gaps_so_far - 1).expect("an empty seat is in a gap")
    }

    /// How many of the seats 1 to `seat` are empty.
    pub(crate) fn empty_up_to(&self, seat: u64) -> u64 {
        self.0.empty.count_up_to(seat as usize) as u64
    }

    /// Which of the two napkins beside `seat` are still there.
    pub(crate) fn napkins(&self, seat: u64) -> Napkins {
        self.0.board.napkins(seat as usize)
    }

    /// Seats `diner` in the empty `seat`. Returns the side of the napkin taken, if any, and how the
    /// diner fared.
    pub(crate) fn sit(&mut self, seat: u64, diner: Diner) -> (Option<Side>, Fate) {
        debug_assert!(self.is_empty(seat), "seat {seat} is not empty");
        let state = Arc::make_mut(&mut self.0);
        state.mark(seat as usize, false);
        let (took, fate) = state.board.sit(seat as usize, diner);
        state.moves.push(Move { seat, reached: diner.prefers, took });
        (took, fate)
    }

    /// Takes back the last move, if there is one.
    pub(crate) fn undo(&mut self) {
        let state = Arc::make_mut(&mut self.0);
        let Some(Move { seat, took, .. }) = state.moves.pop() else { return };
        state.mark(seat as usize, true);
        if let Some(side) = took {
            state.board.put_back(seat as usize, side);
        }
    }
}

/// Writes the seats in order, such as `[1R . 3L 2R .]`. A filled seat shows its diner's number and
/// the side that the diner reached for, and a dot is an empty seat. Of a large table, only the
/// seats near the last diner are written.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, shown) = (self.n(), self.n().min(MOST_SEATS_SHOWN));
        let centre = self.moves().last().map_or(1, |last| last.seat);
        let first = centre.saturating_sub(shown / 2).clamp(1, n + 1 - shown);
        let mut seats = vec![".".to_owned(); shown as usize];
        for (diner, Move { seat, reached, .. }) in (1u64..).zip(self.moves()) {
            if (first..first + shown).contains(seat) {
                seats[(seat - first) as usize] = format!("{diner}{}", reached.letter());
            }
        }
        if shown < n {
            write!(f, "of {n}, whose seats {first} to {} are ", first + shown - 1)?;
        }
        write!(f, "[{}]", seats.join(" "))
    }
}
