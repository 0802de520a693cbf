//! Builds a short program, a list of sums and products, for a fixed seating order at a huge round
//! table, when the order is a few stretches of equal arcs.
//!
//! A *start* is a seat that is filled before both its neighbours. An *arc* reaches from one start
//! up to the next. It holds a *run* of diners who sit one after another rightwards from the first
//! start, a *meeting seat* that is filled after both its neighbours, and a run leftwards from the
//! second start.
//!
//! As [`order`](super::order) explains, each seat has a 2 × 2 matrix that depends only on which of
//! its neighbours sit earlier, and the table's polynomial is the trace of their product. So a run
//! is a power of one matrix, and so is a stretch of equal arcs. Repeated squaring finds each power
//! in O(log n) steps.

use foldhash::HashMap;

use super::order::{seat_entry, trace};
use super::program::{Builder, Node, ONE};
use crate::table::Odds;
use crate::{Job, Result};

/// So many `times` the same arc, side by side. Its meeting seat is `from_left` seats to the right
/// of its start, and the next start is `from_right` seats beyond that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub from_left: u64,
    pub from_right: u64,
    pub times: u64,
}

impl Stretch {
    /// The seats of all its arcs.
    pub fn seats(self) -> u64 {
        (self.from_left + self.from_right) * self.times
    }
}

/// The node of the program that holds each entry, row by row. `None` is zero.
type Matrix = [[Option<Node>; 2]; 2];

const IDENTITY: Matrix = [[Some(ONE), None], [None, Some(ONE)]];

/// Adds the polynomials of orders to a program. Tables of nearly the same size share most of their
/// powers.
pub(crate) struct ArcProducts<'a> {
    builder: &'a mut Builder,
    odds: &'a Odds,
    /// The powers found so far, by their base and their exponent.
    powers: HashMap<(Matrix, u64), Matrix>,
}

impl<'a> ArcProducts<'a> {
    pub fn new(builder: &'a mut Builder, odds: &'a Odds) -> Self {
        Self { builder, odds, powers: HashMap::default() }
    }

    /// Adds the polynomial of the table that has these `stretches`, from left to right. A table
    /// with none has one seat.
    pub fn table(&mut self, stretches: &[Stretch], job: &Job) -> Result<Node> {
        job.check()?;
        if stretches.is_empty() {
            return trace(self.builder, self.odds, &[1], job);
        }
        let mut product = IDENTITY;
        for stretch in stretches {
            let arc = self.arc(stretch)?;
            let arcs = self.power(arc, stretch.times)?;
            product = self.product(product, arcs)?;
        }
        let diagonal = [product[0][0], product[1][1]].into_iter().flatten();
        let terms = Vec::from_iter(diagonal.map(|entry| [entry, ONE, ONE]));
        // A table's polynomial is never zero, so this `ONE` is only a filler.
        Ok(self.builder.sum_of_products(&terms)?.unwrap_or(ONE))
    }

    /// The matrix of one arc of the `stretch`.
    fn arc(&mut self, stretch: &Stretch) -> Result<Matrix> {
        // Each part says whether its diners sit before their left and their right neighbour, and
        // how many seats it has.
        let parts = [
            ([true, true], 1),
            ([false, true], stretch.from_left - 1),
            ([false, false], 1),
            ([true, false], stretch.from_right - 1),
        ];
        let mut product = IDENTITY;
        for (earlier, seats) in parts {
            let mut seat = Matrix::default();
            for (left, right) in [(false, false), (false, true), (true, false), (true, true)] {
                seat[usize::from(left)][usize::from(right)] =
                    seat_entry(self.builder, self.odds, earlier, [left, right])?;
            }
            let part = self.power(seat, seats)?;
            product = self.product(product, part)?;
        }
        Ok(product)
    }

    fn power(&mut self, base: Matrix, exponent: u64) -> Result<Matrix> {
        if exponent == 0 {
            return Ok(IDENTITY);
        }
        if let Some(&known) = self.powers.get(&(base, exponent)) {
            return Ok(known);
        }
        let root = self.power(base, exponent / 2)?;
        let square = self.product(root, root)?;
        let power = if exponent % 2 == 1 { self.product(square, base)? } else { square };
        self.powers.insert((base, exponent), power);
        Ok(power)
    }

    fn product(&mut self, a: Matrix, b: Matrix) -> Result<Matrix> {
        let mut product = Matrix::default();
        for (row, column) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let terms = (0..2).filter_map(|i| Some([ONE, a[row][i]?, b[i][column]?]));
            product[row][column] = self.builder.sum_of_products(&Vec::from_iter(terms))?;
        }
        Ok(product)
    }
}
