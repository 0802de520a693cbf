//! Tells words about the preferences from preferences (left or right) with a mistake in them.
//!
//! A *title* is any line above the preferences. A *header* names a column, as `Reach` does. A
//! *label* stands before the preferences on their own line, as `σ =` does. All the tests here are
//! rules of thumb, which lean towards doubting a line so that no diner is lost.

use super::Line;
use super::marks::{self, DELIMITERS, Notation, resembles, words};

/// A line with this many words is too long to be a header such as `Left or right`. It is a guess.
const TOO_MANY_FOR_A_HEADER: usize = 8;

/// Whether passing over `text`, above preferences in `notation`, might lose a diner.
pub(super) fn may_be_preferences(text: &str, notation: Notation) -> bool {
    let words = || words(text).map(|(_, word)| word);
    let all = words().count();
    if (is_rule(text) && notation != Notation::Signs)
        || is_setting(text)
        || (all < TOO_MANY_FOR_A_HEADER && words().any(offers_both))
        || (all > 2 && is_numbering(words()))
    {
        return false;
    }
    // The line is doubted if most of its words resemble preferences, or half do and the first is
    // one of them, or if it ends with a preference.
    let like = words().filter(|word| resembles(word)).count();
    let starts_like = words().next().is_some_and(resembles);
    // `Ann R` is a diner, but `Table 1` is a title.
    let ends_like =
        words().last().is_some_and(|it| it != "1" && marks::notation(it) == Some(notation));
    like * 2 > all || (like * 2 == all && starts_like) || ends_like
}

/// Whether `text` is a line drawn under a title.
pub(super) fn is_rule(text: &str) -> bool {
    text.len() > 2 && text.chars().all(|c| "-=_*|:+ ".contains(c))
}

/// Whether `text` is a label and one whole number, such as `n = 6`.
pub(super) fn is_setting(text: &str) -> bool {
    let start = label_end(text);
    start > 0 && text[start..].trim().parse::<u64>().is_ok()
}

/// Whether `word` shows a header like `Left or right` or `L/R`.
pub(super) fn offers_both(word: &str) -> bool {
    let is_side = |word| marks::single(word).is_some();
    word.eq_ignore_ascii_case("or")
        || word == "/"
        || word.split_once('/').is_some_and(|(one, other)| is_side(one) && is_side(other))
}

/// Whether `cells`, after any headings, count up from 0 or 1 to at least 2.
pub(super) fn is_numbering<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = cells.map(|cell| cell.parse::<u64>().ok()).skip_while(Option::is_none);
    let Some(Some(first @ (0 | 1))) = numbers.next() else { return false };
    let last = numbers.try_fold(first, |before, next| next.filter(|&next| next == before + 1));
    last.is_some_and(|last| last > 1)
}

/// Whether `cell` is a usual name for a column of preferences. A line above the preferences may be
/// any header. But only one of these names may share a line with them, or show that the titles have
/// ended.
pub(super) fn is_header(cell: &str) -> bool {
    let cell = cell.trim_matches(marks::is_filler).to_lowercase();
    let nouns = ["reach", "side", "hand", "napkin", "choice", "direction", "order", "σ", "sigma"];
    let stems = ["pref", "préf", "präf"];
    nouns.contains(&cell.as_str()) || stems.iter().any(|stem| cell.starts_with(stem))
}

/// Whether `word` would be in a header, and not in a diner's row.
pub(super) fn shows_header(word: &str) -> bool {
    let labels = ["name", "diner", "guest", "person", "who", "nom"];
    is_header(word)
        || offers_both(word)
        || labels.iter().any(|it| it.eq_ignore_ascii_case(word.trim_end_matches('s')))
}

/// Whether the line above the last is a header like `Diner,Reach`.
pub(super) fn heads_second_column(lines: &[Line]) -> bool {
    let [.., header, _] = lines else { return false };
    header.text.split_once(DELIMITERS).is_some_and(|(one, two)| !is_header(one) && is_header(two))
}

/// The offset in bytes at which the preferences on a line start. That is after a label such as
/// `σ =` or `Friday:`, a header in the first cell, or the name of a call such as `np.array(…)`.
pub(super) fn label_end(text: &str) -> usize {
    let is_label = |label: &str| {
        let mut words = words(label).map(|(_, word)| word);
        let is_name = |word: &str| {
            let is_variable = word.len() == 1 && marks::notation(word).is_none();
            word.contains(char::is_alphabetic) && (is_variable || !resembles(word))
        };
        words.next().is_some_and(is_name) && words.filter_map(marks::notation).count() < 2
    };
    let start = text.find(['=', ':']).filter(|&at| is_label(&text[..at])).map_or(0, |at| at + 1);
    let rest = &text[start..];
    let call = rest.find('(').filter(|&at| ["c", "array", "np.array"].contains(&rest[..at].trim()));
    let header = || rest.find(DELIMITERS).filter(|&at| is_header(&rest[..at])).map(|at| at + 1);
    start + call.or_else(header).unwrap_or(0)
}
