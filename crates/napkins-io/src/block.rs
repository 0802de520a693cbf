//! What people read: a result as a list of paragraphs, tables and displays.

use crate::banquet::Banquet;
use crate::table::Table;

/// Where the blocks will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// On their own, with room for bars and explanations.
    Screen,
    /// In someone's article, where the words are the author's and ours are only comments.
    Paper,
}

pub enum Block<'a> {
    /// A strategy and a setting, above what was found for them. A result may have several.
    Title(&'a str, String),
    /// Lines that are wrapped only to fit a terminal, and never if indented. A user's text in them has been made printable.
    Lines(String),
    /// Sentences, which may be wrapped.
    Prose(String),
    Table(Table<'a>),
    /// A statement that is displayed: in LaTeX's math mode on paper, and as one line on a screen.
    Mathematics(String),
    Findings(Vec<Finding<'a>>),
    Banquet(Banquet<'a>),
}

/// A statement, and how its test came out. Its sentences may have a little mathematics in them.
pub struct Finding<'a> {
    pub label: &'a str,
    pub statement: &'a str,
    pub verdict: &'a str,
    pub evidence: &'a str,
}
