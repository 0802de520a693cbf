//! An axis: its scale and its ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

use super::heading::TEXT;
use super::ticks::{self, even_ticks, tick, widest};
use crate::label::power;

#[derive(Clone)]
pub(super) struct Axis {
    pub name: String,
    range: Range<f64>,
    logarithmic: bool,
    ticks: Vec<(f64, String)>,
    /// If ticks may be added, the power of ten of the least step between them.
    finest: Option<i32>,
}

impl Axis {
    /// For measured values from `low` to `high`, which are not negative. Its labels may fill `room` points.
    pub fn real(room: f32, name: String, low: f64, high: f64) -> Self {
        // Values that are all the same, or all too small for a double, still need some extent.
        let range = match (high, high - low) {
            (..1e-290, _) => 0.0..1.0,
            (_, span) if span < high * 1e-9 => low * 0.99..high * 1.01,
            _ => low..high,
        };
        Self {
            name,
            ticks: even_ticks(&range, i32::MIN, room),
            range,
            logarithmic: false,
            finest: Some(i32::MIN),
        }
    }

    /// For whole numbers in `range`, which is not empty.
    pub fn whole(room: f32, name: String, range: Range<f64>) -> Self {
        Self {
            name,
            ticks: even_ticks(&range, 0, room),
            range,
            logarithmic: false,
            finest: Some(0),
        }
    }

    /// Likewise, for positive numbers on a logarithmic scale.
    pub fn logarithmic(room: f32, name: String, range: Range<f64>) -> Self {
        let within = |(value, _): &(f64, String)| (range.start..=range.end).contains(value);
        let powers: Vec<_> = (0..19).map(|e| (10f64.powi(e), power(e))).filter(within).collect();
        let steps = (0..19).flat_map(|e| [1, 2, 5].map(|digit| tick(digit, e, e < 6)));
        let steps: Vec<_> = steps.filter(within).collect();
        let thinned = |ticks: &[(f64, String)], most: usize| {
            ticks.iter().step_by(ticks.len().div_ceil(most)).cloned().collect()
        };
        let most = (room / 33.0) as usize;
        let (ticks, finest) = match (powers.len(), steps.len()) {
            // A power's label is short, so four fit on the narrowest axis.
            (3.., _) => (thinned(&powers, most.max(4)), None),
            (_, 3..) => (thinned(&steps, most.max(2)), None),
            _ => (even_ticks(&range, 0, room), Some(0)),
        };
        Self { name, range, logarithmic: true, ticks, finest }
    }

    /// For things that have only names, at 0, 1, 2, … downwards.
    pub fn named(names: Vec<String>) -> Self {
        let range = names.len() as f64 - 0.4..-0.6;
        let ticks = (0..).map(f64::from).zip(names).collect();
        Self { name: String::new(), range, logarithmic: false, ticks, finest: None }
    }

    /// With more ticks if it has too few, now that its `length` in points is known. A level axis
    /// gives up half a label of that length, for its last label to stand out.
    pub fn fitted(mut self, length: f32, is_upright: bool) -> Self {
        let Some(finest) = self.finest else { return self };
        let few = std::mem::take(&mut self.ticks);
        let fit = |ticks: &[(f64, String)]| {
            let width = widest(ticks);
            let (extent, length) =
                if is_upright { (TEXT, length) } else { (width, length - width / 2.0) };
            ticks::are_clear(ticks, extent, |value| self.map(&value, (0, length as i32)) as f32)
        };
        Self { ticks: ticks::enough(few, &self.range, finest, fit), ..self }
    }

    /// The width of the longest label.
    pub fn widest(&self) -> f32 {
        widest(&self.ticks)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limits: (i32, i32)) -> i32 {
        let scale = |x: f64| if self.logarithmic { x.ln() } else { x };
        let range = scale(self.range.start)..scale(self.range.end);
        RangedCoordf64::from(range).map(&scale(*value), limits)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let major = !hint.weight().allow_light_points();
        self.ticks.iter().filter(|_| major).map(|(value, _)| *value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        axis.ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn labels_are_round_at_every_scale() {
        let name = String::new;
        assert_eq!(labels(Axis::real(330.0, name(), 0.0, 0.33)), "0 0.05 0.10 0.15 0.20 0.25 0.30");
        assert_eq!(
            labels(Axis::real(330.0, name(), 0.0, 2.1e-200)),
            "0 5×10⁻²⁰¹ 1.0×10⁻²⁰⁰ 1.5×10⁻²⁰⁰ 2.0×10⁻²⁰⁰"
        );
        assert_eq!(labels(Axis::whole(330.0, name(), -0.7..2.7)), "0 1 2");
        assert_eq!(labels(Axis::whole(330.0, name(), 6.3..7.7)), "7");
        assert_eq!(labels(Axis::logarithmic(330.0, name(), 3.0..1e4)), "10¹ 10² 10³ 10⁴");
        assert_eq!(labels(Axis::logarithmic(330.0, name(), 3.0..100.0)), "5 10 20 50 100");
    }
}
