//! The rational function in z behind a sequence of integer polynomials in t, if there is one.
//!
//! Berlekamp–Massey modulo a prime finds the order. A second run, at one huge t and modulo a prime
//! larger still, gives the denominator's coefficients as digits. Only the last step is trusted: it
//! multiplies out exactly, over all the terms.

use dashu_base::{BitTest, RemEuclid};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};

use crate::algebra::poly::Poly;
use crate::job::cost::Cost;
use crate::theory::costs::FEWER_DIGITS;
use crate::{Error, Job, Result};

/// Exponents e for which 2^e − 1 is prime.
const MERSENNE: [usize; 9] = [521, 1279, 2281, 4423, 9941, 21701, 44497, 86243, 216_091];

/// The numerator and the denominator, each by power of z, if a recurrence of order up to a quarter
/// of the terms fits. Term n has degree at most n, and is O(n·`base`^n) when |t| = 1.
pub(crate) fn rational(terms: &[Poly], base: &UBig, job: &Job) -> Result<Option<[Vec<Poly>; 2]>> {
    let any_point = UBig::from(3u8).pow(100);
    let order = shortest_recurrence(terms, &any_point, MERSENNE[0], job)?.len() - 1;
    if order > terms.len() / 4 {
        return Ok(None);
    }

    // No pole is nearer than 1/base, which bounds the coefficients.
    let radix = (base + 1u8).pow(order + 1) * 2u8 + 1u8;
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

/// Berlekamp–Massey on the terms at `t`, modulo 2^`exponent` − 1: the least c with c₀ = 1 and
/// Σ c_i·term(n − i) = 0 for every n from its last index on. Residues are those nearest 0.
fn shortest_recurrence(terms: &[Poly], t: &UBig, exponent: usize, job: &Job) -> Result<Vec<IBig>> {
    let prime = (UBig::ONE << exponent) - 1u8;
    let ring = ConstDivisor::new(prime.clone());
    let (zero, one, t) = (ring.reduce(0u8), ring.reduce(1u8), ring.reduce(t.clone()));
    let mut values = Vec::new();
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
        let (scale, mut next) = (&miss * &inverse_miss, current.clone());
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
        // 1/(1 − z − (2t − 1)z²)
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
