//! Random seating: the chance c(x) that a diner is counted, given that they arrive at time x.
//!
//! Give the diners uniform arrival times in [0, 1]. On an endless table the chances A(x) and B(x)
//! that the left and right napkins are gone by time x are independent, and each solves
//! y′ = first + passed·y. The limiting share is the integral of c over [0, 1].

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::algebra::expression::Expr;
use crate::algebra::poly::Poly;
use crate::gap::chances::Chances;
use crate::{Job, Model, Result, Side};

pub(crate) struct Integrand {
    /// The coefficients of 1, A, B and AB.
    bilinear: [RBig; 4],
    /// `[first, passed]` for A and for B.
    pushes: [[RBig; 2]; 2],
}

/// c(x), solved.
pub(crate) enum Shape {
    /// The integral of c from 0 to z, which is a polynomial.
    Polynomial(Poly),
    /// c is `constant` + Σ g·exp(λx), the map going from λ to g.
    Exponential { constant: RBig, terms: BTreeMap<RBig, RBig> },
}

impl Integrand {
    pub fn new(model: &Model) -> Self {
        let chances = Chances::new(model);
        let pushes = [Side::Left, Side::Right].map(|from| chances.push(from));
        Self { bilinear: chances.bilinear(), pushes }
    }

    /// The integral of c from 0 to z, as far as z^`degree`. The coefficient of z^k is at most
    /// 2^(k+1)/k! in size.
    pub fn integral(&self, degree: usize, job: &Job) -> Result<Poly> {
        let [[first_a, passed_a], [first_b, passed_b]] = &self.pushes;
        // The derivatives at 0 of 1, A, B and AB.
        let [mut one, mut a, mut b, mut ab] = [RBig::ONE, RBig::ZERO, RBig::ZERO, RBig::ZERO];
        let (mut coefficients, mut factorial) = (vec![RBig::ZERO], RBig::ONE);
        for k in 1..=degree {
            job.check()?;
            factorial *= RBig::from(k);
            let [of_one, of_a, of_b, of_ab] = &self.bilinear;
            coefficients.push((of_one * &one + of_a * &a + of_b * &b + of_ab * &ab) / &factorial);
            ab = first_a * &b + first_b * &a + (passed_a + passed_b) * ab;
            a = first_a * &one + passed_a * a;
            b = first_b * &one + passed_b * b;
            one = RBig::ZERO;
        }
        Ok(Poly::new(coefficients))
    }

    pub fn shape(&self, job: &Job) -> Result<Shape> {
        let [[first_a, passed_a], [first_b, passed_b]] = &self.pushes;
        // Then all are French or all reach one way, and A and B are linear.
        if passed_a.is_zero() || passed_b.is_zero() {
            return Ok(Shape::Polynomial(self.integral(3, job)?));
        }
        // A = a·(exp(passed·x) − 1), and B likewise.
        let (a, b) = (first_a / passed_a, first_b / passed_b);
        let [of_one, of_a, of_b, of_ab] = &self.bilinear;
        let (of_a, of_b, of_ab) = (of_a * &a, of_b * &b, of_ab * a * b);
        let mut terms = BTreeMap::new();
        for (rate, size) in [
            (passed_a.clone(), &of_a - &of_ab),
            (passed_b.clone(), &of_b - &of_ab),
            (passed_a + passed_b, of_ab.clone()),
        ] {
            *terms.entry(rate).or_insert(RBig::ZERO) += size;
        }
        terms.retain(|_, size| !size.is_zero());
        Ok(Shape::Exponential { constant: of_one - of_a - of_b + of_ab, terms })
    }
}

/// Σ size·exp(rate·x) over `terms`, which are pairs (rate, size).
pub(crate) fn exponentials(terms: impl IntoIterator<Item = (RBig, RBig)>, x: &Expr) -> Expr {
    let term = |(rate, size)| x.clone().times(&rate).inside("exp").times(&size);
    Expr::sum(terms.into_iter().map(term))
}
