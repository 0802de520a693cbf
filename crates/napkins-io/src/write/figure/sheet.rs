//! What the author has chosen for a figure: its width, its title and what its strategies are called.

use napkins::Result;

use super::canvas;
use super::heading::{Heading, Key, TEXT};
use crate::Style;
use crate::figure::{Caption, Figure};
use crate::style::Labels;

/// Six inches: the text of a page.
const USUAL_WIDTH: f32 = 432.0;

/// What the margins and a key take from a line of the legend.
const BESIDE_LABEL: f32 = 43.2;

pub(super) struct Sheet<'a> {
    pub style: &'a Style,
    pub width: f32,
    labels: Labels,
}

impl<'a> Sheet<'a> {
    pub fn new(figure: &Figure, style: &'a Style) -> Result<Self> {
        let labels = style.labels(figure.strategies().into_iter())?;
        Ok(Self { style, width: style.width.unwrap_or(USUAL_WIDTH), labels })
    }

    /// The height of a chart, its heading aside. The name of its axis has to fit.
    pub fn height(&self) -> f32 {
        (236.0 * self.width / USUAL_WIDTH).max(185.0).round()
    }

    /// The points that the labels of an axis may fill between them.
    pub fn room(&self) -> f32 {
        self.width - 102.0
    }

    /// What a strategy is called, in at most `room` points.
    pub fn name_in(&self, strategy: &str, room: f32) -> String {
        canvas::fit(&self.labels.of(strategy), TEXT, room)
    }

    /// Likewise, in a line of the heading.
    pub fn name(&self, strategy: &str) -> String {
        self.name_in(strategy, self.width - BESIDE_LABEL)
    }

    pub fn fits_in_legend(&self, label: &str) -> bool {
        canvas::width(label, TEXT) <= self.width - BESIDE_LABEL
    }

    pub fn heading(
        &self,
        Caption { title, strategy, details }: Caption,
        legend: Vec<(Key, String)>,
    ) -> Heading {
        let details = strategy.map(|it| self.name(it)).into_iter().chain(details).collect();
        Heading { title, shown: self.style.title.clone(), details, legend }
    }
}
