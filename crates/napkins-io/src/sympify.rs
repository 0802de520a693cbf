//! Formulas spelled so that SymPy's plain `sympify` reads them.
//!
//! `sympify` evaluates its text as Python. So a formula must allow for the names that SymPy has
//! taken, and for Python's limits on the digits of an integer and on the depth of an expression.

use std::fmt::Write;

/// Stands for the first `S(n)` of a formula. To plain `sympify`, `S` is SymPy's registry of
/// constants, such as `S.Half`, and `S(n)` is just n. This makes `S` an unknown function for the
/// rest of the formula, unless the reader has passed an `S` of their own.
///
/// It starts with a call because SymPy's `_clash` tables decide what a name is from its first use.
const FIRST_S: &str = "(S(n) if not hasattr(S, 'Half') else (S := Function('S'))(n))";

/// Python refuses to read an integer of more digits.
const MOST_DIGITS: usize = 4300;
/// A longer integer is written in pieces of this many digits: a round number below the limit.
const DIGITS_IN_A_PIECE: usize = 4000;

/// The most terms that a sum may have without brackets. Each term of a sum is one level deeper for
/// Python's compiler, which allows a few thousand levels.
const MOST_TERMS: usize = 400;
/// A longer sum is bracketed in groups of this many terms, so its depth grows like a logarithm.
const TERMS_IN_A_GROUP: usize = 32;

/// A formula as JSON and the Python package give it. A plain fraction stays one at any length,
/// because programs also read it without SymPy.
pub fn spelled(formula: &str) -> String {
    if formula.bytes().all(|byte| byte.is_ascii_digit() || b"-/".contains(&byte)) {
        return formula.into();
    }
    within_limits(formula).replacen("S(n)", FIRST_S, 1)
}

/// A formula that [`spelled`] gave, with the plain `S(n)` that people read.
pub(crate) fn with_plain_names(formula: &str) -> String {
    formula.replacen(FIRST_S, "S(n)", 1)
}

/// An equal formula that has no integer and no sum too long for Python.
pub(crate) fn within_limits(formula: &str) -> String {
    with_short_sums(&with_short_integers(formula))
}

/// Whether `text` has more digits in a row than Python reads.
pub(crate) fn has_long_integer(text: &str) -> bool {
    text.split(|letter: char| !letter.is_ascii_digit()).any(|digits| digits.len() > MOST_DIGITS)
}

/// The formula with each integer that is too long for Python replaced by a sum of pieces.
fn with_short_integers(mut rest: &str) -> String {
    let mut out = String::new();
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit()) {
        out += &rest[..start];
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let digits = &rest[start..start + length];
        if length > MOST_DIGITS {
            let _ = write!(out, "({})", in_pieces(digits));
        } else {
            out += digits;
        }
        rest = &rest[start + length..];
    }
    out + rest
}

/// A long integer as a sum such as `12*10**8000 + 34*10**4000 + 56`.
fn in_pieces(digits: &str) -> String {
    let piece = |power: usize| {
        let end = digits.len() - power;
        // Python refuses leading zeros.
        match digits[end.saturating_sub(DIGITS_IN_A_PIECE)..end].trim_start_matches('0') {
            "" => None,
            piece if power == 0 => Some(piece.to_owned()),
            piece => Some(format!("{piece}*10**{power}")),
        }
    };
    let powers = (0..digits.len()).step_by(DIGITS_IN_A_PIECE).rev();
    let pieces = Vec::from_iter(powers.filter_map(piece));
    if pieces.is_empty() { "0".into() } else { pieces.join(" + ") }
}

/// What has been read so far between one pair of brackets, or outside all brackets.
#[derive(Default)]
struct Level {
    /// The text before the sum that is being read, such as a function's earlier arguments.
    finished: String,
    /// The earlier terms of the sum being read. Each but the first starts with ` + ` or ` - `.
    terms: Vec<String>,
    /// The term that is being read.
    term: String,
}

impl Level {
    fn end_term(&mut self) {
        self.terms.push(std::mem::take(&mut self.term));
    }

    /// Moves the sum that is being read to the finished text, and returns that text.
    fn end_sum(&mut self) -> &mut String {
        self.end_term();
        self.finished += &grouped(std::mem::take(&mut self.terms));
        &mut self.finished
    }
}

/// `formula` with each long sum bracketed in groups. If its brackets do not match, it is returned
/// unchanged.
fn with_short_sums(formula: &str) -> String {
    let (mut level, mut outer_levels) = (Level::default(), Vec::new());
    for (at, letter) in formula.char_indices() {
        match letter {
            '(' => outer_levels.push(std::mem::take(&mut level)),
            ')' => {
                let Some(outer) = outer_levels.pop() else { return formula.into() };
                let mut inner = std::mem::replace(&mut level, outer);
                level.term.extend(["(", inner.end_sum(), ")"]);
            }
            ',' | '<' | '>' | '=' | '&' | '|' => level.end_sum().push(letter),
            _ => {
                if [" + ", " - "].iter().any(|sign| formula[at..].starts_with(sign)) {
                    level.end_term();
                }
                level.term.push(letter);
            }
        }
    }
    if outer_levels.is_empty() { std::mem::take(level.end_sum()) } else { formula.into() }
}

/// The sum of the `terms`, in nested brackets if there are too many.
fn grouped(mut terms: Vec<String>) -> String {
    if terms.len() <= MOST_TERMS {
        return terms.concat();
    }
    let sum = |terms: &[String]| {
        let sum = terms.concat();
        match sum.strip_prefix(" - ") {
            Some(rest) => format!("-{rest}"),
            None => sum.trim_start_matches(" + ").into(),
        }
    };
    while terms.len() > TERMS_IN_A_GROUP {
        terms = terms.chunks(TERMS_IN_A_GROUP).map(|it| format!(" + ({})", sum(it))).collect();
    }
    sum(&terms)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ordinary_formula_is_unchanged() {
        let long_fraction = format!("-1/{}", "7".repeat(5000));
        for formula in ["Sum(z**(2**k)/(1 - z), (k, 0, oo)) - 10", "(1 + 2", "1)", &long_fraction] {
            assert_eq!(spelled(formula), formula);
        }
    }

    #[test]
    fn the_guard_on_s_comes_off_again() {
        let formula = "S(n) - t*S(n - 1)";
        assert_eq!(spelled(formula), format!("{FIRST_S} - t*S(n - 1)"));
        assert_eq!(with_plain_names(&spelled(formula)), formula);
    }

    #[test]
    fn a_long_integer_is_split_without_leading_zeros() {
        let formula = format!("p/12{}34", "0".repeat(7998));
        assert_eq!(within_limits(&formula), "p/(12*10**8000 + 34)");
    }

    #[test]
    fn a_long_sum_is_grouped_within_its_own_argument() {
        let group = format!("p{}", " - p".repeat(31));
        assert_eq!(
            within_limits(&format!("Max(p{}, 1 - f)", " - p".repeat(415))),
            format!("Max(({group}){}, 1 - f)", format!(" + (-{group})").repeat(12))
        );
    }
}
