//! Sums of terms size·zᵏ·e^(rate·z), over any field, and the series of random seating as such sums.
//!
//! These sums are closed under products and integrals. So they hold the closed forms of the series
//! C, X, Y and Z of [`clusters`](crate::circuit::clusters), which are combinations of the integrals
//! of 1, a, b and ab, where a and b are the integrals of e^(λz) and e^(μz). Every integral is taken
//! from 0 to z. A rate may be 0, so no model is a special case.

use crate::algebra::field::Field;

/// The function size·z^power·e^(rate·z).
#[derive(Clone)]
pub(super) struct Term<F> {
    pub rate: F,
    pub power: usize,
    pub size: F,
}

/// A sum of terms. No size is 0, and no two terms have both the same rate and the same power.
#[derive(Clone, Default)]
pub(super) struct ExponentialSum<F>(pub Vec<Term<F>>);

impl<F: Field> ExponentialSum<F> {
    /// The sum of the `terms`, in the order in which each rate and power first occurs.
    pub fn new(terms: impl IntoIterator<Item = Term<F>>) -> Self {
        let mut sum: Vec<Term<F>> = Vec::new();
        for term in terms {
            match sum.iter_mut().find(|it| it.power == term.power && it.rate == term.rate) {
                Some(alike) => alike.size = term.size + &alike.size,
                None => sum.push(term),
            }
        }
        sum.retain(|term| !term.size.is_zero());
        Self(sum)
    }

    /// The polynomial with these `coefficients`, from the constant term up.
    pub fn polynomial(coefficients: &[i64]) -> Self {
        let term = |(power, &size)| Term { rate: F::default(), power, size: F::whole(size) };
        Self::new(coefficients.iter().enumerate().map(term))
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).cloned())
    }

    pub fn times(&self, other: &Self) -> Self {
        let product = |a: &Term<F>, b: &Term<F>| Term {
            rate: a.rate.clone() + &b.rate,
            power: a.power + b.power,
            size: a.size.clone() * &b.size,
        };
        Self::new(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))))
    }

    pub fn scaled(&self, by: &F) -> Self {
        Self::new(self.0.iter().map(|it| Term { size: it.size.clone() * by, ..it.clone() }))
    }

    /// The integral from 0 to z.
    pub fn integral(&self) -> Self {
        let mut terms = Vec::new();
        for Term { rate, power, mut size } in self.0.iter().cloned() {
            if rate.is_zero() {
                let size = size / &F::whole(power as i64 + 1);
                terms.push(Term { rate, power: power + 1, size });
                continue;
            }
            // By parts, the integral of zᵏ·e^(rz) is zᵏ·e^(rz)/r less k/r times that of
            // zᵏ⁻¹·e^(rz).
            for power in (0..=power).rev() {
                size = size / &rate;
                terms.push(Term { rate: rate.clone(), power, size: size.clone() });
                size = F::default() - &(size * &F::whole(power.max(1) as i64));
            }
            // This constant makes the integral 0 at z = 0.
            terms.push(Term { rate: F::default(), power: 0, size });
        }
        Self::new(terms)
    }

    /// The value at z = 1, as a sum in which every power is 0. Each term stands for size·e^rate.
    pub fn at_one(&self) -> Self {
        Self::new(self.0.iter().map(|it| Term { power: 0, ..it.clone() }))
    }
}

/// The functions 1, a, b and ab, whose integrals are the four basic series.
pub(super) struct Basics<F>([ExponentialSum<F>; 4]);

impl<F: Field> Basics<F> {
    /// The functions for the `rates` λ and μ.
    pub fn new(rates: [F; 2]) -> Self {
        let [a, b] = rates.map(|rate| {
            ExponentialSum(vec![Term { rate, power: 0, size: F::whole(1) }]).integral()
        });
        let both = a.times(&b);
        Self([ExponentialSum::polynomial(&[1]), a, b, both])
    }

    /// The derivative of the series that has these `sizes` as its coefficients of the basic series.
    pub fn combined(&self, sizes: &[F; 4]) -> ExponentialSum<F> {
        ExponentialSum::new(self.0.iter().zip(sizes).flat_map(|(sum, size)| sum.scaled(size).0))
    }

    /// That series itself, or 0 if there are no `sizes`.
    pub fn series(&self, sizes: Option<&[F; 4]>) -> ExponentialSum<F> {
        sizes.map_or_else(ExponentialSum::default, |sizes| self.combined(sizes).integral())
    }
}
