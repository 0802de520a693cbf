//! What one diner does on sitting down: the rule from which everything else is derived.
//!
//! A diner reaches for the preferred napkin, left or right. If a neighbour has taken that one, the
//! diner takes the other, unless that is gone too or the diner is *French*, which is the word for a
//! diner who accepts only the preferred napkin.
//!
//! "The paper" is "A More Malicious Maitre d'", by Acton and others.

/// A hand, or a direction along the table. Seats count rightwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Side {
    /// The paper's L, or −1.
    Left,
    /// The paper's R, or +1.
    Right,
}

impl Side {
    /// `left` or `right`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// The paper's letter: `L` or `R`.
    pub fn letter(self) -> char {
        match self {
            Self::Left => 'L',
            Self::Right => 'R',
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// How a diner fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Fate {
    /// Got the preferred napkin.
    Happy,
    /// Got the other napkin.
    Frustrated,
    /// Got none.
    Napkinless,
}

impl Fate {
    /// `happy`, `frustrated` or `napkinless`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Happy => "happy",
            Self::Frustrated => "frustrated",
            Self::Napkinless => "napkinless",
        }
    }
}

/// One guest, described by all that decides which napkin the guest takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Diner {
    /// The napkin that the diner reaches for first.
    pub prefers: Side,
    /// A French diner never takes the other napkin.
    pub french: bool,
}

/// Which of a seat's two napkins are still there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Napkins {
    pub left: bool,
    pub right: bool,
}

impl Napkins {
    pub const BOTH: Self = Self { left: true, right: true };

    /// Every state of a seat's two napkins. A state's index is `left + 2·right`, which
    /// [`Odds`](super::Odds) relies on.
    pub const ALL: [Self; 4] = [
        Self { left: false, right: false },
        Self { left: true, right: false },
        Self { left: false, right: true },
        Self::BOTH,
    ];

    pub fn has(self, side: Side) -> bool {
        match side {
            Side::Left => self.left,
            Side::Right => self.right,
        }
    }
}

impl Diner {
    /// What this diner does on finding `napkins`: the side of the napkin taken, if any, and how the
    /// diner fares.
    #[inline]
    pub(crate) fn reach(self, napkins: Napkins) -> (Option<Side>, Fate) {
        let other = self.prefers.opposite();
        if napkins.has(self.prefers) {
            (Some(self.prefers), Fate::Happy)
        } else if napkins.has(other) && !self.french {
            (Some(other), Fate::Frustrated)
        } else {
            (None, Fate::Napkinless)
        }
    }
}
