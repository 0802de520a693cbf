//! Shows the joint distribution of the napkinless diners and the frustrated diners (those who got a
//! napkin, but not the one that they preferred), as a table and as a heat map.
//!
//! The chance of k napkinless and j frustrated diners is `weights[k][j] / total`, where the
//! *weights* are whole numbers.

use std::ops::Range;

use dashu_base::BitTest;
use napkins::{Error, Model, Natural, Result};

use crate::block::{Block, Medium};
use crate::field::{Reader, records};
use crate::figure::{Caption, Figure, Heat};
use crate::number::{CHANCE_PLACES, Ratio};
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Ragged, Table};
use crate::{Style, label, words};

/// Weights are shown unasked only if their total has at most this many bits, about 12 digits.
const SHORT_WEIGHT: usize = 40;

/// A heat map leaves off the outer rows and columns in which every chance is below this fraction of
/// the greatest chance.
const VISIBLE: f64 = 1e-3;

records! {
    /// `weights[k][j]` is for k napkinless and j frustrated diners.
    Joint { model: Model => Never, strategy: String, n: u64, weights: Vec<Vec<Natural>>, total: Natural, covariance: Ratio }

    /// One strategy's joint distributions, by size.
    Joints { model: Model, rows: Vec<Joint> }
}

impl Joint {
    /// The number of values of j that every row of weights has.
    fn width(&self) -> usize {
        self.weights.iter().map(Vec::len).min().unwrap_or(0)
    }

    fn chance(&self, k: usize, j: usize) -> Ratio {
        Ratio::new(self.weights[k][j].clone(), self.total.clone())
    }

    fn chances(&self) -> Vec<Vec<f64>> {
        (0..self.weights.len())
            .map(|k| (0..self.width()).map(|j| self.chance(k, j).to_f64()).collect())
            .collect()
    }

    /// What is counted, at which table and for which diners, in words.
    fn setting(&self) -> String {
        format!(
            "k napkinless and j frustrated diners at {} of {} ({})",
            words::table(&self.model),
            self.n,
            self.details().join(", ")
        )
    }

    /// The diners in words. The model's choice of which diners to count is added only for a
    /// strategy that was optimised for that count, since it makes no difference to any other.
    fn details(&self) -> Vec<String> {
        let is_solved = ["optimal", "kindest", "blind"].contains(&self.strategy.as_str())
            || napkins::parse::is_target(&self.strategy);
        [words::diners(&self.model)]
            .into_iter()
            .chain(is_solved.then(|| format!("solved for the {}", self.model.count)))
            .collect()
    }

    /// The title, the table and the summary. The table has weights if they are short or were asked
    /// for, and otherwise chances.
    fn blocks(&self, style: &Style) -> [Block<'_>; 3] {
        let shows_weights = style.exact || self.total.bit_len() <= SHORT_WEIGHT;
        let chances = self.chances();
        // A chance below half a unit of the last place rounds to 0, and needs no row or column.
        let least = if shows_weights { 0.0 } else { 0.5 * 0.1f64.powi(CHANCE_PLACES as i32) };
        let [ks, js] = spans(&chances, least);
        let first = ks.start;
        let column = |j: usize| {
            // `20·least` is ten units of the last place. `Cell::Decimal` would put a smaller chance
            // in scientific notation, so that one is spelled with fixed places instead.
            let shown = Vec::from_iter(ks.clone().map(|k| chances[k][j] >= 20.0 * least));
            let cell = move |i: usize| match shows_weights {
                true => Cell::Long(&self.weights[first + i][j]),
                false if shown[i] => Cell::Decimal(self.chance(first + i, j), CHANCE_PLACES),
                false => Cell::words(self.chance(first + i, j).fixed(CHANCE_PLACES)),
            };
            Column::new(format!("j={j}"), cell).with_symbol(j.to_string())
        };
        let keys = Column::new("k", move |i| Cell::Whole((first + i) as u64))
            .with_symbol(r"k\backslash j");
        let what = if shows_weights {
            format!("weights out of {}", self.total)
        } else {
            "probabilities; any other rounds to 0".into()
        };
        let summary = format!("covariance {}; {what}", words::value(&self.covariance, style));
        [
            Block::Title(&self.strategy, self.setting()),
            Block::Table(Table::new(ks.len(), [keys]).with(js.map(column))),
            Block::Lines(summary),
        ]
    }
}

