//! Chances in even steps.

use dashu_ratio::RBig;

use crate::{Chance, Error, Result};

/// Chances in even steps, ends included.
///
/// ```
/// let steps: napkins::Steps = "0..50%:0.2".parse()?;
/// assert_eq!(Vec::from_iter(steps.chances().iter().map(|it| it.to_string())), ["0", "1/5", "2/5", "1/2"]);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Steps(Vec<Chance>);

impl Steps {
    const USUAL: u8 = 20;
    const MOST: u32 = 100_000;

    /// From `first` to `last`, by `step` or else in 20 steps. The last step may be shorter.
    pub fn new(first: &Chance, last: &Chance, step: Option<&Chance>) -> Result<Self> {
        let length = last.value() - first.value();
        if length < RBig::ZERO {
            return Err(Error::Invalid(format!(
                "the range {first}..{last} runs backwards: write {last}..{first}"
            )));
        }
        let step = step.map_or_else(|| &length / RBig::from(Self::USUAL), |it| it.value().clone());
        let count = match length.is_zero() {
            true => 0,
            false if step.is_zero() => {
                return Err(Error::Invalid("a step must be more than 0".into()));
            }
            false => u32::try_from((length / &step).ceil()).unwrap_or(u32::MAX),
        };
        if count > Self::MOST {
            return Err(Error::TooBig(format!(
                "a range may have at most {} steps: take longer ones",
                Self::MOST
            )));
        }
        let chances = (0..count).map(|i| Chance::new(first.value() + &step * RBig::from(i)));
        chances.chain([Ok(last.clone())]).collect::<Result<_>>().map(Self)
    }

    /// The chances, ascending. There is at least one.
    pub fn chances(&self) -> &[Chance] {
        &self.0
    }
}

impl From<Chance> for Steps {
    fn from(chance: Chance) -> Self {
        Self(vec![chance])
    }
}
