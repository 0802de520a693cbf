//! The whole table so far, as the package's class `Position` reads it for a user's function.
//!
//! Nothing is copied until it is asked for, so a move costs the same at any size. Each of the
//! table's three lists is read in slices, as plain tuples or numbers.

use std::ops::Range;

use napkins::{Move, PlacedGap, Position, Side, Table};
use pyo3::prelude::*;

/// A position, in a form that Python can hold.
#[pyclass(frozen)]
pub struct Seats(pub Position);

/// The paper's sign for a side: +1 for the right and −1 for the left.
fn sign(side: Side) -> i8 {
    if side == Side::Right { 1 } else { -1 }
}

/// The items at these `indices`, as far as `item` has them.
fn slice<T>(indices: Range<usize>, item: impl Fn(usize) -> Option<T>) -> Vec<T> {
    indices.map_while(item).collect()
}

#[pymethods]
impl Seats {
    fn n(&self) -> u64 {
        self.0.n()
    }

    fn is_round(&self) -> bool {
        self.0.table() == Table::Circle
    }

    fn is_empty(&self, seat: u64) -> bool {
        self.0.is_empty(seat)
    }

    /// How many moves, gaps and empty seats there are.
    fn lengths(&self) -> (usize, usize, usize) {
        (self.0.moves().len(), self.0.gaps().len(), self.0.empty_seats().len())
    }

    /// The seat, the reach and the napkin taken, for each of these moves.
    fn moves(&self, start: usize, stop: usize) -> Vec<(u64, i8, i8)> {
        let fields = |it: &Move| (it.seat, sign(it.reached), it.took.map_or(0, sign));
        slice(start..stop, |index| self.0.moves().get(index).map(fields))
    }

    /// The first seat, the length and the kind, for each of these gaps.
    fn gaps(&self, start: usize, stop: usize) -> Vec<(u64, u64, &'static str)> {
        let fields = |it: PlacedGap| (it.first, it.length, it.kind.name());
        slice(start..stop, |index| self.0.gap(index).map(fields))
    }

    fn empty_seats(&self, start: usize, stop: usize) -> Vec<u64> {
        slice(start..stop, |index| self.0.empty_seat(index))
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
