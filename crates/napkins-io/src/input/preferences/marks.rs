//! Reads the words that stand for a diner's preference, left or right, and recognises words that
//! nearly do. The readers of rows and of columns both build on these functions.

use napkins::Side::{self, Left, Right};

/// A way to write preferences. One list must keep to one notation, which is how the `1` in `1 R` is
/// known to be a diner's number and not a preference for the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// `R`, `L`, `right`, `left`.
    Letters,
    /// `+` for right, `-` for left.
    Signs,
    /// `1` for right, `-1` for left.
    Numbers,
}

/// The characters that may separate cells.
pub(super) const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];
pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];

/// Whether `c` is a space, quote, bracket or delimiter, which is never part of a preference.
pub(super) fn is_filler(c: char) -> bool {
    matches!(c, ' ' | '"' | '\'' | '$')
        || DELIMITERS.contains(&c)
        || OPENING.contains(&c)
        || CLOSING.contains(&c)
}

/// The words of `text`, each with its offset in bytes. A sign stays with a 1 that follows it after
/// spaces, since text copied from a PDF often has `- 1`.
pub(super) fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let end_of = |start: usize| text[start..].find(is_filler).map_or(text.len(), |i| start + i);
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(|c| !is_filler(c))?;
        end = end_of(start);
        if matches!(&text[start..end], "+" | "-") {
            let next = text[end..].trim_start_matches(' ');
            if next.starts_with('1') {
                end = end_of(text.len() - next.len());
            }
        }
        Some((start, &text[start..end]))
    })
}

/// If `word` is one preference or a run such as `RRLR`, appends its preferences to `sides` and
/// returns their notation.
pub(super) fn read(word: &str, sides: &mut Vec<Side>) -> Option<Notation> {
    if let Some((notation, side)) = single(word) {
        sides.push(side);
        return Some(notation);
    }
    let notation = sign(word.chars().next()?)?.0;
    let run = word.chars().map(|c| sign(c).filter(|it| it.0 == notation).map(|it| it.1));
    run.clone().all(|side| side.is_some()).then(|| sides.extend(run.flatten()))?;
    Some(notation)
}

/// The notation of `word`, if it stands for preferences.
pub(super) fn notation(word: &str) -> Option<Notation> {
    read(word, &mut Vec::new())
}

/// The preference that `word` stands for, if it stands for just one.
pub(super) fn single(word: &str) -> Option<(Notation, Side)> {
    let mut chars = word.chars();
    if let (Some(found), None) = (sign(chars.next()?), chars.next()) {
        return Some(found);
    }
    for (name, side) in [("right", Right), ("left", Left)] {
        if word.eq_ignore_ascii_case(name) {
            return Some((Notation::Letters, side));
        }
    }
    // Numeric tools write 1.0, 1. or 1.000e+00, and some spreadsheets 1,00.
    let size = word.strip_prefix(['+', '-']).unwrap_or(word).trim_start().strip_prefix('1')?;
    let size = size.strip_suffix("e+00").or(size.strip_suffix("E+00")).unwrap_or(size);
    let zeros = if size.is_empty() { size } else { size.strip_prefix(['.', ','])? };
    let side = if word.starts_with('-') { Left } else { Right };
    zeros.bytes().all(|b| b == b'0').then_some((Notation::Numbers, side))
}

/// The preference that one character stands for.
pub(super) fn sign(c: char) -> Option<(Notation, Side)> {
    match c {
        'R' | 'r' => Some((Notation::Letters, Right)),
        'L' | 'l' => Some((Notation::Letters, Left)),
        '+' => Some((Notation::Signs, Right)),
        '-' => Some((Notation::Signs, Left)),
        _ => None,
    }
}

/// Whether `word` may be meant as preferences. That is so if it reads as some, or would but for a
/// typing mistake, or is a usual way to mark a missing value.
pub(super) fn resembles(word: &str) -> bool {
    let bare: String = word.chars().filter(char::is_ascii_alphanumeric).collect();
    let bare = bare.to_ascii_lowercase();
    // A word is taken for a mistyped run, such as `RRLX`, if at least two thirds of it are signs.
    let signs = word.chars().filter(|&c| sign(c).is_some()).count();
    notation(word).is_some()
        || single(&bare).is_some()
        || (word.len() == 1 && word != "&")
        || signs * 3 >= word.chars().count() * 2
        || ["na", "nan", "null", "none", "unknown", "inf", "11"].contains(&bare.as_str())
        || ["either", "neither", "both", "any"].contains(&bare.as_str())
        || word.starts_with('#')
        || word.contains(char::is_control)
        || word.split(['<', '>']).any(|part| single(part).is_some())
        || misspelled(&bare).is_some()
}

/// "right" or "left", if `word` is within one typing mistake of it.
pub(super) fn misspelled(word: &str) -> Option<&'static str> {
    let is_near = |name: &&str| strsim::osa_distance(&word.to_ascii_lowercase(), name) <= 1;
    // A word of seven bytes or more is too long to be near either.
    ["right", "left"].into_iter().filter(|_| word.len() < 7).find(is_near)
}
