//! Rational functions: one polynomial over another, with common factors cancelled.
//!
//! They serve as generating functions, in which z marks the number of seats, and as formulas in the
//! chances that say how diners behave. The polynomials may be in z alone, or in other variables
//! (*letters*) as well. All that a rational function needs of either kind is in the trait
//! [`PolynomialInZ`].
//!
//! Each operation cross-multiplies and then cancels a greatest common divisor, which is most of its
//! cost. With several letters that divisor comes from a heuristic, which can miss a factor. The
//! function's value is then still right, but it is not in lowest terms.

use std::ops::{Add, Div, Mul, Sub};

use dashu_ratio::RBig;

use super::expression::{Expr, Written};
use super::field::{Field, Ring, consuming_operations};

/// A polynomial in z with rational coefficients. It may have other letters too.
pub(crate) trait PolynomialInZ: Ring {
    /// z to the `power`.
    fn z_to(power: usize) -> Self;

    /// The highest power of z that occurs, or 0 for the zero polynomial.
    fn degree_in_z(&self) -> usize;

    /// The lowest power of z that occurs, or 0 for the zero polynomial.
    fn order_in_z(&self) -> usize;

    /// The terms in which z has at most this `power`.
    fn up_to(&self, power: usize) -> Self;

    /// The polynomial with z² in place of z.
    fn at_square(&self) -> Self;

    /// The polynomial times a fraction.
    fn scaled(&self, by: &RBig) -> Self;

    /// The polynomial as a fraction times a *primitive* polynomial: one whose coefficients are
    /// whole numbers with no common factor, and whose lowest term is positive.
    fn primitive(&self) -> (RBig, Self);

    /// Both polynomials, each divided by their greatest common divisor, as far as that can be
    /// found.
    fn without_common_factor(pair: [Self; 2]) -> [Self; 2];

    /// The polynomial as a fraction times a formula: the product of a few simple factors, such as
    /// 1 − z, and of whatever is left. `z` is what to write in place of z.
    fn factored(&self, z: &Expr) -> (RBig, Expr);

    /// The polynomial as a formula: expanded if its type has only z, and otherwise factored.
    fn written(&self) -> Expr;
}

/// The rational function `top / bottom`. The denominator is [primitive](PolynomialInZ::primitive),
/// so equal functions in lowest terms have equal parts, which is what `==` compares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ratio<P> {
    pub top: P,
    pub bottom: P,
}

impl<P: PolynomialInZ> Ratio<P> {
    /// `top / bottom`, with common factors cancelled. `bottom` must not be zero.
    pub fn new(top: P, bottom: P) -> Self {
        debug_assert!(!bottom.is_zero(), "a rational function has no zero denominator");
        if top.is_zero() {
            return Self::default();
        }
        let is_constant = bottom.primitive().1 == P::whole(1);
        let [top, bottom] =
            if is_constant { [top, bottom] } else { P::without_common_factor([top, bottom]) };
        let (constant, bottom) = bottom.primitive();
        Self { top: top.scaled(&(RBig::ONE / constant)), bottom }
    }

    /// The function with z² in place of z. That brings in no common factor, so nothing needs
    /// cancelling.
    pub fn at_square(&self) -> Self {
        Self { top: self.top.at_square(), bottom: self.bottom.at_square() }
    }

    /// A least common multiple of this function's denominator and `other`.
    pub fn common_denominator(&self, other: &P) -> P {
        // Cancelling leaves on top the denominator divided by what it shares with `other`.
        Self::new(self.bottom.clone(), other.clone()).top * other
    }

    /// The function times `factor`, written as one fraction. `z` is what to write in place of z.
    pub fn written_at(&self, z: &Expr, factor: Expr) -> Expr {
        let (top_constant, top) = self.top.factored(z);
        let (bottom_constant, bottom) = self.bottom.factored(z);
        let (above, below) = (top_constant / bottom_constant).into_parts();
        (top * factor).times(&above.into()) / bottom.times(&below.into())
    }
}

impl<P: PolynomialInZ> Written for Ratio<P> {
    fn written_times(&self, factor: Expr) -> Expr {
        self.written_at(&Expr::atom("z"), factor)
    }
}

impl<P: PolynomialInZ> From<P> for Ratio<P> {
    fn from(top: P) -> Self {
        Self { top, bottom: P::whole(1) }
    }
}

impl<P: PolynomialInZ> Default for Ratio<P> {
    fn default() -> Self {
        P::default().into()
    }
}

impl<P: PolynomialInZ> Ring for Ratio<P> {
    fn whole(value: i64) -> Self {
        P::whole(value).into()
    }

    fn is_zero(&self) -> bool {
        self.top.is_zero()
    }
}

impl<P: PolynomialInZ> Field for Ratio<P> {}

/// Defines each operation on a/b and c/d by the numerator and the denominator of its result.
macro_rules! operations {
    ($($trait:ident::$name:ident: |$a:ident, $b:ident, $c:ident, $d:ident| $top:expr, $bottom:expr;)+) => {$(
        impl<P: PolynomialInZ> $trait for &Ratio<P> {
            type Output = Ratio<P>;
            fn $name(self, other: Self) -> Ratio<P> {
                let (Ratio { top: $a, bottom: $b }, Ratio { top: $c, bottom: $d }) = (self, other);
                Ratio::new($top, $bottom)
            }
        }
    )+};
}

operations! {
    Add::add: |a, b, c, d| a.clone() * d + &(c.clone() * b), b.clone() * d;
    Sub::sub: |a, b, c, d| a.clone() * d - &(c.clone() * b), b.clone() * d;
    Mul::mul: |a, b, c, d| a.clone() * c, b.clone() * d;
    Div::div: |a, b, c, d| a.clone() * d, b.clone() * c;
}

consuming_operations!([P: PolynomialInZ] Ratio<P>: Add::add, Sub::sub, Mul::mul, Div::div);
