//! One preference order, typed or in a file.
//!
//! There are two layouts: a [`row`], which may be wrapped down to one preference a line, and a
//! [`column`](mod@column) beside the diners' numbers or names. Lines above either are passed over
//! as a [`title`], but only if they cannot be the first preferences with a slip in them.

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

/// More than a spreadsheet has. Each line takes far more memory than its text.
const MOST_LINES: usize = 2_000_000;

/// A preference order: `RRLR`, `r r l r`, `right left`, `++-+`, `[1, 1, -1, 1]`, `σ = (1, −1)`, or
/// the text of any file that [`preferences_file`] reads.
pub fn preferences(text: &str, warnings: &Warnings) -> Result<Vec<Side>> {
    let text = text::plain(&line_feeds(text));
    read(&text, warnings)
        .or_else(|fault| quotes::joined(&text).map_or(Err(fault), |text| read(&text, warnings)))
}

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

/// A line with something on it, less its comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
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

    /// Joining several orders, or picking one, would answer a question that was not asked.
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
    let name = &rest[..rest.len() - after.len()];
    !(name == "NV"
        || (name.len() == 3 && name.starts_with("N/"))
        || (name.len() > 2 && after.starts_with(['!', '?'])))
}
