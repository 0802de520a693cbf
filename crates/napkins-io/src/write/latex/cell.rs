//! One cell of a table: its LaTeX, and about how wide it will be set.

use super::Page;
use crate::{label, table};

/// At the usual width a longer number or name is folded, since TeX would run it off the page.
const LINE: f32 = 36.0;

pub(super) struct Cell {
    pub code: String,
    /// In digits.
    pub width: usize,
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

    /// A few symbols of our own.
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
        Self { width: number.len() + 3, ..Self::math(&label::scientific_latex(number)) }
    }

    /// Words, whoever wrote them.
    pub fn text(text: &str, page: &Page) -> Self {
        Self::folded(&known(text), page, escaped)
    }

    fn folded(chars: &[char], page: &Page, set: impl Fn(&[char]) -> String) -> Self {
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

/// A character that pdfLaTeX would stop at is spelled as its code.
pub(super) fn known(text: &str) -> Vec<char> {
    let is_known = |c| matches!(c, ' '..='~' | '…' | 'À'..='ÿ') && !"ÐðÞþ".contains(c);
    text.chars()
        .flat_map(|c| if is_known(c) { vec![c] } else { c.escape_unicode().collect() })
        .collect()
}

pub(super) fn escaped(line: &[char]) -> String {
    let escape = |(i, &c): (usize, &char)| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '`' => r"\textasciigrave{}".into(),
        '"' => r"\texttt{\char34}".into(),
        '…' => r"\ldots{}".into(),
        // The \\ that ends the row before would take these as its own.
        '[' | '*' => format!("{{{c}}}"),
        // Two of these would be set as one dash, quote or space.
        '-' | '\'' | ',' | ' ' if line.get(i + 1) == Some(&c) => format!("{c}{{}}"),
        _ => c.into(),
    };
    line.iter().enumerate().map(escape).collect()
}
