//! Reads preferences (left or right) from one column of a table that has a row for each diner. The
//! other columns hold *labels*, such as the diners' numbers or names.
//!
//! The lines are split into cells, and the column in which most cells read as preferences is
//! chosen. Rows above its first preference are *titles*, and are passed over unless they may be
//! diners with a mistake. If the diners are numbered, the numbers must agree with the order of the
//! rows, which is taken as the order of arrival.

use napkins::{Result, Side};

use super::marks::{self, DELIMITERS, Notation};
use super::{Line, passed_over, row, title};
use crate::Warnings;

/// Only so many columns are searched, which keeps a file of very long rows cheap to refuse.
const MOST_COLUMNS: usize = 64;

/// One line of the file, split into cells.
struct Row<'a> {
    line: Line<'a>,
    cells: Vec<Box<str>>,
}

impl Row<'_> {
    /// The text of a cell, without spaces or quotes around it. A missing cell is empty.
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell).trim_matches([' ', '\t', '"', '\''])
    }

    /// The whole number in a cell, which may be written as in a list: `3.`, `3)` or `3:`.
    fn number(&self, column: usize) -> Option<usize> {
        self.cell(column).trim_end_matches(['.', ')', ':']).parse().ok()
    }

    /// Whether some cell beside the preferences' `column` is a number.
    fn is_numbered(&self, column: usize) -> bool {
        (0..self.cells.len()).any(|other| other != column && self.number(other).is_some())
    }

    /// The preference in a cell and its notation, if the cell holds exactly one.
    fn mark(&self, column: usize) -> Option<(Notation, Side)> {
        marks::single(self.cell(column))
    }
}

/// The preferences, or `None` if the lines are not laid out like this.
pub(super) fn read(lines: &[Line], warnings: &Warnings) -> Option<Result<Vec<Side>>> {
    let rows = split(lines)?;
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    let likely = likely_columns(&rows, width);
    let &column = likely.first()?;
    let first_with = |test: fn(&str) -> bool| rows.iter().position(|row| test(row.cell(column)));
    let start = first_with(|cell| marks::single(cell).is_some())
        .or_else(|| first_with(|cell| marks::notation(cell).is_some()))?;
    let (titles, rows) = rows.split_at(start);

    // Unless there is a header or most rows have a label, the lines are more likely a wrapped row
    // of preferences with a mistake in it, or a table of zeros and ones.
    let is_labelled =
        |row: &Row| (0..width).any(|at| !likely.contains(&at) && !row.cell(at).is_empty());
    let is_binary =
        |row: &Row| row.line.text.chars().all(|c| "01".contains(c) || marks::is_filler(c));
    let has_header =
        titles.last().is_some_and(|row| is_labelled(row) && title::is_header(row.cell(column)));
    let has_labels = match rows {
        [only] => {
            column > 0 && only.number(0) == Some(1) && marks::words(only.line.text).count() == 2
        }
        _ => rows.iter().filter(|row| is_labelled(row)).count() * 2 > rows.len(),
    };
    if !has_header && (!has_labels || rows.iter().all(is_binary)) {
        return None;
    }
    if rows[0].mark(column).is_none() {
        return Some(rows[0].line.several_orders("each label has several preferences"));
    }
    if likely.len() > 1 {
        return Some(rows[0].line.several_orders("several columns hold preferences"));
    }
    Some(check_titles(titles, &rows[0], column).and_then(|()| {
        let sides = sides(rows, column)?;
        check_arrival(rows, width, warnings)?;
        // If the diners are numbered from 1 or from 0, no title above them can be a diner.
        let counts_from = |first, at| (first..).zip(rows).all(|(i, row)| row.number(at) == Some(i));
        if !(0..width).any(|at| at != column && (counts_from(0, at) || counts_from(1, at))) {
            for line in passed_over::doubtful(&Vec::from_iter(titles.iter().map(|row| row.line))) {
                line.warn(passed_over::AS_HEADING, warnings);
            }
        }
        Ok(sides)
    }))
}

