//! Writes a result as plain text for people: its blocks (titles, paragraphs and tables) in turn,
//! with a blank line between. `table.rs` aligns the tables.

mod table;

use std::io::{self, Write};

use napkins::Fate;

use super::prose;
use crate::banquet::Place;
use crate::block::{Block, Finding, Medium};
use crate::{Report, Screen, Style, words};

/// Prose is never wrapped to fewer characters than this, however narrow the terminal is.
const NARROWEST_LINE: usize = 20;

pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let blocks = report.blocks(style, Medium::Screen).map_err(io::Error::other)?;
    let line =
        style.screen.map_or(prose::WIDTH, |it| it.columns.clamp(NARROWEST_LINE, prose::WIDTH));
    spaced(blocks, out, |block, out| match block {
        Block::Title(strategy, setting) => {
            lines(&format!("{}: {setting}", words::name(strategy)), style.screen, out)
        }
        Block::Lines(text) => lines(&text, style.screen, out),
        Block::Mathematics(text) => writeln!(out, "{text}"),
        Block::Prose(text) => prose::wrapped(&text, "", line, out),
        Block::Table(it) => table::write(it, style.screen, out),
        Block::Findings(findings) => spaced(findings, out, |it, out| finding(it, line, out)),
        Block::Banquet(banquet) => {
            // A seat's column holds the longest diner's number, a space before it and a mark after
            // it.
            let width = banquet.places.len().to_string().len() + 2;
            spaced(banquet.places.chunks(line / width), out, |row, out| array(row, width, out))
        }
    })
}

/// Writes `text` line by line. On a terminal a long line is wrapped, since the terminal would break
/// it in the middle of a word. An indented line is left whole, since it is a formula or a seating
/// order that may be copied.
fn lines(text: &str, screen: Option<Screen>, out: &mut dyn Write) -> io::Result<()> {
    text.split('\n').try_for_each(|line| match screen {
        Some(screen) if !line.starts_with(' ') => prose::wrapped(line, "", screen.columns, out),
        _ => writeln!(out, "{line}"),
    })
}

/// Writes each of `items`, with a blank line between.
fn spaced<T>(
    items: impl IntoIterator<Item = T>,
    out: &mut dyn Write,
    write: impl Fn(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    items.into_iter().enumerate().try_for_each(|(i, item)| {
        write!(out, "{}", if i == 0 { "" } else { "\n" })?;
        write(item, out)
    })
}

/// Writes one of the paper's claims, with its verdict in the margin, in lines of `line` characters.
fn finding(
    Finding { label, statement, verdict, evidence }: Finding,
    line: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    const INDENT: &str = "           ";
    writeln!(out, "{verdict:0$}{label}", INDENT.len())?;
    prose::wrapped(statement, INDENT, line, out)?;
    prose::wrapped(&format!("Checked: {evidence}."), INDENT, line, out)
}

/// Writes some seats as in the paper, in columns of `width` characters: each diner's preference
/// above the diner's number. An `f` marks a French diner (who takes the preferred napkin or none),
/// and a `*` marks a napkinless one.
fn array(places: &[Place], width: usize, out: &mut dyn Write) -> io::Result<()> {
    let (mut above, mut below, digits) = (String::new(), String::new(), width - 1);
    for Place { number, prefers, french, fate, .. } in places {
        above += &format!("{prefers:>digits$}{}", if *french { 'f' } else { ' ' });
        below += &format!("{number:>digits$}{}", if *fate == Fate::Napkinless { '*' } else { ' ' });
    }
    writeln!(
        out,
        "{}\n{}\n{}",
        above.trim_end(),
        "─".repeat(places.len() * width),
        below.trim_end()
    )
}

#[cfg(test)]
mod tests {
    use napkins::{Detail, Job, Model, Sizes, Strategy};

    use super::*;
    use crate::view::{Distributions, Means};

    #[test]
    fn a_title_is_wrapped_to_the_terminal_and_loses_no_word() -> napkins::Result<()> {
        let (sizes, model, job) = (Sizes::one(6)?, Model::default(), Job::default());
        let means = napkins::mean(&Strategy::Shun, &sizes, &model, Detail::Mean, &job)?;
        let chances = napkins::distribution(&Strategy::Shun, &sizes, &model, &job)?;
        let reports: [&dyn Report; 2] =
            [&Means::new(means, &model), &Distributions::new(chances, false, &model)];
        for report in reports {
            let [piped, shown] = [None, Some(Screen { columns: 30, rows: 24 })].map(|screen| {
                let mut out = Vec::new();
                write(report, &Style { screen, ..Style::default() }, &mut out).unwrap();
                String::from_utf8(out).unwrap()
            });
            assert!(shown.lines().all(|line| line.chars().count() <= 30), "{shown}");
            let title = shown.split("\n\n").next().unwrap().replace('\n', " ");
            assert_eq!(piped.lines().next(), Some(title.as_str()));
        }
        Ok(())
    }
}
