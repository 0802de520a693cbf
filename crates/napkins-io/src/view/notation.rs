//! Rewrites the engine's formulas as the paper would write them, by working on their text.
//!
//! The engine gives a recurrence as a sum that equals zero. It writes a(n) for the mean at a table
//! of n, S(n) for the polynomial in t of the distribution, and F(z) for the means' generating
//! function.

/// Solves the equation `zero` = 0 for its first term. `zero` is a sum in text or LaTeX. Its other
/// terms move to the right side, with their signs changed.
pub(super) fn solved(zero: &str) -> String {
    let (mut depth, mut terms, mut start) = (0, Vec::new(), 0);
    for (at, letter) in zero.char_indices() {
        let rest = &zero[at..];
        depth += i32::from("({".contains(letter) || rest.starts_with(r"\lfloor"));
        depth -= i32::from(")}".contains(letter) || rest.starts_with(r"\rfloor"));
        if depth == 0 && (rest.starts_with(" + ") || rest.starts_with(" - ")) {
            terms.push(&zero[std::mem::replace(&mut start, at)..at]);
        }
    }
    terms.push(&zero[start..]);
    let moved = |(i, term): (usize, &&str)| {
        let sign = match (i, term.starts_with(" -")) {
            (0, true) => "",
            (0, false) => "-",
            (_, true) => " + ",
            (_, false) => " - ",
        };
        // Each later term starts with the three bytes " + " or " - ".
        format!("{sign}{}", &term[3..])
    };
    let right = String::from_iter(terms[1..].iter().enumerate().map(moved));
    format!("{} = {}", terms[0], if right.is_empty() { "0" } else { &right })
}

/// `latex` with E_n for a(n), S_n(t) for S(n), and E(z) for F(z).
pub(super) fn in_papers_names(mut latex: &str) -> String {
    const OPEN: &str = r"\left(";
    let mut out = String::new();
    while let Some((before, after)) = latex.split_once(OPEN) {
        let (name, suffix) = match before.chars().last() {
            Some('a') => ("E", ""),
            Some('S') => ("S", "(t)"),
            last => {
                out += &if last == Some('F') {
                    format!("{}E", &before[..before.len() - 1])
                } else {
                    before.into()
                };
                out += OPEN;
                latex = after;
                continue;
            }
        };
        let mut depth = 1;
        let close = after.find(|letter| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0
        });
        let (index, rest) = after.split_at(close.map_or(after.len(), |it| it + 1));
        out += &format!(
            "{}{name}_{{{}}}{suffix}",
            &before[..before.len() - 1],
            index.trim_end_matches(')').trim_end_matches(r"\right")
        );
        latex = rest;
    }
    out + latex
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recurrence_is_solved_for_its_first_term() {
        assert_eq!(
            solved("a(n) - a(n - 1)/2 + 3*(1 - p)*a(n - 2) - 1/4"),
            "a(n) = a(n - 1)/2 - 3*(1 - p)*a(n - 2) + 1/4"
        );
        assert_eq!(
            solved(r"x + \frac{1 - y}{2} - \left\lfloor n - 1\right\rfloor"),
            r"x = -\frac{1 - y}{2} + \left\lfloor n - 1\right\rfloor"
        );
        assert_eq!(solved("a(n)"), "a(n) = 0");
    }

    #[test]
    fn only_the_three_functions_are_renamed() {
        assert_eq!(
            in_papers_names(
                r"a\left(n - \left(1 + m\right)\right) + 2 \left(1 - t\right) S\left(n\right) F\left(z^{2}\right)"
            ),
            r"E_{n - \left(1 + m\right)} + 2 \left(1 - t\right) S_{n}(t) E\left(z^{2}\right)"
        );
    }
}
