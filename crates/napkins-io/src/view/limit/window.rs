//! A *window* is the tables of k to 2k − 2 seats. The paper's α and β are the least and the
//! greatest share at those tables, where a *share* is the expected count over the number of seats.
//! For a variance, they are the least and greatest variance per seat. This file shows α and β, and
//! their proved bounds.

use napkins::theory;

use super::rounded;
use crate::enclosed::Enclosed;
use crate::number::{Bound, High, Low};
use crate::table::{Cell, Column};

/// α and β are shown to this many places, if those are known: one more than the paper prints.
const WINDOW_PLACES: usize = 11;

/// The least and greatest value per seat, `alpha` and `beta`, at tables of `k` to 2k − 2 seats.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub k: u64,
    pub alpha: Extreme<'a>,
    pub beta: Extreme<'a>,
}

/// The α or the β of a window.
#[derive(Clone, Copy)]
pub(super) struct Extreme<'a> {
    estimate: f64,
    /// Only a result that version 0.1.1 or an earlier one stored has no bounds.
    bounds: Option<(&'a Low, &'a High)>,
}

impl<'a> Extreme<'a> {
    pub fn new(estimate: f64, low: &'a Option<Low>, high: &'a Option<High>) -> Self {
        Self { estimate, bounds: low.as_ref().zip(high.as_ref()) }
    }

    /// The digits to which both bounds round. Without bounds, the digits of the estimate.
    pub fn digits(self) -> String {
        match self.bounds {
            Some((low, high)) => Enclosed::new(None, low, high).decimal(WINDOW_PLACES).spelled(),
            None => rounded(self.estimate, WINDOW_PLACES),
        }
    }

    /// The digits for text, after "=" if they are proved, and otherwise after "≈".
    pub fn stated(self) -> String {
        format!("{} {}", if self.bounds.is_some() { '=' } else { '≈' }, self.digits())
    }
}

/// The lower and upper bound on the `window`'s α, and then those on its β.
pub(super) fn window_bounds(window: Option<&theory::Window>) -> [(Option<Low>, Option<High>); 2] {
    let Some(enclosures) = window.and_then(|window| window.enclosures.as_ref()) else {
        return Default::default();
    };
    enclosures.each_ref().map(|enclosure| {
        let [low, high] = enclosure.decimals();
        (Some(Bound(low)), Some(Bound(high)))
    })
}

/// The fields that bound α and β.
pub(super) const WINDOW_BOUNDS: [&str; 4] = ["alpha_low", "alpha_high", "beta_low", "beta_high"];

/// The columns for the bounds on α and β. They follow the model's, so that the columns of earlier
/// releases keep their places.
pub(super) fn window_columns(window: Option<Window<'_>>) -> impl Iterator<Item = Column<'_>> {
    let extremes = window.map_or([None; 2], |window| [window.alpha.bounds, window.beta.bounds]);
    let cells = extremes.into_iter().flat_map(|bounds| match bounds {
        Some((low, high)) => [Cell::Bound(&low.0), Cell::Bound(&high.0)],
        None => [Cell::Empty, Cell::Empty],
    });
    WINDOW_BOUNDS.into_iter().zip(cells).map(|(name, cell)| Column::constant(name, cell))
}
