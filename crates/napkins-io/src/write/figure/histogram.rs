//! Distributions of the count, exact and simulated.

use std::ops::RangeInclusive;

use napkins::Result;

use super::axis::Axis;
use super::canvas::Canvas;
use super::chart::{AXIS, Chart};
use super::heading::{Heading, Key};
use super::palette::{self, EDGE, GUIDE, Look, PALE_BLUE};
use super::sheet::Sheet;
use crate::figure::{self, Caption};

/// Up to this many counts, all are shown. Past it, tails too low to see are left off.
const MOST_SHOWN_WHOLE: usize = 25;
/// The axis runs at least this far, so that a certain count is a bar and not a slab.
const FEWEST: f64 = 3.0;
/// The part of the tallest bar below which a tail cannot be seen.
const VISIBLE: f64 = 1e-4;
/// A simulation that is spread wider is gathered into bins.
const MOST_BINS: u64 = 80;
/// So is a distribution whose bars would be no wider than their edges.
const MOST_BARS: usize = 300;

/// The chance of each count from `first` on.
pub(super) struct Chances {
    first: u64,
    pub of: Vec<f64>,
}

impl Chances {
    /// The chances from a count of `least_count`, without their tails.
    pub fn visible((least_count, of): figure::Chances) -> Self {
        if of.len() <= MOST_SHOWN_WHOLE {
            return Self { first: least_count, of };
        }
        let least = VISIBLE * tallest(&of);
        let first = of.iter().position(|&chance| chance >= least).unwrap_or(0);
        let last = of.iter().rposition(|&chance| chance >= least).unwrap_or(first);
        Self { first: least_count + first as u64, of: of[first..=last].to_vec() }
    }

    /// The middle and the chance of each bin of `width` counts; the bins start at its multiples.
    pub fn bins(&self, width: u64) -> Vec<(f64, f64)> {
        let counts: Vec<(u64, f64)> = (self.first..).zip(self.of.iter().copied()).collect();
        let bin = |bin: &[(u64, f64)]| {
            let middle = (bin[0].0 / width * width) as f64 + (width - 1) as f64 / 2.0;
            (middle, bin.iter().map(|(_, chance)| chance).sum())
        };
        counts.chunk_by(|a, b| a.0 / width == b.0 / width).map(bin).collect()
    }
}

fn tallest<'a>(chances: impl IntoIterator<Item = &'a f64>) -> f64 {
    chances.into_iter().copied().fold(0.0, f64::max)
}

/// Bars would hide each other, so each gets a line.
pub(super) fn overlay(
    sheet: &Sheet,
    caption: Caption,
    counted: String,
    lines: Vec<(&str, figure::Chances)>,
) -> Result<Canvas> {
    let looks = palette::looks(&Vec::from_iter(lines.iter().map(|line| line.0)));
    let part = |((label, of), look): ((&str, _), &Look)| {
        ((Key::Series(*look), sheet.name(label)), Chances::visible(of).bins(1))
    };
    let (legend, series): (Vec<_>, Vec<_>) = lines.into_iter().zip(&looks).map(part).unzip();
    let Histogram { mut chart, counts, .. } =
        Histogram::new(sheet, &sheet.heading(caption, legend), &series, 1, "probability", counted)?;
    let every = ((counts.end() - counts.start()) / 70.0).ceil().max(1.0) as usize;
    for (bins, look) in series.iter().zip(looks) {
        let points: Vec<_> = bins.iter().map(|&(k, chance)| chart.at(k, chance)).collect();
        chart.canvas.line(&points, look.pen);
        points.iter().step_by(every).for_each(|&point| chart.canvas.symbol(point, look.marker));
    }
    Ok(chart.canvas)
}

/// Bars for the exact chances, with dots for those seen; or bars for whichever there are.
pub(super) fn one(sheet: &Sheet, caption: Caption, histogram: figure::Histogram) -> Result<Canvas> {
    let figure::Histogram { counted, exact, name, seen, mean } = histogram;
    let measure = if exact.is_some() { "probability" } else { "relative frequency" };
    let exact = exact.map(|of| (name, Chances::visible(of)));
    let counts = seen.as_ref().map(|it| it.1.len());
    let counts = counts.or(exact.as_ref().map(|it| it.1.of.len()).filter(|&it| it > MOST_BARS));
    let width = (counts.unwrap_or(1) as u64).div_ceil(MOST_BINS).max(1);
    let seen = seen.map(|(first, of)| ("simulated", Chances { first, of }));
    let (names, series): (Vec<_>, Vec<_>) =
        exact.into_iter().chain(seen).map(|(name, it)| (name, it.bins(width))).unzip();

    let dot = palette::look(0).marker;
    let keys = [Key::Bar(PALE_BLUE, EDGE), Key::Symbol(dot)]
        .into_iter()
        .zip(names.into_iter().map(String::from));
    // The key above it says "simulated" too, so a narrow figure can spare that word.
    let label = match mean.0.strip_prefix("simulated ") {
        Some(short) if !sheet.fits_in_legend(&mean.0) => short.into(),
        _ => mean.0,
    };
    let heading = sheet.heading(caption, keys.chain([(Key::Line(GUIDE), label)]).collect());
    let mut plot = Histogram::new(sheet, &heading, &series, width, measure, counted)?;
    plot.bars(&series[0]);
    plot.mean(mean.1);
    for &(k, chance) in series.iter().skip(1).flatten() {
        plot.chart.canvas.symbol(plot.chart.at(k, chance), dot);
    }
    Ok(plot.chart.canvas)
}

struct Histogram {
    chart: Chart,
    counts: RangeInclusive<f64>,
    width: f64,
    top: f64,
}

impl Histogram {
    /// Axes that hold every bin of every series.
    fn new(
        sheet: &Sheet,
        heading: &Heading,
        series: &[Vec<(f64, f64)>],
        width: u64,
        measure: &str,
        counted: String,
    ) -> Result<Self> {
        let middles = || series.iter().flatten().map(|(middle, _)| *middle);
        let counts = middles().fold(f64::MAX, f64::min)..=middles().fold(0.0, f64::max);
        let top = 1.06 * tallest(series.iter().flatten().map(|(_, chance)| chance));
        let name = match width {
            1 => measure.into(),
            _ => format!("{measure}, in bins of {width}"),
        };
        let width = width as f64;
        let range =
            counts.start() - 0.8 * width..counts.end().max(counts.start() + FEWEST) + 0.8 * width;
        let x = Axis::whole(sheet.room(), counted, range);
        let chart = Chart::new(
            heading,
            x,
            Axis::real(sheet.room(), name, 0.0, top),
            [sheet.width, sheet.height()],
        )?;
        Ok(Self { chart, counts, width, top })
    }

    fn bars(&mut self, bins: &[(f64, f64)]) {
        let half = self.width * if bins.len() <= 40 { 0.4 } else { 0.5 };
        for &(middle, chance) in bins.iter().filter(|(_, chance)| *chance > 0.0) {
            let (from, to) =
                (self.chart.at(middle - half, 0.0), self.chart.at(middle + half, chance));
            self.chart.canvas.rectangle(from, to, PALE_BLUE, Some(EDGE));
        }
        self.chart.across(0.0, AXIS);
    }

    fn mean(&mut self, mean: f64) {
        self.chart.canvas.line(&[self.chart.at(mean, 0.0), self.chart.at(mean, self.top)], GUIDE);
    }
}
