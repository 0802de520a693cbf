//! Figures: `plotters` lays out the charts, and a [`Canvas`] is saved in each format.

mod axis;
mod bands;
mod banquet;
mod canvas;
mod chart;
mod curves;
mod description;
mod heading;
mod heat;
mod histogram;
mod multiples;
mod palette;
mod ruler;
mod sheet;
mod ticks;

use std::io::{self, Write};

use canvas::Canvas;
use sheet::Sheet;

use crate::figure::Figure;
use crate::{Report, Style};

fn draw(report: &dyn Report, style: &Style) -> io::Result<Canvas> {
    let drawn = |figure: Figure| {
        let sheet = &Sheet::new(&figure, style)?;
        let description = description::of(&figure, sheet);
        let mut canvas = match figure {
            Figure::Bars { caption, measure, bars } => curves::bars(sheet, caption, measure, &bars),
            Figure::Curves(caption, it) => curves::lines(sheet, caption, it),
            Figure::Histogram(caption, it) => histogram::one(sheet, caption, it),
            Figure::Overlay(caption, counted, lines) => {
                histogram::overlay(sheet, caption, counted, lines)
            }
            Figure::Multiples(caption, counted, panels) => {
                Ok(multiples::draw(sheet, caption, &counted, panels))
            }
            Figure::Bands(caption, it) => bands::draw(sheet, caption, it),
            Figure::Heat(caption, it) => Ok(heat::draw(sheet, caption, it)),
            Figure::Banquet(it) => banquet::draw(sheet, &it),
        }?;
        canvas.description = description;
        Ok(canvas)
    };
    report.figure(style).and_then(drawn).map_err(io::Error::other)
}

pub(super) fn svg(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    canvas::svg::write(&draw(report, style)?, out)
}

pub(super) fn png(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&canvas::png::bytes(&draw(report, style)?)?)
}

pub(super) fn pdf(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&canvas::pdf::bytes(&draw(report, style)?)?)
}
