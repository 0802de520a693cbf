//! A result as people read it: a list of *blocks*, such as paragraphs, tables and displayed
//! formulas. Each result makes its own blocks, and the text and LaTeX formats lay them out.

use crate::banquet::Banquet;
use crate::table::Table;

/// Where the blocks will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// Plain text that stands on its own, with room for bar charts and explanations.
    Screen,
    /// A LaTeX fragment in someone's article. The author writes the words, so our titles and notes
    /// become LaTeX comments.
    Paper,
}

/// One piece of a result's display.
pub enum Block<'a> {
    /// A strategy's name and a description of the table and diners, as a heading for the blocks
    /// that follow. A result may have several titles.
    Title(&'a str, String),
    /// Lines that keep their breaks. A line is wrapped only to fit a terminal, and never if it is
    /// indented. Any user's text in the lines must already be free of control characters.
    Lines(String),
    /// Sentences, which may be wrapped.
    Prose(String),
    Table(Table<'a>),
    /// A statement that is displayed: in LaTeX's math mode on paper, and as one line on a screen.
    Mathematics(String),
    /// The paper's claims, each with the outcome of checking it.
    Findings(Vec<Finding<'a>>),
    Banquet(Banquet<'a>),
}

/// One claim of the paper, and how its check came out. Its sentences may contain a little
/// mathematics.
pub struct Finding<'a> {
    /// Where the paper makes the claim.
    pub label: &'a str,
    pub statement: &'a str,
    pub verdict: &'a str,
    /// What was computed to reach the verdict.
    pub evidence: &'a str,
}
