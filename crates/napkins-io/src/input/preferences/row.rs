//! Reads preferences (left or right) that follow one another, such as `RRLR` or `[1, -1, 1]`, on
//! one line or wrapped over many.
//!
//! The whole list is one *order*, with a preference for each diner. It may follow a *label* such as
//! `σ =`. Lines above it that do not read as preferences are *titles*, and are passed over. Most of
//! this file guards against two silent mistakes: passing over a diner as a title, and joining
//! several orders into one.

use napkins::{Result, Side};

use super::marks::{self, CLOSING, DELIMITERS, Notation, OPENING};
use super::{Line, passed_over, title};
use crate::Warnings;
use crate::input::invalid;
use crate::input::text::quoted;

/// What one line adds to the order.
struct Part<'a> {
    line: Line<'a>,
    /// The line after its label.
    text: &'a str,
    /// Whether the line starts with a label.
    labelled: bool,
    /// The number of preferences on the line.
    count: usize,
}

/// Reads the order from `lines`, which are the lines of `text` that are not blank or comments.
pub(super) fn read(text: &str, lines: &[Line], warnings: &Warnings) -> Result<Vec<Side>> {
    let mut sides = Vec::new();
    let mut notation = None;
    let mut parts = Vec::new();
    let mut titles = 0;
    for (i, &line) in lines.iter().enumerate() {
        let is_last = i + 1 == lines.len();
        let may_be_title = parts.is_empty() && !is_last;
        let mut found = notation;
        match read_line(line, lines.len() > 1, &mut found, &mut sides) {
            Ok(part) if !(may_be_title && is_heading(&part, lines[i + 1], titles)) => {
                notation = found;
                parts.push(part);
            }
            Err(fault) if !may_be_title => return Err(fault),
            _ => {
                sides.clear();
                titles += 1;
            }
        }
    }
    let Some(notation) = notation else { return Ok(sides) };
    let is_doubtful = |line: &&Line| title::may_be_preferences(line.text, notation);
    if let Some(&line) = lines[..titles].iter().find(is_doubtful) {
        let fix = "If the line is a title, put # before it";
        return match read_line(line, true, &mut Some(notation), &mut Vec::new()) {
            Err(fault) => invalid(format!("{fault}. {fix}")),
            Ok(_) => line.fault(&format!("this may hold a preference. {fix}")),
        };
    }
    if titles > 0 && parts.len() > 1 && is_rule(&parts[0]) {
        return parts[0].line.fault(
            "these dashes may be diners, or may underline the title: put # before the title, \
             and before the dashes too if they are not diners",
        );
    }
    check_one_order(&parts, notation)?;
    check_passed_over(text, &lines[..titles], &parts, warnings)?;
    // `σ = 1` may head a column of numbers, or start it.
    if let Some(above) = lines[..titles].last()
        && notation == Notation::Numbers
        && parts.first().is_some_and(|it| it.count == 1)
        && above.text[title::label_end(above.text)..].trim() == "1"
    {
        above.warn(passed_over::AS_HEADING, warnings);
    }
    if let [first, .., last] = &parts[..]
        && may_be_several(&parts)
    {
        let (from, to, diners) = (first.line.number, last.line.number, sides.len());
        let why = format!(
            "lines {from} to {to} were joined as one order of {diners} diners. If each is an order of its own, give one at a time"
        );
        warnings.add(why, None);
    }
    Ok(sides)
}

