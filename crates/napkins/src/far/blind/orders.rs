//! The order that `blind` uses at a table of any size, ties included, and from that order the
//! enclosed variance and the approximate distribution of the count.
//!
//! The *count* is the number of diners with the fate that the model asks about. An *arc* reaches
//! from one seat that is filled before both its neighbours up to the next, and a *filling* is a row
//! of arcs. The tables of up to K seats are solved outright. A larger table's order is found in one
//! of two ways.
//!
//! - [`OneSided`] has it in closed form, if the frustrated or the happy are counted, or if the
//!   diners lean far enough to one side.
//! - Otherwise the best arcs are short, and the [head of this folder](super) proves that the first
//!   arc of a filling of more than K seats depends only on its length modulo a period T.
//!
//! The arcs of a best filling can be put in any order, and ties go to the shortest first arc. So
//! the chosen arcs never get shorter from left to right, and they form a few *stretches* of equal
//! arcs. [`ArcProducts`] turns those into a program of O(log n) sums and products, on which
//! [`moments`] and [`chances`] run as they do for any other strategy.

use super::one_sided::{LEAST_SEATS, OneSided};
use super::{REPEAT_KS, proved_period};
use crate::circuit::arcs::{ArcProducts, Stretch};
use crate::circuit::program::Builder;
use crate::far::chances::{self, FarChances};
use crate::far::program::ChanceProgram;
use crate::far::{likely, moments, with_enough_places};
use crate::job::cost::Cost;
use crate::strategy::blind::{self, BestOrders, SeatArc};
use crate::table::Odds;
use crate::{Enclosure, Job, Model, Result, Sizes};

/// About how many steps of the program each range of sizes takes for each doubling of its size.
const STEPS_A_DOUBLING: f64 = 16.0;

/// About how many steps of the program one more size in a range takes.
const STEPS_A_SIZE: f64 = 16.0;

/// The best order at every table up to some size.
pub(crate) struct Orders {
    solved: BestOrders,
    /// K, the largest table that is solved outright.
    k: u64,
    /// How the larger tables are found, or `None` if none will be asked for.
    beyond: Option<Beyond>,
}

enum Beyond {
    OneSided(OneSided),
    /// The first arc depends only on the length modulo this period.
    Period(u64),
}

impl Orders {
    /// Prepares for tables of up to `n` seats. If no proof reaches them, they are all solved
    /// outright, which may be refused.
    pub fn new(model: &Model, n: u64, job: &Job) -> Result<Self> {
        let solve = |k: u64| {
            let what = format!("solving a table of {k}");
            job.admit(blind::cost(model, k), &what, "Try chances with fewer digits")?;
            BestOrders::new(model, k, job)
        };
        if let Some(one_sided) = OneSided::new(model, job)? {
            let k = LEAST_SEATS - 1;
            return Ok(Self { solved: solve(k)?, k, beyond: Some(Beyond::OneSided(one_sided)) });
        }
        for k in REPEAT_KS.into_iter().take_while(|&k| k < n) {
            let solved = solve(k)?;
            if let Some(period) = proved_period(model, &solved, k, job)? {
                return Ok(Self { solved, k, beyond: Some(Beyond::Period(period)) });
            }
        }
        Ok(Self { solved: solve(n)?, k: n, beyond: None })
    }

    /// The arcs of the best order for `n` seats, from seat 1 rightwards.
    pub fn stretches(&self, n: u64, job: &Job) -> Result<Vec<Stretch>> {
        let mut stretches = Vec::new();
        match &self.beyond {
            Some(Beyond::OneSided(one_sided)) if n > self.k => return one_sided.arcs(n, job),
            Some(Beyond::Period(period)) if n > self.k => {
                let mut rest = n;
                while rest > 0 {
                    let (arc, times) = self.first_arcs(rest, *period);
                    append(&mut stretches, arc, times);
                    rest -= arc.seats() as u64 * times;
                }
            }
            _ => {
                self.solved.arcs(n, job)?.0.into_iter().for_each(|it| append(&mut stretches, it, 1))
            }
        }
        Ok(stretches)
    }

