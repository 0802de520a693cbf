//! Shows approximate distributions of the count (the number of napkinless diners, or of whichever
//! diners the model counts).
//!
//! Each chance is a double, with a proved bound on its error. A table for people shows only the
//! digits that hold for every value within that bound. The *tails* at a count k are the chances of
//! at most k and of at least k.

use napkins::{Fraction, Model, Result};

use super::Distributions;
use super::distribution::TAILS;
use crate::block::{Block, Medium};
use crate::enclosed::Enclosed;
use crate::field::{Reader, records};
use crate::figure::{Figure, Histogram};
use crate::number::Ratio;
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Ragged, Table};
use crate::{Style, label, words};

/// The most decimal places that are shown of a chance.
const PLACES: f64 = 9.0;

/// In a figure, a mean from this size on is labelled in scientific notation, to save room.
const LONG_MEAN: f64 = 1e12;
/// The most significant digits in such a label.
const LONG_MEAN_DIGITS: usize = 7;

records! {
    /// The chance of each count from `first` on, at a table of `n` seats. Each chance is within
    /// `error` of the truth, and each tail is within `tail_error`.
    Approximation {
        model: Model => Never,
        strategy: String,
        n: u64,
        first: u64,
        chances: Vec<f64>,
        error: f64,
        at_most: Option<Vec<f64>> => IfGiven,
        at_least: Option<Vec<f64>> => IfGiven,
        tail_error: Option<f64> => IfGiven,
    }

    /// One strategy's approximations, by size.
    Approximations { model: Model, rows: Vec<Approximation> }
}

/// The decimal places that `error` usually leaves known: the most at which one unit of the last
/// place is at least the width `2·error` of the interval. It is kept from 1 to [`PLACES`].
fn places(error: f64) -> usize {
    (-(2.0 * error).log10()).clamp(1.0, PLACES) as usize
}

/// The digits of `chance` that are the same for every value within `error` of it.
fn rounded(chance: f64, error: f64) -> Cell<'static> {
    let chance = Enclosed::around(Ratio::of_double(chance).reduced(), error);
    Cell::words(chance.fixed(places(error)).unwrap_or("?".into()))
}

impl Approximation {
    /// A tail at the count `first + i`, if tails were asked for. `which` is 0 for "at most", and 1
    /// for "at least".
    fn tail(&self, i: usize, which: usize) -> Option<f64> {
        [&self.at_most, &self.at_least][which].as_ref()?.get(i).copied()
    }

    /// A figure's label for the mean of the listed chances, and that mean.
    fn mean(&self) -> (String, f64) {
        // Counts are measured from the middle one. An error in a chance then moves the mean by that
        // error times the count's distance from the middle, and the distances sum to less than
        // `reach`². Counts outside the list are taken to have no chance, so the label says "about".
        let middle = self.chances.len() / 2;
        let reach = (middle + 1) as f64;
        let terms = self.chances.iter().enumerate().map(|(i, it)| (i as f64 - middle as f64) * it);
        let offset = Ratio::of_double(terms.sum()).reduced();
        let mean = Fraction::from(self.first) + Fraction::from(middle) + offset;
        let known = Enclosed::around(mean.clone(), reach * reach * self.error);
        let mean = mean.to_f64().value();
        let digits = known
            .fixed(1)
            .filter(|_| mean < LONG_MEAN)
            .unwrap_or_else(|| known.brief(1, LONG_MEAN_DIGITS));
        (format!("mean about {}", label::scientific(&digits)), mean)
    }

