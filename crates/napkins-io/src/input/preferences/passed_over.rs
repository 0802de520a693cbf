//! Warns about lines of a file that were passed over as titles, but may be diners.
//!
//! The file should give each diner's preference, left or right. A first diner whose preference is
//! an unknown word, such as `droite`, looks just like a heading. So a line is passed over in
//! silence only if its words or its place show that it is no diner. A *header* is a line that names
//! the columns, and a *rule* is a line of dashes or the like under a title.

use super::marks::{self, DELIMITERS};
use super::{Line, title};
use crate::Warnings;

pub(super) const AS_HEADING: &str = "this was passed over as a heading. If it is a diner, write it \
                                     like the others; if not, put # before it";

pub(super) const AS_EMPTY: &str = "an empty cell was passed over. If it is a diner's, fill it in";

/// Words that show a line of one cell to be a title.
const TITLE_WORDS: &str = "banquet dinner party table seating list data \
                           monday tuesday wednesday thursday friday saturday sunday";

/// Those of the `titles` that may be diners, in a file with one diner to a line. Lines above the
/// first header or rule are real titles. Below it, any line but another header or rule is doubtful.
pub(super) fn doubtful<'a>(titles: &[Line<'a>]) -> Vec<Line<'a>> {
    let is_clear = |line: &Line| is_header_row(line.text) || title::is_rule(line.text);
    let header = titles.iter().position(|it| is_clear(it) || offers_both(it.text));
    let rest = titles[header.map_or(0, |at| at + 1)..].iter().copied();
    rest.filter(|it| !is_clear(it) && (header.is_some() || !is_title(it.text))).collect()
}

/// Whether one of the cells holds nothing but the words of a header, as `Guest name` does.
fn is_header_row(text: &str) -> bool {
    text.split(DELIMITERS).any(|cell| {
        let mut words = plain_words(cell).peekable();
        words.peek().is_some() && words.all(title::shows_header)
    })
}

/// Whether `text` names both sides as alternatives, as the header `L/R` does.
fn offers_both(text: &str) -> bool {
    marks::words(text).any(|(_, word)| title::offers_both(word))
}

/// Whether `text` is plainly a title, a setting such as `n = 6`, or Excel's `sep=` line.
fn is_title(text: &str) -> bool {
    let is_title_word = |word: &str| TITLE_WORDS.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    let has_one_cell = !text.trim_matches(marks::is_filler).contains(DELIMITERS);
    text.starts_with("sep=")
        || title::is_setting(text)
        || (has_one_cell && plain_words(text).any(is_title_word) && !names_a_side(text))
}

/// The runs of letters and digits.
fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// Whether `text` speaks of just one side. `lefty` does, and `left or right` does not.
pub(super) fn names_a_side(text: &str) -> bool {
    let has = |side| plain_words(text).any(|word| word.to_lowercase().starts_with(side));
    has("right") != has("left")
}

/// Whether `text` may be the first line of a wrapped row of preferences, with several mistakes in
/// it.
pub(super) fn may_start_row(text: &str) -> bool {
    let is_mostly_sides = |word: &str| {
        word.chars().filter(|c| "RLrl".contains(*c)).count() * 2 > word.chars().count()
    };
    !offers_both(text) && (names_a_side(text) || plain_words(text).any(is_mostly_sides))
}

/// Whether a cell of `row` is empty where the `header` above it has a diner's name or number.
pub(super) fn has_empty_cell(header: &str, row: &str) -> bool {
    let cells = |text| str::split(text, DELIMITERS).map(|it| it.trim_matches(marks::is_filler));
    let mut row = cells(row);
    cells(header).filter(|it| !it.is_empty()).count() > 1
        && cells(header).any(|name| {
            row.next().is_none_or(str::is_empty) && !name.is_empty() && !is_header_row(name)
        })
}

/// Warns of the first empty cell in a file that is a single column. `lines` are the lines of `text`
/// that hold a diner. A spreadsheet saves an empty cell as a blank line, and pandas as `""`.
pub(super) fn check_lone_column(
    text: &str,
    header: Option<Line>,
    lines: &[Line],
    warnings: &Warnings,
) {
    let [first, .., last] = lines else { return };
    let is_double_spaced =
        lines.len() > 2 && lines.windows(2).all(|pair| pair[1].number == pair[0].number + 2);
    let start = header.filter(|it| is_header_row(it.text)).unwrap_or(*first).number;
    let is_empty_cell = |&(number, line): &(usize, &str)| {
        let is_inside = !is_double_spaced && (start..last.number).contains(&number);
        line.trim() == "\"\"" || (is_inside && line.chars().all(marks::is_filler))
    };
    if let Some((number, text)) = (1..).zip(text.lines()).find(is_empty_cell) {
        Line { number, text }.warn(AS_EMPTY, warnings);
    }
}
