//! Writes our own sentences, which may contain a little mathematics in Unicode. They are wrapped
//! into lines for a terminal or a comment, or translated to LaTeX.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// The usual width of a line, in characters.
pub(super) const WIDTH: usize = 80;

/// Writes each line of `text` after `indent`.
pub(super) fn indented(text: &str, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    text.split(['\n', '\r']).try_for_each(|line| writeln!(out, "{indent}{line}"))
}

/// Writes `text` in lines of `width`, each after `indent`.
pub(super) fn wrapped(
    text: &str,
    indent: &str,
    width: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut line = String::new();
    for word in words(text) {
        if !line.is_empty() && indent.len() + line.width() + word.width() > width {
            writeln!(out, "{indent}{}", std::mem::take(&mut line).trim_end())?;
        }
        line.extend([&word, " "]);
    }
    writeln!(out, "{indent}{}", line.trim_end())
}

/// The pieces of `text` between which a line may break. A relation such as `n ≥ 4` is one piece.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut follows_relation) = (Vec::<String>::new(), false);
    for word in text.split(' ') {
        let is_relation = ["=", "≤", "≥", "≈"].contains(&word);
        match words.last_mut() {
            Some(last) if is_relation || follows_relation => last.extend([" ", word]),
            _ => words.push(word.into()),
        }
        follows_relation = is_relation;
    }
    words
}

/// `text` for plain pdfLaTeX. `_` and `^` lower or raise the next letter or bracketed group.
pub(super) fn latex(text: &str) -> String {
    // `closer` is the bracket that will end the subscript or superscript now being written.
    let (mut out, mut closer) = (String::new(), None);
    // The paper's S with a tilde is two characters, so the single Š stands in for it.
    let text = text.replace("S\u{303}", "Š").replace("**", "^");
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        if closer == Some(letter) {
            closer = None;
            out += &if matches!(letter, '⌋' | '⌉') { symbol(letter) + "}" } else { "}".into() };
        } else if let Some(first) = matches!(letter, '_' | '^').then(|| letters.next()).flatten() {
            out += if letter == '_' { r"\textsubscript{" } else { r"\textsuperscript{" };
            let pairs = [('{', '}'), ('(', ')'), ('⌊', '⌋'), ('⌈', '⌉')];
            closer = pairs.iter().find(|pair| pair.0 == first).map(|pair| pair.1);
            if !matches!(first, '{' | '(') {
                out += &symbol(first);
            }
            out += if closer.is_none() { "}" } else { "" };
        } else {
            out += &symbol(letter);
        }
    }
    out
}

/// The LaTeX for one character in running text.
fn symbol(letter: char) -> String {
    let math = match letter {
        '%' | '&' | '#' | '$' | '{' | '}' => return format!(r"\{letter}"),
        '<' | '>' => return format!("${letter}$"),
        '²' => "{}^2",
        '³' => "{}^3",
        '…' => r"\ldots",
        'Š' => r"\widetilde{S}",
        _ => match super::tex::math(letter) {
            Some(code) => code,
            None => return letter.to_string(),
        },
    };
    // Without the braces, two symbols in a row would open a display.
    format!("{{${math}$}}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_does_not_break_beside_a_relation() {
        assert_eq!(words("for n ≥ 4 only"), ["for", "n ≥ 4", "only"]);
    }

    #[test]
    fn scripts_and_symbols_become_latex() {
        assert_eq!(
            latex("E_{n−1} ≤ 2^(n) R_⌊n⌋ 18%"),
            concat!(
                r"E\textsubscript{n{$-$}1} {$\le$} 2\textsuperscript{n} ",
                r"R\textsubscript{{$\lfloor$}n{$\rfloor$}} 18\%"
            )
        );
    }
}
