//! The linear and quadratic factors of a denominator.
//!
//! Floating point only suggests factors. Exact division accepts them.

use dashu_base::SquareRoot;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Poly;
use crate::algebra::expression::Expr;
use crate::algebra::ratio::PolynomialInZ;
use crate::{Job, Result};

/// A constant, times a power of z, times irreducible factors of degree 1 and 2, times a rest.
pub(crate) struct Factored {
    pub size: RBig,
    power_of_z: usize,
    /// With their multiplicities. These and the rest are primitive.
    pub factors: Vec<(Poly, usize)>,
    pub rest: Poly,
}

impl Factored {
    /// Takes out only z, 1 − z and 1 + z.
    pub fn plainly(poly: &Poly) -> Self {
        let (power_of_z, (size, rest)) = (poly.order(), poly.primitive());
        let rest = Poly::new(rest.coefficients()[power_of_z..].iter().cloned());
        let mut factored = Self { size, power_of_z, factors: Vec::new(), rest };
        factored.take_out(Poly::new([1, -1]));
        factored.take_out(Poly::new([1, 1]));
        factored
    }

    /// For a polynomial whose reciprocal roots λ have |λ| ≤ 1, with `base`·λ an algebraic integer.
    pub fn fully(poly: &Poly, base: &UBig, job: &Job) -> Result<Self> {
        let mut factored = Self::plainly(poly);
        let rest = &factored.rest;
        let roots = reciprocal_roots(&rest.divide(&rest.gcd(&rest.derivative())).0);
        for scale in [RBig::ONE, base.clone().into()] {
            let nearest = |x: f64, scale: &RBig| {
                RBig::from((RBig::try_from(x).unwrap_or_default() * scale).round()) / scale
            };
            for (i, a) in roots.iter().enumerate() {
                job.check()?;
                factored.take_out(Poly::new([RBig::ONE, nearest(-a[0], &scale)]));
                for b in roots[..i].iter().filter(|b| (a[1] + b[1]).abs() < 1e-6) {
                    let product = nearest(times(*a, *b)[0], &scale.sqr());
                    factored.take_out(Poly::new([
                        RBig::ONE,
                        nearest(-a[0] - b[0], &scale),
                        product,
                    ]));
                }
            }
        }
        // This needs no floats, so it works however many digits the chances have.
        if factored.rest.degree() <= 2 {
            factored.take_out(factored.rest.clone());
        }
        factored.factors.sort_by_key(|(factor, _)| factor.degree());
        Ok(factored)
    }

    /// Takes out `factor`, of degree at most 2, as often as it divides; or its own two factors.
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

    /// The product at `z`, without the constant.
    pub fn product(&self, z: &Expr) -> Expr {
        let powers =
            self.factors.iter().map(|(factor, times)| factor.expanded(z).pow(Expr::atom(times)));
        powers.fold(z.clone().pow(Expr::atom(self.power_of_z)), |all, power| all * power)
            * self.rest.expanded(z)
    }

    /// This over `bottom`, at `z`.
    pub fn over(&self, bottom: &Self, z: &Expr) -> Expr {
        let size = &self.size / &bottom.size;
        let [above, below] = [size.numerator().clone().into(), size.denominator().clone().into()];
        self.product(z).times(&above) / bottom.product(z).times(&below)
    }
}

/// The two linear factors of a primitive quadratic, if it has them.
fn split(quadratic: &Poly) -> Option<[Poly; 2]> {
    let [a, b, c] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    let square = UBig::try_from((b.sqr() - RBig::from(4) * &a * c).numerator().clone()).ok()?;
    let root = Some(square.sqrt()).filter(|root| root.sqr() == square).map(RBig::from)?;
    Some([&b + &root, &b - &root].map(|slope| Poly::new([&a + &a, slope]).primitive().1))
}

type Complex = [f64; 2];

fn times(a: Complex, b: Complex) -> Complex {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

/// The λ with `poly`(1/λ) = 0, which are distinct, by the Durand–Kerner iteration.
fn reciprocal_roots(poly: &Poly) -> Vec<Complex> {
    let monic = poly.scaled(&(RBig::ONE / poly.coefficient(0)));
    let coefficients: Vec<f64> = monic.coefficients().iter().map(|c| c.to_f64().value()).collect();
    let spiral = std::iter::successors(Some([0.6, 0.1]), |&root| Some(times(root, [0.4, 0.9])));
    let mut roots: Vec<Complex> = spiral.take(poly.degree()).collect();
    for i in (0..roots.len()).cycle().take(500 * roots.len()) {
        let root = roots[i];
        let horner = |value, c| {
            let [re, im] = times(value, root);
            [re + c, im]
        };
        let value = coefficients.iter().copied().fold([0.0; 2], horner);
        let others = roots.iter().enumerate().filter(|&(j, _)| j != i);
        let [re, im] =
            others.map(|(_, o)| [root[0] - o[0], root[1] - o[1]]).fold([1.0, 0.0], times);
        let step = times(value, [re, -im].map(|part| part / (re * re + im * im)));
        roots[i] = [root[0] - step[0], root[1] - step[1]];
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
        assert_eq!((factored.size, factored.rest), (5.into(), Poly::new([6, 1, 0, 1])));
        assert_eq!(factored.factors.len(), 4);
        assert!(factored.factors.contains(&(Poly::new([3, 1]), 2)));
        assert!(factored.factors.contains(&(Poly::new([2, 1, 1]), 1)));
        Ok(())
    }
}
