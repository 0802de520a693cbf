//! The strategies: the ways in which a maître d' can choose each diner's seat.
//!
//! This file has the public [`Strategy`], its names, and the checks that a strategy makes sense for
//! a question. Most strategies are *gap rules*. A *gap* is a run of empty seats, its *kind* says
//! which of its two ends still have a napkin, and a gap rule picks a seat from the kind and the
//! length alone.
//!
//! A diner ends up *happy* (with the preferred napkin), *frustrated* (with the other one) or
//! *napkinless*. A *French* diner takes the preferred napkin or none. The *count* is the number of
//! diners with the fate that the model asks about. *The paper* is "A More Malicious Maitre d'"
//! (arXiv 2209.11833).
//!
//! The types keep a strategy from seeing more than it should. A gap rule is shown one gap. A
//! *table strategy*, like the paper's step-by-step algorithms, is shown the table so far. An
//! [`Order`] is fixed before any diner is known. Only [`clairvoyant`] is handed the diners.
//!
//! | File | What it holds |
//! |---|---|
//! | [`trap`], [`shun`] | the paper's algorithms: trap setting and napkin shunning |
//! | [`optimal`] | the solver for the most and the least harmful gap rules |
//! | [`blind`] | the solver for the most harmful fixed order |
//! | [`clairvoyant`] | the most harmful seating, given every preference, and its distribution |
//! | [`random`] | the chance that a diner is counted when seats are filled at random |
//! | [`custom`], [`order`] | a user's own gap rule, and a user's own fixed order |
//! | [`table_strategy`] | a user's own strategy that sees the whole table |
//! | [`adaptive`], [`maitre`] | a strategy as it acts at a real table, one diner at a time |
//! | [`target`] | a count to aim at, and the strategies `at-least:K` and `at-most:K` |
//! | [`properties`] | the facts about a strategy that algorithms may ask for |
//! | [`plan`] | the solving that comes before any question, and its cost |
//! | [`mod@certain`] | the models in which the count does not depend on chance or strategy |
//! | [`screen`] | the use of doubles to spare the solvers most exact comparisons |
//! | `stride_tests` | tests that each rule which promises a repeating pattern keeps to it |

mod adaptive;
pub(crate) mod blind;
mod certain;
pub(crate) mod clairvoyant;
mod custom;
mod maitre;
pub(crate) mod optimal;
mod order;
mod plan;
mod properties;
pub(crate) mod random;
mod screen;
pub(crate) mod shun;
#[cfg(test)]
mod stride_tests;
mod table_strategy;
mod target;
pub(crate) mod trap;

use std::fmt;
use std::sync::Arc;

pub(crate) use adaptive::{Adaptive, Recall};
pub(crate) use certain::certain;
pub use custom::Custom;
pub(crate) use maitre::{Fixed, Maitre};
pub use order::Order;
pub(crate) use plan::{Method, Plan};
pub(crate) use properties::{MeanMethod, Sight, Source};
pub use table_strategy::TableStrategy;
pub(crate) use table_strategy::Trial;
pub(crate) use target::Target;
pub use target::{Aiming, Direction};

use crate::gap::Policy;
use crate::table::{Count, Model, Table};
use crate::{Error, Job, Result, Setting, Sizes};
use plan::TableMethod;
use shun::Shun;

/// A way to seat the diners.
///
/// ```
/// use napkins::{Kind, Strategy};
///
/// let third = Strategy::custom("third", |kind, n| match kind {
///     Kind::Right => Ok(n),
///     Kind::Inner => Ok(n.div_ceil(3)),
///     _ => Ok(1),
/// });
/// assert_eq!(third.sees(), Strategy::Shun.sees());
/// assert_eq!("S".parse::<Strategy>()?, Strategy::Shun);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Winkler's trap setting, the paper's W.
    Trap,
    /// Napkin shunning, the paper's S.
    Shun,
    /// The paper's S̃: napkin shunning that sometimes sits one seat left of a gap's middle, though
    /// never in a gap of 1 or 2 seats.
    ShunMod3,
    /// The most harm on average, for the model: most napkinless or frustrated, fewest happy. Ties
    /// go to the lowest seat.
    Optimal,
    /// The least harm on average, for the model: fewest napkinless or frustrated, most happy. Ties
    /// go to the lowest seat.
    Kindest,
    /// Conway's problem: any empty seat, uniformly.
    Random,
    /// Pike's problem: a fixed order that does most harm on average. Circle only.
    Blind,
    /// Knows every preference in advance. Circle only, no French diners, counting the napkinless.
    Clairvoyant,
    /// A fixed order. Circle only.
    Order(Order),
    /// A name to show, and a policy: a table of the seat to fill in each gap.
    Policy(String, Arc<Policy>),
    /// A function from gaps to seats: see [`Strategy::custom`].
    Custom(Custom),
    /// A function from the whole table so far to seats: see [`Strategy::table`].
    Table(TableStrategy),
    /// The best chance of at least, or at most, a given count: see [`Strategy::aiming`].
    Aiming(Aiming),
}

