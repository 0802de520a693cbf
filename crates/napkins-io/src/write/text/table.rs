//! Writes a table as aligned text.
//!
//! On a terminal the table is made to fit. A wide one is cut into parts, each of which repeats the
//! *keys*: the first columns, which say what each row is about. A long histogram is *thinned*: its
//! tails are left out, and only evenly spaced rows of the rest are shown.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::table::{Cell, Column, Table};
use crate::write::prose;
use crate::{Screen, words};

/// The length of a histogram's longest bar, in characters.
const BAR: usize = 40;
/// If there is less room than this for the longest bar, the bars are left out.
const LEAST_BAR: usize = 5;

/// The lines of a screen that are kept for titles, notes and the shell's prompts.
const OTHER_LINES: usize = 11;
/// A histogram may have this many rows, however low the screen is.
const LEAST_ROWS: usize = 10;

/// A tail is where the bars are shorter than this fraction of the longest.
const TAIL: f64 = 0.002;

/// The spaces between two columns.
const GUTTER: usize = 2;

/// The text of `cell`. `bar` is the length of the longest bar, in characters.
fn spelled(cell: &Cell, bar: usize) -> String {
    match cell {
        Cell::Name(name) => words::name(name),
        Cell::Bar(height) => {
            let eighths = (height * bar as f64 * 8.0).round() as usize;
            "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
        }
        _ => cell.spelled(),
    }
}

pub(super) fn write(table: Table, screen: Option<Screen>, out: &mut dyn Write) -> io::Result<()> {
    let Some(Screen { columns, rows }) = screen else { return in_parts(&table, usize::MAX, out) };
    let (all, most) = (table.rows, rows.saturating_sub(OTHER_LINES).max(LEAST_ROWS));
    let Some((shown, step)) = thinned(&table, most) else { return in_parts(&table, columns, out) };
    let some = if step > 1 {
        format!(", and one row in {step} of the rest is shown")
    } else {
        String::new()
    };
    let note = format!(
        "To fit the screen the tails are left out{some}. For all {all} rows, add `| less` or -o FILE."
    );
    in_parts(&table.only(shown), columns, out)?;
    prose::wrapped(&note, "", columns.min(prose::WIDTH), out)
}

/// If `table` is a histogram of more than `most` rows: the rows to show, and the step between them.
fn thinned(table: &Table, most: usize) -> Option<(Vec<usize>, usize)> {
    let bars = table.columns.last().filter(|_| table.rows > most)?;
    let height = |row| if let Cell::Bar(height) = (bars.cell)(row) { Some(height) } else { None };
    let heights = (0..table.rows).map(height).collect::<Option<Vec<f64>>>()?;
    let (first, last) =
        (heights.iter().position(|it| *it >= TAIL)?, heights.iter().rposition(|it| *it >= TAIL)?);
    let peak = (first..=last).max_by(|a, b| heights[*a].total_cmp(&heights[*b]))?;
    let step = (last + 1 - first).div_ceil(most);
    // The first row is chosen so that the longest bar is among those shown.
    Some(((first + (peak - first) % step..=last).step_by(step).collect(), step))
}

/// A column that has been measured.
struct Measured<'a, 't> {
    column: &'a Column<'t>,
    /// The width in characters. For a column of bars, this is the length of the longest.
    width: usize,
    is_flush_right: bool,
}

/// Writes `table` in as many parts as lines of `room` characters need. Each cell is made twice, to
/// measure it and to print it, so that a million rows are never held in memory.
fn in_parts(table: &Table, room: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut all = Vec::from_iter(table.columns.iter().map(|column| {
        let widths = (0..table.rows).map(|row| spelled(&(column.cell)(row), BAR).width());
        let sample = column.sample(table.rows);
        let is_flush_right =
            matches!(sample, Cell::Whole(_) | Cell::Span(..) | Cell::Long(_) | Cell::Decimal(..));
        Measured { column, width: widths.fold(column.heading.width(), usize::max), is_flush_right }
    }));
    let span = |columns: &[Measured]| columns.iter().map(|it| it.width + GUTTER).sum::<usize>();
    if let Some(bars) = all.pop_if(|it| matches!(it.column.sample(table.rows), Cell::Bar(_))) {
        let width = room.saturating_sub(span(&all)).min(BAR);
        all.extend((width >= LEAST_BAR).then_some(Measured { width, ..bars }));
    }
    let (keys, mut rest) = all.split_at(table.keys);
    loop {
        let mut used = span(keys);
        let fits = |it: &&Measured| {
            used += it.width + GUTTER;
            used - GUTTER <= room
        };
        let part;
        (part, rest) = rest.split_at(rest.iter().take_while(fits).count().max(1).min(rest.len()));
        write_part(&Vec::from_iter(keys.iter().chain(part)), table.rows, out)?;
        if rest.is_empty() {
            return Ok(());
        }
        writeln!(out)?;
    }
}

/// Writes the headings, a line under each, and all the `rows` of these `columns`.
fn write_part(columns: &[&Measured], rows: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut line = |cell: &dyn Fn(&Measured) -> String| {
        let padded = |it: &&Measured| {
            let text = cell(it);
            let padding = " ".repeat(it.width.saturating_sub(text.width()));
            if it.is_flush_right { padding + text.as_str() } else { text + padding.as_str() }
        };
        writeln!(
            out,
            "{}",
            Vec::from_iter(columns.iter().map(padded)).join(&" ".repeat(GUTTER)).trim_end()
        )
    };
    line(&|it| it.column.heading.clone())?;
    line(&|it| "─".repeat(if it.column.heading.is_empty() { 0 } else { it.width }))?;
    (0..rows).try_for_each(|row| line(&|it| spelled(&(it.column.cell)(row), it.width)))
}