    /// The first arc of the best filling of `length` seats, and a number of times in a row that the
    /// filling is sure to have it.
    fn first_arcs(&self, length: u64, period: u64) -> (SeatArc, u64) {
        let k = self.k;
        if length <= k {
            return (self.solved.first_arc(length), 1);
        }
        // The first arc is read from the longest solved filling with the same remainder.
        let first = |remainder: u64| self.solved.first_arc(k - (k - remainder) % period);
        let arc = first(length % period);
        let seats = arc.seats() as u64;
        // No first arc is longer than T. After T equal arcs the remainder is back where it began,
        // so they go on until at most K seats are left.
        let remainder_after = |arcs: u64| (length % period + arcs * (period - seats)) % period;
        let goes_on = (1..period).all(|arcs| first(remainder_after(arcs)) == arc);
        (arc, if goes_on { (length - k).div_ceil(seats) } else { 1 })
    }
}

/// Adds an `arc` so many `times` to the right of the `stretches`.
fn append(stretches: &mut Vec<Stretch>, arc: SeatArc, times: u64) {
    let (from_left, from_right) = (arc.from_left as u64, arc.from_right as u64);
    match stretches.last_mut() {
        Some(last) if (last.from_left, last.from_right) == (from_left, from_right) => {
            last.times += times;
        }
        _ => stretches.push(Stretch { from_left, from_right, times }),
    }
}

/// The cost of finding the order at each of the `sizes` and writing its program, apart from solving
/// the tables of up to K seats.
pub(crate) fn writing_cost(model: &Model, sizes: &Sizes) -> Cost {
    let doublings = sizes.ranges().len() as f64 * (sizes.largest() as f64).log2();
    let count = sizes.count() as f64;
    let choosing = if OneSided::holds_for(model) { OneSided::cost(model) } else { Cost::default() };
    likely::STEP * (STEPS_A_DOUBLING * doublings + STEPS_A_SIZE * count) + choosing * count
}

/// The program with one output for each of the `sizes`.
fn program(model: &Model, sizes: &Sizes, job: &Job) -> Result<ChanceProgram> {
    job.admit(writing_cost(model, sizes), "the best order at each size", "Ask for fewer sizes")?;
    let orders = Orders::new(model, sizes.largest(), job)?;
    program_of(model, sizes, |n| orders.stretches(n, job), job)
}

/// The program for the order that has these `stretches` at each of the `sizes`.
pub(super) fn program_of(
    model: &Model,
    sizes: &Sizes,
    stretches: impl Fn(u64) -> Result<Vec<Stretch>>,
    job: &Job,
) -> Result<ChanceProgram> {
    let odds = Odds::new(model);
    let mut builder = Builder::of_chances(&odds);
    let mut products = ArcProducts::new(&mut builder, &odds);
    job.begin(sizes.count());
    let table = |n| job.advance(1).and_then(|()| products.table(&stretches(n)?, job));
    let outputs = sizes.iter().map(table).collect::<Result<Vec<_>>>()?;
    Ok(ChanceProgram { steps: builder.finish(&outputs), is_partial: false })
}

/// For each size an enclosure of the mean, followed by one of the variance if `ORDER` is 3 and not
/// 2. `what` names the work if it is refused.
pub(crate) fn enclosed_moments<const ORDER: usize>(
    model: &Model,
    sizes: &Sizes,
    what: &str,
    job: &Job,
) -> Result<Vec<Enclosure>> {
    let (program, n) = (program(model, sizes, job)?, sizes.largest());
    with_enough_places(model, n, job, |asked| {
        let places = moments::places_for::<ORDER>(asked, n);
        Ok((moments::of_program::<ORDER>(&program, model, sizes, places, what, job)?, places))
    })
}

/// The approximate distribution at each size.
pub(crate) fn distributions(model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<FarChances>> {
    chances::of_program(&program(model, sizes, job)?, model, sizes, job)
}
