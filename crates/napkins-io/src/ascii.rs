//! Spells the mathematical symbols in our output in ASCII, for a spreadsheet or a console that
//! would garble them.

/// `text` with the symbols and table rules that results use spelled in ASCII. Any other character,
/// such as an accented letter in a name, stays as it is.
pub fn spelled(text: &str) -> String {
    let (mut out, mut letters) = (String::with_capacity(text.len()), text.chars().peekable());
    while let Some(letter) = letters.next() {
        if letter == '√' && letters.peek() != Some(&'(') {
            let root: String =
                std::iter::from_fn(|| letters.next_if(char::is_ascii_alphanumeric)).collect();
            out += &format!("sqrt({root})");
        } else if let Some(ascii) = symbol(letter) {
            out += ascii;
        } else {
            out.push(letter);
        }
    }
    out
}

/// The ASCII spelling of `letter`, if it is one of the symbols that results use.
fn symbol(letter: char) -> Option<&'static str> {
    Some(match letter {
        '−' | '–' | '─' => "-",
        '²' => "^2",
        '³' => "^3",
        '·' | '×' => "*",
        '±' => "+-",
        '…' => "...",
        '≤' => "<=",
        '≥' => ">=",
        '≈' => "~=",
        '≡' => "==",
        '√' => "sqrt",
        '⌊' => "floor(",
        '⌈' => "ceil(",
        '⌋' | '⌉' => ")",
        'α' => "alpha",
        'β' => "beta",
        'ε' => "epsilon",
        'λ' => "lambda",
        'ν' => "nu",
        'ρ' => "rho",
        'σ' => "sigma",
        'Σ' => "Sum",
        '\u{303}' => "~",
        '█' | '▉' | '▊' | '▋' | '▌' => "#",
        '▍' | '▎' | '▏' => "|",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn mathematics_keeps_its_meaning_and_a_name_its_letters() {
        assert_eq!(
            super::spelled("(2 − √e)² ≤ ⌊n/3⌋ for S\u{303}, règle"),
            "(2 - sqrt(e))^2 <= floor(n/3) for S~, règle"
        );
    }
}
