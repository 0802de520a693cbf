//! The literal table: a row or ring of napkins. It knows nothing of gaps or strategies.

use super::{Diner, Fate, Napkins, Side, Table};

/// Seats count from 1. Napkin i lies between seats i and i + 1.
#[derive(Clone, Debug)]
pub(crate) struct Board {
    table: Table,
    napkins: Vec<bool>,
}

impl Board {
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

    #[inline]
    pub fn napkins(&self, seat: usize) -> Napkins {
        let there = |side| self.napkins[self.napkin(seat, side)];
        Napkins { left: there(Side::Left), right: there(Side::Right) }
    }

    /// Seats `diner`, who takes a napkin if there is one to take.
    #[inline]
    pub fn sit(&mut self, seat: usize, diner: Diner) -> (Option<Side>, Fate) {
        let (took, fate) = diner.reach(self.napkins(seat));
        if let Some(side) = took {
            let napkin = self.napkin(seat, side);
            self.napkins[napkin] = false;
        }
        (took, fate)
    }

    #[inline]
    fn napkin(&self, seat: usize, side: Side) -> usize {
        match seat - usize::from(side == Side::Left) {
            0 if self.table == Table::Circle => self.seats(),
            napkin => napkin,
        }
    }
}