/// Splits each line into cells at the delimiter that most lines have, or at spaces if no delimiter
/// is in more than half of them.
fn split<'a>(lines: &[Line<'a>]) -> Option<Vec<Row<'a>>> {
    let lines_with = |&delimiter: &char| {
        // A tab at the end of a line marks an empty cell if the line has no preference yet. After a
        // preference it is only spacing.
        let has = |line: &&Line| {
            let text = line.text.trim_end_matches([' ', '\t']);
            text.contains(delimiter)
                || (line.text.ends_with(delimiter)
                    && marks::words(text).all(|(_, word)| marks::notation(word).is_none()))
        };
        lines.iter().filter(has).count()
    };
    // Ties go to the earlier delimiter, since a comma may be a decimal one or part of a name.
    let delimiter = DELIMITERS.into_iter().rev().max_by_key(lines_with)?;
    if lines_with(&delimiter) * 2 <= lines.len() {
        return Some(lines.iter().map(|&line| Row { line, cells: by_spaces(line.text) }).collect());
    }
    let text = lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n");
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter as u8).has_headers(false).flexible(true);
    let mut reader = reader.from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    // If the records run out first, a stray quote has swallowed lines and the diners on them.
    let row = |&line| {
        reader.read_record(&mut record).ok().filter(|&found| found)?;
        Some(Row { line, cells: record.iter().take(MOST_COLUMNS).map(Box::from).collect() })
    };
    lines.iter().map(row).collect()
}

/// Splits a line at spaces into its first word, its middle words and its last word. The middle is
/// one cell, since a name may be several words.
fn by_spaces(text: &str) -> Vec<Box<str>> {
    let text = text.replace([':', '='], " ");
    let words: Vec<&str> = marks::words(&text).map(|(_, word)| word).collect();
    match words[..] {
        [first, ref middle @ .., last] => vec![first.into(), middle.join(" ").into(), last.into()],
        _ => words.into_iter().map(Box::from).collect(),
    }
}

/// The columns that hold preferences in at least half as many rows as the best column does.
fn likely_columns(rows: &[Row], width: usize) -> Vec<usize> {
    // The number of rows with preferences in `column`, in any notation or `only` in one. A column
    // that numbers the diners gets 0, although its `1` could be read as a preference.
    let tally = |column: usize, only: Option<Notation>| {
        let holds = |row: &&Row| {
            let mut found = marks::words(row.cell(column)).map(|(_, word)| marks::notation(word));
            let counts = |found: Option<Notation>| {
                found.is_some() && only.is_none_or(|it| found == Some(it))
            };
            let whole = row.mark(column).map(|(notation, _)| notation);
            counts(whole) || (found.next().is_some_and(counts) && found.all(counts))
        };
        let numbers = rows.iter().map(|row| row.cell(column).trim_end_matches('.'));
        let count = rows.iter().filter(holds).count();
        let is_only_diner = column == 0 && count == 1 && numbers.clone().next_back() == Some("1");
        if is_only_diner || title::is_numbering(numbers) { 0 } else { count }
    };
    let tallies = |only| (0..width).map(|column| tally(column, only)).collect::<Vec<_>>();
    let (any, letters) = (tallies(None), tallies(Some(Notation::Letters)));
    let most = any.iter().copied().fold(1, usize::max);
    // Beside R and L, a column of ones or dashes is about something else.
    let tallies = if letters.iter().any(|&count| count * 2 >= most) { letters } else { any };
    (0..width).filter(|&column| tallies[column] * 2 >= most).collect()
}

