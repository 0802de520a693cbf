//! Many banquets with random diners. No computed distribution is ever sampled.
//!
//! The trials are cut into batches whose size depends only on n, and each batch has its own stream
//! of diners, so threads cannot change the result.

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
mod tally;
mod walk;

use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::Method;
use crate::{Model, Strategy};

pub(crate) use draws::{DinerBits, Draws};
pub(crate) use tally::Tally;

pub(crate) fn trial_cost(strategy: &Strategy, model: &Model, n: u64) -> Cost {
    let diner = match strategy.method() {
        Method::Random if n <= random::MOST_SEATS => price::LANED_DINER,
        Method::Random => price::RANDOM_DINER,
        // A batch of a large table has too few banquets to fill a word.
        Method::Blind | Method::Order(_) => {
            price::ORDERED_DINER.memory()
                + price::ORDERED_DINER.time() * (1.0 / (batches::size(n) as f64).min(128.0))
        }
        Method::Clairvoyant => price::FORESEEN_DINER,
        Method::Rule(rule) if n > row::ASKED_AHEAD => rule.asking_cost(n) + price::LONE_DINER,
        Method::Shun(_) if model.is_fair() => price::HALVED_DINER,
        // Only the paper's rules are sure to walk along a long gap, or to cut it up.
        Method::Rule(_) | Method::Solved { .. } if n > row::LONGEST => price::LONE_DINER,
        Method::Trap | Method::Shun(_) | Method::Rule(_) | Method::Solved { .. } => {
            if model.is_fair() { price::FAIR_LEAPING_DINER } else { price::LEAPING_DINER }
        }
    };
    diner * (n as f64 + price::DINERS_TO_START)
}
