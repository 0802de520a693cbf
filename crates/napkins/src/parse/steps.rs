//! Reads an evenly spaced range of chances, such as `0..1/2:0.05`.
//!
//! The two ends may be separated by `..`, `..=`, `…`, hyphens, or `to` between spaces. Three dots
//! are refused, because `0...5` could end at 5 or at .5. A *chance* is a probability, such as
//! `1/3`, `0.25` or `10%`. Both ends belong to the range, even if the step does not divide it, and
//! `Steps::new` picks a step if none is given.

use std::str::FromStr;

use super::invalid;
use super::text::{self, quoted};
use crate::{Chance, Error, Result, Steps};

/// Reads one chance, or `A..B` or `A..B:STEP`, in which each is any spelling of a chance.
impl FromStr for Steps {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text::value(text).replace('…', "..");
        let (range, step) =
            text.split_once(':').map_or((&*text, None), |(range, step)| (range, Some(step)));
        if range.contains("...") {
            return invalid(format!(
                "{} is ambiguous: write two dots, and a 0 before a decimal point",
                quoted(&text)
            ));
        }
        let ends = ["..=", "..", " to ", "--"]
            .iter()
            .find_map(|mark| range.split_once(mark))
            .or_else(|| {
                // A single hyphen separates the ends only if it follows a digit or a % sign. Any
                // other hyphen is the sign of a number or of its exponent.
                let ends_number = |&at: &usize| {
                    range[..at].trim_end().ends_with(|c: char| c.is_ascii_digit() || c == '%')
                };
                range
                    .match_indices('-')
                    .map(|(at, _)| at)
                    .find(ends_number)
                    .map(|at| (&range[..at], &range[at + 1..]))
            });
        match (ends, step.map(Chance::from_str).transpose()?) {
            (Some((first, last)), step) => {
                Self::new(&first.parse()?, &last.parse()?, step.as_ref())
            }
            (None, None) => Ok(range.parse::<Chance>()?.into()),
            (None, Some(_)) => {
                invalid(format!("{} has a step but no range: write A..B:STEP", quoted(&text)))
            }
        }
    }
}