/// Checks the rows above the `first` diner. A row that may be a diner with a wrong or missing
/// preference is refused, and so is a column that says who is French.
fn check_titles(titles: &[Row], first: &Row, column: usize) -> Result<()> {
    let notation = first.mark(column).map_or(Notation::Letters, |(notation, _)| notation);
    let width = first.cells.len();
    let others = || (0..width).filter(|&other| other != column);
    let is_numbered = first.is_numbered(column);
    let mut under_header = false;
    for row in titles {
        let cell = row.cell(column);
        let is_labelled = others().any(|other| !row.cell(other).is_empty());
        let comes_before =
            |other| row.number(other).is_some_and(|it| first.number(other) > Some(it));
        // If the diners are numbered, only a smaller number shows that a row is a diner. So a
        // header such as `x` or `0` is allowed.
        let is_diner = if is_numbered {
            others().any(comes_before)
        } else {
            is_labelled && (under_header || title::may_be_preferences(cell, notation))
        };
        if is_diner {
            return fault(row, column);
        }
        let text = row.line.text;
        if marks::words(text).count() > 2 && title::may_be_preferences(text, notation) {
            return row
                .line
                .fault("this may hold a preference. If the line is a title, put # before it");
        }
        under_header |= is_labelled && title::is_header(cell);
    }
    let Some(above) = titles.last() else { return Ok(()) };
    if !is_numbered && above.cells.len() >= width && above.cell(column).is_empty() {
        return above
            .line
            .fault("the preference is missing. If the line is a title, put # before it");
    }
    if others().any(|other| above.cell(other).to_lowercase().contains("french")) {
        return above.line.fault(
            "a file cannot say who is French: remove that column, and give --french-diners (in \
             Python, french_diners)",
        );
    }
    Ok(())
}

/// The preference in each row. All of them must be in the notation of the first.
fn sides(rows: &[Row], column: usize) -> Result<Vec<Side>> {
    let mut notation = None;
    let side = |row: &Row| match row.mark(column) {
        Some((found, side)) if *notation.get_or_insert(found) == found => Ok(side),
        _ => fault(row, column),
    };
    rows.iter().map(side).collect()
}

/// The error for a row whose cell in `column` is not one preference.
fn fault<T>(row: &Row, column: usize) -> Result<T> {
    let why = match row.cell(column) {
        "" => "the preference is missing".into(),
        cell if marks::notation(cell).is_some() => {
            "one preference is needed here, written like the others in its column".into()
        }
        cell => row::stray(cell).1,
    };
    row.line.fault(&why)
}

/// Checks each column of numbers against the order of the rows. One column that counts up from 0 or
/// 1 settles the matter. Otherwise numbers that skip, are shuffled or start again are refused,
/// since either order may be meant. Any other fall in the first column gets a warning.
fn check_arrival(rows: &[Row], width: usize, warnings: &Warnings) -> Result<()> {
    let (mut verdict, mut fall) = (Ok(()), None);
    for column in 0..width {
        let numbers: Option<Vec<_>> = rows.iter().map(|row| row.number(column)).collect();
        let Some(numbers) = numbers else { continue };
        let counts_up = |numbers: &[usize]| {
            numbers[0] <= 1 && numbers.windows(2).all(|pair| pair[1] - pair[0] == 1)
        };
        let Some(at) = (1..numbers.len()).find(|&at| numbers[at] < numbers[at - 1]) else {
            if counts_up(&numbers) {
                return Ok(());
            }
            let skip = (1..numbers.len()).find(|&at| numbers[at] - numbers[at - 1] > 1);
            if let Some(at) = skip.filter(|_| column == 0 && numbers[0] <= 1) {
                verdict = rows[at].line.fault(
                    "the diners' numbers skip one here, so a diner may be missing. \
                     Renumber the rows, or remove the numbers",
                );
            }
            continue;
        };
        fall = fall.or((column == 0).then_some(rows[at].line));
        let mut sorted = numbers.clone();
        sorted.sort_unstable();
        if counts_up(&sorted) {
            verdict = rows[at].line.fault(
                "the diners' numbers are out of order, so it is unclear who arrives first. \
                 Sort the rows by arrival, or remove the numbers",
            );
        } else if at > 2 && counts_up(&numbers[..at]) && numbers[at] == numbers[0] {
            verdict = rows[at].line.several_orders("the diners' numbers start again");
        }
    }
    if let Some(line) = fall.filter(|_| verdict.is_ok()) {
        line.warn(
            "the first column's numbers fall here, but the diners arrive in the order of the rows",
            warnings,
        );
    }
    verdict
}
