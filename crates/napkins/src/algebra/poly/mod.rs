//! Polynomials in one variable z with rational coefficients, and power series of their quotients.
//!
//! They hold generating functions, whose degrees are small. So the methods are the schoolbook ones:
//! a product, a long division or Euclid's algorithm takes O(d²) operations on fractions at degree
//! d. The file `factor` finds factors of degree 1 and 2.
//!
//! A polynomial is *primitive* if its coefficients are whole numbers with no common factor, and its
//! lowest term is positive. Every polynomial but zero is a fraction times one primitive polynomial.

pub(crate) mod factor;

use std::ops::{Add, Mul, Sub};

use dashu_base::Gcd;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::expression::Expr;
use super::field::{Ring, consuming_operations};
use super::fraction::sum;
use super::ratio::{PolynomialInZ, Ratio};
use factor::Factored;

/// A polynomial, as its coefficients from the constant term up. The last one is never zero, so the
/// zero polynomial has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Poly(Vec<RBig>);

impl Poly {
    /// The polynomial with these `coefficients`, from the constant term up.
    pub fn new<T: Into<RBig>>(coefficients: impl IntoIterator<Item = T>) -> Self {
        let mut coefficients: Vec<RBig> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn monomial(coefficient: RBig, power: usize) -> Self {
        Self::new(std::iter::repeat_n(RBig::ZERO, power).chain([coefficient]))
    }

    pub fn coefficients(&self) -> &[RBig] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> RBig {
        self.0.get(power).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The highest power that occurs, or 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The lowest power that occurs, or 0 for the zero polynomial.
    pub fn order(&self) -> usize {
        self.0.iter().position(|c| !c.is_zero()).unwrap_or(0)
    }

    /// The value at `x`.
    pub fn at(&self, x: &RBig) -> RBig {
        self.0.iter().rev().fold(RBig::ZERO, |value, c| value * x + c)
    }

    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(power, c)| c * RBig::from(power)))
    }

    /// The quotient and the remainder, in that order. `by` must not be zero.
    pub fn divide(&self, by: &Self) -> (Self, Self) {
        debug_assert!(!by.is_zero(), "no polynomial is divided by zero");
        let mut rest = self.0.clone();
        let mut quotient = vec![RBig::ZERO; rest.len().saturating_sub(by.degree())];
        for place in (0..quotient.len()).rev() {
            quotient[place] = &rest[place + by.degree()] / &by.0[by.degree()];
            for (rest, c) in rest[place..].iter_mut().zip(&by.0) {
                *rest -= c * &quotient[place];
            }
        }
        (Self::new(quotient), Self::new(rest))
    }

    /// The quotient, if there is no remainder.
    pub fn divide_exactly(&self, by: &Self) -> Option<Self> {
        let (quotient, rest) = self.divide(by);
        rest.is_zero().then_some(quotient)
    }

    /// The primitive greatest common divisor, by Euclid's algorithm. Each remainder is made
    /// primitive, which keeps its coefficients short.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.primitive().1, other.primitive().1);
        while !b.is_zero() {
            (b, a) = (a.divide(&b).1.primitive().1, b);
        }
        a
    }

    /// The polynomial u for which u·`self` is 1 modulo `modulus`, by the extended Euclidean
    /// algorithm. `self` and `modulus` must have no common factor.
    pub fn inverse_modulo(&self, modulus: &Self) -> Self {
        // Throughout, `rests[i]` equals `factors[i]` times `self`, modulo `modulus`.
        let mut rests = [modulus.clone(), self.clone()];
        let mut factors = [Self::default(), Self::new([1])];
        while !rests[1].is_zero() {
            let (quotient, rest) = rests[0].divide(&rests[1]);
            (rests[0], factors[0]) = (rest, &factors[0] - &(&quotient * &factors[1]));
            rests.swap(0, 1);
            factors.swap(0, 1);
        }
        debug_assert!(rests[0].degree() == 0, "only a coprime polynomial has an inverse");
        factors[0].scaled(&(RBig::ONE / rests[0].coefficient(0)))
    }

    /// The polynomial as a formula, term by term from the lowest power, with `x` as its variable.
    pub fn expanded(&self, x: &Expr) -> Expr {
        let terms = self.0.iter().enumerate().filter(|(_, c)| !c.is_zero());
        Expr::sum(terms.map(|(power, c)| x.clone().pow(Expr::atom(power)).times(c)))
    }
}

