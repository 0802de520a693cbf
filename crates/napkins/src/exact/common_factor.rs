//! A factor that comes with every t, taken out so that the coefficients need fewer primes.
//!
//! A diner with no napkin in reach is napkinless whichever way they lean, so their weight is the whole
//! denominator. Where g divides the weight of every counted diner, g^k divides the coefficient of
//! t^k. What is left is at most the polynomial's value at t = 1/g: for fair diners, about a sixth
//! fewer bits.

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;

use crate::bounds::magnitude::Magnitude;
use crate::circuit::{Circuit, Input, Numbers};
use crate::table::Weight;
use crate::{Job, Result};

/// A circuit's inputs with t/`factor` for t.
pub(super) struct Shorter {
    pub factor: UBig,
    pub inputs: Vec<Input>,
    /// For each output, a bound on the bits of its coefficients.
    pub bits: Vec<f64>,
}

impl Shorter {
    /// `bits` bounds the coefficients of each output as it stands.
    pub fn new(circuit: &impl Circuit, bits: &[f64], job: &Job) -> Result<Self> {
        let counted = circuit.inputs().iter().map(|input| &input.weight.counted);
        let shared = |a: UBig, b: UBig| a.gcd(b);
        let factor =
            counted.filter(|it| !it.is_zero()).cloned().reduce(shared).unwrap_or(UBig::ONE);
        let divided = |Input { weight: Weight { plain, counted }, over }: &Input| Input {
            weight: Weight { plain: plain.clone(), counted: counted / &factor },
            over: *over,
        };
        let (inputs, mut bits) =
            (Vec::from_iter(circuit.inputs().iter().map(divided)), bits.to_vec());
        if !factor.is_one() {
            let at_one = Vec::from_iter(
                inputs.iter().map(|it| Magnitude::above(&it.weight.total(), it.over)),
            );
            let totals = circuit.run(&UpperBounds, &at_one, &mut Vec::new(), job)?;
            for (bits, total) in bits.iter_mut().zip(totals) {
                *bits = bits.min(total.bits() as f64);
            }
        }
        Ok(Self { factor, inputs, bits })
    }
}

/// Runs a circuit on upper bounds.
struct UpperBounds;

impl Numbers for UpperBounds {
    type Value = Magnitude;

    fn sum(&self, a: &Magnitude, b: &Magnitude) -> Magnitude {
        *a + *b
    }

    fn product(&self, a: &Magnitude, b: &Magnitude) -> Magnitude {
        *a * *b
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::gap_rule;
    use crate::exact::total_bits;
    use crate::gap::Recurrence;
    use crate::{Model, Sizes, Strategy};

    #[test]
    fn the_bits_are_those_of_the_value_at_one_over_the_factor() -> Result<()> {
        let (job, sizes, rule) =
            (Job::default(), Sizes::new([1..=90])?, Strategy::Shun.rule().unwrap());
        for (left, factor) in [("1/2", 2u128), ("1/3", 3), ("1e-30", 10u128.pow(30))] {
            let model = Model::default().with_left(left.parse()?);
            let program = gap_rule::program(&Recurrence::new(rule.as_ref(), &model), &sizes, &job)?;
            let bits = Vec::from_iter(sizes.iter().map(|n| total_bits(false, &model, n as f64)));
            let shorter = Shorter::new(&program, &bits, &job)?;
            assert_eq!(shorter.factor, factor.into());
            let rows = crate::distribution(&Strategy::Shun, &sizes, &model, &job)?;
            for (row, bits) in rows.iter().zip(shorter.bits) {
                let divided = |(k, weight)| weight / shorter.factor.pow(k);
                let value: UBig = row.weights.iter().enumerate().map(divided).sum();
                let spare = bits - value.bit_len() as f64;
                assert!((-1.0..=1.0).contains(&spare), "{left}, {}: {spare}", row.n);
            }
        }
        Ok(())
    }
}
