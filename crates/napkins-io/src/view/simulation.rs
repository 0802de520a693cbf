//! Shows a simulation: a histogram of the counts in many random banquets, beside the exact values
//! where those are known. The *count* is the number of napkinless diners, or of whichever diners
//! the model counts, and a *trial* is one banquet.

use napkins::{Model, Natural, Result};

use super::distribution::Distribution;
use super::means::Mean;
use crate::block::{Block, Medium};
use crate::field::{Reader, records};
use crate::figure::{Figure, Histogram};
use crate::number::{CHANCE_PLACES, Ratio, VALUE_PLACES};
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Table};
use crate::{Style, label, words};

/// The most rows in a histogram on a screen. A longer one is gathered into bins.
const MOST_ROWS: usize = 60;

records! {
    /// The counts seen in many banquets. `histogram[i]` banquets had the count `first + i`. `value`
    /// is the mean count, `share` is that divided by `n`, and `interval` is the mean's 95%
    /// confidence interval. `expected` and `exact` are the true mean and distribution, where they
    /// were cheap to compute.
    Simulation {
        model: Model,
        strategy: String,
        n: u64,
        trials: u64,
        seed: Natural,
        first: u64,
        histogram: Vec<u64>,
        value: f64,
        share: f64,
        standard_error: Option<f64>,
        interval: Option<[f64; 2]>,
        expected: Option<Mean>,
        exact: Option<Distribution> => Never,
        enough_trials: Option<bool>,
    }
}

impl Simulation {
    /// What [`napkins::simulate`] gave for `model`.
    pub fn new(run: napkins::Simulation, model: &Model) -> Self {
        Self {
            model: model.clone(),
            interval: run.interval(),
            enough_trials: Some(run.has_enough_trials()),
            strategy: run.strategy,
            n: run.n,
            trials: run.trials,
            seed: run.seed.into(),
            first: run.first,
            histogram: run.histogram,
            value: run.value,
            share: run.value / run.n as f64,
            standard_error: run.standard_error,
            expected: run.expected.map(Mean::from),
            exact: run.exact.map(|exact| Distribution::new(exact, model)),
        }
    }

    /// Words such as "1000 trials, seed 7", with the number of `trials` already spelled.
    fn trials_and_seed(&self, trials: String) -> String {
        format!(
            "{trials} {}, seed {}",
            if self.trials == 1 { "trial" } else { "trials" },
            self.seed
        )
    }

    /// The standard error, unless it is 0, and the decimal places that show two of its digits.
    fn error(&self) -> Option<(f64, usize)> {
        let error = self.standard_error.filter(|error| *error > 0.0)?;
        Some((error, (1.0 - error.log10().floor()).max(0.0) as usize))
    }

    /// The mean of the counts seen, rounded from its exact value.
    fn mean_to(&self, places: usize) -> String {
        let counts = (self.first..).zip(&self.histogram);
        let sum: Natural = counts.map(|(count, &seen)| Natural::from(count) * seen).sum();
        Ratio::new(sum, self.trials.max(1)).fixed(places).trim_end_matches('.').into()
    }

    /// The lines under the histogram: the mean seen, how far to trust it, and the true mean.
    fn summary(&self) -> String {
        let places = self.error().map_or(0, |(_, places)| places).max(VALUE_PLACES);
        let mut summary = format!("mean {}", self.mean_to(places));
        if let Some((error, [low, high])) = self.standard_error.zip(self.interval) {
            summary += &format!(
                ", standard error {error:.places$}, 95% confidence interval {low:.places$} to {high:.places$}"
            );
            if self.enough_trials == Some(false) {
                summary += "\nThe trials are too few to trust that interval: it may miss far more than 1 in 20.";
            }
        } else if self.trials > 1 {
            summary += ", the same in every trial, which gives no confidence interval";
        }
        summary.extend(
            self.expected.iter().map(|it| format!("\ntrue mean {}", it.expected().spelled())),
        );
        summary
    }
}

impl Report for Simulation {
    fn kind() -> Kind {
        Kind { what: "a simulation", parts: &[Part::Data, Part::Figure] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        let on_screen = medium == Medium::Screen;
        // Each row is a bin of `width` counts, and `ends` gives the first and last count in a bin.
        let width = if on_screen { self.histogram.len().div_ceil(MOST_ROWS).max(1) } else { 1 };
        let bins = self.histogram.len().div_ceil(width);
        let seen = move |i: usize| self.histogram[i * width..].iter().take(width).sum::<u64>();
        let tallest = (0..bins).map(seen).max().unwrap_or(1) as f64;
        let ends =
            move |i: usize| [i * width, (i + 1) * width - 1].map(|k| self.first as usize + k);
        let exact = self.exact.as_ref().map(|exact| {
            Column::new("exact", move |i| {
                Cell::Decimal(exact.chance(ends(i)[0], ends(i)[1]), CHANCE_PLACES)
            })
        });
        let counts =
            Column::variable("k", move |i| Cell::Span(ends(i)[0] as u64, ends(i)[1] as u64));
        let table = Table::new(bins, [counts])
            .with([
                Column::new("trials", move |i| Cell::Whole(seen(i))),
                Column::new("frequency", move |i| {
                    Cell::Decimal(Ratio::new(seen(i), self.trials), CHANCE_PLACES)
                }),
            ])
            .with(exact)
            .with(on_screen.then(|| Column::new("", move |i| Cell::Bar(seen(i) as f64 / tallest))));
        let title = words::title(&self.strategy, &self.model, Some(self.n));
        let title = format!("{title}\n{}", self.trials_and_seed(self.trials.to_string()));
        Ok(vec![Block::Lines(title), Block::Table(table), Block::Lines(self.summary())])
    }

    fn data(&self, reader: Reader) -> Table<'_> {
        let count = |i: usize| self.first as usize + i;
        let chance = move |i| {
            Cell::optional(self.exact.as_ref(), |it| Cell::double(it.chance(count(i), count(i))))
        };
        let has_chances = self.exact.is_some() || reader != Reader::Program;
        Table::of(&self.strategy, self.n, self.histogram.len())
            .with([
                Column::new("k", move |i| Cell::Whole(count(i) as u64)),
                Column::new("frequency", |i| {
                    Cell::double(Ratio::new(self.histogram[i], self.trials))
                }),
                Column::new("seen", |i| Cell::Whole(self.histogram[i])),
                Column::constant("trials", Cell::Whole(self.trials)),
            ])
            .with(has_chances.then(|| Column::new("probability", chance)))
            .with([Column::constant("seed", Cell::Long(&self.seed))])
            .with_model(&self.model)
    }

    fn figure(&self, _: &Style) -> Result<Figure<'_>> {
        let mut caption = label::caption(&self.model, Some(self.n), Some(&self.strategy));
        caption.details.push(self.trials_and_seed(label::whole(self.trials)));
        let mean = match self.error() {
            Some((error, places)) => format!("{} ± {error:.places$} (s.e.)", self.mean_to(places)),
            None => self.mean_to(2),
        };
        let frequencies = self.histogram.iter().map(|&seen| seen as f64 / self.trials as f64);
        let histogram = Histogram {
            counted: label::counted(&self.model),
            exact: self.exact.as_ref().map(Distribution::chances),
            name: "exact",
            seen: Some((self.first, frequencies.collect())),
            mean: (format!("simulated mean {mean}"), self.value),
        };
        Ok(Figure::Histogram(caption, histogram))
    }
}
