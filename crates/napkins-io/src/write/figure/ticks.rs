//! Ticks at round values, with labels that are short, distinct and clear of each other.

use std::ops::Range;

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordi64;

use super::canvas;
use super::heading::TEXT;
use crate::label::scientific;

pub(super) fn widest(ticks: &[(f64, String)]) -> f32 {
    ticks.iter().map(|(_, label)| canvas::width(label, TEXT)).fold(0.0, f32::max)
}

/// Round values, no closer than 10^`finest`. They are found as integers, so no label shows a
/// rounding error.
pub(super) fn even_ticks(range: &Range<f64>, finest: i32, room: f32) -> Vec<(f64, String)> {
    let (exponent, first, last) = in_units(range, finest);
    let at_most = |count: usize| {
        let mut values = vec![first];
        if first < last {
            values = RangedCoordi64::from(first..last).key_points(count);
        }
        labelled(values, exponent, range)
    };
    let fits = |ticks: &Vec<_>| (widest(ticks) + 10.0) * ticks.len() as f32 <= room;
    (3..=11).rev().map(at_most).find(fits).unwrap_or_else(|| at_most(2))
}

/// The least space between two labels, in points.
const GAP: f32 = 5.0;

/// Whether labels that each take `extent` points along an axis are clear of each other. The axis
/// puts a value `at` so many points.
pub(super) fn are_clear(ticks: &[(f64, String)], extent: f32, at: impl Fn(f64) -> f32) -> bool {
    ticks.windows(2).all(|pair| (at(pair[1].0) - at(pair[0].0)).abs() >= extent + GAP)
}

/// `ticks`, unless they are too few to show the scale. Then it is the roundest three that `fit`, or
/// failing that two.
pub(super) fn enough(
    ticks: Vec<(f64, String)>,
    range: &Range<f64>,
    finest: i32,
    fit: impl Fn(&[(f64, String)]) -> bool,
) -> Vec<(f64, String)> {
    let (exponent, first, last) = in_units(range, finest);
    let multiples = |step: i64| {
        let start = first + (-first).rem_euclid(step);
        Vec::from_iter((start..=last).step_by(step as usize))
    };
    let steps = [500, 200, 100, 50, 20, 10, 5, 2, 1, 400, 300, 40, 30, 4, 3].map(multiples);
    let ends = [100, 50, 10, 5, 1].map(|step| match multiples(step)[..] {
        [first, .., last] => vec![first, last],
        _ => Vec::new(),
    });
    let find = |wanted: usize| {
        let choices = steps.iter().chain(&ends).filter(|it| (wanted..=6).contains(&it.len()));
        choices.map(|values| labelled(values.clone(), exponent, range)).find(|it| fit(it))
    };
    [3, 2].into_iter().filter(|&wanted| wanted > ticks.len()).find_map(find).unwrap_or(ticks)
}

/// A power of ten that `range` holds 100 to 1,000 times, or `finest` if that is greater; and the
/// first and the last multiple of it in the range.
fn in_units(range: &Range<f64>, finest: i32) -> (i32, i64, i64) {
    let exponent = ((range.end - range.start).log10().floor() as i32 - 2).max(finest);
    let unit = 10f64.powi(exponent);
    (exponent, (range.start / unit).ceil() as i64, (range.end / unit).floor() as i64)
}

/// The ticks at `values` × 10^`exponent`, without the zeros that they all end in.
fn labelled(mut values: Vec<i64>, mut exponent: i32, range: &Range<f64>) -> Vec<(f64, String)> {
    while values.iter().all(|value| value % 10 == 0) && values.iter().any(|&value| value != 0) {
        values.iter_mut().for_each(|value| *value /= 10);
        exponent += 1;
    }
    let plain = range.end >= 1e-4 && exponent < 6;
    values.into_iter().map(|value| tick(value, exponent, plain)).collect()
}

/// The tick at `digits` × 10^`exponent`.
pub(super) fn tick(digits: i64, exponent: i32, plain: bool) -> (f64, String) {
    let value = digits as f64 * 10f64.powi(exponent);
    let label = match digits {
        0 => "0".into(),
        _ if plain => format!("{value:.0$}", (-exponent).max(0) as usize),
        _ => scientific(&format!("{value:.0$e}", digits.unsigned_abs().ilog10() as usize)),
    };
    (value, label)
}
