//! Reads one *preference order*: the side, left or right, that each diner prefers, in order of
//! arrival. It may be typed, or be in a file from a spreadsheet or a program.
//!
//! There are two layouts. Lines above either are passed over as titles, but only if they cannot be
//! the first preferences with a mistake in them, since a diner must never be lost in silence.
//!
//! - `row.rs` reads preferences that follow one another, on one line or on many.
//! - `column.rs` reads a column of preferences beside the diners' numbers or names.
//! - `marks.rs` reads one word as preferences.
//! - `title.rs` tells titles from preferences, and `passed_over.rs` warns of doubtful cases.
//! - `quotes.rs` mends a spreadsheet's cells that contain line breaks.

mod column;
mod marks;
mod passed_over;
mod quotes;
mod row;
mod title;

use std::path::Path;

use napkins::{Error, Result, Side};

use super::invalid;
use super::source::{Source, line_feeds};
use super::text;
use crate::Warnings;
use marks::DELIMITERS;

/// The most lines that are read, which is more than a spreadsheet can have. There is a limit
/// because each line takes far more memory than its text.
const MOST_LINES: usize = 2_000_000;

/// A preference order: `RRLR`, `r r l r`, `right left`, `++-+`, `[1, 1, -1, 1]`, `σ = (1, −1)`, or
/// the text of any file that [`preferences_file`] reads.
pub fn preferences(text: &str, warnings: &Warnings) -> Result<Vec<Side>> {
    let text = text::plain(&line_feeds(text));
    read(&text, warnings)
        .or_else(|fault| quotes::joined(&text).map_or(Err(fault), |text| read(&text, warnings)))
}

/// Reads `text` as a row, or failing that as a column. If it is not laid out as a column either,
/// the error is the row's.
fn read(text: &str, warnings: &Warnings) -> Result<Vec<Side>> {
    let lines: Vec<Line> =
        (1..).zip(text.lines()).filter_map(Line::new).take(MOST_LINES + 1).collect();
    if lines.len() > MOST_LINES {
        return Err(Error::TooBig(format!(
            "the limit is {MOST_LINES} lines of preferences: put more of them on each line"
        )));
    }
    let sides = match row::read(text, &lines, warnings) {
        // Under `Diner,Reach`, the row `1,-1` is one diner and not two.
        Ok(sides) if sides.len() == 2 && title::heads_second_column(&lines) => {
            column::read(&lines, warnings).unwrap_or(Ok(sides))?
        }
        Ok(sides) => sides,
        Err(fault) => column::read(&lines, warnings).unwrap_or(Err(fault))?,
    };
    if sides.is_empty() {
        return invalid("there are no preferences: write them like RRLR or 1, 1, -1, 1");
    }
    Ok(sides)
}

/// The one preference order in a file, or on standard input for `-`: a row, perhaps wrapped, or a
/// column, perhaps beside the diners' numbers or names. It may have a title, a header and `#`
/// comments, and be in UTF-8, UTF-16 or Windows-1252.
pub fn preferences_file(path: &Path, warnings: &Warnings) -> Result<Vec<Side>> {
    Source::PREFERENCES.parse(path, |text| preferences(text, warnings))
}

/// A line that is not blank, without its `#` comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    /// The line's number in the file, from 1.
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    /// The line with this number and text, unless it is blank or only a comment.
    fn new((number, text): (usize, &'a str)) -> Option<Self> {
        let is_padding = |c| c == ' ' || c == '"' || DELIMITERS.contains(&c);
        let content = text.trim_start_matches(is_padding);
        if content.is_empty() || is_comment(content) {
            return None;
        }
        // Later in a line a comment is set off by a space, unlike the # in `Guest #2` or `RR#L`.
        let mut in_quotes = false;
        let comment = text.char_indices().find(|&(at, c)| {
            in_quotes ^= c == '"';
            let (before, rest) = text.split_at(at);
            !in_quotes
                && is_comment(rest)
                && !rest[1..].starts_with(|c: char| c.is_ascii_digit())
                && (before.ends_with([' ', '\t']) || rest.starts_with("# "))
        });
        Some(Self { number, text: comment.map_or(text, |(at, _)| &text[..at]) })
    }

    fn fault<T>(self, why: &str) -> Result<T> {
        invalid(format!("line {}: {why}", self.number))
    }

    fn warn(self, why: &str, warnings: &Warnings) {
        warnings.add(format!("line {}: {why}", self.number), None);
    }

    /// The error for input that may hold several orders, of which `sign` is the evidence. Joining
    /// the orders, or picking one, would answer a question that was not asked.
    fn several_orders<T>(self, sign: &str) -> Result<T> {
        self.fault(&format!(
            "{sign}, so there may be several orders. Give one order, as one row or one column"
        ))
    }
}

/// Whether `text` starts with a # that is not a spreadsheet's error, such as `#N/A` or `#REF!`.
fn is_comment(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let after = rest.trim_start_matches(|c: char| c.is_uppercase() || "/0¡¿".contains(c));
    // Spreadsheets in other languages write `#NV`, `#N/D`, `#¡REF!` and the like.
    let name = &rest[..rest.len() - after.len()];
    !(name == "NV"
        || (name.len() == 3 && name.starts_with("N/"))
        || (name.len() > 2 && after.starts_with(['!', '?'])))
}
