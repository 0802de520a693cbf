//! Shows the expected counts of several strategies side by side. The *count* is the number of
//! napkinless diners, or of whichever diners the model counts.
//!
//! The table has a row for each size of table and a column for each strategy, if one number in each
//! cell is enough. Otherwise it has a row for each size and strategy. Most columns, and the figure,
//! are shared with `means.rs`.

use napkins::{Model, Result};

use super::means::{self, Mean};
use crate::block::{Block, Medium};
use crate::field::{Reader, records};
use crate::figure::Figure;
use crate::number::Ratio;
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Table};
use crate::{Style, words};

records! {
    /// The means of several strategies, by size and then by strategy.
    Comparison { model: Model, rows: Vec<Mean>, strategies: Vec<Compared>, left_out: Vec<LeftOut> }
    /// A strategy that was compared, and what it may see when it chooses a seat.
    Compared { strategy: String, sees: String }
    /// A strategy that could not be computed, and the reason.
    LeftOut { strategy: String, why: String }
}

impl LeftOut {
    /// A note with a line for each strategy that was left out, unless there are none.
    pub(super) fn note<'a>(all: &[Self]) -> Option<Block<'a>> {
        let line = |it: &Self| {
            format!("Left out {}: {}", words::name(&it.strategy), words::printable(&it.why))
        };
        (!all.is_empty()).then(|| Block::Lines(Vec::from_iter(all.iter().map(line)).join("\n")))
    }

    pub(super) fn all(pairs: Vec<(String, String)>) -> Vec<Self> {
        pairs.into_iter().map(|(strategy, why)| Self { strategy, why }).collect()
    }
}

impl Compared {
    pub(super) fn all(pairs: Vec<(String, String)>) -> Vec<Self> {
        pairs.into_iter().map(|(strategy, sees)| Self { strategy, sees }).collect()
    }
}

impl Comparison {
    /// What [`napkins::compare`] gave for `model`.
    pub fn new(comparison: napkins::Comparison, model: &Model) -> Self {
        let napkins::Comparison { rows, sees, left_out, shortfalls, .. } = comparison;
        let mut shortfalls = shortfalls.into_iter();
        let row = |row: napkins::Mean| Mean {
            shortfall: shortfalls.next().flatten().map(Ratio::from),
            ..row.into()
        };
        Self {
            model: model.clone(),
            rows: rows.into_iter().map(row).collect(),
            strategies: Compared::all(sees),
            left_out: LeftOut::all(left_out),
        }
    }
}

impl Report for Comparison {
    fn kind() -> Kind {
        Kind { what: "a comparison", parts: &[Part::Data, Part::Figure] }
    }

    fn blocks(&self, style: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        let Self { model, rows, strategies, left_out } = self;
        let Some(first) = rows.first() else { return Ok(Vec::new()) };
        // `grid` is the number of strategies at each size. It is `None` if the sizes have different
        // strategies, as they may after a Python program has changed the rows.
        let (grid, on_screen) = (means::strategies_in(rows), medium == Medium::Screen);
        let (count, one_size) = (grid.unwrap_or(1), grid == Some(rows.len()));
        let names = || Column::new("strategy", |i| Cell::Name(&rows[i].strategy));
        let what_it_sees = move |i: usize| {
            // The strategy is first looked for by position, since two strategies may share a name.
            // The others are searched too, since a Python program can reorder the rows.
            let mut likely = strategies.get(i % count).into_iter().chain(strategies);
            Cell::optional(likely.find(|it| it.strategy == rows[i].strategy), |it| {
                Cell::words(&it.sees)
            })
        };
        let sees = || Column::new("sees", what_it_sees);
        let shortfalls = means::decimals("short of optimal", rows, |row| row.shortfall.as_ref());

        let title = format!("Expected {}", words::setting(model, one_size.then_some(first.n)));
        let mut blocks = vec![Block::Lines(title)];
        // A mean is *wide* if few of its digits are proved, and then its bounds are shown too.
        let is_wide = rows.iter().any(Mean::is_wide);
        if one_size
            || grid.is_none()
            || style.exact
            || shortfalls.is_some()
            || first.has_variance()
            || is_wide
        {
            let keys = (!one_size).then(|| means::sizes(rows)).into_iter().chain([names()]);
            let table = Table::new(rows.len(), keys).with(on_screen.then(sees));
            blocks.push(Block::Table(
                table
                    .with(means::numbers(rows, style, medium))
                    .with(shortfalls)
                    .with(means::bounds(rows).into_iter().filter(|_| is_wide)),
            ));
        } else {
            let sizes = Column::variable("n", move |i| Cell::Whole(rows[i * count].n));
            let column = |j: usize| {
                Column::of_strategy(&rows[j].strategy, move |i| rows[i * count + j].expected())
            };
            blocks.push(Block::Table(
                Table::new(rows.len() / count, [sizes]).with((0..count).map(column)),
            ));
            blocks.extend(
                on_screen.then(|| Block::Table(Table::new(count, [names()]).with([sees()]))),
            );
        }
        blocks.extend(means::note_enclosed(rows, style));
        blocks.extend(LeftOut::note(left_out));
        Ok(blocks)
    }

    fn data(&self, reader: Reader) -> Table<'_> {
        means::data(&self.rows, &self.model, reader)
    }

    fn figure(&self, style: &Style) -> Result<Figure<'_>> {
        means::figure(&self.rows, &self.model, style)
    }
}
