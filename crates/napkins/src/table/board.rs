//! The napkins of one table, in a row or a ring, as its seats are filled one by one.
//!
//! A board records only which napkins are still there. It knows nothing of strategies, or of the
//! recurrence that the fast methods use, so tests can use it as an independent check of those.

use super::{Diner, Fate, Napkins, Side, Table};

/// The napkins that are left on a table. Seats count from 1, rightwards.
#[derive(Clone, Debug)]
pub(crate) struct Board {
    table: Table,
    /// Entry i says whether the napkin between seats i and i + 1 is still there. At a straight
    /// table the first and last entries are the napkins at its two ends. At a round table entry 0
    /// is unused, because the last napkin is also the one left of seat 1.
    napkins: Vec<bool>,
}

impl Board {
    /// An empty table. A straight table may lack the napkin at either end, as its kind says.
    pub fn new(table: Table, seats: usize) -> Self {
        let mut napkins = vec![true; seats + 1];
        if let Table::Straight(kind) = table {
            (napkins[0], napkins[seats]) = (kind.ends().left, kind.ends().right);
        }
        Self { table, napkins }
    }

    pub fn table(&self) -> Table {
        self.table
    }

    pub fn seats(&self) -> usize {
        self.napkins.len() - 1
    }

    /// Which of the two napkins beside `seat` are still there.
    #[inline]
    pub fn napkins(&self, seat: usize) -> Napkins {
        let there = |side| self.napkins[self.napkin(seat, side)];
        Napkins { left: there(Side::Left), right: there(Side::Right) }
    }

    /// Seats `diner`, and removes the napkin that the diner takes. Returns the side of that napkin,
    /// if any was taken, and how the diner fared.
    #[inline]
    pub fn sit(&mut self, seat: usize, diner: Diner) -> (Option<Side>, Fate) {
        let (took, fate) = diner.reach(self.napkins(seat));
        if let Some(side) = took {
            let napkin = self.napkin(seat, side);
            self.napkins[napkin] = false;
        }
        (took, fate)
    }

    /// Puts back the napkin on this `side` of `seat`.
    pub fn put_back(&mut self, seat: usize, side: Side) {
        let napkin = self.napkin(seat, side);
        self.napkins[napkin] = true;
    }

    /// The index in `self.napkins` of the napkin on this `side` of `seat`.
    #[inline]
    fn napkin(&self, seat: usize, side: Side) -> usize {
        match seat - usize::from(side == Side::Left) {
            0 if self.table == Table::Circle => self.seats(),
            napkin => napkin,
        }
    }
}