/// Refuses, or warns of, whatever was not read and may be a diner.
fn check_passed_over(
    text: &str,
    titles: &[Line],
    parts: &[Part],
    warnings: &Warnings,
) -> Result<()> {
    let Some(first) = parts.first() else { return Ok(()) };
    let is_column = parts.iter().all(|part| part.count <= 1);
    if is_column {
        for line in passed_over::doubtful(titles) {
            if passed_over::names_a_side(line.text) && marks::words(line.text).count() == 1 {
                let why = stray(line.text.trim_matches(marks::is_filler)).1;
                return line.fault(&format!("{why}. If the line is a title, put # before it"));
            }
            line.warn(passed_over::AS_HEADING, warnings);
        }
        let diners = Vec::from_iter(parts.iter().filter(|it| it.count == 1).map(|it| it.line));
        passed_over::check_lone_column(text, titles.last().copied(), &diners, warnings);
    } else {
        for line in titles.iter().filter(|it| passed_over::may_start_row(it.text)) {
            line.warn(passed_over::AS_HEADING, warnings);
        }
    }
    let label = &first.line.text[..title::label_end(first.line.text)];
    if passed_over::names_a_side(label) {
        first.line.warn(passed_over::AS_HEADING, warnings);
    }
    let lacks_cell = |above: &Line| passed_over::has_empty_cell(above.text, first.line.text);
    if (label.ends_with(DELIMITERS) && first.text.starts_with(DELIMITERS))
        || (parts.len() == 1
            && first.count > 1
            && first.line.text.contains(DELIMITERS)
            && titles.last().is_some_and(lacks_cell))
    {
        first.line.warn(passed_over::AS_EMPTY, warnings);
    }
    Ok(())
}

/// Whether a line that reads as preferences is really a heading such as `Table: 1`, or the dashes
/// under a title. `titles` is the number of titles above the line.
fn is_heading(part: &Part, next: Line, titles: usize) -> bool {
    let underlines = titles > 0 && is_rule(part);
    let goes_on = |word| marks::notation(word) == Some(Notation::Signs);
    let is_empty = part.count == 0 && !part.text.contains(OPENING);
    (part.labelled && (is_empty || part.text.trim() == "1"))
        || (underlines && !marks::words(next.text).all(|(_, word)| goes_on(word)))
}

/// Whether the line is three or more dashes, which may be diners who prefer left or an underline.
fn is_rule(part: &Part) -> bool {
    part.count > 2 && part.text.trim().chars().all(|c| c == '-')
}

/// Appends the preferences on `line` to `sides`. They must be in `notation`, which the first
/// preference sets if it is `None`. An error gives the line's number only if `name_line`.
fn read_line<'a>(
    line: Line<'a>,
    name_line: bool,
    notation: &mut Option<Notation>,
    sides: &mut Vec<Side>,
) -> Result<Part<'a>> {
    let start = title::label_end(line.text);
    let text = line.text[start..].trim_end_matches(' ');
    // The order may end a sentence, so one full stop is dropped.
    let text = text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text);
    let fault = |at: usize, why: String| {
        let place = line.text[..start + at].chars().count() + 1;
        let line = if name_line { format!("line {}, ", line.number) } else { String::new() };
        invalid(format!("{line}character {place}: {why}"))
    };

    let before = sides.len();
    let mut end = None;
    // The comma in `1,00;-1,00` is a decimal one, unlike those in `1,0;0,1`.
    let decimal_commas = text.contains("-1,0")
        && text.contains([';', '\t', '"'])
        && text.split(',').skip(1).all(|rest| rest.starts_with(['0', '"']) || rest.is_empty());
    // Whether the first two preferences had a semicolon between them. All the others must agree.
    let mut semicolons = None;
    for (at, word) in marks::words(text) {
        let between = &text[end.unwrap_or(at)..at];
        end = Some(at + word.len());
        let is_zeros = word.bytes().all(|b| b == b'0');
        if decimal_commas && between == "," && is_zeros && *notation == Some(Notation::Numbers) {
            continue;
        }
        if [',', ';', '\t'].iter().any(|&delimiter| between.matches(delimiter).count() > 1) {
            return fault(
                at,
                "the cell before this one is empty, so a diner may be missing".into(),
            );
        }
        let has_semicolon = between.contains(';');
        if !between.is_empty() && *semicolons.get_or_insert(has_semicolon) != has_semicolon {
            return line.several_orders("semicolons part the preferences into groups");
        }
        match marks::read(word, sides) {
            Some(found) if *notation.get_or_insert(found) == found => {}
            Some(_) => {
                let why = "is in another notation than the preferences before it: keep to one of \
                           R and L, + and -, or 1 and -1";
                return fault(at, format!("{} {why}", quoted(word)));
            }
            None => {
                let (offset, why) = stray(word);
                return fault(at + offset, why);
            }
        }
    }
    Ok(Part { line, text, labelled: start > 0, count: sides.len() - before })
}

