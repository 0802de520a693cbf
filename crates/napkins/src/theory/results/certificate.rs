//! What a limit's proof rests on.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::{Kind, Side};

/// A claim about a share's limits, with its proof. `proofs/check.py` checks one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Certificate {
    /// The strategy's name.
    pub strategy: String,
    /// The least and the most that the lower limit can be.
    pub liminf: [RBig; 2],
    /// Likewise for the upper limit.
    pub limsup: [RBig; 2],
    /// Whether the share converges, if those bounds show it.
    pub converges: Option<bool>,
    /// What shows them.
    pub proof: Proof,
}

/// The two kinds of proof, which `docs/proofs.md` explains.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// For a solved strategy.
    Potential(Potential),
    /// For shunning: the blocks round the lower limit, and round the upper.
    Blocks([Blocks; 2]),
}

/// A potential that no move gains against, and the chains that attain its rate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Potential {
    /// Up to this length it is the gap's best score: the count, negated if few are wanted.
    pub longest: u64,
    /// What each seat of a longer gap adds.
    pub rate: RBig,
    /// What a napkin at the left end adds.
    pub x: RBig,
    /// What one at the right end adds.
    pub y: RBig,
    /// One for each kind of gap that the table can start with.
    pub chains: Vec<Chain>,
}

/// A way to work along a long gap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Chain {
    /// The kind of gap.
    pub start: Kind,
    /// The end to work from.
    pub end: Side,
    /// The seat to fill, counted from that end, while it has its napkin.
    pub with_napkin: u64,
    /// And while it has not.
    pub without_napkin: u64,
}

/// A block of lengths round an extreme, and its doublings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Blocks {
    /// k, for the window of k to 2k + 4 seats.
    pub window: u64,
    /// How many lengths a block has.
    pub width: u64,
    /// The block lemma's K.
    pub run: u64,
    /// The first length of each block.
    pub starts: Vec<UBig>,
    /// Binary places that are enough.
    pub places: u64,
}
