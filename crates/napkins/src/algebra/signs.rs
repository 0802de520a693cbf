//! Proofs that a polynomial in p and f is not negative on a box, by its Bernstein coefficients.

use dashu_ratio::RBig;

use super::field::Ring;
use super::multi::{F, MultiPoly, P};

/// The ends of a range of p, and of f.
#[derive(Clone, Debug)]
pub(crate) struct Patch(pub [[RBig; 2]; 2]);

impl Patch {
    pub fn whole() -> Self {
        Self([(); 2].map(|()| [RBig::ZERO, RBig::ONE]))
    }

    /// The point that is these `parts` of the way along each range.
    pub fn point(&self, parts: [RBig; 2]) -> [RBig; 2] {
        std::array::from_fn(|i| &self.0[i][0] + (&self.0[i][1] - &self.0[i][0]) * &parts[i])
    }

    /// Its halves, across one of the two ranges.
    pub fn halves(&self, range: usize) -> [Self; 2] {
        let middle = (&self.0[range][0] + &self.0[range][1]) / RBig::from(2);
        [1, 0].map(|end| {
            let mut half = self.clone();
            half.0[range][end] = middle.clone();
            half
        })
    }

    /// Positive multiples of the Bernstein coefficients, in a basis of these degrees in p and f.
    fn coefficients(&self, polynomial: &MultiPoly, [across, down]: [usize; 2]) -> Vec<RBig> {
        let mut rows = vec![vec![RBig::ZERO; across + 1]; down + 1];
        polynomial.terms().for_each(|(powers, it)| rows[powers[F]][powers[P]] = it.clone());
        let rows = Vec::from_iter(rows.into_iter().map(|row| in_ends(row, &self.0[0])));
        (0..=across)
            .flat_map(|i| in_ends(rows.iter().map(|row| row[i].clone()).collect(), &self.0[1]))
            .collect()
    }

    pub fn shows_not_negative(&self, polynomial: &MultiPoly) -> bool {
        self.coefficients(polynomial, [P, F].map(|it| polynomial.degree(it)))
            .iter()
            .all(|it| *it >= RBig::ZERO)
    }

    /// Likewise, but only where each of the `given` is not negative. Those are [`bare`].
    pub fn shows_not_negative_given(&self, polynomial: &MultiPoly, given: &[MultiPoly]) -> bool {
        if self.shows_not_negative(polynomial) {
            return true;
        }
        let polynomial = bare(polynomial);
        let follows = |given: &MultiPoly| match polynomial.divide(given) {
            Some(rest) => self.shows_not_negative_given(&rest, &[]),
            None => self.exceeds_a_multiple(&polynomial, given),
        };
        given.iter().any(follows)
    }

    /// Whether `polynomial` is at least `given` times some number that is not negative.
    fn exceeds_a_multiple(&self, polynomial: &MultiPoly, given: &MultiPoly) -> bool {
        let degrees = [P, F].map(|it| polynomial.degree(it).max(given.degree(it)));
        let [ours, theirs] = [polynomial, given].map(|it| self.coefficients(it, degrees));
        let pairs = || ours.iter().zip(&theirs);
        let least =
            pairs().filter(|it| *it.1 < RBig::ZERO).map(|(a, b)| a / b).fold(RBig::ZERO, RBig::max);
        pairs().all(|(a, b)| *a >= b * &least)
    }
}

/// Without its factors p, 1 − p, f and 1 − f, which leaves its sign inside the square as it was.
pub(crate) fn bare(polynomial: &MultiPoly) -> MultiPoly {
    let factors = [P, F]
        .into_iter()
        .flat_map(|it| [MultiPoly::power(it, 1), MultiPoly::power(it, 1).complement()]);
    factors.fold(polynomial.clone(), |rest, factor| rest.without(&factor).1)
}

/// Σ c_i (au + bv)^i (u + v)^(d − i), by power of u.
fn in_ends(mut coefficients: Vec<RBig>, [a, b]: &[RBig; 2]) -> Vec<RBig> {
    // Move the origin to a, scale to b, and then send the far end to infinity.
    let shift = |all: &mut [RBig], by: &RBig| {
        for done in 1..all.len() {
            for i in (done..all.len()).rev() {
                let added = &all[i] * by;
                all[i - 1] += added;
            }
        }
    };
    shift(&mut coefficients, a);
    (0..).zip(&mut coefficients).for_each(|(i, it)| *it *= (b - a).pow(i));
    coefficients.reverse();
    shift(&mut coefficients, &RBig::ONE);
    coefficients
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ratio::PolynomialInZ;

    #[test]
    fn a_sign_is_shown_only_where_it_holds() {
        let (p, f) = (MultiPoly::power(P, 1), MultiPoly::power(F, 1));
        let [low, high] = Patch::whole().halves(0);
        let below_half = p.scaled(&2.into()).complement();
        assert!(low.shows_not_negative(&below_half) && !high.shows_not_negative(&below_half));
        // p ≥ f² wherever p ≥ f, but p² ≥ f need not be.
        let given = [&p - &f];
        assert!(Patch::whole().shows_not_negative_given(&(&p - &(&f * &f)), &given));
        assert!(!Patch::whole().shows_not_negative(&(&p - &(&f * &f))));
        assert!(!Patch::whole().shows_not_negative_given(&(&(&p * &p) - &f), &given));
    }
}
