//! A formula, written out for SymPy and for LaTeX at once.
//!
//! An [`Expr`] is built with the usual operators. It is no syntax tree: it holds only the two texts
//! so far, its sign, and how tightly its outermost operation binds, which decides where brackets
//! are needed. The only simplifications are those for 0, 1 and signs. [`Expr::finish`] gives the
//! public [`Expression`].

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;

/// An exact formula, as text for SymPy and for LaTeX. It displays as its [SymPy text](Self::sympy).
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// let limit = theory::limit(&Strategy::Random, None, &Model::default(), &Job::default())?;
/// let rate = limit.closed_form.expect("the share converges");
/// assert_eq!(rate.sympy(), "(2 - exp(1/2))**2");
/// assert_eq!(rate.latex(), r"\left(2 - e^{\frac{1}{2}}\right)^{2}");
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Expression {
    sympy: String,
    latex: String,
}

impl Expression {
    /// Text for SymPy's `sympify`.
    ///
    /// A formula with the unknown function `S(n)` needs `S` passed as a function, as in
    /// `sympify(text, {"S": Function("S")})`. SymPy has an `S` of its own, and would otherwise read
    /// `S(n)` as plain `n`.
    pub fn sympy(&self) -> &str {
        &self.sympy
    }

    /// LaTeX for math mode, without the dollar signs.
    pub fn latex(&self) -> &str {
        &self.latex
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.sympy)
    }
}

/// An exact number or function that can be written into a formula.
pub(crate) trait Written {
    /// This value times `factor`, written as one fraction.
    fn written_times(&self, factor: Expr) -> Expr;

    /// This value as a formula.
    fn written(&self) -> Expr {
        self.written_times(Expr::atom(1))
    }
}

impl Written for RBig {
    fn written_times(&self, factor: Expr) -> Expr {
        factor.times(self)
    }
}

/// A formula's outermost operation, from the one that binds most loosely to the tightest. An `Atom`
/// never needs brackets: it is a name, a whole number, a call, or already in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// A formula being built. The texts leave out a leading minus sign if `negative` is set, so that
/// signs can cancel in products, and sums read `a - b` and not `a + -b`.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    negative: bool,
    sympy: String,
    latex: String,
    binding: Binding,
}

impl Expr {
    fn new(sympy: String, latex: String, binding: Binding) -> Self {
        Self { negative: false, sympy, latex, binding }
    }

    /// A variable or a whole number without a sign, written the same in SymPy and in LaTeX.
    pub fn atom(name: impl ToString) -> Self {
        Self::new(name.to_string(), name.to_string(), Binding::Atom)
    }

    /// A name that is written differently in the two languages, such as `oo` and `\infty`.
    pub fn symbol(sympy: &str, latex: &str) -> Self {
        Self::new(sympy.into(), latex.into(), Binding::Atom)
    }

    pub fn number(value: &RBig) -> Self {
        Self::atom(1).times(value)
    }

    /// This formula x times the fraction a/b, written as `a*x/b`.
    pub fn times(self, by: &RBig) -> Self {
        let unsigned =
            Self::atom(by.numerator().unsigned_abs()) * self / Self::atom(by.denominator());
        if *by < RBig::ZERO { -unsigned } else { unsigned }
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::atom(0), Add::add)
    }

    pub fn pow(self, exponent: Self) -> Self {
        if exponent.is("0") || self.is("1") {
            return Self::atom(1);
        }
        if exponent.is("1") {
            return self;
        }
        let (base, exponent) = (self.signed().bracketed_below(Binding::Atom), exponent.signed());
        let latex = format!("{}^{{{}}}", base.latex, exponent.latex);
        let sympy = format!("{}**{}", base.sympy, exponent.bracketed_below(Binding::Atom).sympy);
        Self::new(sympy, latex, Binding::Power)
    }

    /// The function `name` applied to this formula. `exp`, `sqrt`, `floor` and `factorial` get
    /// their usual notation in LaTeX, and any other name is written as an unknown function.
    pub fn argument_of(self, name: &str) -> Self {
        let inner = self.signed();
        let (latex, binding) = match name {
            "exp" if inner.is("1") => ("e".into(), Binding::Atom),
            "exp" => (format!("e^{{{}}}", inner.latex), Binding::Power),
            "sqrt" => (format!(r"\sqrt{{{}}}", inner.latex), Binding::Atom),
            "floor" => (format!(r"\left\lfloor {}\right\rfloor", inner.latex), Binding::Atom),
            "factorial" => {
                (format!("{}!", inner.clone().bracketed_below(Binding::Atom).latex), Binding::Power)
            }
            _ => (format!(r"{name}\left({}\right)", inner.latex), Binding::Atom),
        };
        Self::new(format!("{name}({})", inner.sympy), latex, binding)
    }

    /// `Min`, `Max` or `binomial` of the `arguments`.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        let (sympy, latex): (Vec<_>, Vec<_>) =
            arguments.into_iter().map(Self::signed).map(|it| (it.sympy, it.latex)).unzip();
        let latex = match name {
            "binomial" => format!(r"{{{}}}", latex.join(r" \choose ")),
            _ => format!(r"\{}\left({}\right)", name.to_lowercase(), latex.join(r",\; ")),
        };
        Self::new(format!("{name}({})", sympy.join(", ")), latex, Binding::Atom)
    }

    /// The sum or product of this formula as the variable `index` runs from `first` to `last`, or
    /// to infinity if `last` is `None`. The `operator` is `Sum` or `Product`.
    pub fn over_range(self, operator: &str, index: &str, first: u8, last: Option<Self>) -> Self {
        let body = self.signed();
        let endless = || Self::symbol("oo", r"\infty");
        let last = last.map_or_else(endless, Self::signed);
        let sign = if operator == "Sum" { r"\sum" } else { r"\prod" };
        let sympy = format!("{operator}({}, ({index}, {first}, {}))", body.sympy, last.sympy);
        let body = body.bracketed_below(Binding::Quotient).latex;
        let latex = format!("{sign}_{{{index}={first}}}^{{{}}} {body}", last.latex);
        Self::new(sympy, latex, Binding::Power)
    }

    /// The finished formula, with its sign written in.
    pub fn finish(self) -> Expression {
        let Self { sympy, latex, .. } = self.signed();
        Expression { sympy, latex }
    }

    /// Whether this formula is just the whole number with these `digits`.
    fn is(&self, digits: &str) -> bool {
        !self.negative && self.sympy == digits
    }

    /// This formula with its minus sign, if any, written into the texts. A leading minus binds as
    /// loosely as a sum does.
    fn signed(self) -> Self {
        if !self.negative {
            return self;
        }
        let unsigned = self.bracketed_below(Binding::Quotient);
        Self::new(format!("-{}", unsigned.sympy), format!("-{}", unsigned.latex), Binding::Sum)
    }

    /// This formula, in brackets if its outermost operation binds less tightly than `least`.
    fn bracketed_below(self, least: Binding) -> Self {
        if self.binding >= least {
            return self;
        }
        let (sympy, latex) = (format!("({})", self.sympy), format!(r"\left({}\right)", self.latex));
        Self { sympy, latex, binding: Binding::Atom, ..self }
    }

    /// This formula with its sign set to `negative`, whatever the sign was. Zero is never negative.
    fn with_sign(self, negative: bool) -> Self {
        Self { negative: negative && self.sympy != "0", ..self }
    }
}

