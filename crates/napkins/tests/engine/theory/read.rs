//! A reader of SymPy text, so that the tests check the formulas that users are given.

use napkins::Fraction;

use super::numbers::Number;

/// A number, a letter, or an operator or function with its arguments.
pub struct Term {
    head: String,
    arguments: Vec<Term>,
}

/// The values of the letters, and of the one unknown function.
pub struct Scope<'a, N> {
    pub letters: Vec<(&'a str, N)>,
    pub unknown: &'a dyn Fn(N) -> N,
}

impl<'a, N: Number> Scope<'a, N> {
    pub fn of(letters: impl Into<Vec<(&'a str, N)>>) -> Self {
        Self { letters: letters.into(), unknown: &|_| panic!("an unknown function") }
    }
}

/// An endless sum is cut after this index. Its terms fall as z^(2^k).
const ENDLESS: i64 = 6;

impl Term {
    pub fn read(text: impl ToString) -> Self {
        let text = text.to_string().replace("**", "^").replace(' ', "");
        let mut rest = text.as_str();
        let term = chain(&mut rest, 0);
        assert_eq!(rest, "", "{text}");
        term
    }

    pub fn value<'a, N: Number>(&'a self, scope: &Scope<'a, N>) -> N {
        let whole = |n: i64| N::of(&n.into());
        let argument = |i: usize| self.arguments[i].value(scope);
        match self.head.as_str() {
            "+" => argument(0).plus(&argument(1)),
            "-" => argument(0).plus(&argument(1).times(&whole(-1))),
            "*" => argument(0).times(&argument(1)),
            "/" => argument(0).over(&argument(1)),
            "^" => {
                let base = argument(0);
                (0..argument(1).floor()).fold(whole(1), |power, _| power.times(&base))
            }
            "(" => argument(0),
            "exp" => argument(0).exp(),
            "sqrt" => argument(0).sqrt(),
            "floor" => whole(argument(0).floor()),
            "factorial" => (1..=argument(0).floor()).fold(whole(1), |all, k| all.times(&whole(k))),
            "binomial" => (0..argument(1).floor()).fold(whole(1), |all, k| {
                all.times(&argument(0).plus(&whole(-k))).over(&whole(k + 1))
            }),
            "a" | "F" => (scope.unknown)(argument(0)),
            "Sum" => self.each(scope).fold(whole(0), |sum, term| sum.plus(&term)),
            "Product" => self.each(scope).fold(whole(1), |all, term| all.times(&term)),
            "oo" => whole(ENDLESS),
            word => match scope.letters.iter().find(|(letter, _)| *letter == word) {
                Some((_, value)) => value.clone(),
                None => N::of(&word.parse::<Fraction>().expect(word)),
            },
        }
    }

    /// The terms of a `Sum` or `Product`.
    fn each<'a, N: Number>(&'a self, scope: &Scope<'a, N>) -> impl Iterator<Item = N> {
        let [index, first, last] = &self.arguments[1].arguments[..] else { panic!("no range") };
        (first.value(scope).floor()..=last.value(scope).floor()).map(move |k| {
            let mut letters = scope.letters.clone();
            letters.push((&index.head, N::of(&k.into())));
            self.arguments[0].value(&Scope { letters, ..*scope })
        })
    }
}

/// Operands joined by the operators of one level, loosest first.
fn chain(rest: &mut &str, level: usize) -> Term {
    let Some(operators) = ["+-", "*/", "^"].get(level) else { return operand(rest) };
    let mut term = match level == 0 && rest.starts_with('-') {
        true => Term::read(0),
        false => chain(rest, level + 1),
    };
    while let Some(operator) = rest.chars().next().filter(|&next| operators.contains(next)) {
        *rest = &rest[1..];
        // Python groups powers from the right.
        let right = chain(rest, if operator == '^' { level } else { level + 1 });
        term = Term { head: operator.into(), arguments: vec![term, right] };
    }
    term
}

fn operand(rest: &mut &str) -> Term {
    let head;
    (head, *rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
    let mut arguments = Vec::new();
    if rest.starts_with('(') {
        while !rest.starts_with(')') {
            *rest = &rest[1..];
            arguments.push(chain(rest, 0));
        }
        *rest = &rest[1..];
    }
    Term { head: if head.is_empty() { "(" } else { head }.into(), arguments }
}
