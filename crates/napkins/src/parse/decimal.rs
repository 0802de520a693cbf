//! Reads a number without a sign, exactly: `48`, `.1`, `1e6`, `2^20`, `3*10^6`, `1_000`.
//!
//! Chances and whole numbers are both read through this file, and word their own messages from its
//! [`Fault`]. The length of a power is checked before the power is worked out, so that a short text
//! cannot ask for a huge number.

use dashu_base::BitTest;

use crate::{Chance, Fraction, Natural};

/// The digits that a number must be allowed, so that every valid chance can be written. A chance
/// with the denominator 2^k takes k decimal places, which is about 3.3 times the digits of 2^k.
const MOST_DIGITS: usize = 4 * Chance::MAX_DIGITS;

/// The longest text, which leaves room for a `_` beside every digit.
const MOST_BYTES: usize = 2 * MOST_DIGITS;

/// The most bits that a power may have. A decimal digit takes less than 4 bits.
const MOST_BITS: usize = 4 * MOST_DIGITS;

/// Why a text was not read as a number.
pub(super) enum Fault {
    /// The text is not spelled like a number.
    Malformed,
    /// The number is too long. This is found without working it out, so `1e999999999` costs
    /// nothing.
    TooManyDigits,
}

/// Reads a number, or a product such as `3*10^6` whose second factor is a power. `**` means `^`.
pub(super) fn parse(text: &str) -> Result<Fraction, Fault> {
    if text.len() > MOST_BYTES {
        return Err(Fault::TooManyDigits);
    }
    let text = text.replace("**", "^");
    match text.split_once(['*', '×']) {
        Some((factor, rest)) if rest.contains('^') => Ok(power(factor)? * power(rest)?),
        _ => power(&text),
    }
}

/// Reads one factor: a power such as `2^20` or `10^{-3}`, a number such as `1.5e6`, or a decimal.
fn power(text: &str) -> Result<Fraction, Fault> {
    if let Some((base, exponent)) = text.split_once('^') {
        let exponent = exponent.trim().trim_start_matches(['(', '{']).trim_end_matches([')', '}']);
        raise(digits(base.trim())?, exponent)
    } else if let Some((mantissa, exponent)) = text.trim().split_once(['e', 'E']) {
        Ok(decimal(mantissa)? * raise(10u8.into(), exponent)?)
    } else {
        decimal(text.trim())
    }
}

/// `base` to the power `exponent`, which may have a sign. Any power of 0 is refused.
fn raise(base: Natural, exponent: &str) -> Result<Fraction, Fault> {
    let size = digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))?;
    let fits = |size: &usize| size.saturating_mul(base.bit_len().max(1)) <= MOST_BITS;
    let size = usize::try_from(size).ok().filter(fits).ok_or(Fault::TooManyDigits)?;
    match (exponent.starts_with('-'), base.is_zero()) {
        (false, false) => Ok(base.pow(size).into()),
        (true, false) => Ok(Fraction::from_parts(1.into(), base.pow(size))),
        (_, true) => Err(Fault::Malformed),
    }
}

/// Reads digits with at most one decimal point among them.
fn decimal(text: &str) -> Result<Fraction, Fault> {
    let (whole, part) = text.split_once('.').unwrap_or((text, ""));
    let places = part.bytes().filter(u8::is_ascii_digit).count();
    let numerator = digits(&format!("{whole}{part}"))?;
    Ok(Fraction::from_parts(numerator.into(), Natural::from(10u8).pow(places)))
}

/// Reads one or more digits, which single underscores may separate.
fn digits(text: &str) -> Result<Natural, Fault> {
    let is_group = |group: &str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
    if !text.split('_').all(is_group) {
        return Err(Fault::Malformed);
    }
    text.replace('_', "").parse().map_err(|_| Fault::Malformed)
}
