//! The maître d' who knows every preference in advance: his seating, and its exact distribution.
//!
//! A napkin lies between each two seats. Each diner takes the preferred one if it is there, and
//! otherwise the other, and is *napkinless* if both are gone.
//!
//! Read the diners in order of arrival as a *walk*, which steps +1 for a diner who prefers the
//! right napkin and −1 for the left. Let h be the farthest that the walk gets from 0. The most
//! napkinless diners that any seating of a round table gives is min(⌊n/3⌋, ⌊(n − h)/2⌋): Acton,
//! Petersen, Shirman and Tenner, "The clairvoyant maître d'" (arXiv 2401.11680).
//!
//! So for 1 ≤ j ≤ n/3, fewer than j are napkinless exactly when the walk reaches one of two
//! *walls*, at ±m, where m = n − 2j + 1. Reaching both would take at least 3m > n steps, so each
//! wall is counted alone. Let a step towards the wall have the weight b, and a step away the weight
//! a. A *weight* is a chance times a common denominator, so that it is a whole number.
//!
//! A walk with i < j steps away ends past the wall, by 2(j − i) − 1. Reflect the part after it
//! first meets the wall. This gives each walk that meets the wall and ends short of it, and turns a
//! net 2(j − i) − 1 steps round. No walk ends on the wall, since m and n differ in parity. So the
//! walks that reach the wall weigh
//!
//! ```text
//! Σ C(n, i)·a^i·b^(n − i)·(1 + (a/b)^(2(j − i) − 1)),  over i < j.
//! ```
//!
//! Each j follows from the one before, so the distribution takes O(n) products of a long and a
//! short number.

use dashu_int::UBig;

use super::Order;
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Diner, Model, Side};
use crate::{Job, Result};

/// The most napkinless diners at a table of `n`, if the walk gets `h` from its start and no
/// farther.
#[inline]
pub(crate) fn most_napkinless(n: usize, h: usize) -> usize {
    (n / 3).min((n - h) / 2)
}

/// A seating of these `diners` that leaves the most napkinless.
///
/// It is made of *traps* of three seats: the j-th diner who prefers the right, a victim, and the
/// j-th diner who prefers the left. The victims are the last to arrive of the other diners, so each
/// finds both napkins gone. The remaining diners follow in order of arrival, and the table is then
/// turned to put diner 1 in seat 1.
pub(crate) fn order(diners: &[Diner]) -> Result<Order> {
    let n = diners.len();
    let distances = diners.iter().scan(0i64, |sum, diner| {
        *sum += if diner.prefers == Side::Right { 1 } else { -1 };
        Some(sum.unsigned_abs() as usize)
    });
    let traps = most_napkinless(n, distances.max().unwrap_or(0));

    let (mut rights, mut lefts, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (number, diner) in (1..).zip(diners) {
        let same_side = if diner.prefers == Side::Right { &mut rights } else { &mut lefts };
        if same_side.len() < traps {
            same_side.push(number);
        } else {
            others.push(number);
        }
    }
    debug_assert!(
        rights.len() == traps && lefts.len() == traps,
        "each side is preferred by at least (n − h)/2 diners"
    );
    let (bystanders, victims) = others.split_at(others.len() - traps);
    let triples = (0..traps).flat_map(|j| [rights[j], victims[j], lefts[j]]);
    let mut order: Vec<u64> = triples.chain(bystanders.iter().copied()).collect();
    let first = order.iter().position(|&diner| diner == 1).unwrap_or(0);
    order.rotate_left(first);
    Order::new(order)
}

/// What [`for_each_weight`] costs.
pub(crate) fn cost(model: &Model, n: f64) -> Cost {
    (price::CLAIRVOYANT_SEAT
        + price::CLAIRVOYANT_WORD * (words(n * model.bits()) * model.weight_words()))
        * n
}

/// Calls `take` with the weight of 0, 1, 2, … napkinless diners at a table of `n`, ending at the
/// last that is not 0. No diner may be French, that is, refuse the other napkin. The model's
/// denominator is then a + b, and the weights add up to its n-th power.
pub(crate) fn for_each_weight(
    model: &Model,
    n: u64,
    job: &Job,
    mut take: impl FnMut(UBig),
) -> Result<()> {
    let total = model.denominator().pow(n as usize);
    // These are the weights with which one diner prefers the left and the right.
    let [left, right] = model.left.odds();
    // This is the weight of all the counts that `take` has been given so far.
    let mut fewer = UBig::ZERO;
    // If all diners reach the same way, then h = n and nobody is napkinless.
    if !left.is_zero() && !right.is_zero() {
        let mut walls = [Wall::new(&left, &right, n), Wall::new(&right, &left, n)];
        for _ in 0..n / 3 {
            job.advance(1)?;
            let reached: UBig = walls.iter_mut().map(Wall::step_in).sum();
            take(&reached - fewer);
            fewer = reached;
        }
    }
    take(total - fewer);
    Ok(())
}

/// The weight of the walks that reach a wall n − 2j + 1 from the start, for j = 1, 2, … in turn.
struct Wall<'a> {
    /// The weight a of a step away from the wall.
    away: &'a UBig,
    /// The weight b of a step towards the wall.
    towards: &'a UBig,
    n: u64,
    /// How many times the wall has been moved in.
    j: u64,
    /// The weight of the walks with exactly j steps away: C(n, j)·a^j·b^(n − j).
    term: UBig,
    /// The weight of the walks that end past the wall.
    past: UBig,
    /// The weight of the walks that meet the wall and end short of it.
    reflected: UBig,
}

impl<'a> Wall<'a> {
    /// The wall at j = 0, which is out of every walk's reach.
    fn new(away: &'a UBig, towards: &'a UBig, n: u64) -> Self {
        let term = towards.pow(n as usize);
        Self { away, towards, n, j: 0, term, past: UBig::ZERO, reflected: UBig::ZERO }
    }

    /// Moves the wall two steps nearer, and returns the weight of the walks that reach it.
    fn step_in(&mut self) -> UBig {
        let Self { away, towards, n, j, .. } = *self;
        self.past += &self.term;
        // Each old term gains a factor (a/b)², and the new term has the factor a/b. The divisions
        // are exact, since the results are weights of sets of walks.
        self.reflected = (&self.reflected * away + &self.term * towards) * away / towards.sqr();
        self.term = &self.term * (away * (n - j)) / (towards * (j + 1));
        self.j += 1;
        &self.past + &self.reflected
    }
}
