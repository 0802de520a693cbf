//! Probabilities, read exactly.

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
                (above, whole) => {
                    // a/b*10^k is a/(b·10^k) only if (a/b)·10^k is no chance.
                    let below = below.replace("**", "^");
                    let power = below.split_once(['*', '×']).map(|it| number(it.1)).transpose()?;
                    let other =
                        power.filter(|it| !it.is_one()).map(|it| &above * it.sqr() / &whole);
                    if other.is_some_and(|it| !it.is_zero() && it <= scale.into()) {
                        return invalid(format!(
                            "{shown} is ambiguous: the power may be in the denominator, or not. Write it like 1/3000 or 1/3e3"
                        ));
                    }
                    above / whole
                }
            },
            None => number(&body.replace(',', "."))?,
        } / Fraction::from(scale);

        if text.starts_with('-') && !value.is_zero() {
            return invalid(format!("a chance is from 0 to 1, and {shown} is negative"));
        }
        if value > Fraction::ONE {
            let is_percentage = scale == 1 && value >= 2u8.into() && value <= 100u8.into();
            let hint = if is_percentage { ": a percentage needs its % sign" } else { "" };
            return invalid(format!("a chance is from 0 to 1, and {shown} is above 1{hint}"));
        }
        Self::new(value)
    }
}

/// Word processors turn these fractions into single characters as they are typed.
fn spell_out(text: &str) -> String {
    let fractions = [("½", "1/2"), ("⅓", "1/3"), ("⅔", "2/3"), ("¼", "1/4"), ("¾", "3/4")];
    fractions.iter().find(|(sign, _)| *sign == text).map_or(text, |(_, spelled)| spelled).to_owned()
}
