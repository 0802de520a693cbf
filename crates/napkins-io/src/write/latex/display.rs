//! Writes a displayed formula in LaTeX, so that it fits the page.
//!
//! TeX never breaks a display over lines. So a formula that is too wide is set as running
//! mathematics in a paragraph of its own, and its long fractions, brackets and numbers are
//! rewritten in forms that TeX can break. Widths are estimates, in characters.

use std::io::{self, Write};

/// About how many characters of mathematics fill a line of a 10-point article.
const LINE: usize = 58;

/// A number may be broken after each run of this many digits.
const DIGITS: usize = 30;

/// The lines of the LaTeX source are wrapped at about this many bytes.
const SOURCE_LINE: usize = 100;

/// Writes the formula `latex`. `page` is the page's width, as a multiple of a 10-point article's.
pub(super) fn write(latex: &str, page: f32, out: &mut dyn Write) -> io::Result<()> {
    let room = (LINE as f32 * page) as usize;
    if width(latex) <= room {
        return writeln!(out, r"\[ {latex} \]");
    }
    // TeX breaks running mathematics after a sign, but never a display.
    writeln!(
        out,
        r"\begin{{flushleft}}\leftskip=3em \hspace*{{-2em}}\lineskiplimit=3pt \lineskip=4pt \binoppenalty=50"
    )?;
    let mut line = String::from(r"$\displaystyle");
    for word in breakable(latex, room).split(' ') {
        if line.len() + word.len() > SOURCE_LINE {
            writeln!(out, "{}", std::mem::take(&mut line))?;
        }
        line += " ";
        line += word;
    }
    writeln!(out, "{line}$\n\\end{{flushleft}}")
}

/// The group at the start of `latex`, without its braces, and what follows it.
fn group(latex: &str) -> (&str, &str) {
    let mut depth = 0;
    let end = latex.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    });
    end.filter(|&end| end > 0).map_or(("", latex), |end| (&latex[1..end], &latex[end + 1..]))
}

/// If `latex` starts with a `\frac`: its numerator, its denominator, and what follows it.
fn fraction(latex: &str) -> Option<(&str, &str, &str)> {
    let (above, rest) = group(latex.strip_prefix(r"\frac")?);
    let (below, rest) = group(rest);
    Some((above, below, rest))
}

/// A guess at the width of `latex` in characters, which errs on the wide side. A sign such as +
/// counts as 3, for the space around it, and so does a command that is not listed below.
fn width(mut latex: &str) -> usize {
    let mut total = 0;
    while let Some(next) = latex.chars().next() {
        if let Some((above, below, rest)) = fraction(latex) {
            (total, latex) = (total + 1 + width(above).max(width(below)), rest);
            continue;
        }
        latex = &latex[next.len_utf8()..];
        total += match next {
            '\\' => {
                let word =
                    &latex[..latex.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(latex.len())];
                latex = &latex[word.len()..];
                match word {
                    "left" | "right" | "mbox" => 0,
                    "qquad" | "liminf" | "limsup" => 5,
                    _ => 3,
                }
            }
            '{' | '}' | '^' | '_' | ' ' => 0,
            '+' | '-' | '=' => 3,
            _ => 1,
        };
    }
    total
}

/// `latex` rewritten so that TeX can break it into lines of `room` characters. A fraction with a
/// long part becomes a product, and `\left(…\right)`, which TeX keeps whole, becomes
/// `\bigl(…\bigr)`.
fn breakable(mut latex: &str, room: usize) -> String {
    let (mut out, mut digits) = (String::new(), 0);
    while let Some(next) = latex.chars().next() {
        digits = if next.is_ascii_digit() { digits + 1 } else { 0 };
        let is_long = |part: &str| width(part) > room * 2 / 3;
        let brackets = [
            (r"\left(", r"\bigl("),
            (r"\right)", r"\bigr)\penalty900{}"),
            (r",\quad", r",\allowbreak\quad"),
            (r",\;", r",\allowbreak\;"),
            (r"\qquad", r"\allowbreak\qquad"),
        ];
        if let Some((above, below, rest)) =
            fraction(latex).filter(|it| is_long(it.0) || is_long(it.1))
        {
            out += &match is_long(below) {
                true => format!(
                    r"\bigl({}\bigr)\allowbreak\bigl({}\bigr)^{{-1}}",
                    breakable(above, room),
                    breakable(below, room)
                ),
                false => {
                    format!(
                        r"{{}}\frac{{1}}{{{below}}}\allowbreak\bigl({}\bigr)",
                        breakable(above, room)
                    )
                }
            };
            latex = rest;
        } else if let Some((whole, loose)) = brackets.iter().find(|it| latex.starts_with(it.0)) {
            latex = &latex[whole.len()..];
            // No break is offered between a closing bracket and a power, comma or bracket after it.
            let is_held =
                *whole == r"\right)" && (latex.starts_with(['^', ',']) || latex.starts_with(whole));
            out += if is_held { r"\bigr)" } else { loose };
        } else if next == '{' {
            let rest = group(latex).1;
            let taken = (latex.len() - rest.len()).max(1);
            out += &latex[..taken];
            latex = &latex[taken..];
        } else {
            out.push(next);
            out +=
                if digits > 0 && digits % DIGITS.min(room / 2) == 0 { r"\allowbreak " } else { "" };
            latex = &latex[next.len_utf8()..];
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_fraction_is_opened_and_a_short_one_kept() {
        let long = ["x^{2}"; 12].join(" + ");
        assert_eq!(
            breakable(&format!(r"\frac{{{long}}}{{2}}"), LINE),
            format!(r"{{}}\frac{{1}}{{2}}\allowbreak\bigl({long}\bigr)")
        );
        assert_eq!(
            breakable(r"\frac{\left(a\right)}{b} \left(c\right)^{2}", LINE),
            r"\frac{\left(a\right)}{b} \bigl(c\bigr)^{2}"
        );
    }
}