/// The greatest fraction of which each of `numbers` is a whole multiple, or 1 if all are zero. It
/// is the gcd of the numerators over the lcm of the denominators.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a RBig>) -> RBig {
    let (mut top, mut bottom) = (UBig::ZERO, UBig::ONE);
    for number in numbers.into_iter().filter(|number| !number.is_zero()) {
        top = top.gcd(number.numerator());
        bottom = &bottom / (&bottom).gcd(number.denominator()) * number.denominator();
    }
    RBig::from_parts(top.max(UBig::ONE).into(), bottom)
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        let powers = 0..self.0.len().max(other.0.len());
        Poly::new(powers.map(|power| self.coefficient(power) + other.coefficient(power)))
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self.add(&other.scaled(&RBig::NEG_ONE))
    }
}

impl Mul for &Poly {
    type Output = Poly;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "a product of polynomials is a sum")]
    fn mul(self, other: Self) -> Poly {
        let mut product = vec![RBig::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(&other.0).for_each(|(total, b)| *total += a * b);
        }
        Poly::new(product)
    }
}

consuming_operations!([] Poly: Add::add, Sub::sub, Mul::mul);

impl Ring for Poly {
    fn whole(value: i64) -> Self {
        Self::new([value])
    }
}

impl PolynomialInZ for Poly {
    fn z_to(power: usize) -> Self {
        Self::monomial(RBig::ONE, power)
    }

    fn degree_in_z(&self) -> usize {
        self.degree()
    }

    fn order_in_z(&self) -> usize {
        self.order()
    }

    fn up_to(&self, power: usize) -> Self {
        Self::new(self.0.iter().take(power + 1).cloned())
    }

    fn at_square(&self) -> Self {
        Self::new(self.0.iter().flat_map(|c| [c.clone(), RBig::ZERO]))
    }

    fn scaled(&self, by: &RBig) -> Self {
        Self::new(self.0.iter().map(|c| c * by))
    }

    fn primitive(&self) -> (RBig, Self) {
        let size = content(&self.0);
        let constant = if self.coefficient(self.order()) < RBig::ZERO { -size } else { size };
        let rest = self.scaled(&(RBig::ONE / &constant));
        (constant, rest)
    }

    fn without_common_factor(pair: [Self; 2]) -> [Self; 2] {
        let common = pair[0].gcd(&pair[1]);
        pair.map(|it| it.divide(&common).0)
    }

    fn factored(&self, z: &Expr) -> (RBig, Expr) {
        let factored = Factored::without_search(self);
        let product = factored.product(z);
        (factored.constant, product)
    }

    fn written(&self) -> Expr {
        self.expanded(&Expr::atom("z"))
    }
}

impl Ratio<Poly> {
    /// The first `count` coefficients of the power series. The function must have no pole at 0.
    pub fn series(&self, count: usize) -> Vec<RBig> {
        debug_assert!(self.bottom.order() == 0, "a function with a pole at 0 has no power series");
        let mut terms: Vec<RBig> = Vec::new();
        for n in 0..count {
            // The coefficients of z^n in series·bottom = top give term n from the earlier terms.
            let known = self.bottom.0[1..].iter().zip(terms.iter().rev()).map(|(c, term)| c * term);
            terms.push((self.top.coefficient(n) - sum(known)) / &self.bottom.0[0]);
        }
        terms
    }
}