/// For a `word` that is no preference: the offset in bytes of the mistake, and a message about it.
pub(super) fn stray(word: &str) -> (usize, String) {
    if word.contains('0') && word.chars().all(|c| c == '0' || c == '1') {
        let why = "0 and 1 do not say which is left: write L and R, or -1 for left and 1 for right";
        return (0, why.into());
    }
    let is_run =
        word.chars().filter(|&c| marks::sign(c).is_some()).count() * 2 > word.chars().count();
    let odd = word.char_indices().find(|&(_, c)| marks::sign(c).is_none());
    let (at, shown, hint) = match (marks::misspelled(word), odd) {
        (Some(meant), _) => (0, word, format!("did you mean `{meant}`?")),
        (None, odd) => {
            let (at, shown) = odd
                .filter(|_| is_run)
                .map_or((0, word), |(at, c)| (at, &word[at..at + c.len_utf8()]));
            (at, shown, "write R or L, right or left, + or -, 1 or -1".into())
        }
    };
    (at, format!("{} is not a preference: {hint}", quoted(shown)))
}

/// Whether the lines that were joined may as well be several orders as one wrapped order. Wrapping
/// usually leaves a short last line, and cuts a run such as `RRLR…` at the same length each time.
fn may_be_several(parts: &[Part]) -> bool {
    let [wrapped @ .., last] = parts else { return false };
    let count = parts[0].count;
    let is_even = wrapped.iter().all(|part| part.count == count);
    let are_runs = parts.iter().all(|part| marks::words(part.text).count() == 1);
    let continues = |part: &Part| part.text.contains(OPENING) || part.text.ends_with(DELIMITERS);
    count > 1
        && !wrapped.iter().any(continues)
        && ((is_even && last.count == count) || (are_runs && (!is_even || last.count > count)))
}

/// Refuses lines that may be several orders.
fn check_one_order(parts: &[Part], notation: Notation) -> Result<()> {
    if let Some(part) = parts.iter().skip(1).find(|part| part.labelled) {
        return part.line.several_orders("a new label starts here");
    }
    let mut closed = false;
    for part in parts {
        for c in part.text.chars() {
            if closed && (OPENING.contains(&c) || !marks::is_filler(c)) {
                return part.line.several_orders("more follows the closing bracket");
            }
            closed |= CLOSING.contains(&c);
        }
    }
    let opened = parts.iter().find(|part| part.text.contains(OPENING));
    match (opened, closed) {
        (Some(_), true) => return Ok(()),
        (Some(part), false) => {
            return part.line.fault("a bracket is never closed, so the order may be cut short");
        }
        (None, _) => {}
    }

    let [first, .., last] = parts else { return Ok(()) };
    let wrapped = &parts[..parts.len() - 1];
    let Some(long) = parts.iter().find(|part| part.count > 1) else { return Ok(()) };
    if wrapped.iter().any(|part| part.count == 1) {
        return long
            .line
            .several_orders("several preferences share a line where others have one each");
    }
    // Plain text may be wrapped anywhere. But lines of delimited cells look like a grid of several
    // orders, unless trailing commas or a short last line show that they run on.
    let cells = |part: &Part| part.text.trim_matches(' ').split(DELIMITERS).count();
    let has_cells = |part: &Part| part.text.trim_matches(marks::is_filler).contains(DELIMITERS);
    let runs_on = |part: &Part| part.text.ends_with(DELIMITERS);
    let broken_after_commas = wrapped.iter().all(runs_on)
        && !runs_on(last)
        && (parts.iter().any(|part| cells(part) != cells(first)) || first.text.contains(", "));
    let has_remainder = wrapped.len() > 1
        && wrapped.iter().all(|part| part.count == first.count)
        && last.count < first.count;
    // Numeric tools save a matrix with spaces between its cells.
    let is_matrix =
        notation == Notation::Numbers && parts.iter().all(|part| part.count == first.count);
    if (is_matrix || parts.iter().any(has_cells)) && !broken_after_commas && !has_remainder {
        return parts[1].line.several_orders("there are several rows of several columns");
    }
    Ok(())
}