    /// The title, the table and the note for this distribution. The table leaves out the counts at
    /// each end whose chances are certain to round to 0.
    fn histogram(&self, medium: Medium) -> [Block<'_>; 3] {
        let half_place = 0.5 * 0.1f64.powi(places(self.error) as i32);
        let is_seen = |chance: &f64| chance + self.error >= half_place;
        let start = self.chances.iter().position(is_seen).unwrap_or(0);
        let chances =
            &self.chances[start..self.chances.iter().rposition(is_seen).map_or(start, |it| it + 1)];
        let (first, tallest) =
            (self.first + start as u64, chances.iter().copied().fold(0.0, f64::max));
        let tail = |(which, heading)| {
            let error = self.tail_error?;
            Some(Column::new(heading, move |i| {
                Cell::optional(self.tail(start + i, which), |it| rounded(it, error))
            }))
        };
        let table = Table::new(
            chances.len(),
            [Column::variable("k", move |i| Cell::Whole(first + i as u64))],
        )
        .with([Column::new("probability", move |i| rounded(chances[i], self.error))])
        .with(TAILS.into_iter().enumerate().filter_map(tail))
        .with(
            (medium == Medium::Screen)
                .then(|| Column::new("", move |i| Cell::Bar(chances[i] / tallest))),
        );
        let tails = self
            .tail_error
            .map(|it| format!(", and each tail to within {it:e}"))
            .unwrap_or_default();
        let note = format!(
            "Before rounding, each probability is proved to within {:e}{tails}. Any other rounds to 0.",
            self.error
        );
        [
            Block::Title(&self.strategy, words::setting(&self.model, Some(self.n))),
            Block::Table(table),
            Block::Prose(note),
        ]
    }
}

impl Approximations {
    /// What [`napkins::approximate_distribution`] gave for `model`, with its tails if `cumulative`.
    pub fn new(rows: Vec<napkins::Approximation>, cumulative: bool, model: &Model) -> Self {
        let row = |row: napkins::Approximation| Approximation {
            model: model.clone(),
            at_most: cumulative.then(|| row.at_most()),
            at_least: cumulative.then(|| row.at_least()),
            tail_error: cumulative.then_some(row.tail_error),
            strategy: row.strategy,
            n: row.n,
            first: row.first,
            chances: row.chances,
            error: row.error,
        };
        Self { model: model.clone(), rows: rows.into_iter().map(row).collect() }
    }
}

impl Report for Approximations {
    fn kind() -> Kind {
        Kind { what: "an approximate distribution", parts: &[Part::Data, Part::Figure] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        Ok(self.rows.iter().flat_map(|row| row.histogram(medium)).collect())
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let rows = Ragged::new(&self.rows, |row| row.chances.len());
        let columns = [
            rows.column("strategy", |row, _| Cell::Name(&row.strategy)),
            rows.column("n", |row, _| Cell::Whole(row.n)),
            rows.column("k", |row, i| Cell::Whole(row.first + i as u64)),
            rows.column("probability", |row, i| Cell::Float(row.chances[i])),
            rows.column("error", |row, _| Cell::Float(row.error)),
        ];
        let tails = [
            rows.column("at_most_probability", |row, i| {
                Cell::optional(row.tail(i, 0), Cell::Float)
            }),
            rows.column("at_least_probability", |row, i| {
                Cell::optional(row.tail(i, 1), Cell::Float)
            }),
            rows.column("tail_error", |row, _| Cell::optional(row.tail_error, Cell::Float)),
        ];
        let has_tails = self.rows.iter().any(|row| row.tail_error.is_some());
        Table::new(rows.count, columns)
            .with(tails.into_iter().filter(|_| has_tails))
            .with_model(&self.model)
    }

    fn figure(&self, _: &Style) -> Result<Figure<'_>> {
        Distributions::check_drawn(self.rows.len() as u64)?;
        let (first, counted) = (&self.rows[0], label::counted(&self.model));
        let caption = |n| label::caption(&self.model, n, Some(&first.strategy));
        let chances = |row: &Approximation| (row.first, row.chances.clone());
        if self.rows.len() > 1 {
            let rows = self.rows.iter().map(|row| (row.strategy.as_str(), row.n, chances(row)));
            return super::distribution::several(rows.collect(), &self.model);
        }
        let mean = first.mean();
        let histogram =
            Histogram { counted, exact: Some(chances(first)), name: "computed", seen: None, mean };
        Ok(Figure::Histogram(caption(Some(first.n)), histogram))
    }
}
