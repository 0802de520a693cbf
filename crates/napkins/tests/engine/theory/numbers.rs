//! What a formula is evaluated in: exact power series, or complex floats where it has roots.

use napkins::Fraction;

pub trait Number: Clone {
    fn of(value: &Fraction) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
    fn exp(&self) -> Self;
    fn sqrt(&self) -> Self;
    fn floor(&self) -> i64;
}

/// The highest power that a series keeps.
pub const DEGREE: usize = 40;

/// A power series in z, with no trailing zeros.
#[derive(Clone, Debug, PartialEq)]
pub struct Series(Vec<Fraction>);

impl Series {
    pub fn new(coefficients: impl IntoIterator<Item = Fraction>) -> Self {
        let mut coefficients: Vec<_> = coefficients.into_iter().take(DEGREE + 1).collect();
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn z() -> Self {
        Self(vec![Fraction::ZERO, Fraction::ONE])
    }

    fn at(&self, power: usize) -> Fraction {
        self.0.get(power).cloned().unwrap_or_default()
    }
}

/// Σ `coefficients`[n]·x^n.
pub fn power_sum<N: Number>(coefficients: &[Fraction], x: &N) -> N {
    coefficients.iter().rev().fold(N::of(&Fraction::ZERO), |sum, c| x.times(&sum).plus(&N::of(c)))
}

impl Number for Series {
    fn of(value: &Fraction) -> Self {
        Self::new([value.clone()])
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new((0..self.0.len().max(other.0.len())).map(|n| self.at(n) + other.at(n)))
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = vec![Fraction::ZERO; (self.0.len() + other.0.len()).min(DEGREE + 1)];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Self::new(product)
    }

    fn over(&self, other: &Self) -> Self {
        let mut quotient: Vec<Fraction> = Vec::new();
        for n in 0..=DEGREE {
            let known = other.0[1..].iter().zip(quotient.iter().rev());
            quotient.push(known.fold(self.at(n), |rest, (a, b)| rest - a * b) / other.at(0));
        }
        Self::new(quotient)
    }

    fn exp(&self) -> Self {
        assert!(self.at(0).is_zero());
        let mut terms = vec![Fraction::ONE];
        (0..DEGREE).for_each(|n| terms.push(&terms[n] / Fraction::from(n + 1)));
        power_sum(&terms, self)
    }

    fn sqrt(&self) -> Self {
        panic!("a root in a series")
    }

    fn floor(&self) -> i64 {
        assert!(self.0.len() <= 1);
        self.at(0).floor().try_into().unwrap()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Complex(pub f64, pub f64);

impl Complex {
    pub fn is_near(self, value: f64) -> bool {
        (self.0 - value).hypot(self.1) < 1e-10
    }

    fn real(self) -> f64 {
        assert_eq!(self.1, 0.0);
        self.0
    }
}

impl Number for Complex {
    fn of(value: &Fraction) -> Self {
        Self(super::float(value), 0.0)
    }

    fn plus(&self, other: &Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    fn over(&self, other: &Self) -> Self {
        Self(self.0 / other.real(), self.1 / other.real())
    }

    fn exp(&self) -> Self {
        Self(self.real().exp(), 0.0)
    }

    fn sqrt(&self) -> Self {
        Self(self.real().max(0.0).sqrt(), (-self.real()).max(0.0).sqrt())
    }

    fn floor(&self) -> i64 {
        self.real().floor() as i64
    }
}
