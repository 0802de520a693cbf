//! Which chances are letters.

use crate::{Chance, Model};

/// Which chances are letters.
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
    /// Whether p is one of them.
    pub fn has_left(self) -> bool {
        self != Self::French
    }

    /// Whether f is one of them.
    pub fn has_french(self) -> bool {
        self != Self::Left
    }

    /// `model`, with these values for the letters.
    pub(crate) fn set(self, model: &Model, [left, french]: [Chance; 2]) -> Model {
        let left = if self.has_left() { left } else { model.left.clone() };
        model.clone().with_left(left).with_french(if self.has_french() {
            french
        } else {
            model.french.clone()
        })
    }

    /// A model under which whatever can happen under some value of the letters does.
    pub(crate) fn stand_in(self, model: &Model) -> Model {
        self.set(model, [(); 2].map(|()| Model::default().left))
    }

    /// The degrees in p and in f of a form in `n` diners.
    pub(crate) fn degrees(self, n: u64) -> [usize; 2] {
        [self.has_left(), self.has_french()].map(|it| if it { n as usize } else { 0 })
    }
}
