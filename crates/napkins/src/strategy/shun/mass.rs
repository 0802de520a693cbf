//! The *mass* of a gap: a corrected length that shunning keeps on average.
//!
//! Let diners prefer the left with the chance p and the right with q = 1 − p, where 0 < p < 1. A gap
//! of n ≥ 1 seats has the mass n − 1, plus 1 + p/q if its left end has no napkin, plus 1 + q/p if its
//! right end has none. A round table of n has the mass n.
//!
//! Seat a diner who has both napkins. On the diner's left are k seats, whose near end loses its napkin
//! with the chance p. That end's expected term is p·(1 + q/p) = 1, and likewise on the right. So the
//! two parts' expected masses add up to the gap's. This holds at an end seat too, where one part has
//! no seats and no mass.
//!
//! A gap's mean over its mass is its *density*. In a gap of 4 or more seats shunning gives the diner
//! both napkins, so nobody is harmed, and the density is a weighted average of the parts' densities.

use dashu_ratio::RBig;

use crate::gap::Gap;
use crate::{Kind, Model, Table};

/// The masses of the gaps under one model.
pub(crate) struct Mass {
    /// For each kind of gap, its mass less its length.
    offsets: [RBig; 4],
}

impl Mass {
    /// `None` if all diners reach the same way.
    pub fn new(model: &Model) -> Option<Self> {
        let p = Some(model.left.value()).filter(|p| !p.is_int())?;
        let odds = p / (RBig::ONE - p);
        let end =
            |has_napkin: bool, odds: RBig| if has_napkin { RBig::ZERO } else { RBig::ONE + odds };
        let offset = |kind: Kind| {
            end(kind.ends().left, odds.clone()) + end(kind.ends().right, RBig::ONE / &odds)
                - RBig::ONE
        };
        Some(Self { offsets: Kind::ALL.map(offset) })
    }

    /// The mass of a gap of this `kind`, less its length.
    pub fn offset(&self, kind: Kind) -> &RBig {
        &self.offsets[kind as usize]
    }

    pub fn of_gap(&self, gap: Gap) -> RBig {
        if gap.seats == 0 { RBig::ZERO } else { self.offset(gap.kind) + RBig::from(gap.seats) }
    }

    pub fn of_table(&self, table: Table, n: u64) -> RBig {
        match table {
            Table::Circle => n.into(),
            Table::Straight(kind) => self.of_gap(Gap::new(kind, n)),
        }
    }
}
