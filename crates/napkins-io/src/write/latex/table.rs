//! Writes a table in LaTeX so that it fits the page. A long table runs over several pages. A wide
//! one is cut into parts, each of which repeats the *keys*: the first columns, which say what each
//! row is about. Widths are estimates, in widths of a digit.

use std::io::{self, Write};

use super::Page;
use super::cell::Cell;
use crate::table::{self, Table};

/// The digits that fit across a page of `article` or `amsart`, at 10 points.
const PAGE_WIDTH: usize = 69;
/// The space between two columns, in digits.
const PADDING: f32 = 1.8;
/// The settings that give a table that padding, and a little more height in each row.
const SPACING: &str = r"\setlength{\tabcolsep}{4.5pt}\renewcommand{\arraystretch}{1.15}";
/// The most lines in a table that is kept on one page. A longer one becomes a `longtable`.
const PAGE_LINES: usize = 36;

/// A column that has been measured. Only the sizes of its cells are kept, since exact numbers could
/// fill the memory.
struct Column<'a, 't> {
    /// The column's code in the preamble of the `tabular`: `l`, `r`, or `|r` after a vertical line.
    layout: &'static str,
    heading: Cell,
    source: &'a table::Column<'t>,
    /// The width of the widest cell, with the padding.
    width: f32,
    /// The number of lines that each cell takes.
    lines: Vec<u32>,
}

impl<'a, 't> Column<'a, 't> {
    fn new(column: &'a table::Column<'t>, rows: usize, page: &Page) -> Self {
        let layout = match column.sample(rows) {
            _ if column.is_apart => "|r",
            table::Cell::Name(_) | table::Cell::Words(_) => "l",
            _ => "r",
        };
        let words = column.strategy.map_or(column.heading.clone(), |it| page.labels.of(it));
        let heading = column.symbol.as_deref().map_or_else(|| Cell::text(&words, page), Cell::math);
        let (mut widest, mut lines) = (heading.width, Vec::with_capacity(rows));
        for cell in (0..rows).map(|row| Cell::new((column.cell)(row), page)) {
            widest = widest.max(cell.width);
            lines.push(cell.lines as u32);
        }
        Self { layout, heading, source: column, width: widest as f32 + PADDING, lines }
    }
}

/// The name of each strategy in the headings and cells of `table`, with repeats.
pub(super) fn strategies<'a>(table: &'a Table) -> impl Iterator<Item = &'a str> {
    table.columns.iter().flat_map(|column| {
        let name =
            |row| if let table::Cell::Name(name) = (column.cell)(row) { Some(name) } else { None };
        column.strategy.into_iter().chain((0..table.rows).map_while(name))
    })
}

/// Writes `table` in as many parts as the page's width needs, each beside the keys.
pub(super) fn write(table: &Table, page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let all =
        Vec::from_iter(table.columns.iter().map(|column| Column::new(column, table.rows, page)));
    let (keys, columns) = all.split_at(table.keys);
    let room = PAGE_WIDTH as f32 * page.width - keys.iter().map(|key| key.width).sum::<f32>();
    let mut rest = columns;
    while !rest.is_empty() {
        let mut used = 0.0;
        let fits = |column: &&Column| {
            used += column.width;
            used <= room
        };
        let (part, after) = rest.split_at(rest.iter().take_while(fits).count().max(1));
        write_part(keys, part, page, out)?;
        write!(out, "{}", if after.is_empty() { "" } else { "\n\\medskip\\noindent\n" })?;
        rest = after;
    }
    Ok(())
}

/// Writes one part of a table: the `keys`, and then these `columns`.
fn write_part<'a, 't>(
    keys: &[Column<'a, 't>],
    columns: &[Column<'a, 't>],
    page: &Page,
    out: &mut dyn Write,
) -> io::Result<()> {
    let all = || keys.iter().chain(columns);
    let height = |columns: &[Column], row: usize| {
        columns.iter().map(|column| column.lines[row] as usize).max().unwrap_or(0)
    };
    // Rows with nothing in these columns are left out. A triangular table has such rows in its
    // later parts.
    let rows: Vec<usize> = (0..keys[0].lines.len()).filter(|&i| height(columns, i) > 0).collect();
    let lines: usize = rows.iter().map(|&i| height(keys, i).max(height(columns, i))).sum();
    let (name, end_head) = match lines {
        ..=PAGE_LINES => ("tabular", ""),
        _ => ("longtable", r"\endhead"),
    };
    if lines > PAGE_LINES {
        writeln!(out, r"% Needs \usepackage{{longtable}}")?;
    }

    let layout = |columns: &[Column]| String::from_iter(columns.iter().map(|column| column.layout));
    let (left, right) = (layout(keys), layout(columns));
    writeln!(out, "{{{SPACING}%")?;
    writeln!(out, r"\begin{{{name}}}{{{left}|{}}}", right.trim_start_matches('|'))?;
    let headings: Vec<&str> = all().map(|column| column.heading.code.as_str()).collect();
    writeln!(out, "{} \\\\\n\\hline{end_head}", headings.join(" & "))?;
    for i in rows {
        let cells =
            Vec::from_iter(all().map(|column| Cell::new((column.source.cell)(i), page).code));
        writeln!(out, r"{} \\", cells.join(" & "))?;
    }
    writeln!(out, r"\end{{{name}}}}}")
}
