//! Reads a probability exactly, from a decimal, a fraction or a percentage.
//!
//! No double is involved, so `0.1` is exactly 1/10. A comma outside a fraction is a decimal point.
//! A spelling that has two likely meanings, such as `1/1,000`, is refused with the reason.

use std::str::FromStr;

use super::decimal::{self, Fault};
use super::invalid;
use super::text::{self, quoted};
use super::whole::is_grouped;
use crate::{Chance, Error, Fraction, Result};

/// Reads `1/3`, `0.1` (exactly 1/10), `.1`, `1e-1`, `10%`, `0,1`, `0` or `1`.
impl FromStr for Chance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text::value(text);
        let shown = quoted(&text);
        let number = |part: &str| {
            decimal::parse(part).map_err(|fault| match fault {
                Fault::Malformed => Error::Invalid(format!(
                    "{shown} is not a chance: write one number from 0 to 1, like 1/3, 0.1 or 10%"
                )),
                Fault::TooManyDigits => Error::TooBig(format!(
                    "the chance {shown} has too many digits: the limit is {} in its denominator",
                    Chance::MAX_DIGITS
                )),
            })
        };

        let unsigned = spell_out(text.strip_prefix(['+', '-']).unwrap_or(&text));
        // `scale` is what the number is divided by: 100 for a percentage, and otherwise 1.
        let (body, scale) =
            unsigned.strip_suffix('%').map_or((&*unsigned, 1u8), |body| (body, 100));
        let value = match body.split_once(['/', '⁄', '∕']) {
            Some(_) if body.split('/').any(|part| is_grouped(part.trim(), &[',', '.'])) => {
                return invalid(format!(
                    "{shown} is ambiguous: write the fraction with whole numbers and no separators"
                ));
            }
            Some((above, below)) => match (number(above)?, number(below)?) {
                (_, below) if below.is_zero() => {
                    return invalid(format!("{shown} divides by zero"));
                }
                (numerator, denominator) => {
                    // `a/b*10^k` has been read as a/(b·10^k), but could mean (a/b)·10^k, which is
                    // larger by the square of the power. If that is a chance too, and so at most
                    // `scale` before the division by it, neither is taken.
                    let below = below.replace("**", "^");
                    let power = below.split_once(['*', '×']).map(|it| number(it.1)).transpose()?;
                    let other_reading = power
                        .filter(|power| !power.is_one())
                        .map(|power| &numerator * power.sqr() / &denominator);
                    if other_reading.is_some_and(|it| !it.is_zero() && it <= scale.into()) {
                        return invalid(format!(
                            "{shown} is ambiguous: the power may be in the denominator, or not. Write it like 1/3000 or 1/3e3"
                        ));
                    }
                    numerator / denominator
                }
            },
            None => number(&body.replace(',', "."))?,
        } / Fraction::from(scale);

        if text.starts_with('-') && !value.is_zero() {
            return invalid(format!("a chance is from 0 to 1, and {shown} is negative"));
        }
        if value > Fraction::ONE {
            // Someone who writes a number from 2 to 100 has probably left out a % sign.
            let is_percentage = scale == 1 && value >= 2u8.into() && value <= 100u8.into();
            let hint = if is_percentage { ": a percentage needs its % sign" } else { "" };
            return invalid(format!("a chance is from 0 to 1, and {shown} is above 1{hint}"));
        }
        Self::new(value)
    }
}

/// `text`, or `1/2` and the like if it is one of the single characters that word processors turn
/// those fractions into.
fn spell_out(text: &str) -> String {
    let fractions = [("½", "1/2"), ("⅓", "1/3"), ("⅔", "2/3"), ("¼", "1/4"), ("¾", "3/4")];
    fractions.iter().find(|(sign, _)| *sign == text).map_or(text, |(_, spelled)| spelled).to_owned()
}
