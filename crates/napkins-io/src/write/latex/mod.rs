//! Writes a result as a *fragment*: LaTeX to `\input` in a document. A fragment opens with a
//! comment that says what it is. It has no float or caption, since those are the author's.
//!
//! - `table.rs` lays out tables, and `cell.rs` escapes and measures their cells.
//! - `display.rs` sets formulas.
//! - `banquet.rs` draws one banquet.

mod banquet;
mod cell;
mod display;
mod table;

use std::io::{self, Write};

use super::prose;
use crate::block::{Block, Finding, Medium};
use crate::style::Labels;
use crate::{Report, Style, Warnings, words};

/// The width of the text in a 10-point `article`. That is 345 of TeX's points, of which an inch has
/// 72.27, converted to our points, of which it has 72.
const USUAL_WIDTH: f32 = 345.0 * 72.0 / 72.27;

/// The author's choices for one fragment, and the list that takes its warnings.
struct Page {
    /// The width, as a multiple of [`USUAL_WIDTH`].
    width: f32,
    labels: Labels,
    warnings: Warnings,
}

pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let blocks = report.blocks(style, Medium::Paper).map_err(io::Error::other)?;
    let titles = blocks.iter().filter(|it| matches!(it, Block::Title(..))).count();
    // An author's caption can say what one result is, but not which of several is which.
    let shows_titles = titles > 1;
    let named = blocks.iter().flat_map(|block| match block {
        Block::Table(it) => table::strategies(it).collect(),
        Block::Title(strategy, _) if shows_titles => vec![*strategy],
        _ => Vec::new(),
    });
    let labels = style.labels(named).map_err(io::Error::other)?;
    let page = &Page {
        width: style.width.map_or(1.0, |it| it / USUAL_WIDTH),
        labels,
        warnings: style.warnings.clone(),
    };

    // The text is held back in memory, since a later block may be refused, and then nothing should
    // have been written. A table can be huge, so it is written straight to `out`.
    let mut text = Vec::new();
    if let Some(title) = style.title.as_ref().filter(|it| !it.trim().is_empty()) {
        let title = cell::escaped(&words::printable(title), &page.warnings);
        let bold_math = if title.contains("{$") { r"\boldmath " } else { "" };
        writeln!(
            text,
            r"\noindent\textbf{{{bold_math}{title}}}\par\nopagebreak\smallskip\noindent"
        )?;
    }
    for block in blocks {
        match block {
            Block::Title(strategy, setting) if shows_titles => {
                heading(&format!("{}: {setting}", page.labels.of(strategy)), page, &mut text)
            }
            Block::Title(strategy, setting) => {
                prose::indented(&format!("{}: {setting}", words::name(strategy)), "% ", &mut text)
            }
            Block::Lines(lines) => prose::indented(&lines, "% ", &mut text),
            Block::Prose(sentences) => prose::wrapped(&sentences, "% ", prose::WIDTH, &mut text),
            Block::Table(it) => {
                out.write_all(&std::mem::take(&mut text))?;
                table::write(&it, page, out)
            }
            Block::Mathematics(line) => display::write(&line, page.width, &mut text),
            Block::Findings(it) => findings(it, &mut text),
            Block::Banquet(it) => banquet::write(&it, page.width, &mut text),
        }?;
    }
    out.write_all(&text)
}

/// A line of text that stays on the page of whatever follows it.
fn heading(words: &str, page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let words = cell::escaped(words, &page.warnings);
    writeln!(
        out,
        r"\par\medskip{{\raggedright\noindent {words}\par}}\nopagebreak\smallskip\noindent"
    )
}

/// Writes the paper's claims as a list, since a table this long would need a package to break
/// across pages.
fn findings(findings: Vec<Finding>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"\begin{{description}}\sloppy")?;
    for Finding { label, statement, verdict, evidence } in findings {
        let [label, statement, evidence] = [label, statement, evidence].map(prose::latex);
        writeln!(
            out,
            r"\item[{label}] {statement} \emph{{Verdict: {verdict}.}} Checked: {evidence}."
        )?;
    }
    writeln!(out, r"\end{{description}}")
}
