//! The one recurrence, derived from a gap rule and a model.
//!
//! A *gap* is a run of empty seats, and a *gap rule* picks the seat to fill in it. The diner who
//! sits there has one or two *outcomes*, which say which napkin is taken. Each outcome leaves two
//! shorter gaps, the *parts*. They share no napkin, and the rule looks at one gap alone, so what
//! happens in them is independent.
//!
//! An outcome's *weight* is its chance times the model's *denominator* D, a common denominator of
//! one diner's chances. The weight is written as a polynomial w(t) = plain + counted·t, split by
//! whether the diner meets the fate that is being counted, such as getting no napkin. For a gap of
//! n seats, let the coefficient of t^k in G(t) be D^n times the chance that k diners are counted.
//! Then G = 1 for a gap with no seats, and otherwise
//!
//! ```text
//! G(gap) = Σ w(t) · G(left part) · G(right part),
//! ```
//!
//! summed over the outcomes. At a round table diner 1 finds both napkins, and leaves a single gap.
//!
//! This file only lists the terms of the sum. Each method evaluates them in numbers of its own.

use super::{Gap, GapRule};
use crate::Result;
use crate::table::{Model, Napkins, Odds, Outcome, Table};

/// One way in which the next diner can act, and the two gaps that are then left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term<'a> {
    pub outcome: &'a Outcome,
    /// The gaps to the diner's left and right. Either may have no seats.
    pub parts: [Gap; 2],
}

/// All that the recurrence depends on: the rule, what diners can do, and the shape of the table.
pub(crate) struct Recurrence<'a> {
    pub rule: &'a dyn GapRule,
    pub odds: Odds,
    pub table: Table,
}

impl<'a> Recurrence<'a> {
    pub fn new(rule: &'a dyn GapRule, model: &Model) -> Self {
        Self { rule, odds: Odds::new(model), table: model.table }
    }

    /// The one or two terms for a gap that is not empty.
    pub fn terms(&self, gap: Gap) -> Result<impl Iterator<Item = Term<'_>>> {
        Ok(self.odds.terms(gap, self.rule.seat(gap)?))
    }

    /// The terms for a whole table of `n` seats.
    pub fn table_terms(&self, n: u64) -> Result<Vec<Term<'_>>> {
        let directed = self.rule.is_directed();
        Ok(match self.table {
            Table::Circle => self.odds.circle_terms(n, directed).collect(),
            Table::Straight(kind) => self.terms(Gap::table(kind, n, directed))?.collect(),
        })
    }
}

impl Odds {
    /// The terms for seating the next diner in `seat` of `gap`, counted from 1 at the left.
    #[inline]
    pub fn terms(&self, gap: Gap, seat: u64) -> impl Iterator<Item = Term<'_>> {
        let outcomes = self.given(gap.napkins(seat)).iter();
        outcomes.map(move |outcome| Term { outcome, parts: gap.cut(seat, outcome.took) })
    }

    /// The terms for seating diner 1 at a circle of `n` seats. The first part of each is empty, and
    /// the second is the rest of the table. `directed` is the rule's [`GapRule::is_directed`].
    pub fn circle_terms(&self, n: u64, directed: bool) -> impl Iterator<Item = Term<'_>> {
        self.given(Napkins::BOTH).iter().map(move |outcome| Term {
            outcome,
            parts: [Gap::EMPTY, Gap::after_first(n, outcome.took, directed)],
        })
    }
}
