//! The maître d' who knows every preference in advance.
//!
//! Let h be the greatest |σ₁ + … + σ_j|. The most napkinless diners that any seating gives is
//! min(⌊n/3⌋, ⌊(n − h)/2⌋): Acton, Petersen, Shirman and Tenner, "The clairvoyant maître d'"
//! (arXiv 2401.11680).

use dashu_int::UBig;

use super::Order;
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Diner, Model, Side};
use crate::{Job, Result};

/// At a table of `n`, when the walk strays `h` from its start.
#[inline]
pub(crate) fn most_napkinless(n: usize, h: usize) -> usize {
    (n / 3).min((n - h) / 2)
}

/// Triples of a right-reacher, a victim and a left-reacher; then the other diners by arrival; all
/// turned to put diner 1 in seat 1.
pub(crate) fn order(diners: &[Diner]) -> Result<Order> {
    let n = diners.len();
    let sums = diners.iter().scan(0i64, |sum, diner| {
        *sum += if diner.prefers == Side::Right { 1 } else { -1 };
        Some(sum.unsigned_abs() as usize)
    });
    let traps = most_napkinless(n, sums.max().unwrap_or(0));

    let (mut rights, mut lefts, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (number, diner) in (1..).zip(diners) {
        let alike = if diner.prefers == Side::Right { &mut rights } else { &mut lefts };
        if alike.len() < traps { alike } else { &mut others }.push(number);
    }
    let (bystanders, victims) = others.split_at(others.len() - traps);
    let triples = (0..traps).flat_map(|j| [rights[j], victims[j], lefts[j]]);
    let mut order: Vec<u64> = triples.chain(bystanders.iter().copied()).collect();
    let first = order.iter().position(|&diner| diner == 1).unwrap_or(0);
    order.rotate_left(first);
    Order::new(order)
}

/// What [`for_each_weight`] costs.
pub(crate) fn cost(model: &Model, n: f64) -> Cost {
    (price::WALL_SEAT + price::WALL_WORD * (words(n * model.bits()) * model.weight_words())) * n
}

/// Calls `take` with the weight of 0, 1, 2, … napkinless diners, ending at the last that is not 0.
///
/// Fewer than j ≤ n/3 are napkinless when the walk of partial sums reaches ±m, m = n − 2j + 1.
/// It has too few steps to reach both walls, so each is counted alone, by reflection.
/// Time: O(n) products of a long and a short number.
pub(crate) fn for_each_weight(
    model: &Model,
    n: u64,
    job: &Job,
    mut take: impl FnMut(UBig),
) -> Result<()> {
    let total = model.denominator().pow(n as usize);
    let [left, right] = model.left.odds();
    let mut fewer = UBig::ZERO;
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

/// The walks that reach a wall n − 2j + 1 away, as j grows. A step towards it has weight `b`, and
/// a step away weight `a`.
struct Wall<'a> {
    a: &'a UBig,
    b: &'a UBig,
    n: u64,
    j: u64,
    /// C(n, j) a^j b^(n − j).
    term: UBig,
    /// The walks that end at the wall or past it.
    past: UBig,
    /// The walks that touch it and end short of it.
    back: UBig,
}

impl<'a> Wall<'a> {
    fn new(a: &'a UBig, b: &'a UBig, n: u64) -> Self {
        Self { a, b, n, j: 0, term: b.pow(n as usize), past: UBig::ZERO, back: UBig::ZERO }
    }

    /// Moves the wall two steps in, and returns the weight of the walks that reach it.
    fn step_in(&mut self) -> UBig {
        let Self { a, b, n, j, .. } = *self;
        self.past += &self.term;
        self.back = (&self.back * a + &self.term * b) * a / b.sqr();
        self.term = &self.term * (a * (n - j)) / (b * (j + 1));
        self.j += 1;
        &self.past + &self.back
    }
}
