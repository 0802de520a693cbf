//! What an algorithm may ask about a strategy.
//!
//! Outside this folder no code tests which strategy it has. It either matches on the strategy's
//! [`Method`](super::Method), with no wildcard, or reads one of these properties. So for a new strategy
//! the compiler points to each decision that has to be made.

use crate::Strategy;

/// The facts about a strategy that the algorithms depend on.
#[derive(Clone, Copy)]
pub(crate) struct Properties {
    pub sight: Sight,
    pub source: Source,
    pub mean_method: MeanMethod,
    /// Whether the seats are drawn at random. Each seating order then has a weight of its own.
    pub draws_seats: bool,
    /// Whether the play is solved anew for each model, so that no one formula gives it.
    pub is_solved: bool,
    /// Whether it is one of shunning's rules, which halve a gap and keep its [mass](super::shun::Mass).
    pub keeps_mass: bool,
    /// Whether its generating functions are known to be rational and short, under every model.
    pub has_short_recurrence: bool,
    /// Whether a comparison takes it when no strategy is named.
    pub is_usual: bool,
}

/// What the maître d' knows when he picks a seat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sight {
    Nothing,
    NapkinsTaken,
    EveryPreference,
}

/// Who defined the strategy, and for which tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// This library, for tables of every size.
    BuiltIn,
    /// A function from gaps to seats. It seats every table, but nothing is known of it beyond its answers.
    Function,
    /// A saved policy, which seats tables of up to so many seats.
    Policy { longest: u64 },
    /// A fixed order, which seats one size of table.
    Order,
}

/// How an exact mean is found when the variance is not wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MeanMethod {
    /// From the strategy's circuit, like the variance.
    Circuit,
    /// By running sums over the seats of a gap.
    RunningSums,
    /// As the value of the best arcs, which solving for the order finds anyway.
    Arcs,
    /// From partial sums of binomial terms.
    BinomialSums,
}

/// Those of a built-in gap rule with nothing special about it.
const GAP_RULE: Properties = Properties {
    sight: Sight::NapkinsTaken,
    source: Source::BuiltIn,
    mean_method: MeanMethod::Circuit,
    draws_seats: false,
    is_solved: false,
    keeps_mass: false,
    has_short_recurrence: false,
    is_usual: true,
};

impl Strategy {
    pub(crate) fn properties(&self) -> Properties {
        let (blind, own) = (
            Properties { sight: Sight::Nothing, ..GAP_RULE },
            Properties { is_usual: false, ..GAP_RULE },
        );
        match self {
            Self::Trap => Properties { has_short_recurrence: true, ..GAP_RULE },
            Self::Shun | Self::ShunMod3 => Properties { keeps_mass: true, ..GAP_RULE },
            Self::Optimal => Properties { is_solved: true, ..GAP_RULE },
            Self::Kindest => Properties { is_solved: true, is_usual: false, ..GAP_RULE },
            Self::Random => {
                Properties { mean_method: MeanMethod::RunningSums, draws_seats: true, ..blind }
            }
            Self::Blind => Properties { mean_method: MeanMethod::Arcs, is_solved: true, ..blind },
            Self::Clairvoyant => Properties {
                sight: Sight::EveryPreference,
                mean_method: MeanMethod::BinomialSums,
                ..GAP_RULE
            },
            Self::Order(_) => Properties { sight: Sight::Nothing, source: Source::Order, ..own },
            Self::Policy(_, policy) => {
                Properties { source: Source::Policy { longest: policy.longest() }, ..own }
            }
            Self::Custom(_) => Properties { source: Source::Function, ..own },
        }
    }

    /// How the exact mean is found, with the `variance` or without it.
    pub(crate) fn mean_method(&self, variance: bool) -> MeanMethod {
        if variance { MeanMethod::Circuit } else { self.properties().mean_method }
    }
}

impl Properties {
    /// Whether the maître d' knows the diners before they arrive.
    pub fn foresees(self) -> bool {
        self.sight == Sight::EveryPreference
    }
}
