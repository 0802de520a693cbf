//! What an algorithm may ask about a strategy.
//!
//! Outside this folder no code tests which strategy it has. It either matches on the strategy's
//! [`Method`](super::Method), with no wildcard, or reads one of these properties. So for a new
//! strategy the compiler points to each decision that has to be made.
//!
//! Below, a *gap* is a run of empty seats, and a *gap rule* is a strategy that picks a seat from
//! one gap alone. Means and distributions are those of the number of diners with the fate that the
//! model counts, such as getting no napkin.

use crate::Strategy;

/// The facts about a strategy that the algorithms depend on.
#[derive(Clone, Copy)]
pub(crate) struct Properties {
    pub sight: Sight,
    pub source: Source,
    pub mean_method: MeanMethod,
    /// Whether the seats are drawn at random. The chance of a result then depends on the order that
    /// is drawn, as well as on the diners.
    pub draws_seats: bool,
    /// Whether the play is solved anew for each model, so that no one formula gives it.
    pub is_solved: bool,
    /// Whether the strategy is a form of napkin shunning. Those rules keep a gap's
    /// [mass](super::shun::Mass), a corrected length, the same on average.
    pub keeps_mass: bool,
    /// Whether its distributions are known to obey a short linear recurrence in the size of the
    /// table, under every model.
    pub has_short_recurrence: bool,
    /// Whether a comparison includes this strategy when the user names none.
    pub is_compared_by_default: bool,
}

/// What the maître d' knows when he picks a seat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sight {
    /// He never sees what a diner does.
    Nothing,
    /// He looks at one gap, and sees which napkins the seated diners took from its ends.
    NapkinsTaken,
    /// He sees the whole table so far, and which way each seated diner reached.
    WholeTable,
    /// He knows which side every diner prefers, even those who have not arrived.
    EveryPreference,
}

/// Who defined the strategy, and for which tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// This library defines the strategy, for tables of every size.
    BuiltIn,
    /// A user's function that picks seats. It seats every table, but nothing is known of it beyond
    /// its answers.
    Function,
    /// A saved list of the seat to fill in each gap, for tables of up to `longest` seats.
    Policy { longest: u64 },
    /// A fixed order, which seats one size of table.
    Order,
}

/// How an exact mean is found when the variance is not wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MeanMethod {
    /// By running the strategy's circuit: the list of sums and products that also gives its
    /// variance and its distribution.
    Circuit,
    /// By running sums over the seats of a gap.
    RunningSums,
    /// From the search for the most harmful fixed order, which adds up the means of stretches of
    /// seats that are called [arcs](super::blind).
    Arcs,
    /// From partial sums of binomial terms.
    BinomialSums,
}

/// The properties of a built-in gap rule with nothing special about it. Each strategy below lists
/// only how it differs from these.
const GAP_RULE: Properties = Properties {
    sight: Sight::NapkinsTaken,
    source: Source::BuiltIn,
    mean_method: MeanMethod::Circuit,
    draws_seats: false,
    is_solved: false,
    keeps_mass: false,
    has_short_recurrence: false,
    is_compared_by_default: true,
};

impl Strategy {
    pub(crate) fn properties(&self) -> Properties {
        let sees_nothing = Properties { sight: Sight::Nothing, ..GAP_RULE };
        let from_user = Properties { is_compared_by_default: false, ..GAP_RULE };
        match self {
            Self::Trap => Properties { has_short_recurrence: true, ..GAP_RULE },
            Self::Shun | Self::ShunMod3 => Properties { keeps_mass: true, ..GAP_RULE },
            Self::Optimal => Properties { is_solved: true, ..GAP_RULE },
            Self::Kindest => {
                Properties { is_solved: true, is_compared_by_default: false, ..GAP_RULE }
            }
            Self::Random => Properties {
                mean_method: MeanMethod::RunningSums,
                draws_seats: true,
                ..sees_nothing
            },
            Self::Blind => {
                Properties { mean_method: MeanMethod::Arcs, is_solved: true, ..sees_nothing }
            }
            Self::Clairvoyant => Properties {
                sight: Sight::EveryPreference,
                mean_method: MeanMethod::BinomialSums,
                ..GAP_RULE
            },
            Self::Order(_) => {
                Properties { sight: Sight::Nothing, source: Source::Order, ..from_user }
            }
            Self::Policy(_, policy) => {
                Properties { source: Source::Policy { longest: policy.longest() }, ..from_user }
            }
            Self::Custom(_) => Properties { source: Source::Function, ..from_user },
            Self::Table(_) => {
                Properties { sight: Sight::WholeTable, source: Source::Function, ..from_user }
            }
            Self::Aiming(_) => {
                Properties { sight: Sight::WholeTable, is_solved: true, ..from_user }
            }
        }
    }

    /// How the exact mean is found, with the `variance` or without it.
    pub(crate) fn mean_method(&self, variance: bool) -> MeanMethod {
        if variance { MeanMethod::Circuit } else { self.properties().mean_method }
    }
}

impl Properties {
    /// Whether this is a *table strategy*, for which no recurrence holds. Its exact answers come
    /// from a search of the whole table.
    pub fn sees_whole_table(self) -> bool {
        self.sight == Sight::WholeTable
    }

    /// Whether this is a user's table strategy. It may recall anything that has happened, so every
    /// party has to be played.
    pub fn recalls_everything(self) -> bool {
        self.sees_whole_table() && self.source == Source::Function
    }

    /// Whether the maître d' knows the diners before they arrive.
    pub fn foresees(self) -> bool {
        self.sight == Sight::EveryPreference
    }
}
