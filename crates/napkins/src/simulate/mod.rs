//! Simulation: many banquets with random diners. No computed distribution is ever sampled.
//!
//! A *banquet* is one whole seating, with every diner's choice of napkin. One *trial* is one
//! banquet, and its result is its *count*: how many diners get no napkin, or whatever else the
//! model counts. The trials are cut into *batches* whose size depends only on the number of seats.
//! Each batch has its own random numbers, so threads cannot change the result. A seed must give the
//! same result in every release, so the order of the draws must never change.
//!
//! - [`batches`] shares the batches out among threads, and picks the method for each strategy.
//! - [`banquet`] seats one party at a real table, under any strategy.
//! - [`whole_table`] plays many parties in that way, under one strategy or two.
//! - [`tally`] is the histogram of the counts.
//! - [`draws`] turns a seed into diners and seats, with the generators of [`streams`].
//! - [`bits`] holds a whole batch's diners as bits, and seats many of them at once.
//! - [`orders`] plays a seating order that is fixed in advance.
//! - [`drift`] plays the clairvoyant maître d', who knows all the preferences.
//! - [`random`] plays random seating at small tables, with the generators of [`stretches`].
//! - [`gaps`] plays every other case, one *gap* (a run of empty seats) at a time.
//! - [`lookup`] tabulates what a strategy does to a gap with each short string of diners.
//! - [`row`] has the sizes of those tables, and numbers their rows.
//! - [`queue`] plays many gaps together from those tables.
//! - [`walk`] finds which gaps that are too long for the tables can borrow a shorter gap's row.

pub(crate) mod banquet;
pub(crate) mod batches;
mod bits;
mod draws;
mod drift;
mod gaps;
mod lookup;
mod orders;
mod queue;
mod random;
mod row;
mod streams;
mod stretches;
mod tally;
mod walk;
pub(crate) mod whole_table;

use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::Method;
use crate::{Model, Strategy};

pub(crate) use draws::{DinerBits, Draws};
pub(crate) use tally::Tally;

/// A fixed order plays many banquets at once. The estimate assumes that the time for each stops
/// falling at this many, which is a rough figure.
const BANQUETS_SHARING_A_PASS: f64 = 128.0;

/// An estimate of the time and memory for one banquet of `n` diners, by the method that will run. A
/// model is *fair* if each diner prefers left with the chance 1/2, and none refuses the other
/// napkin.
pub(crate) fn trial_cost(strategy: &Strategy, model: &Model, n: u64) -> Cost {
    let diner = match strategy.method() {
        Method::Random if n <= random::MOST_SEATS => price::VECTORIZED_RANDOM_DINER,
        Method::Random => price::RANDOM_DINER,
        // The banquets of a batch share one pass over the seats, but a large table has few of them.
        Method::Blind | Method::Order(_) => {
            price::ORDERED_DINER.memory()
                + price::ORDERED_DINER.time()
                    * (1.0 / (batches::size(n) as f64).min(BANQUETS_SHARING_A_PASS))
        }
        Method::Table(_) => strategy.move_cost(n) + price::SEATED_DINER,
        Method::Clairvoyant => price::CLAIRVOYANT_DINER,
        Method::Rule(rule) if n > row::ASKED_AHEAD => {
            rule.asking_cost(n) + price::UNTABULATED_DINER
        }
        Method::Shun(_) if model.is_fair() => price::FAIR_SHUNNING_DINER,
        // Only the rules `Trap` and `Shun` are sure to repeat their seats in a long gap, or to cut
        // it up fast. Any other rule may have to be played one diner at a time.
        Method::Rule(_) | Method::Solved { .. } if n > row::LONGEST_TABULATED => {
            price::UNTABULATED_DINER
        }
        Method::Trap | Method::Shun(_) | Method::Rule(_) | Method::Solved { .. } => {
            if model.is_fair() { price::FAIR_GROUPED_DINER } else { price::GROUPED_DINER }
        }
    };
    diner * (n as f64 + price::DINERS_TO_START)
}
