//! The factors of degree 1 and 2, over the rationals, of a polynomial in z.
//!
//! If the denominator of a generating function has only such factors, its coefficients have a
//! closed form with at most square roots. A *reciprocal root* is a λ for which 1 − λz divides the
//! polynomial. A linear factor is 1 − λz, and a quadratic one is 1 − (λ + μ)z + λμz².
//!
//! The reciprocal roots are approximated in doubles. The caller gives a whole number, the *base*,
//! for which each base·λ is an algebraic integer. Sums and products of algebraic integers are
//! algebraic integers, and a rational one is a whole number. A rational λ or λ + μ is then a
//! multiple of 1/base, and a rational λμ a multiple of 1/base². Rounding to those multiples gives a
//! candidate factor for each root and each pair of roots: O(d²) candidates at degree d.
//!
//! A candidate is accepted only if it divides exactly. So a rounding error can leave a factor
//! unfound, but can never give a wrong one.

use dashu_base::SquareRoot;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Poly;
use crate::algebra::expression::Expr;
use crate::algebra::ratio::PolynomialInZ;
use crate::{Job, Result};

/// Two roots are tried as a pair if their imaginary parts cancel to within this, as those of two
/// real roots or of two conjugates do. The value is arbitrary, and far above the rounding errors.
const PAIR_TOLERANCE: f64 = 1e-6;

/// How many times each approximate root is improved. The number is arbitrary, and generous.
const ITERATIONS: usize = 500;

/// The first guess at the first root. The guesses need only be distinct and not all real.
const FIRST_GUESS: Complex = Complex { re: 0.6, im: 0.1 };

/// Each further guess is the last one times this customary number, which is no root of unity. So
/// the guesses spiral slowly inwards, within the closed unit disc, where the reciprocal roots
/// should be.
const GUESS_RATIO: Complex = Complex { re: 0.4, im: 0.9 };

/// A polynomial as a constant, times a power of z, times irreducible factors of degree 1 and 2,
/// times a rest. The factors and the rest are *primitive*: their coefficients are whole numbers
/// with no common factor, and their lowest terms are positive.
pub(crate) struct Factored {
    /// The constant, which may be negative.
    pub constant: RBig,
    power_of_z: usize,
    /// Each factor, with the number of times that it divides the polynomial.
    pub factors: Vec<(Poly, usize)>,
    /// What is left when the factors that were found are taken out.
    pub rest: Poly,
}

impl Factored {
    /// Takes out only the constant and the factors z, 1 − z and 1 + z, which needs no search.
    pub fn without_search(poly: &Poly) -> Self {
        let power_of_z = poly.order();
        let (constant, rest) = poly.primitive();
        let rest = Poly::new(rest.coefficients()[power_of_z..].iter().cloned());
        let mut factored = Self { constant, power_of_z, factors: Vec::new(), rest };
        factored.take_out(Poly::new([1, -1]));
        factored.take_out(Poly::new([1, 1]));
        factored
    }

    /// Takes out all the factors of degree 1 and 2 that the search finds. Each reciprocal root λ
    /// should have |λ| ≤ 1, and `base`·λ should be an algebraic integer.
    pub fn fully(poly: &Poly, base: &UBig, job: &Job) -> Result<Self> {
        let mut factored = Self::without_search(poly);
        let rest = &factored.rest;
        // Dividing by the gcd with the derivative leaves each root once, as the iteration needs.
        let (square_free, _) = rest.divide(&rest.gcd(&rest.derivative()));
        let roots = reciprocal_roots(&square_free);
        // Whole coefficients are tried first, since doubles find those however long the base is.
        for scale in [RBig::ONE, base.clone().into()] {
            let nearest = |x: f64, scale: &RBig| {
                RBig::from((RBig::try_from(x).unwrap_or_default() * scale).round()) / scale
            };
            for (i, a) in roots.iter().enumerate() {
                job.check()?;
                factored.take_out(Poly::new([RBig::ONE, nearest(-a.re, &scale)]));
                for b in roots[..i].iter().filter(|b| (a.im + b.im).abs() < PAIR_TOLERANCE) {
                    let minus_sum = nearest(-a.re - b.re, &scale);
                    let product = nearest(a.times(*b).re, &scale.sqr());
                    factored.take_out(Poly::new([RBig::ONE, minus_sum, product]));
                }
            }
        }
        // A rest of degree 1 or 2 is itself a factor. This needs no doubles, so it works however
        // many digits the coefficients have.
        if factored.rest.degree() <= 2 {
            factored.take_out(factored.rest.clone());
        }
        factored.factors.sort_by_key(|(factor, _)| factor.degree());
        Ok(factored)
    }

