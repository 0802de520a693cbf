//! Rational functions in z, t, f and p.

use std::ops::{Add, Div, Mul, Sub};

use dashu_ratio::RBig;

use super::expression::Expr;
use super::multi::{Multi, Z};

/// In lowest terms, with a [primitive](Multi::primitive) denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    pub top: Multi,
    pub bottom: Multi,
}

impl Quotient {
    /// `bottom` is not zero.
    pub fn new(top: Multi, bottom: Multi) -> Self {
        let common = top.primitive().1.gcd(&bottom.primitive().1);
        let [top, bottom] = [top, bottom].map(|it| it.divide(&common).unwrap_or(it));
        let (size, bottom) = bottom.primitive();
        Self { top: top.scaled(&(RBig::ONE / size)), bottom }
    }

    pub fn number(value: impl Into<RBig>) -> Self {
        Multi::number(value).into()
    }

    pub fn is_zero(&self) -> bool {
        self.top.is_zero()
    }

    pub fn value(&self, point: &[RBig; 2]) -> RBig {
        self.top.value(point) / self.bottom.value(point)
    }

    pub fn at_square(&self) -> Self {
        Self { top: self.top.at_square(), bottom: self.bottom.at_square() }
    }

    /// With `z` for z, where that is no pole.
    pub fn at(&self, z: &Self) -> Self {
        let at = |it: &Multi| {
            (0..=it.degree(Z))
                .rev()
                .fold(Self::number(0), |sum, power| &(&sum * z) + &it.coefficient(Z, power).into())
        };
        &at(&self.top) / &at(&self.bottom)
    }

    pub fn derivative(&self, letter: usize) -> Self {
        let Self { top, bottom } = self;
        Self::new(
            &(&top.derivative(letter) * bottom) - &(top * &bottom.derivative(letter)),
            bottom * bottom,
        )
    }

    /// This times `factor`, over one line. `z` is what to write for z.
    pub fn times(&self, factor: Expr, z: &Expr) -> Expr {
        let [(above, top), (below, bottom)] = [&self.top, &self.bottom].map(|it| it.factored(z));
        let (above, below) = (above / below).into_parts();
        (top * factor).times(&above.into()) / bottom.times(&below.into())
    }

    pub fn with(&self, factor: Expr) -> Expr {
        self.times(factor, &Expr::atom("z"))
    }

    pub fn written(&self) -> Expr {
        self.with(Expr::atom(1))
    }
}

impl From<Multi> for Quotient {
    fn from(top: Multi) -> Self {
        Self { top, bottom: Multi::number(1) }
    }
}

macro_rules! operations {
    ($($trait:ident, $name:ident: |$a:ident, $b:ident| $top:expr, $bottom:expr;)+) => {$(
        impl $trait for &Quotient {
            type Output = Quotient;
            fn $name(self, $b: Self) -> Quotient {
                let $a = self;
                Quotient::new($top, $bottom)
            }
        }
    )+};
}

operations! {
    Add, add: |a, b| &(&a.top * &b.bottom) + &(&b.top * &a.bottom), &a.bottom * &b.bottom;
    Sub, sub: |a, b| &(&a.top * &b.bottom) - &(&b.top * &a.bottom), &a.bottom * &b.bottom;
    Mul, mul: |a, b| &a.top * &b.top, &a.bottom * &b.bottom;
    Div, div: |a, b| &a.top * &b.bottom, &a.bottom * &b.top;
}
