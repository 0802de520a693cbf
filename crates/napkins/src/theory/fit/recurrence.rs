//! The rational function in z behind a sequence of polynomials in t with whole coefficients, if
//! there is one. A sequence of whole numbers is the case of degree 0.
//!
//! The Berlekamp–Massey algorithm finds the shortest linear recurrence of a sequence in a field.
//! Over the rational functions of t it would be slow, so it is run twice on numbers, and then
//! checked:
//!
//! - The first run is at an arbitrary large t, modulo a prime. It gives the recurrence's order d.
//! - The second run is at t = R, modulo a prime above R^(d + 1). Each coefficient of the recurrence
//!   is a polynomial in t of degree at most d, given that term n has degree at most n. If R is more
//!   than twice as large as any coefficient of those polynomials, their values at R show these
//!   coefficients as digits in the base R, some negative.
//! - The check multiplies the whole sequence by the denominator that was found, exactly. All terms
//!   of the product from z^d on must be 0.
//!
//! Only the check is trusted. An unlucky t or prime can lose a fit, but cannot give a false one.
//!
//! To choose R, let term n be O(n·base^n) when |t| = 1. The denominator is then a product of at
//! most d factors 1 − λz with |λ| ≤ base. So its coefficients in z are at most (base + 1)^d in size
//! on that circle, and by Cauchy's estimate so are their coefficients in t.
//!
//! For N terms, the second run takes O(d²) products of numbers as long as its prime, and the check
//! takes O(N·d) products of polynomials.

use dashu_base::{BitTest, RemEuclid};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};

use crate::algebra::poly::Poly;
use crate::job::cost::Cost;
use crate::theory::costs::FEWER_DIGITS;
use crate::{Error, Job, Result};

/// Exponents e for which 2^e − 1 is prime.
const MERSENNE: [usize; 9] = [521, 1279, 2281, 4423, 9941, 21701, 44497, 86243, 216_091];

/// The first run is at t = 3 to this power. Any t would do that is unlikely to shorten the
/// recurrence.
const ARBITRARY_EXPONENT: usize = 100;

/// The numerator and the denominator of Σ `terms[n]`·z^n, each as its coefficients from z⁰ up, if a
/// recurrence of order up to a quarter of the terms fits them all. Term n must have degree at most
/// n in t, and be O(n·`base`^n) when |t| = 1.
pub(crate) fn rational(terms: &[Poly], base: &UBig, job: &Job) -> Result<Option<[Vec<Poly>; 2]>> {
    let any_point = UBig::from(3u8).pow(ARBITRARY_EXPONENT);
    let order = shortest_recurrence(terms, &any_point, MERSENNE[0], job)?.len() - 1;
    if order > terms.len() / 4 {
        return Ok(None);
    }

    // This is R. It is odd, so that its digits can lie evenly on both sides of 0.
    let radix = (base + 1u8).pow(order + 1) * 2u8 + 1u8;
    // The prime must exceed R to this power, which is the most digits that a value can have.
    let digits = if terms.iter().all(|term| term.degree() == 0) { 1 } else { order + 1 };
    let Some(exponent) = MERSENNE.into_iter().find(|&e| e > radix.bit_len() * digits) else {
        return Err(Error::TooBig(format!(
            "the formula's coefficients may need more than {} bits, which is the limit. Try \
             chances with fewer digits",
            MERSENNE[MERSENNE.len() - 1]
        )));
    };
    let cost =
        Cost::of_product(exponent as f64) * (super::PRODUCTS_A_PAIR * (order * order) as f64);
    job.admit(cost, "fitting formulas", FEWER_DIGITS)?;
    // Twice as many terms as its order determine a recurrence.
    let bottom = shortest_recurrence(&terms[..2 * order], &radix, exponent, job)?;
    let bottom: Vec<Poly> = bottom.into_iter().map(|value| signed_digits(value, &radix)).collect();

    let mut top = Vec::new();
    job.begin(terms.len() as u64);
    for n in 0..terms.len() {
        let mut total = Poly::default();
        for (c, term) in bottom.iter().zip(terms[..=n].iter().rev()) {
            job.check()?;
            total = &total + &(c * term);
        }
        job.advance(1)?;
        if n < order {
            top.push(total);
        } else if !total.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some([top, bottom]))
}

