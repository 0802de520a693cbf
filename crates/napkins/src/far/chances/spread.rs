//! What a far distribution will cost: the same program, run on how widely each polynomial spreads.

use std::cell::Cell;

use dashu_int::UBig;

use super::real::Real;
use crate::circuit::program::Program;
use crate::circuit::{Circuit, Numbers};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Weight;
use crate::{Job, Result};

#[derive(Clone)]
struct Spread {
    mass: f64,
    mean: f64,
    variance: f64,
}

impl Spread {
    /// About how many chances are kept.
    fn terms(&self) -> f64 {
        22.0 * self.variance.sqrt() + 12.0
    }
}

/// The seconds so far, and the most terms in one polynomial.
#[derive(Default)]
struct Spreads(Cell<(f64, f64)>);

impl Spreads {
    fn count(&self, pairs: f64, result: Spread) -> Spread {
        let ((seconds, most), terms) = (self.0.get(), result.terms());
        let step = price::CHANCES_STEP + price::CHANCES_TERM * terms + price::CHANCES_PAIR * pairs;
        self.0.set((seconds + step.seconds, most.max(terms)));
        result
    }
}

impl Numbers for Spreads {
    type Value = Spread;

    fn sum(&self, a: &Spread, b: &Spread) -> Spread {
        let mass = a.mass + b.mass;
        let (part, apart) = (if mass > 0.0 { b.mass / mass } else { 0.0 }, b.mean - a.mean);
        let variance = a.variance + part * (b.variance - a.variance + (1.0 - part) * apart * apart);
        self.count(0.0, Spread { mass, mean: a.mean + part * apart, variance: variance.max(0.0) })
    }

    fn product(&self, a: &Spread, b: &Spread) -> Spread {
        // Rounding would otherwise carry a high power off to infinity.
        let mass = (a.mass * b.mass).min(1.0);
        self.count(
            a.terms() * b.terms(),
            Spread { mass, mean: a.mean + b.mean, variance: a.variance + b.variance },
        )
    }
}

/// The cost of a run on doubles, and about how many chances it gives.
pub(crate) fn cost(program: &Program, whole: &UBig, job: &Job) -> Result<(Cost, f64)> {
    let spreads = Spreads::default();
    let input = |weight: &Weight| {
        let mean = f64::of(&weight.counted, &weight.total());
        Spread { mass: f64::of(&weight.total(), whole), mean, variance: mean * (1.0 - mean) }
    };
    let terms = program.run_slowly(&spreads, input, job)?.iter().map(Spread::terms).sum();
    let (seconds, most) = spreads.0.get();
    Ok((
        Cost::new(
            seconds,
            program.size().1 * (most * size_of::<f64>() as f64 + price::NUMBER.bytes),
        ),
        terms,
    ))
}
