//! The least and greatest count that can happen: a circuit run in min-plus and max-plus.

use crate::circuit::{Circuit, Numbers};
use crate::{Job, Result};

/// The lowest and highest powers of t. No coefficient is negative, so nothing cancels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub least: usize,
    pub greatest: usize,
}

impl Bounds {
    pub fn terms(self) -> usize {
        self.greatest - self.least + 1
    }
}

struct Powers;

impl Numbers for Powers {
    type Value = Bounds;

    fn sum(&self, a: &Bounds, b: &Bounds) -> Bounds {
        Bounds { least: a.least.min(b.least), greatest: a.greatest.max(b.greatest) }
    }

    fn product(&self, a: &Bounds, b: &Bounds) -> Bounds {
        Bounds { least: a.least + b.least, greatest: a.greatest + b.greatest }
    }
}

pub(super) fn of_circuit(circuit: &impl Circuit, job: &Job) -> Result<Vec<Bounds>> {
    let inputs = circuit.inputs().iter().map(|input| Bounds {
        least: usize::from(input.weight.plain.is_zero()),
        greatest: usize::from(!input.weight.counted.is_zero()),
    });
    circuit.run(&Powers, &inputs.collect::<Vec<_>>(), &mut Vec::new(), job)
}