impl Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        let negative = !self.negative;
        self.with_sign(negative)
    }
}

impl Add for Expr {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.is("0") || other.is("0") {
            return if self.is("0") { other } else { self };
        }
        // The texts are extended in place, since a polynomial may have thousands of terms.
        let (mut sum, right) = (self.signed(), other.signed());
        for (left, right) in [(&mut sum.sympy, &right.sympy), (&mut sum.latex, &right.latex)] {
            left.extend(right.strip_prefix('-').map_or([" + ", right], |right| [" - ", right]));
        }
        Self { binding: Binding::Sum, ..sum }
    }
}

impl Sub for Expr {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Expr {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let negative = self.negative != other.negative;
        let unsigned = match (self.sympy.as_str(), other.sympy.as_str()) {
            ("0", _) | (_, "1") => self,
            (_, "0") | ("1", _) => other,
            _ => {
                let [left, right] =
                    [self, other].map(|factor| factor.bracketed_below(Binding::Quotient));
                // LaTeX needs a dot before a digit or a fraction: side by side, 2 and 3/4 would
                // read as a mixed number.
                let numeric = right.binding == Binding::Quotient
                    || right.latex.starts_with(|c: char| c.is_ascii_digit());
                let dot = if numeric { r" \cdot " } else { " " };
                let latex = format!("{}{dot}{}", left.latex, right.latex);
                Self::new(format!("{}*{}", left.sympy, right.sympy), latex, Binding::Product)
            }
        };
        unsigned.with_sign(negative)
    }
}

impl Div for Expr {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let negative = self.negative != other.negative;
        if self.sympy == "0" || other.sympy == "1" {
            return self.with_sign(negative);
        }
        let latex = format!(r"\frac{{{}}}{{{}}}", self.latex, other.latex);
        let [top, bottom] =
            [self.bracketed_below(Binding::Product), other.bracketed_below(Binding::Power)];
        Self::new(format!("{}/{}", top.sympy, bottom.sympy), latex, Binding::Quotient)
            .with_sign(negative)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::fraction::ratio;

    #[test]
    fn brackets_and_signs_keep_the_meaning() {
        let [a, b, n] = ["a", "b", "n"].map(|name| move || Expr::atom(name));
        let cases = [
            (a() - (b() - n()), "a - (b - n)"),
            (a() + (-b() + n()), "a - b + n"),
            (-(a() + b()) * -n(), "(a + b)*n"),
            (a() / (b() * n()), "a/(b*n)"),
            ((a() + b()).times(&ratio(-3, 4)), "-3*(a + b)/4"),
            (Expr::number(&ratio(-1, 2)).pow(n()), "(-1/2)**n"),
            (Expr::number(&ratio(-1, 1)).pow(n()), "(-1)**n"),
            (a().pow(b()).pow(n() - Expr::atom(1)), "(a**b)**(n - 1)"),
            (a().times(&RBig::ZERO) - b(), "-b"),
        ];
        for (built, text) in cases {
            assert_eq!(built.finish().sympy(), text);
        }
    }
}
