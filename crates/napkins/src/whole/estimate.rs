//! The cost of playing every party under a strategy that sees the whole table, before it starts.
//!
//! The cost is that of the positions in the tree of parties. If diners of both preferences can
//! come, each position has at least two branches, so there are at least 2ⁿ − 1. There are more if
//! some diners are French or seats are drawn, and how many depends on the strategy. Knuth's method
//! estimates that ("Estimating the efficiency of backtrack programs", 1975): follow one random
//! path, and suppose that every position at a depth has as many branches as the one on the path.
//! The estimate is unbiased, and here it is averaged over a few paths from a fixed seed.

use super::branch::branches;
use super::diagram::Game;
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::{Adaptive, Trial};
use crate::table::Position;

/// How many paths are followed, unless the first shows that there is only one.
const PATHS: u32 = 16;

/// A path is followed for at most this many moves, and is supposed not to branch after them. Only a
/// tree that hardly branches can be this deep and still be within the limits.
const MOST_MOVES: u64 = 256;

/// Past 2^this positions nothing is possible, so counts stop there and stay finite.
const MOST_DOUBLINGS: f64 = 200.0;

/// The cost of so many `positions` at a table of `n`, where `move_cost` is that of asking the
/// strategy for one move.
fn cost(positions: f64, move_cost: Cost, n: u64) -> Cost {
    (move_cost + price::WALKED_POSITION) * positions + price::WALKED_SEAT * n as f64
}

/// The least that a walk at a table of `n` can cost. The strategy is not called.
pub(crate) fn least_cost(move_cost: Cost, game: &Game, n: u64) -> Cost {
    let has_both_hands = game.sorts.iter().any(|sort| sort.prefers != game.sorts[0].prefers);
    let positions = if has_both_hands { (n as f64).min(MOST_DOUBLINGS).exp2() } else { n as f64 };
    // Half of the positions have one seat left, and the strategy is not asked about those.
    cost(positions, move_cost * if has_both_hands { 0.5 } else { 1.0 }, n)
}

/// The likely cost of a walk at a table of `n`. A path ends where the strategy fails, and the walk
/// itself is left to report that.
pub(crate) fn likely_cost(maitre: &dyn Adaptive, move_cost: Cost, game: &Game, n: u64) -> Cost {
    let (mut trial, mut seats) = (Trial::new(), Vec::new());
    let mut total = Cost::default();
    for paths in 1..=PATHS {
        let mut position = Position::new(game.table, n);
        // `width` is the estimate for the positions at the current depth.
        let (mut width, mut positions, mut last_width) = (1f64, 0.0, 1.0);
        for _ in 0..n.min(MOST_MOVES) {
            if maitre.next_seats(&position, &mut seats).is_err() {
                break;
            }
            let branches = branches(&position, &seats, game);
            let branch = trial.pick(&branches);
            position.sit(branch.seat, branch.diner);
            (positions, last_width) = (positions + width, width);
            width = (width * branches.len() as f64).min(MOST_DOUBLINGS.exp2());
        }
        positions += width * n.saturating_sub(MOST_MOVES) as f64;
        // The strategy is not asked about the last diner.
        let asked = (1.0 - last_width / positions.max(1.0)).max(0.0);
        total = total + cost(positions, move_cost * asked, n);
        if paths == 1 && width == 1.0 {
            return total;
        }
    }
    total * f64::from(PATHS).recip()
}
