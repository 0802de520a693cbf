//! Parses the width that an author wants for a figure or a LaTeX fragment, such as `12cm`.

use napkins::Result;

use super::{invalid, text};

/// Each unit, in points of which an inch has 72. A `pt` is TeX's, as `\the\textwidth` prints it.
const UNITS: [(&str, f32); 5] =
    [("cm", 72.0 / 2.54), ("mm", 72.0 / 25.4), ("in", 72.0), ("pt", 72.0 / 72.27), ("bp", 1.0)];

/// The widths allowed, in cm. Below 6 cm the lettering would leave no room for a chart.
const WIDTHS: std::ops::RangeInclusive<f32> = 6.0..=100.0;

/// A length such as `12cm`, in points.
pub fn width(given: &str) -> Result<f32> {
    let typed = text::value(given).to_ascii_lowercase().replace(',', ".");
    let length = |(unit, points): (&str, f32)| {
        Some(typed.strip_suffix(unit)?.trim().parse::<f32>().ok()? * points)
    };
    match UNITS.into_iter().find_map(length) {
        // The width is rounded to a hundredth of a cm, so that `60mm` passes despite rounding
        // errors.
        Some(points) if WIDTHS.contains(&((points / UNITS[0].1 * 100.0).round() / 100.0)) => {
            Ok(points)
        }
        Some(_) => invalid(format!(
            "a width is from {} to {} cm, and {} is not",
            WIDTHS.start(),
            WIDTHS.end(),
            text::quoted(given)
        )),
        None => invalid(format!(
            "{} is not a width: give a number and cm, mm, in or pt, such as 12cm",
            text::quoted(given)
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_width_is_read_in_any_unit_or_refused() {
        for text in ["12.7cm", "12,7 cm", "127MM", "5in", "361.35pt", "360bp"] {
            assert!((width(text).unwrap() - 360.0).abs() < 0.01, "{text}");
        }
        assert!(width("6cm").is_ok() && width("60mm").is_ok());
        for text in ["12", "cm", "nancm", "infin", "-8cm", "5cm", "1e9in", "0.5\\textwidth"] {
            assert!(width(text).is_err(), "{text}");
        }
    }
}