    /// Moves `factor`, of degree at most 2, out of the rest as often as it divides the rest, which
    /// may be never. A quadratic that has rational roots is first split into its linear factors.
    fn take_out(&mut self, factor: Poly) {
        let factor = factor.primitive().1;
        let factors = match factor.degree() {
            0 => return,
            1 => vec![factor],
            _ => split(&factor).map_or(vec![factor], Vec::from),
        };
        for factor in factors {
            let mut times = 0;
            while self.rest.degree() > 0
                && let Some(rest) = self.rest.divide_exactly(&factor)
            {
                (self.rest, times) = (rest, times + 1);
            }
            if times > 0 {
                self.factors.push((factor, times));
            }
        }
    }

    /// The factored polynomial as a formula, without its constant. `z` is what to write for z.
    pub fn product(&self, z: &Expr) -> Expr {
        let powers =
            self.factors.iter().map(|(factor, times)| factor.expanded(z).pow(Expr::atom(times)));
        powers.fold(z.clone().pow(Expr::atom(self.power_of_z)), |all, power| all * power)
            * self.rest.expanded(z)
    }

    /// This polynomial over `bottom`, written as one fraction. `z` is what to write for z.
    pub fn over(&self, bottom: &Self, z: &Expr) -> Expr {
        let constant = &self.constant / &bottom.constant;
        let [above, below] =
            [constant.numerator().clone().into(), constant.denominator().clone().into()];
        self.product(z).times(&above) / bottom.product(z).times(&below)
    }
}

/// The two linear factors of the primitive quadratic a + bz + cz², if its discriminant b² − 4ac is
/// a square r². They are 2a + (b ± r)z, up to constants.
fn split(quadratic: &Poly) -> Option<[Poly; 2]> {
    let [a, b, c] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    let square = UBig::try_from((b.sqr() - RBig::from(4) * &a * c).numerator().clone()).ok()?;
    let root = Some(square.sqrt()).filter(|root| root.sqr() == square).map(RBig::from)?;
    Some([&b + &root, &b - &root].map(|slope| Poly::new([&a + &a, slope]).primitive().1))
}

#[derive(Clone, Copy)]
struct Complex {
    re: f64,
    im: f64,
}

impl Complex {
    const ZERO: Self = Self { re: 0.0, im: 0.0 };
    const ONE: Self = Self { re: 1.0, im: 0.0 };

    fn minus(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }

    fn times(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }

    fn reciprocal(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        Self { re: self.re / norm, im: -self.im / norm }
    }
}

/// Approximations to the λ with `poly`(1/λ) = 0, which must be distinct. The constant term of
/// `poly` must not be 0.
///
/// They are the roots of the monic polynomial q whose coefficients are those of `poly` in reverse,
/// divided by that constant term. The Durand–Kerner iteration improves each guess λ in turn, by
/// subtracting q(λ) over the product of λ − μ for all the other guesses μ.
fn reciprocal_roots(poly: &Poly) -> Vec<Complex> {
    let monic = poly.scaled(&(RBig::ONE / poly.coefficient(0)));
    let coefficients: Vec<f64> = monic.coefficients().iter().map(|c| c.to_f64().value()).collect();
    let spiral = std::iter::successors(Some(FIRST_GUESS), |root| Some(root.times(GUESS_RATIO)));
    let mut roots: Vec<Complex> = spiral.take(poly.degree()).collect();
    for i in (0..roots.len()).cycle().take(ITERATIONS * roots.len()) {
        let root = roots[i];
        let horner = |value: Complex, coefficient: f64| {
            let product = value.times(root);
            Complex { re: product.re + coefficient, ..product }
        };
        let value = coefficients.iter().copied().fold(Complex::ZERO, horner);
        let others = roots.iter().enumerate().filter(|&(j, _)| j != i);
        let differences = others.map(|(_, &other)| root.minus(other));
        let divisor = differences.fold(Complex::ONE, Complex::times);
        roots[i] = root.minus(value.times(divisor.reciprocal()));
    }
    roots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_small_factors_and_leaves_a_cubic() -> Result<()> {
        let parts =
            [vec![1, -1], vec![3, 1], vec![3, 1], vec![1, 0, 1], vec![2, 1, 1], vec![6, 1, 0, 1]];
        let whole = parts.into_iter().fold(Poly::new([5]), |all, part| &all * &Poly::new(part));
        let factored = Factored::fully(&whole, &UBig::from(6u8), &Job::default())?;
        assert_eq!((factored.constant, factored.rest), (5.into(), Poly::new([6, 1, 0, 1])));
        assert_eq!(factored.factors.len(), 4);
        assert!(factored.factors.contains(&(Poly::new([3, 1]), 2)));
        assert!(factored.factors.contains(&(Poly::new([2, 1, 1]), 1)));
        Ok(())
    }
}
