//! Tables, as columns of typed cells. A result describes its table once, and each format decides
//! how to write each type of cell.
//!
//! A column is a function from a row's index to its cell. So a cell is made only when it is wanted,
//! and a table of a million rows is never held in memory.

use std::borrow::Cow;
use std::rc::Rc;

use napkins::{Model, Natural};

use crate::field::{Expression, Field, Reader, Value};
use crate::number::{DOUBLE_DIGITS, Ratio};

/// What is in one place of a table.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Cell<'a> {
    Empty,
    Flag(bool),
    /// A size or a count.
    Whole(u64),
    /// A range of counts: the first and the last.
    Span(u64, u64),
    /// A whole number that may be too long for a double.
    Long(&'a Natural),
    Exact(&'a Ratio),
    /// One end of an interval that is proved to contain a value, as a plain decimal.
    Bound(&'a str),
    /// A number, and the decimal places to round it to.
    Decimal(Ratio, usize),
    /// A number, and the significant digits to round it to.
    Significant(Ratio, usize),
    Float(f64),
    Formula(&'a Expression),
    /// Our own words, or a number that is already spelled out.
    Words(Cow<'a, str>),
    /// A user's text, such as a strategy's name. A format must escape it, so that it is never taken
    /// for code or a formula.
    Name(&'a str),
    /// A bar of a histogram, with its length as a fraction of the longest bar's.
    Bar(f64),
}

impl<'a> Cell<'a> {
    pub(crate) fn words(words: impl Into<Cow<'a, str>>) -> Self {
        Self::Words(words.into())
    }

    /// A number to the precision of a double.
    pub(crate) fn double(number: Ratio) -> Self {
        Self::Significant(number, DOUBLE_DIGITS)
    }

    /// The `cell` for `value`, or an empty cell if there is no value.
    pub(crate) fn optional<T>(value: Option<T>, cell: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::Empty, cell)
    }

    /// The cell as plain text, before any format has escaped it.
    pub(crate) fn spelled(&self) -> String {
        match self {
            Self::Empty | Self::Bar(_) => String::new(),
            Self::Flag(flag) => flag.to_string(),
            Self::Whole(number) => number.to_string(),
            Self::Span(first, last) if first == last => first.to_string(),
            Self::Span(first, last) => format!("{first}..{last}"),
            Self::Long(number) => number.to_string(),
            Self::Exact(number) => number.to_string(),
            Self::Decimal(number, places) => number.decimal(*places),
            Self::Significant(number, digits) => number.significant(*digits),
            Self::Float(number) => format!("{number:?}"),
            Self::Formula(formula) => formula.text.clone(),
            Self::Words(text) => text.to_string(),
            Self::Bound(text) | Self::Name(text) => text.to_string(),
        }
    }
}

/// A heading, and a cell for each row.
pub struct Column<'a> {
    /// The heading in plain text.
    pub heading: String,
    /// The heading for LaTeX's math mode, if it is a symbol.
    pub(crate) symbol: Option<String>,
    /// The strategy whose name is the heading, if there is one. An author may relabel it.
    pub(crate) strategy: Option<&'a str>,
    /// Whether the column summarises those before it, and so is set apart by a line in LaTeX.
    pub(crate) is_apart: bool,
    /// Makes the cell in the row of a given index.
    pub cell: Box<dyn Fn(usize) -> Cell<'a> + 'a>,
}

impl<'a> Column<'a> {
    pub(crate) fn new(heading: impl Into<String>, cell: impl Fn(usize) -> Cell<'a> + 'a) -> Self {
        Self {
            heading: heading.into(),
            symbol: None,
            strategy: None,
            is_apart: false,
            cell: Box::new(cell),
        }
    }

    /// A column that is headed by a strategy's name.
    pub(crate) fn of_strategy(name: &'a str, cell: impl Fn(usize) -> Cell<'a> + 'a) -> Self {
        Self { strategy: Some(name), ..Self::new(crate::words::name(name), cell) }
    }

    /// A column that is headed by a variable, such as n.
    pub(crate) fn variable(letter: &str, cell: impl Fn(usize) -> Cell<'a> + 'a) -> Self {
        Self::new(letter, cell).with_symbol(letter)
    }

    /// A column with the same cell in every row.
    pub(crate) fn constant(heading: &str, cell: Cell<'a>) -> Self {
        Self::new(heading, move |_| cell.clone())
    }

    /// A constant column for each field of `record` that is a single plain value.
    pub(crate) fn of_fields(record: &'a impl Field) -> impl Iterator<Item = Self> {
        let fields =
            if let Value::Record(_, it) = record.value(Reader::Program) { it } else { Vec::new() };
        fields.into_iter().filter_map(|(name, value)| {
            let cell = match value {
                Value::Nothing => Cell::Empty,
                Value::Flag(it) => Cell::Flag(it),
                Value::Whole(it) => Cell::Whole(it),
                Value::Float(it) => Cell::Float(it),
                Value::Text(it) => Cell::Name(it),
                Value::Formula(it) => Cell::Formula(it),
                _ => return None,
            };
            Some(Self::constant(name, cell))
        })
    }

    pub(crate) fn with_symbol(self, latex: impl Into<String>) -> Self {
        Self { symbol: Some(latex.into()), ..self }
    }

    pub(crate) fn apart(self) -> Self {
        Self { is_apart: true, ..self }
    }

    /// The first cell that is not empty, which shows what the column holds.
    pub(crate) fn sample(&self, rows: usize) -> Cell<'a> {
        (0..rows).map(&self.cell).find(|cell| *cell != Cell::Empty).unwrap_or(Cell::Empty)
    }
}

/// Columns side by side.
pub struct Table<'a> {
    /// How many rows each column has.
    pub rows: usize,
    /// The columns, from the left.
    pub columns: Vec<Column<'a>>,
    /// The number of *keys*: the first columns, which say what each row is about. They are repeated
    /// in each part if a wide table is cut into parts.
    pub(crate) keys: usize,
}

impl<'a> Table<'a> {
    /// A table that so far has only its key columns.
    pub(crate) fn new(rows: usize, keys: impl IntoIterator<Item = Column<'a>>) -> Self {
        let columns = Vec::from_iter(keys);
        Self { rows, keys: columns.len(), columns }
    }

    /// A table of data for one strategy at one table of `n` seats, with those two as its keys.
    pub(crate) fn of(strategy: &'a str, n: u64, rows: usize) -> Self {
        let keys = [("strategy", Cell::Name(strategy)), ("n", Cell::Whole(n))];
        Self::new(rows, keys.map(|(heading, cell)| Column::constant(heading, cell)))
    }

    /// The table with more columns on its right.
    pub(crate) fn with(mut self, columns: impl IntoIterator<Item = Column<'a>>) -> Self {
        self.columns.extend(columns);
        self
    }

    /// The table with only the rows of these indices.
    pub(crate) fn only(self, rows: Vec<usize>) -> Self {
        let rows = Rc::<[usize]>::from(rows);
        let column = |it: Column<'a>| {
            let (cell, rows) = (it.cell, rows.clone());
            Column { cell: Box::new(move |i| cell(rows[i])), ..it }
        };
        Self { rows: rows.len(), columns: self.columns.into_iter().map(column).collect(), ..self }
    }

    /// The table with columns for the fraction that `of` gives in each row, unless no row has one.
    /// A program gets one column. A file gets a decimal, a numerator and a denominator, since a
    /// spreadsheet would take `3/4` for a date.
    pub(crate) fn with_exact(
        self,
        name: &str,
        reader: Reader,
        of: impl Fn(usize) -> Option<&'a Ratio> + Copy + 'a,
    ) -> Self {
        let column = |suffix, cell: fn(&'a Ratio) -> Cell<'a>| {
            Column::new(format!("{name}{suffix}"), move |i| Cell::optional(of(i), cell))
        };
        match reader {
            _ if (0..self.rows).all(|i| of(i).is_none()) => self,
            Reader::Program => self.with([column("", Cell::Exact)]),
            Reader::File { .. } => self.with([
                column("", |it| Cell::double(it.clone())),
                column("_numerator", numerator),
                column("_denominator", |it| Cell::Long(&it.below)),
            ]),
        }
    }

    /// The table with the model at the end of each row, so that tables for different models can be
    /// joined.
    pub(crate) fn with_model(self, model: &Model) -> Self {
        let chance = |it: &napkins::Chance| Cell::double(it.value().clone().into());
        self.with([
            Column::constant("left", chance(&model.left)),
            Column::constant("french", chance(&model.french)),
            Column::constant("count", Cell::words(model.count.name())),
            Column::constant("table", Cell::words(model.table.name())),
        ])
    }
}

/// A list of items that each fill several rows of a table, such as distributions with a row for
/// each count.
pub(crate) struct Ragged<'a, T> {
    items: &'a [T],
    /// The index of each item's first row.
    starts: Rc<[usize]>,
    /// The total number of rows.
    pub count: usize,
}

impl<'a, T> Ragged<'a, T> {
    /// Lays out the `items` one after another. `rows` says how many rows an item fills.
    pub fn new(items: &'a [T], rows: impl Fn(&T) -> usize) -> Self {
        let mut count = 0;
        let starts = items
            .iter()
            .map(|item| {
                let start = count;
                count += rows(item);
                start
            })
            .collect();
        Self { items, starts, count }
    }

    /// A column whose `cell` is made from an item and the index of a row within that item.
    pub fn column(&self, heading: &str, cell: fn(&'a T, usize) -> Cell<'a>) -> Column<'a> {
        let (items, starts) = (self.items, self.starts.clone());
        Column::new(heading, move |i| {
            let item = starts.partition_point(|&start| start <= i) - 1;
            cell(&items[item], i - starts[item])
        })
    }
}

/// A cell with the numerator of `fraction`. It is spelled out, since it may be negative.
pub(crate) fn numerator(fraction: &Ratio) -> Cell<'_> {
    Cell::words(fraction.above.to_string())
}
