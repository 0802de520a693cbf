//! Gaps, the rules that pick a seat in one, and the recurrence that follows from a rule.
//!
//! A napkin lies between each two seats, and each diner takes at most one of the two beside the
//! seat. A *gap* is a run of empty seats, and its *kind* says which of its two ends still have a
//! napkin. Seating a diner cuts a gap into two *parts* that share no napkin, so the parts never
//! affect each other. A strategy can therefore be given as a *gap rule*, which picks a seat from
//! the gap alone.
//!
//! One rule needs more than the kind and the length. Trap setting, algorithm W of "A More Malicious
//! Maitre d'" (arXiv 2209.11833), works along the table in a *primary direction*, which its gaps
//! carry. Such a rule is called *directed*.
//!
//! | File | Holds |
//! |---|---|
//! | `recurrence` | the terms of the recurrence: what a diner can do, and the parts that are left |
//! | `expectation` | the mean number of diners with a given fate, in several sorts of number |
//! | `chances` | a diner's chances as fractions or polynomials, for the theory |
//! | `by_gap` | a table with a value for each gap, and the loop that fills it |
//! | `reach` | the gaps that can turn up under a rule |
//! | `policy` | a rule written out as a table of seats |
//! | `repeating` | rules that work from the ends of a long gap in a repeating pattern |

mod by_gap;
pub(crate) mod chances;
mod expectation;
mod policy;
mod reach;
mod recurrence;
mod repeating;

pub(crate) use by_gap::ByGap;
pub(crate) use expectation::{Expectation, FixedMeans, Intervals, Rounded, Scaled, Signed};
pub use policy::Policy;
pub(crate) use reach::Reached;
pub(crate) use recurrence::{Recurrence, Term};
pub(crate) use repeating::{Place, Repeating, Stride};

use crate::Result;
use crate::job::cost::Cost;
use crate::table::{Kind, Napkins, Side};

/// How many gaps of one length turn up under a typical rule. It is used only to estimate costs.
pub(crate) const KINDS_ASKED: f64 = 3.0;

/// A run of empty seats, whose length may be 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Gap {
    pub kind: Kind,
    /// The gap's length.
    pub seats: u64,
    /// Trap setting's primary direction. Always `Right` under a rule that is not directed.
    pub primary: Side,
}

impl Gap {
    pub const EMPTY: Self = Self::new(Kind::Outer, 0);

    /// How many values [`Gap::state`] can take: four kinds, in each of two primary directions.
    pub const STATES: usize = 8;

    pub const fn new(kind: Kind, seats: u64) -> Self {
        Self { kind, seats, primary: Side::Right }
    }

    /// The gap that is a whole straight table. Its primary direction is right, unless the rule is
    /// `directed` and the table is left-leaning, with a napkin at its left end only.
    pub fn table(kind: Kind, seats: u64, directed: bool) -> Self {
        let primary = if directed && kind == Kind::Left { Side::Left } else { Side::Right };
        Self { kind, seats, primary }
    }

    /// The gap that is left of a circle of `seats` once diner 1 has taken the napkin on the side
    /// `took`, or none if that is `None`. Diner 1's right napkin is at the gap's left end, and the
    /// left napkin at its right end.
    pub fn after_first(seats: u64, took: Option<Side>, directed: bool) -> Self {
        let kind = Kind::with_ends(took != Some(Side::Right), took != Some(Side::Left));
        Self::table(kind, seats - 1, directed)
    }

    /// Everything about the gap but its length, as an index: the kind's place in [`Kind::ALL`],
    /// plus 4 if the primary direction is left. A rule that is not directed uses only 0 to 3.
    #[inline]
    pub fn state(self) -> usize {
        self.kind as usize + if self.primary == Side::Left { 4 } else { 0 }
    }

    /// The gap of so many `seats` whose [`Gap::state`] is `state`.
    pub fn in_state(state: usize, seats: u64) -> Self {
        let primary = if state < 4 { Side::Right } else { Side::Left };
        Self { kind: Kind::ALL[state % 4], seats, primary }
    }

    /// The gaps of one length, in every state.
    pub fn all_of(seats: u64) -> impl Iterator<Item = Self> {
        (0..Self::STATES).map(move |state| Self::in_state(state, seats))
    }

    /// The gaps of these `kinds` with 1 to `longest` seats, shortest first.
    pub fn up_to(longest: u64, kinds: &[Kind]) -> impl Iterator<Item = Self> {
        (1..=longest).flat_map(move |seats| kinds.iter().map(move |&kind| Self::new(kind, seats)))
    }

    /// The napkins beside `seat`, which counts from 1 at the gap's left end.
    #[inline]
    pub fn napkins(self, seat: u64) -> Napkins {
        let ends = self.kind.ends();
        Napkins { left: seat > 1 || ends.left, right: seat < self.seats || ends.right }
    }

    /// The two parts, left and then right, that remain when a diner sits in `seat` and takes the
    /// napkin on the side `took`, or none if that is `None`. Both keep this gap's primary
    /// direction.
    #[inline]
    pub fn cut(self, seat: u64, took: Option<Side>) -> [Self; 2] {
        let ends = self.kind.ends();
        let left = Kind::with_ends(ends.left, took != Some(Side::Left));
        let right = Kind::with_ends(took != Some(Side::Right), ends.right);
        [
            Self { kind: left, seats: seat - 1, ..self },
            Self { kind: right, seats: self.seats - seat, ..self },
        ]
    }
}

/// A strategy that picks a seat from one gap alone, and so cannot see the diners still to come.
pub(crate) trait GapRule: Send + Sync {
    /// The seat to fill, from 1 to `gap.seats`, in a gap that is not empty.
    fn seat(&self, gap: Gap) -> Result<u64>;

    /// Whether [`Gap::primary`] matters to this rule.
    fn is_directed(&self) -> bool {
        false
    }

    /// What one call of [`GapRule::seat`] costs in a gap of about `n` seats. The default is
    /// nothing, which suits a rule that is a line of arithmetic.
    fn asking_cost(&self, _n: u64) -> Cost {
        Cost::default()
    }

    /// The rule's promise, if it makes one, that in every long gap it picks a seat near an end, in
    /// a pattern that repeats. Very large tables can then be reached by powers of a matrix.
    fn stride(&self) -> Option<Stride> {
        None
    }
}