/// The Berlekamp–Massey algorithm on the values of the `terms` at `t`, modulo the prime
/// 2^`exponent` − 1. It gives the shortest list c with c₀ = 1 and Σ c_i·term(n − i) = 0 for every n
/// from the last index of c on. Each c_i is the residue nearest to 0.
fn shortest_recurrence(terms: &[Poly], t: &UBig, exponent: usize, job: &Job) -> Result<Vec<IBig>> {
    let prime = (UBig::ONE << exponent) - 1u8;
    let ring = ConstDivisor::new(prime.clone());
    let (zero, one) = (ring.reduce(0u8), ring.reduce(1u8));
    let t = ring.reduce(t.clone());
    let mut values = Vec::new();
    // `current` fits all the values so far. `before` is what `current` was before it last grew
    // longer. That was `shift` terms ago, when `before` missed a value by 1/`inverse_miss`.
    let (mut current, mut before) = (vec![one.clone()], vec![one.clone()]);
    let (mut inverse_miss, mut shift) = (one, 0);
    job.begin(terms.len() as u64);
    for (n, term) in terms.iter().enumerate() {
        job.advance(1)?;
        let mut value = zero.clone();
        for c in term.coefficients().iter().rev() {
            job.check()?;
            value = value * &t + ring.reduce(c.numerator().clone());
        }
        values.push(value);
        shift += 1;
        let miss =
            current.iter().zip(values.iter().rev()).fold(zero.clone(), |sum, (c, v)| sum + c * v);
        if miss == zero {
            continue;
        }
        // A shifted multiple of `before` cancels this miss, and spoils no earlier value.
        let scale = &miss * &inverse_miss;
        let mut next = current.clone();
        next.resize(next.len().max(before.len() + shift), zero.clone());
        next[shift..].iter_mut().zip(&before).for_each(|(c, b)| *c -= &scale * b);
        if 2 * (current.len() - 1) <= n {
            inverse_miss = miss.inv().unwrap_or_else(|| zero.clone());
            (before, shift) = (current, 0);
        }
        current = next;
    }
    Ok(current.iter().map(|c| nearest_zero(&c.residue().into(), &prime)).collect())
}

/// The residue of least size, for an odd `modulus`.
fn nearest_zero(value: &IBig, modulus: &UBig) -> IBig {
    let half = IBig::from(modulus >> 1);
    IBig::from((value + &half).rem_euclid(IBig::from(modulus.clone()))) - half
}

/// The polynomial that has this `value` at the odd number `radix`, and whose coefficients are all
/// less than half of `radix` in size.
fn signed_digits(mut value: IBig, radix: &UBig) -> Poly {
    let mut digits = Vec::new();
    while !value.is_zero() {
        let digit = nearest_zero(&value, radix);
        value = (value - &digit) / radix;
        digits.push(digit);
    }
    Poly::new(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(terms: &[Poly]) -> Option<[Vec<Poly>; 2]> {
        rational(terms, &UBig::from(4u8), &Job::default()).unwrap()
    }

    #[test]
    fn finds_a_recurrence_and_rejects_it_if_the_last_term_is_off() {
        // These are the coefficients of 1/(1 − z − (2t − 1)z²).
        let step = Poly::new([-1, 2]);
        let mut terms = vec![Poly::new([1]), Poly::new([1])];
        for n in 2..20 {
            terms.push(&terms[n - 1] + &(&step * &terms[n - 2]));
        }
        let bottom = vec![Poly::new([1]), Poly::new([-1]), Poly::new([1, -2])];
        assert_eq!(fit(&terms), Some([vec![Poly::new([1]), Poly::default()], bottom]));
        terms[19] = &terms[19] + &Poly::new([0, 1]);
        assert_eq!(fit(&terms), None);
    }
}
