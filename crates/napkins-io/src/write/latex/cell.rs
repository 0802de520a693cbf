//! Turns one cell of a table into LaTeX, and estimates how wide it will be set. A user's text is
//! escaped, so that it can never be run as LaTeX.

use super::Page;
use crate::write::tex;
use crate::{Warnings, label, table};

/// The most characters in one line of a cell, on a page of the usual width. A longer number or name
/// is folded over several lines, since TeX would run it off the page.
const LINE: f32 = 36.0;

/// A cell that is ready to be written.
pub(super) struct Cell {
    pub code: String,
    /// The estimated width, in widths of a digit.
    pub width: usize,
    /// The number of lines that the cell takes, which is 0 if it is empty.
    pub lines: usize,
}

impl Cell {
    pub fn new(cell: table::Cell, page: &Page) -> Self {
        match &cell {
            table::Cell::Name(name) => Self::text(&page.labels.of(name), page),
            table::Cell::Words(words) => Self::text(words, page),
            table::Cell::Formula(formula) => {
                Self { width: formula.text.len(), ..Self::math(&formula.latex) }
            }
            _ => Self::number(&cell.spelled(), page),
        }
    }

    /// A short formula of our own, such as a heading. Its width is taken to be 3 digits.
    pub fn math(code: &str) -> Self {
        Self { code: format!("${code}$"), width: 3, lines: 1 }
    }

    /// An integer, a fraction or a decimal, which may have an exponent.
    fn number(number: &str, page: &Page) -> Self {
        if !number.contains('e') {
            return Self::folded(&Vec::from_iter(number.chars()), page, |line| {
                format!("${}$", String::from_iter(line))
            });
        }
        // "×10" takes about 3 digits more room than the "e" that it replaces.
        Self { width: number.len() + 3, ..Self::math(&label::scientific_latex(number)) }
    }

    /// Plain text, whether ours or a user's.
    pub fn text(text: &str, page: &Page) -> Self {
        Self::folded(&letters(text, &page.warnings), page, <[String]>::concat)
    }

    /// A cell of `chars`, cut into lines that fit the page. `set` makes the LaTeX of one line.
    fn folded<T>(chars: &[T], page: &Page, set: impl Fn(&[T]) -> String) -> Self {
        let line = (LINE * page.width).round() as usize;
        let lines: Vec<String> = chars.chunks(line).map(set).collect();
        let code = match lines.len() {
            0 | 1 => lines.concat(),
            _ => format!(
                "\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{}\\end{{tabular}}",
                lines.join("\\\\\n")
            ),
        };
        Self { code, width: chars.len().min(line), lines: lines.len() }
    }
}

/// `text` as LaTeX that shows just that text.
pub(super) fn escaped(text: &str, warnings: &Warnings) -> String {
    letters(text, warnings).concat()
}

/// The LaTeX for each character of `text`, with its accents. A character that pdfLaTeX cannot set
/// is spelled as its Unicode number, with a warning.
fn letters(text: &str, warnings: &Warnings) -> Vec<String> {
    let (clusters, mut letters) = (tex::clusters(text), Vec::new());
    for (i, cluster) in clusters.iter().enumerate() {
        if let [c] = *cluster.as_bytes() {
            letters.push(ascii(c.into(), clusters.get(i + 1) == Some(cluster)));
        } else if let Some(code) = tex::cluster(cluster) {
            letters.push(code);
        } else {
            let spell =
                |c: char| if c.is_ascii() { c.into() } else { c.escape_unicode().to_string() };
            let spelled = String::from_iter(cluster.chars().map(spell));
            let why = format!("pdfLaTeX cannot set `{cluster}`, so it is spelled {spelled}");
            warnings.add(why, None);
            letters.extend(spelled.chars().map(|c| ascii(c, false)));
        }
    }
    letters
}

/// The LaTeX that shows the ASCII character `c`. `is_doubled` says that the next character is the
/// same.
fn ascii(c: char, is_doubled: bool) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '`' => r"\textasciigrave{}".into(),
        '"' => r"\texttt{\char34}".into(),
        // At the start of a row, these would be read as options of the `\\` that ends the row
        // before.
        '[' | '*' => format!("{{{c}}}"),
        // Two of these would be set as one dash, quote or space.
        '-' | '\'' | ',' | ' ' if is_doubled => format!("{c}{{}}"),
        _ => c.into(),
    }
}
