//! Proofs that a polynomial in p and f is not negative on a rectangle, by Bernstein coefficients.
//!
//! The variables p and f are chances, so each rectangle, called a *patch*, is in the unit square.
//! Every x from a to b is (au + bv)/(u + v) for some u, v ≥ 0 that are not both 0. So for a
//! polynomial Σ c_i·x^i of degree at most d, the value at x has the sign of
//!
//! ```text
//! Σ c_i · (au + bv)^i · (u + v)^(d − i).
//! ```
//!
//! If no coefficient of this form in u and v is negative, then no value from a to b is. Those
//! coefficients are positive multiples of the Bernstein coefficients. With two variables, the same
//! change is made in p and then in f. It takes O(d³) exact operations at degree d in each.
//!
//! The test can fail for a polynomial that is not negative, so `false` means only "not shown". The
//! caller may then try the two halves of the patch, on which the test is sharper.

use dashu_ratio::RBig;

use super::field::Ring;
use super::multi::{F, MultiPoly, P};

/// A rectangle of values of p and f, edges included: `[[least p, most p], [least f, most f]]`.
#[derive(Clone, Debug)]
pub(crate) struct Patch(pub [[RBig; 2]; 2]);

impl Patch {
    /// The unit square.
    pub fn whole() -> Self {
        Self([(); 2].map(|()| [RBig::ZERO, RBig::ONE]))
    }

    /// The point `[p, f]` that is `parts[0]` of the way along the range of p, and `parts[1]` of the
    /// way along the range of f.
    pub fn point(&self, parts: [RBig; 2]) -> [RBig; 2] {
        std::array::from_fn(|i| &self.0[i][0] + (&self.0[i][1] - &self.0[i][0]) * &parts[i])
    }

    /// The lower and upper halves of the patch, by halving p if `range` is 0, or f if it is 1.
    pub fn halves(&self, range: usize) -> [Self; 2] {
        let middle = (&self.0[range][0] + &self.0[range][1]) / RBig::from(2);
        // The lower half has its upper end, at index 1, moved to the middle, and the upper half has
        // its lower end moved.
        [1, 0].map(|end| {
            let mut half = self.clone();
            half.0[range][end] = middle.clone();
            half
        })
    }

    /// Positive multiples of the Bernstein coefficients of `polynomial` on this patch. The basis
    /// has the given degrees in p and in f, which must be at least the polynomial's own.
    fn coefficients(&self, polynomial: &MultiPoly, [in_p, in_f]: [usize; 2]) -> Vec<RBig> {
        // Row j is the coefficient of f^j, as a polynomial in p.
        let mut rows = vec![vec![RBig::ZERO; in_p + 1]; in_f + 1];
        polynomial.terms().for_each(|(powers, it)| rows[powers[F]][powers[P]] = it.clone());
        let rows = Vec::from_iter(rows.into_iter().map(|row| bernstein(row, &self.0[0])));
        (0..=in_p)
            .flat_map(|i| bernstein(rows.iter().map(|row| row[i].clone()).collect(), &self.0[1]))
            .collect()
    }

    /// Whether the test proves that `polynomial` is at least 0 everywhere on this patch.
    pub fn shows_not_negative(&self, polynomial: &MultiPoly) -> bool {
        self.coefficients(polynomial, [P, F].map(|it| polynomial.degree(it)))
            .iter()
            .all(|it| *it >= RBig::ZERO)
    }

    /// Whether `polynomial` can be proved at least 0 at those points of this patch where all the
    /// `given` polynomials are at least 0. The `given` should have been through
    /// [`without_edge_factors`], since the polynomial loses those factors here, and a given
    /// polynomial with such a factor could not divide it.
    ///
    /// One given polynomial g is used at a time. It is enough that the polynomial is g times one
    /// that is not negative, or that it is at least a multiple λg with λ ≥ 0.
    pub fn shows_not_negative_given(&self, polynomial: &MultiPoly, given: &[MultiPoly]) -> bool {
        if self.shows_not_negative(polynomial) {
            return true;
        }
        let polynomial = without_edge_factors(polynomial);
        let follows = |given: &MultiPoly| match polynomial.divide(given) {
            // The quotient must be shown not negative with nothing given.
            Some(rest) => self.shows_not_negative_given(&rest, &[]),
            None => self.exceeds_a_multiple(&polynomial, given),
        };
        given.iter().any(follows)
    }

    /// Whether some λ ≥ 0 leaves `polynomial` − λ·`given` with no negative Bernstein coefficient.
    fn exceeds_a_multiple(&self, polynomial: &MultiPoly, given: &MultiPoly) -> bool {
        let degrees = [P, F].map(|it| polynomial.degree(it).max(given.degree(it)));
        let [ours, theirs] = [polynomial, given].map(|it| self.coefficients(it, degrees));
        let pairs = || ours.iter().zip(&theirs);
        // Each pair of coefficients needs a ≥ λb. A negative b bounds λ from below, by a/b, and any
        // other b is best served by a small λ. So only the least λ allowed need be tried.
        let least =
            pairs().filter(|it| *it.1 < RBig::ZERO).map(|(a, b)| a / b).fold(RBig::ZERO, RBig::max);
        pairs().all(|(a, b)| *a >= b * &least)
    }
}

/// `polynomial` without its factors p, 1 − p, f and 1 − f. Those are positive inside the unit
/// square, so the sign there is unchanged. On its edges they are at least 0, so wherever the result
/// is not negative, neither is `polynomial`.
pub(crate) fn without_edge_factors(polynomial: &MultiPoly) -> MultiPoly {
    let factors = [P, F]
        .into_iter()
        .flat_map(|it| [MultiPoly::power(it, 1), MultiPoly::power(it, 1).complement()]);
    factors.fold(polynomial.clone(), |rest, factor| rest.without(&factor).1)
}

/// For the `coefficients` c_0, …, c_d of a polynomial in x, the coefficients of u^0, …, u^d in Σ
/// c_i·(au + bv)^i·(u + v)^(d − i).
fn bernstein(mut coefficients: Vec<RBig>, [a, b]: &[RBig; 2]) -> Vec<RBig> {
    // `shift` puts x + `by` in place of x, by repeated use of Horner's rule.
    let shift = |all: &mut [RBig], by: &RBig| {
        for done in 1..all.len() {
            for i in (done..all.len()).rev() {
                let added = &all[i] * by;
                all[i - 1] += added;
            }
        }
    };
    // First find q(x), the polynomial at a + (b − a)x, which moves the range to 0 ≤ x ≤ 1.
    shift(&mut coefficients, a);
    (0..).zip(&mut coefficients).for_each(|(i, it)| *it *= (b - a).pow(i));
    // Then find (1 + u)^d·q(1/(1 + u)), which is the wanted form at v = 1.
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
