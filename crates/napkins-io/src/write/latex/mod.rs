//! Fragments to `\input` in a LaTeX document. Each opens with a comment that says what it is, and
//! has no float or caption, since those are the author's.

mod banquet;
mod cell;
mod display;
mod table;

use std::io::{self, Write};

use super::prose;
use crate::block::{Block, Finding, Medium};
use crate::style::Labels;
use crate::{Report, Style, Warnings, words};

/// The text of a 10-point `article`, in points.
const USUAL_WIDTH: f32 = 345.0 * 72.0 / 72.27;

/// What the author has chosen.
struct Page {
    /// As a part of the usual one.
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

    // Through memory, since a block may yet be refused.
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

/// A list, since a table this long would need a package to break across pages.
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
