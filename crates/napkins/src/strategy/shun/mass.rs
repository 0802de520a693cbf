//! The *mass* of a gap: a corrected length that napkin shunning keeps the same on average.
//!
//! *Shunning* fills an end seat of a gap if that end has a napkin, and otherwise a seat at or
//! beside the middle.
//!
//! A *gap* is a run of empty seats, and its *kind* says which ends have a napkin. Let diners prefer
//! the left with the chance p and the right with q = 1 − p, where 0 < p < 1. A gap of n ≥ 1 seats
//! has the mass n − 1, plus 1 + p/q if its left end has no napkin, plus 1 + q/p if its right end
//! has none. A round table of n has the mass n.
//!
//! Seat a diner who has both napkins. This cuts the gap into two *parts*. The part on the diner's
//! left loses the napkin at its right end with the chance p, so that end adds p·(1 + q/p) = 1 on
//! average. By symmetry the other new end adds 1 too. So the two parts' expected masses add up to
//! the gap's. This holds at an end seat too, where one part has no seats and no mass: that end has
//! its napkin, so the formula would give the empty part −1 + 1 = 0 on average.
//!
//! A gap's *count* is the number of its diners who are harmed in a given way, such as by getting no
//! napkin. Its mean count over its mass is its *density*. In a gap of 4 or more seats shunning
//! gives the diner both napkins, so that diner is not harmed, and the density is a weighted average
//! of the parts' densities.

use dashu_ratio::RBig;

use crate::gap::Gap;
use crate::{Kind, Model, Table};

/// The masses of the gaps under one model.
pub(crate) struct Mass {
    /// For each kind of gap, its mass less its length.
    offsets: [RBig; 4],
}

impl Mass {
    /// The masses under `model`, or `None` if all diners reach the same way.
    pub fn new(model: &Model) -> Option<Self> {
        let p = Some(model.left.value()).filter(|p| !p.is_int())?;
        let p_over_q = p / (RBig::ONE - p);
        let end_term =
            |has_napkin: bool, odds: RBig| if has_napkin { RBig::ZERO } else { RBig::ONE + odds };
        let offset = |kind: Kind| {
            end_term(kind.ends().left, p_over_q.clone())
                + end_term(kind.ends().right, RBig::ONE / &p_over_q)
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