/// The names and the description of one strategy, and the method by which it is computed.
pub(crate) struct Entry<'a> {
    pub name: &'a str,
    /// The paper's symbols for the strategy, which are accepted in place of its name.
    pub letters: &'static [&'static str],
    pub summary: &'static str,
    pub method: Method<'a>,
}

/// Makes [`Strategy::NAMED`] and each strategy's [`Entry`] from one list. A variant that is missing
/// from the list is a compile error. The parser, the help, the shell completions, the web page and
/// Python all take their names from here.
macro_rules! table {
    ($($variant:ident: $name:literal, $letters:expr, $summary:literal, $method:expr;)+) => {
        impl Strategy {
            /// The strategies that a name alone gives.
            pub const NAMED: &[Self] = &[$(Self::$variant),+];

            pub(crate) fn entry(&self) -> Entry<'_> {
                let users_entry =
                    |name, summary, method| Entry { name, letters: &[], summary, method };
                match self {
                    $(Self::$variant => {
                        Entry {
                            name: $name,
                            letters: &$letters,
                            summary: $summary,
                            method: $method,
                        }
                    })+
                    Self::Order(order) => {
                        users_entry("order", "keeps to an order", Method::Order(order))
                    }
                    Self::Policy(name, policy) => {
                        users_entry(name, "follows a policy", Method::Rule(policy.clone()))
                    }
                    Self::Custom(custom) => {
                        users_entry(custom.name(), "follows your rule", Method::Rule(custom.rule()))
                    }
                    Self::Table(own) => {
                        let method = Method::Table(TableMethod::Own(own));
                        users_entry(own.name(), "follows your strategy", method)
                    }
                    Self::Aiming(aiming) => {
                        let method = Method::Table(TableMethod::Aiming(aiming));
                        users_entry(aiming.target.direction.name(), "aims at a count", method)
                    }
                }
            }
        }
    };
}

table! {
    Random: "random", [], "has no plan", Method::Random;
    Blind: "blind", [], "fixes the order first", Method::Blind;
    Trap: "trap", ["W"], "sets traps", Method::Trap;
    Shun: "shun", ["S"], "strands napkins", Method::Shun(Shun::Plain);
    ShunMod3: "shun-mod3", ["S\u{303}", "S~"], "shuns, off centre", Method::Shun(Shun::Mod3);
    Optimal: "optimal", [], "best without foresight", Method::Solved { malicious: true };
    Clairvoyant: "clairvoyant", [], "knows the future", Method::Clairvoyant;
    Kindest: "kindest", [], "means no harm", Method::Solved { malicious: false };
}

impl Strategy {
    /// The name used on the command line and in results.
    pub fn name(&self) -> String {
        match self.entry() {
            Entry { name, method: Method::Order(order), .. } => format!("{name}:{order}"),
            Entry { method: Method::Table(TableMethod::Aiming(it)), .. } => it.target.to_string(),
            Entry { name, .. } => name.to_owned(),
        }
    }

    /// What this maître d' does, in a few words.
    pub fn summary(&self) -> &'static str {
        self.entry().summary
    }

    /// What this maître d' sees, in a few words.
    pub fn sees(&self) -> &'static str {
        match self.properties().sight {
            Sight::Nothing => "nothing",
            Sight::NapkinsTaken => "napkins taken",
            Sight::WholeTable => "the whole table",
            Sight::EveryPreference => "every preference",
        }
    }

    pub(crate) fn method(&self) -> Method<'_> {
        self.entry().method
    }

    /// Fails with the reason if the strategy has no meaning under `model`. The `job` only spells
    /// the names of settings in the message.
    pub(crate) fn check_model(&self, model: &Model, job: &Job) -> Result<()> {
        let setting = |name, value| job.spell(Setting::Value(name, value));
        let properties = self.properties();
        let foresees = properties.foresees();
        let is_fixed = properties.sight == Sight::Nothing && !properties.draws_seats;
        let why = if (is_fixed || foresees) && model.table != Table::Circle {
            format!("at the round table ({})", setting("table", Table::Circle.name()))
        } else if foresees && !model.french.value().is_zero() {
            format!(
                "without French diners ({}): its seating assumes that everyone takes a napkin if \
                 there is one",
                setting("french", "0")
            )
        } else if foresees && model.count != Count::Napkinless {
            let count = setting("count", Count::Napkinless.name());
            format!("for {count}, which is what its seating maximises")
        } else {
            return Ok(());
        };
        let name = if let Self::Order(_) = self { "a fixed order" } else { self.entry().name };
        Err(Error::Undefined(format!("{name} is defined only {why}")))
    }

    /// Fails with the reason if the strategy has no meaning under `model`, or cannot seat a table
    /// of one of these `sizes`.
    pub(crate) fn check(&self, model: &Model, sizes: &Sizes, job: &Job) -> Result<()> {
        self.check_model(model, job)?;
        if let Self::Order(order) = self {
            order.check_fits(sizes)?;
        } else if let Self::Policy(_, policy) = self {
            policy.check_covers(sizes.largest())?;
        }
        Ok(())
    }
}

/// Writes the strategy's [name](Strategy::name).
impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}
