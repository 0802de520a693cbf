//! The axes of figures that have many panels.

use std::ops::Range;

use super::canvas::{Canvas, Lettering};
use super::chart::{AXIS, TICK};
use super::heading::TEXT;
use super::ticks::{self, even_ticks, widest};

/// A range of values, laid along so many points from a place on the canvas.
pub(super) struct Ruler {
    pub range: Range<f64>,
    pub from: f32,
    pub length: f32,
}

impl Ruler {
    pub fn at(&self, value: f64) -> f32 {
        self.from
            + self.length
                * ((value - self.range.start) / (self.range.end - self.range.start)) as f32
    }

    fn ticks(&self, are_whole: bool) -> impl Iterator<Item = (f32, String)> {
        // Labels are lower than they are wide, so a short upright ruler still has room for a few.
        let room =
            if self.length < 0.0 { (-0.9 * self.length).max(150.0) } else { 0.9 * self.length };
        let finest = if are_whole { 0 } else { i32::MIN };
        let fit = |ticks: &[(f64, String)]| {
            let extent = if self.length < 0.0 { TEXT } else { widest(ticks) };
            ticks::are_clear(ticks, extent, |value| self.at(value))
        };
        let ticks = ticks::enough(even_ticks(&self.range, finest, room), &self.range, finest, fit);
        ticks.into_iter().map(|(value, label)| (self.at(value), label))
    }

    /// Its ticks and their labels, under the level `y`.
    pub fn mark(&self, y: f32, are_whole: bool, canvas: &mut Canvas) {
        for (x, label) in self.ticks(are_whole) {
            canvas.line(&[(x, y), (x, y + TICK)], AXIS);
            canvas.text(&label, (x, y + TICK + 0.8 * TEXT), Lettering::centred(TEXT));
        }
    }

    /// Likewise for one that runs upwards, to the left of `x`.
    pub fn mark_beside(&self, x: f32, are_whole: bool, canvas: &mut Canvas) {
        for (y, label) in self.ticks(are_whole) {
            canvas.line(&[(x - TICK, y), (x, y)], AXIS);
            canvas.text(
                &label,
                (x - 2.0 * TICK, y),
                Lettering { before: 1.0, ..Lettering::left(TEXT) },
            );
        }
    }
}
