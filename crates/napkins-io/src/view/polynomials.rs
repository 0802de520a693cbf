//! Shows means and distributions of the count (the number of napkinless diners, or of whichever
//! diners the model counts) as polynomials.
//!
//! Their variables, the *letters*, are p, the chance that a diner prefers the left napkin, and f,
//! the chance that a diner is French (takes the preferred napkin or none).

use napkins::{Natural, Result, letters};

use super::LeftOut;
use super::comparison::Compared;
use crate::block::{Block, Medium};
use crate::field::{Expression, Field, Reader, Value, records};
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Ragged, Table};
use crate::{Family, Style};

records! {
    /// The expected count at one table. The fields `value`, `share`, `low` and `high` are always
    /// empty, and are here so that the JSON has the same keys as a numerical mean's.
    PolynomialMean {
        strategy: String,
        n: u64,
        value: (),
        share: (),
        mean: Expression,
        low: (),
        high: (),
        variance: Option<Expression> => IfGiven,
    }

    /// Means by size, then by strategy.
    PolynomialMeans { model: Family, rows: Vec<PolynomialMean>, strategies: Vec<Compared>, left_out: Vec<LeftOut> }

    /// The chance of each count at one table. The `weights` are the chances themselves, so the
    /// `total` is 1.
    PolynomialDistribution {
        model: Family => Never,
        strategy: String,
        n: u64,
        weights: Vec<Expression>,
        total: Natural,
        mean: Expression,
        variance: Expression,
    }

    /// One strategy's distributions, by size.
    PolynomialDistributions { model: Family, rows: Vec<PolynomialDistribution> }
}

fn written(polynomial: &letters::Polynomial) -> Expression {
    polynomial.expression().into()
}

/// An equation with `value` on its right. Its left side is `words` on a screen, and `symbol` in
/// LaTeX.
fn statement<'a>(words: String, symbol: String, value: &Expression, medium: Medium) -> Block<'a> {
    match medium {
        Medium::Screen => Block::Mathematics(format!("{words} = {}", value.text)),
        Medium::Paper => Block::Mathematics(format!("{symbol} = {}", value.latex)),
    }
}

/// The equations for the mean at a table of `n`, and for the variance if there is one.
fn moments<'a>(
    n: u64,
    mean: &Expression,
    variance: Option<&Expression>,
    medium: Medium,
) -> impl Iterator<Item = Block<'a>> {
    let variance =
        variance.map(|it| statement(format!("variance({n})"), format!("V_{{{n}}}"), it, medium));
    [statement(format!("mean({n})"), format!("E_{{{n}}}"), mean, medium)]
        .into_iter()
        .chain(variance)
}

/// A list with one value from each of the `rows`.
fn each<'a, T>(rows: &'a [T], of: fn(&'a T) -> &'a dyn Field) -> Value<'a> {
    Value::List(Box::new(rows.iter().map(move |row| of(row).value(Reader::Program))))
}

impl PolynomialMeans {
    /// What [`letters::compare`] gave for `model`.
    pub fn new(
        letters::Comparison { rows, sees, left_out, .. }: letters::Comparison,
        model: &Family,
    ) -> Self {
        let row = |it: letters::Mean| PolynomialMean {
            mean: written(&it.mean),
            variance: it.variance.as_ref().map(written),
            strategy: it.strategy,
            n: it.n,
            value: (),
            share: (),
            low: (),
            high: (),
        };
        Self {
            model: model.clone(),
            rows: rows.into_iter().map(row).collect(),
            strategies: Compared::all(sees),
            left_out: LeftOut::all(left_out),
        }
    }
}

impl Report for PolynomialMeans {
    fn kind() -> Kind {
        Kind { what: "a mean in letters", parts: &[Part::Data, Part::Definitions] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        let mut blocks = Vec::new();
        for Compared { strategy, .. } in &self.strategies {
            blocks.push(Block::Title(strategy, self.model.setting(None)));
            let rows = self.rows.iter().filter(|row| row.strategy == *strategy);
            blocks.extend(
                rows.flat_map(|row| moments(row.n, &row.mean, row.variance.as_ref(), medium)),
            );
        }
        blocks.extend(LeftOut::note(&self.left_out));
        Ok(blocks)
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let rows = &self.rows;
        let variances =
            Column::new("variance", |i| Cell::optional(rows[i].variance.as_ref(), Cell::Formula));
        let table = Table::new(
            rows.len(),
            [
                Column::new("strategy", |i| Cell::Name(&rows[i].strategy)),
                Column::new("n", |i| Cell::Whole(rows[i].n)),
            ],
        );
        let table = table.with([Column::new("mean", |i| Cell::Formula(&rows[i].mean))]);
        self.model
            .ending(table.with(rows.iter().any(|row| row.variance.is_some()).then_some(variances)))
    }

    fn definitions(&self) -> Vec<(&'static str, Value<'_>)> {
        let rows = &self.rows;
        vec![
            ("strategies", each(rows, |it| &it.strategy)),
            ("sizes", each(rows, |it| &it.n)),
            ("means", each(rows, |it| &it.mean)),
            ("variances", each(rows, |it| &it.variance)),
        ]
    }
}

impl PolynomialDistributions {
    /// What [`letters::distribution`] gave for `model`.
    pub fn new(rows: Vec<letters::Distribution>, model: &Family) -> Self {
        let row = |it: letters::Distribution| PolynomialDistribution {
            model: model.clone(),
            weights: it.chances.iter().map(written).collect(),
            total: Natural::ONE,
            mean: written(&it.mean),
            variance: written(&it.variance),
            strategy: it.strategy,
            n: it.n,
        };
        Self { model: model.clone(), rows: rows.into_iter().map(row).collect() }
    }
}

impl Report for PolynomialDistributions {
    fn kind() -> Kind {
        Kind { what: "a distribution in letters", parts: &[Part::Data, Part::Definitions] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        let mut blocks = Vec::new();
        for PolynomialDistribution { strategy, n, weights, mean, variance, .. } in &self.rows {
            blocks.push(Block::Title(strategy, self.model.setting(Some(*n))));
            let chance = |(k, it)| {
                statement(
                    format!("probability(k = {k})"),
                    format!(r"\Pr\nolimits_{{{n}}}[k = {k}]"),
                    it,
                    medium,
                )
            };
            blocks.extend(weights.iter().enumerate().map(chance).chain(moments(
                *n,
                mean,
                Some(variance),
                medium,
            )));
        }
        Ok(blocks)
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let rows = Ragged::new(&self.rows, |row| row.weights.len());
        let columns = [
            rows.column("strategy", |row, _| Cell::Name(&row.strategy)),
            rows.column("n", |row, _| Cell::Whole(row.n)),
            rows.column("k", |_, k| Cell::Whole(k as u64)),
            rows.column("probability", |row, k| Cell::Formula(&row.weights[k])),
        ];
        self.model.ending(Table::new(rows.count, columns))
    }

    fn definitions(&self) -> Vec<(&'static str, Value<'_>)> {
        let rows = &self.rows;
        vec![
            ("strategies", each(rows, |it| &it.strategy)),
            ("sizes", each(rows, |it| &it.n)),
            ("weights", each(rows, |it| &it.weights)),
            ("means", each(rows, |it| &it.mean)),
            ("variances", each(rows, |it| &it.variance)),
        ]
    }
}
