//! The [`Report`] trait, which stands between results and formats. Each kind of result implements
//! it, and a format may ask a result for nothing else. So a new result needs no change to any
//! format, and a new format needs no change to any result.

use napkins::{Error, Integer, Result};

use crate::Style;
use crate::block::{Block, Medium};
use crate::field::{Field, Reader, Value};
use crate::figure::Figure;
use crate::table::Table;

/// A part of a result that a format is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// The fields and the blocks of text, which every result has.
    Any,
    /// A table of data, for CSV.
    Data,
    /// A sequence of integers, for the OEIS.
    Sequence,
    /// Named formulas, for SymPy.
    Definitions,
    Figure,
}

/// A kind of result.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// What the result is called in a message, such as "a distribution".
    pub(crate) what: &'static str,
    /// The parts that the result has, which decide its formats.
    pub(crate) parts: &'static [Part],
}

/// A sequence of integers, with consecutive indices from `first_index`.
pub struct Sequence<'a> {
    pub first_index: u64,
    pub terms: Box<dyn Iterator<Item = Integer> + 'a>,
}

/// A whole result, with the model that it is for.
pub trait Report: Field + Send {
    /// What this kind of result is called, and which of the parts below it has.
    fn kind() -> Kind
    where
        Self: Sized;

    /// The result for people to read, as titles, paragraphs and tables.
    fn blocks(&self, style: &Style, medium: Medium) -> Result<Vec<Block<'_>>>;

    /// The result for programs, as a table with a row for each value.
    fn data(&self, reader: Reader) -> Table<'_>;

    /// The result as a sequence of integers, for the OEIS.
    fn sequence(&self, _: &Style) -> Result<Sequence<'_>> {
        Err(Error::Undefined("this result is not a sequence".into()))
    }

    /// The result as a figure.
    fn figure(&self, _: &Style) -> Result<Figure<'_>> {
        Err(Error::Undefined("this result has no figure".into()))
    }

    /// The fields that are mathematics, for a computer algebra system.
    fn definitions(&self) -> Vec<(&'static str, Value<'_>)> {
        let Value::Record(_, mut fields) = self.value(Reader::File { steps: false }) else {
            return Vec::new();
        };
        fields.retain(|(name, _)| !["model", "strategy", "evidence"].contains(name));
        fields
    }

    /// The result's displayed formulas, in LaTeX's math mode.
    fn mathematics(&self) -> Result<Vec<String>> {
        let blocks = self.blocks(&Style::default(), Medium::Paper)?.into_iter();
        Ok(blocks
            .filter_map(|it| if let Block::Mathematics(line) = it { Some(line) } else { None })
            .collect())
    }
}
