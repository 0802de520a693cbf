//! Gaps, the rules that pick a seat in one, and the recurrence that follows from a rule.
//!
//! Seating a diner cuts a gap into two that share no napkin, so they never affect each other.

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

/// How many gaps of one length turn up under a typical rule.
pub(crate) const KINDS_ASKED: f64 = 3.0;

/// A run of empty seats. It may have none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Gap {
    pub kind: Kind,
    pub seats: u64,
    /// Trap setting's primary direction. Always `Right` under a rule that is not directed.
    pub primary: Side,
}

impl Gap {
    pub const EMPTY: Self = Self::new(Kind::Outer, 0);

    /// How many values [`Gap::state`] can take.
    pub const STATES: usize = 8;

    pub const fn new(kind: Kind, seats: u64) -> Self {
        Self { kind, seats, primary: Side::Right }
    }

    /// A whole straight table. The primary direction is right, except on a left-leaning one.
    pub fn table(kind: Kind, seats: u64, directed: bool) -> Self {
        let primary = if directed && kind == Kind::Left { Side::Left } else { Side::Right };
        Self { kind, seats, primary }
    }

    /// What is left of a circle of `seats` once diner 1 has taken the napkin `took`.
    pub fn after_first(seats: u64, took: Option<Side>, directed: bool) -> Self {
        let kind = Kind::with_ends(took != Some(Side::Right), took != Some(Side::Left));
        Self::table(kind, seats - 1, directed)
    }

    /// Everything about the gap but its length, as an index. Undirected rules use only 0 to 3.
    #[inline]
    pub fn state(self) -> usize {
        self.kind as usize + if self.primary == Side::Left { 4 } else { 0 }
    }

    /// The inverse of [`Gap::state`].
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

    /// The gaps to the left and right of a diner who sat in `seat` and took `took`.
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

/// An adaptive strategy. It sees one gap, so it cannot look ahead.
pub(crate) trait GapRule: Send + Sync {
    /// The seat to fill, from 1 to `gap.seats`, in a gap that is not empty.
    fn seat(&self, gap: Gap) -> Result<u64>;

    /// Whether [`Gap::primary`] matters to this rule.
    fn is_directed(&self) -> bool {
        false
    }

    /// What one call of [`GapRule::seat`] costs in a gap of about `n`, if more than next to nothing.
    fn asking_cost(&self, _n: u64) -> Cost {
        Cost::default()
    }

    /// A promise that the rule walks along every long gap, in a pattern that repeats.
    fn stride(&self) -> Option<Stride> {
        None
    }
}
