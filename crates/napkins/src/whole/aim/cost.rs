//! What solving for a target will cost, in time and memory.
//!
//! A *gap* is a run of empty seats. The work has three stages: the *spans* of the gaps (`game.rs`),
//! their *ceilings* (`ceilings.rs`), and the *search* over multisets of the hard gaps
//! (`search.rs`). The search is priced from the exact number of those multisets, and a sample of
//! them.

use super::game::Game;
use super::positions::{self, Positions};
use crate::gap::Gap;
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::strategy::optimal;
use crate::{Kind, Model};

/// The search is priced from this many positions. The number is a rough choice.
const SAMPLES: usize = 500;

/// More positions than this are not sampled, since they fit in no machine's memory.
const MOST_POSITIONS: f64 = (usize::MAX >> 8) as f64;

/// A diner has at most this many outcomes: to take the left napkin or the right, or else to take
/// the one napkin that is there or none.
const OUTCOMES: f64 = 2.0;

/// The cost that every target has at a table of `n`: the spans, and the rule with the best mean.
pub(super) fn least(model: &Model, n: u64) -> Cost {
    let seats_in_all_gaps = Kind::ALL.len() as f64 * (n as f64).powi(2) / 2.0;
    // A product of weights is not part of this work, but the ceilings need several for each seat.
    // Counting one here refuses a huge table before its spans are found.
    let seat = price::SPANNED_SEAT + Cost::of_product(n as f64 * model.bits() / 2.0);
    seat * seats_in_all_gaps + optimal::cost(model, n)
}

/// The cost of the ceilings of the gaps of one `length`.
pub(super) fn of_ceilings(game: &Game, length: u64) -> Cost {
    let bits = length as f64 * game.model.bits();
    let of_kind = |&kind: &Kind| {
        let weights = |seats: u64| 1.0 + game.width(game.span(Gap::new(kind, seats))) as f64;
        // A typical seat cuts the gap at a quarter of its length.
        let pairs = weights(length / 4) * weights(length - length / 4);
        let outcome =
            Cost::of_product(bits / 2.0) * pairs + price::CEILING_WEIGHT * weights(length);
        let seats = *game.seats(Gap::new(kind, length)).end() as f64;
        outcome * (OUTCOMES * seats) + Cost::of_holding(bits) * weights(length)
    };
    game.kinds().iter().map(of_kind).sum()
}

/// The cost of the search, if `is_hard` says which gaps are hard.
pub(super) fn of_search(game: &Game, is_hard: &dyn Fn(Gap) -> bool) -> Cost {
    let gaps = positions::hard_gaps(game, is_hard);
    // The bound keeps the estimate finite, so that it can be printed.
    let count = positions::roughly_how_many(&gaps, game.room()).min(f64::MAX.sqrt());
    if count > MOST_POSITIONS {
        return (price::AIMED_POSITION + price::AIMED_BRANCH * game.n as f64) * count;
    }
    let positions = Positions::new(game, gaps);
    let work = Vec::from_iter(positions.gaps.iter().map(|&gap| Work::of(game, gap, is_hard)));
    let length = words(game.n as f64 * game.model.bits()).floor() + 1.0;
    let of_position = |number: usize| {
        let position = positions.position(number);
        let row = game.width(positions.span(&position)) as f64 * length;
        let solving = positions::picks(&position).filter(|_| row > 0.0).map(|(index, _)| {
            let Work { branches, passes } = work[index];
            price::AIMED_BRANCH * branches + price::AIMED_WORD * (passes * row)
        });
        price::AIMED_POSITION + price::AIMED_VALUE_WORD * row + solving.sum()
    };
    let samples = SAMPLES.min(positions.count());
    let step = count / samples as f64;
    let sampled = (0..samples).map(|i| of_position(((i as f64 + 0.5) * step) as usize));
    let moves = work.iter().map(|it| price::HELD_BRANCH * (it.branches + it.passes));
    sampled.sum::<Cost>() * step + moves.sum()
}

/// The work of trying every seat of one hard gap.
#[derive(Clone, Copy)]
struct Work {
    /// The number of things that a diner can do, over all the seats.
    branches: f64,
    /// The number of passes over a row of values. Each word of each weight of a branch takes one.
    passes: f64,
}

impl Work {
    fn of(game: &Game, gap: Gap, is_hard: &dyn Fn(Gap) -> bool) -> Self {
        let mut work = Self { branches: 0.0, passes: 0.0 };
        let bits = game.model.bits();
        for term in game.seats(gap).flat_map(|seat| game.terms(gap, seat)) {
            let simple = || term.parts.into_iter().filter(|&it| it.seats > 0 && !is_hard(it));
            let weights = 1 + simple().map(|it| game.width(game.span(it))).sum::<usize>();
            let diners = 1 + simple().map(|it| it.seats).sum::<u64>();
            work.branches += 1.0;
            work.passes += weights as f64 * (words(diners as f64 * bits).floor() + 1.0);
        }
        work
    }
}