/// The shortest range of rows, and of columns, that holds every chance of at least `least`.
fn spans(chances: &[Vec<f64>], least: f64) -> [Range<usize>; 2] {
    let seen = || {
        (0..).zip(chances).flat_map(|(k, row)| {
            (0..).zip(row).filter(|it| *it.1 >= least).map(move |(j, _)| [k, j])
        })
    };
    [0, 1].map(|i| {
        seen().map(|it| it[i]).min().unwrap_or(0)..seen().map(|it| it[i] + 1).max().unwrap_or(0)
    })
}

impl Joints {
    /// What [`napkins::joint`] gave for `model`.
    pub fn new(rows: Vec<napkins::Joint>, model: &Model) -> Self {
        let row = |napkins::Joint { strategy, n, weights, total, covariance, .. }| Joint {
            model: model.clone(),
            strategy,
            n,
            weights,
            total,
            covariance: covariance.into(),
        };
        Self { model: model.clone(), rows: rows.into_iter().map(row).collect() }
    }

    /// Refuses to draw any number of table sizes but one.
    pub fn check_drawn(sizes: u64) -> Result<()> {
        if sizes == 1 {
            Ok(())
        } else {
            Err(Error::Invalid(format!("a heat map shows one size, not {sizes}")))
        }
    }
}

impl Report for Joints {
    fn kind() -> Kind {
        Kind { what: "a joint distribution", parts: &[Part::Data, Part::Figure] }
    }

    fn blocks(&self, style: &Style, _: Medium) -> Result<Vec<Block<'_>>> {
        Ok(self.rows.iter().flat_map(|row| row.blocks(style)).collect())
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let rows = Ragged::new(&self.rows, |row| row.weights.len() * row.width());
        let columns = [
            rows.column("strategy", |row, _| Cell::Name(&row.strategy)),
            rows.column("n", |row, _| Cell::Whole(row.n)),
            rows.column("napkinless", |row, i| Cell::Whole((i / row.width()) as u64)),
            rows.column("frustrated", |row, i| Cell::Whole((i % row.width()) as u64)),
            rows.column("probability", |row, i| {
                Cell::double(row.chance(i / row.width(), i % row.width()))
            }),
            rows.column("weight", |row, i| {
                Cell::Long(&row.weights[i / row.width()][i % row.width()])
            }),
            rows.column("total", |row, _| Cell::Long(&row.total)),
        ];
        Table::new(rows.count, columns).with_model(&self.model)
    }

    fn figure(&self, _: &Style) -> Result<Figure<'_>> {
        Self::check_drawn(self.rows.len() as u64)?;
        let (row, chances) = (&self.rows[0], self.rows[0].chances());
        let [ks, js] =
            spans(&chances, VISIBLE * chances.iter().flatten().copied().fold(0.0, f64::max));
        let title = format!(
            "Napkinless and frustrated diners at {} of {}",
            words::table(&self.model),
            label::whole(row.n)
        );
        let heat = Heat {
            measure: "probability".into(),
            names: ["napkinless diners, 𝑘".into(), "frustrated diners, 𝑗".into()],
            are_whole: true,
            panels: vec![(
                None,
                ks.clone()
                    .flat_map(|k| chances[k][js.clone()].iter().map(|&it| Some(it)))
                    .collect(),
            )],
            places: [ks, js].map(|it| it.map(|it| it as f64).collect()),
        };
        Ok(Figure::Heat(
            Caption { title, strategy: Some(&row.strategy), details: row.details() },
            heat,
        ))
    }
}
