//! Which of a model's two chances are left as variables, or *letters*, in an answer.
//!
//! The letter p is the chance that a diner prefers the left napkin. The letter f is the chance that
//! a diner is French, and so never takes the other napkin. An answer in letters is a formula that
//! holds for all their values. A chance that is not a letter keeps the value that the model gives.

use crate::{Chance, Model};

/// Which chances are left as variables in an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Letters {
    /// p, the chance that a diner prefers the left napkin.
    Left,
    /// f, the chance that a diner is French.
    French,
    /// p and f.
    Both,
}

impl Letters {
    /// Whether p is a variable.
    pub fn has_left(self) -> bool {
        self != Self::French
    }

    /// Whether f is a variable.
    pub fn has_french(self) -> bool {
        self != Self::Left
    }

    /// `model`, with p set to `left` if p is a letter, and f set to `french` if f is a letter.
    pub(crate) fn set(self, model: &Model, [left, french]: [Chance; 2]) -> Model {
        let left = if self.has_left() { left } else { model.left.clone() };
        let french = if self.has_french() { french } else { model.french.clone() };
        model.clone().with_left(left).with_french(french)
    }

    /// `model`, with each letter set to 1/2. Neither 1/2 nor its complement is 0, so whatever can
    /// happen for some value of the letters can happen under this model. It therefore serves to
    /// list the outcomes and to check a request.
    pub(crate) fn stand_in(self, model: &Model) -> Model {
        let half = Model::default().left;
        self.set(model, [half.clone(), half])
    }

    /// Bounds on the degrees in p and in f, in that order, of the chance of an event that depends
    /// on `n` diners. Diners are drawn independently, and each contributes one factor p or 1 − p,
    /// and one factor f or 1 − f.
    pub(crate) fn degrees(self, n: u64) -> [usize; 2] {
        [self.has_left(), self.has_french()].map(|is_letter| if is_letter { n as usize } else { 0 })
    }
}
