//! Mends a CSV file in which a cell contains line breaks. A spreadsheet saves such a cell in
//! quotes, over several lines, but the readers of preferences need each row on one line.

use super::marks::{self, DELIMITERS};

/// `text` with the line breaks inside quoted cells turned into spaces, or `None` if there are none.
/// An empty line follows the row for each break removed, so every other line keeps its number.
pub(super) fn joined(text: &str) -> Option<String> {
    let (mut out, mut rest, mut removed_breaks) = (String::with_capacity(text.len()), text, 0);
    // Each pass of the loop starts at the beginning of a cell.
    while !rest.is_empty() {
        if let Some(cell) = quoted_cell(rest) {
            removed_breaks += cell.matches('\n').count();
            out += &cell.replace('\n', " ");
            rest = &rest[cell.len()..];
        }
        let end =
            rest.find(|c| c == '\n' || DELIMITERS.contains(&c)).map_or(rest.len(), |at| at + 1);
        out += &rest[..end];
        if out.ends_with('\n') {
            out += &"\n".repeat(std::mem::take(&mut removed_breaks));
        }
        rest = &rest[end..];
    }
    (out != text).then_some(out)
}

/// The quoted cell that `text` starts with, which is empty if `text` starts with no quote. This is
/// `None` if the quotes are malformed, or enclose lines that look like diners' rows.
fn quoted_cell(text: &str) -> Option<&str> {
    let mut rest = text;
    while let Some(inside) = rest.strip_prefix('"') {
        rest = inside.split_once('"')?.1;
    }
    let cell = &text[..text.len() - rest.len()];
    let is_diner = |line: &str| {
        line.contains(DELIMITERS)
            && line.split(DELIMITERS).any(|it| marks::single(it.trim_matches([' ', '"'])).is_some())
    };
    let is_closed = rest.chars().next().is_none_or(|c| c == '\n' || DELIMITERS.contains(&c));
    (is_closed && !(cell.contains('\n') && cell.lines().any(is_diner))).then_some(cell)
}
