//! Polynomials in the four variables z, t, f and p, with rational coefficients.
//!
//! They hold formulas that are true for every model of the diners. The variables are called
//! *letters*: z marks the number of seats, t marks the number of counted diners (by default, those
//! who get no napkin), f is the chance that a diner is French (refuses the other napkin), and p is
//! the chance that a diner prefers the left napkin.
//!
//! A polynomial is a map from the powers of the four letters to a coefficient. Terms are ordered
//! lexicographically, by the power of z first, with the lowest powers first. The polynomials are
//! small, so a product simply multiplies every pair of terms. A polynomial is *primitive* if its
//! coefficients are whole numbers with no common factor, and its first term is positive.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::expression::Expr;
use super::field::{Ring, consuming_operations};
use super::poly::content;
use super::ratio::{PolynomialInZ, Ratio};

// Each letter is named by its index in a term's `Powers`.
pub(crate) const Z: usize = 0;
pub(crate) const T: usize = 1;
pub(crate) const F: usize = 2;
pub(crate) const P: usize = 3;
const NAMES: [&str; 4] = ["z", "t", "f", "p"];

/// The exponents of z, t, f and p in one term.
type Powers = [usize; 4];

/// How many points [`MultiPoly::gcd`] tries before it gives up. The number is arbitrary.
const GCD_ATTEMPTS: usize = 4;

/// The first point that [`MultiPoly::gcd`] tries, from the largest coefficient. The method needs a
/// point above twice that coefficient plus 2. The rest of the margin is arbitrary.
fn first_gcd_point(largest_coefficient: UBig) -> UBig {
    const FACTOR: u8 = 64;
    const OFFSET: u8 = 29;
    largest_coefficient * FACTOR + OFFSET
}

/// The point to try after one that `failed`. The two primes are arbitrary: the new point need only
/// be much larger, and not a multiple of the old one.
fn next_gcd_point(failed: &UBig) -> UBig {
    const FACTOR: u16 = 2731;
    const OFFSET: u8 = 7;
    failed * FACTOR + OFFSET
}

/// A polynomial, as the coefficient of each of its terms. No stored coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MultiPoly(BTreeMap<Powers, RBig>);

impl MultiPoly {
    /// The constant polynomial `value`.
    pub fn number(value: impl Into<RBig>) -> Self {
        Self::of([([0; 4], value.into())])
    }

    /// One `letter` to this `power`.
    pub fn power(letter: usize, power: usize) -> Self {
        Self::of([(std::array::from_fn(|i| if i == letter { power } else { 0 }), RBig::ONE)])
    }

    /// The sum of the `terms`, which may repeat powers or be zero.
    fn of(terms: impl IntoIterator<Item = (Powers, RBig)>) -> Self {
        let mut sum = BTreeMap::<_, RBig>::new();
        terms.into_iter().for_each(|(powers, it)| *sum.entry(powers).or_default() += it);
        sum.retain(|_, it| !it.is_zero());
        Self(sum)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Powers, &RBig)> {
        self.0.iter().map(|(powers, it)| (*powers, it))
    }

    /// The sum of the terms after `change`, which may alter a term's powers. It returns the term's
    /// new coefficient, or `None` to drop the term.
    fn map(&self, change: impl Fn(&mut Powers, &RBig) -> Option<RBig>) -> Self {
        Self::of(
            self.terms()
                .filter_map(|(mut powers, it)| change(&mut powers, it).map(|it| (powers, it))),
        )
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The highest power of `letter` that occurs, or 0 for the zero polynomial.
    pub fn degree(&self, letter: usize) -> usize {
        self.0.keys().map(|it| it[letter]).max().unwrap_or(0)
    }

    /// The lowest power of `letter` that occurs, or 0 for the zero polynomial.
    pub fn order(&self, letter: usize) -> usize {
        self.0.keys().map(|it| it[letter]).min().unwrap_or(0)
    }

    /// The coefficient of `letter` to this `power`, which is a polynomial in the other letters.
    pub fn coefficient(&self, letter: usize, power: usize) -> Self {
        self.map(|powers, it| (std::mem::take(&mut powers[letter]) == power).then(|| it.clone()))
    }

    /// The polynomial with `value` in place of `letter`.
    pub fn at(&self, letter: usize, value: &RBig) -> Self {
        self.map(|powers, it| Some(it * value.pow(std::mem::take(&mut powers[letter]) as isize)))
    }

    /// The value at the point `[p, f]`, of a polynomial in those two letters alone.
    pub fn value(&self, [p, f]: &[RBig; 2]) -> RBig {
        self.at(F, f).at(P, p).0.into_values().next().unwrap_or_default()
    }

    pub fn derivative(&self, letter: usize) -> Self {
        self.map(|powers, it| {
            powers[letter] = powers[letter].checked_sub(1)?;
            Some(it * RBig::from(powers[letter] + 1))
        })
    }

    /// The quotient, if `by` is not zero and leaves no remainder. This is long division: each step
    /// cancels the last term of what is left with a multiple of the last term of `by`.
    pub fn divide(&self, by: &Self) -> Option<Self> {
        let (lead_powers, lead) = by.0.last_key_value()?;
        // Degrees add in a product, so no term of an exact quotient has higher powers than these.
        let most: Powers =
            std::array::from_fn(|letter| self.degree(letter).saturating_sub(by.degree(letter)));
        let (mut rest, mut quotient) = (self.0.clone(), BTreeMap::new());
        while let Some((powers, coefficient)) = rest.pop_last() {
            if (0..4).any(|i| !(lead_powers[i]..=lead_powers[i] + most[i]).contains(&powers[i])) {
                return None;
            }
            let powers: Powers = std::array::from_fn(|i| powers[i] - lead_powers[i]);
            let coefficient = coefficient / lead;
            for (by_powers, by_coefficient) in by.0.iter().rev().skip(1) {
                let powers = std::array::from_fn(|i| powers[i] + by_powers[i]);
                let left = rest.remove(&powers).unwrap_or_default() - by_coefficient * &coefficient;
                rest.extend((!left.is_zero()).then_some((powers, left)));
            }
            quotient.insert(powers, coefficient);
        }
        Some(Self(quotient))
    }

    /// How many times `factor` divides this polynomial, and the quotient by that power of it.
    /// `factor` must not be a constant.
    pub fn without(mut self, factor: &Self) -> (usize, Self) {
        let mut times = 0;
        while let Some(rest) = self.divide(factor).filter(|it| !it.is_zero()) {
            (times, self) = (times + 1, rest);
        }
        (times, self)
    }

    /// A common factor, which is almost always the greatest, by the heuristic of Char, Geddes and
    /// Gonnet.
    ///
    /// One letter is set to a large whole number, the *point*. The gcd of the two values, which
    /// have one letter fewer, is found in the same way. Its digits in base *point* are taken as the
    /// coefficients of that letter's powers. The candidate is accepted only if it divides both
    /// polynomials, so the answer is always a common factor. If every point fails, it is a
    /// constant.
    pub fn gcd(&self, other: &Self) -> Self {
        let [(size, a), (other_size, b)] = [self, other].map(Self::primitive);
        if a.is_zero() || b.is_zero() {
            return self + other;
        }
        // The whole-number factor is kept, because the call that set a letter to its point reads
        // the digits of this whole gcd, that factor included.
        let common = Self::number(if size.is_int() && other_size.is_int() {
            size.numerator().gcd(other_size.numerator())
        } else {
            UBig::ONE
        });
        let Some(letter) = (0..4).find(|&letter| a.degree(letter) + b.degree(letter) > 0) else {
            return common;
        };
        let largest = [&a, &b]
            .iter()
            .flat_map(|it| it.0.values())
            .map(|it| it.numerator().unsigned_abs())
            .max();
        let points = std::iter::successors(largest.map(first_gcd_point), |point| {
            Some(next_gcd_point(point))
        });
        let degree = a.degree(letter).min(b.degree(letter));
        let factor = points.take(GCD_ATTEMPTS).find_map(|point| {
            let [a_value, b_value] = [&a, &b].map(|it| it.at(letter, &point.clone().into()));
            let digits = a_value.gcd(&b_value).digits_as_powers(&point, letter, degree);
            let (_, candidate) = digits.primitive();
            (a.divide(&candidate).is_some() && b.divide(&candidate).is_some()).then_some(candidate)
        });
        factor.map_or(common.clone(), |it| &it * &common)
    }

    /// Undoes setting `letter` to `base`. Each coefficient, a whole number, is written in that base
    /// with digits from −base/2 to base/2, and digit k goes with `letter`^k, for k up to `degree`.
    fn digits_as_powers(self, base: &UBig, letter: usize, degree: usize) -> Self {
        let half = IBig::from(base >> 1);
        let lowest_digit = |number: &IBig| {
            IBig::from((number + &half).rem_euclid(IBig::from(base.clone()))) - &half
        };
        let mut rest = self;
        let mut polynomial = Self::default();
        for power in 0..=degree {
            let digits = rest.map(|_, it| Some(lowest_digit(it.numerator()).into()));
            rest = (&rest - &digits).scaled(&RBig::from_parts(1.into(), base.clone()));
            polynomial = &polynomial + &(&digits * &Self::power(letter, power));
        }
        polynomial
    }

    /// The polynomial as a formula: a sum over the powers of the first letter that occurs, in which
    /// each coefficient is factored. `z` is what to write for z.
    fn expanded(&self, z: &Expr) -> Expr {
        let Some(letter) = (0..4).find(|&letter| self.degree(letter) > 0) else {
            return Expr::number(&self.0.values().next().cloned().unwrap_or_default());
        };
        let name = if letter == Z { z.clone() } else { Expr::atom(NAMES[letter]) };
        Expr::sum((0..=self.degree(letter)).map(|power| {
            let (size, rest) = self.coefficient(letter, power).factored(z);
            (rest * name.clone().pow(Expr::atom(power))).times(&size)
        }))
    }
}

/// The factors that are looked for when a polynomial is written out: a few small linear polynomials
/// in each letter, and then 1 ± pz and 1 ± (1 − p)z. The list affects only how a formula looks.
fn plain_factors() -> impl Iterator<Item = MultiPoly> {
    // Each `[a, b]` stands for a + bx, where x is a letter.
    const LINEAR: [[i8; 2]; 8] =
        [[0, 1], [1, -1], [1, 1], [2, -1], [1, 2], [3, -2], [1, -2], [2, 1]];
    let linear = |letter| {
        LINEAR.map(|[a, b]| &MultiPoly::number(a) + &MultiPoly::power(letter, 1).scaled(&b.into()))
    };
    let (p, z) = (MultiPoly::power(P, 1), MultiPoly::power(Z, 1));
    let mixed = [&p * &z, &p.complement() * &z].map(|it| [it.complement(), (-&it).complement()]);
    [P, F, T, Z].into_iter().flat_map(linear).chain(mixed.into_iter().flatten())
}

impl Add for &MultiPoly {
    type Output = MultiPoly;
    fn add(self, other: Self) -> MultiPoly {
        MultiPoly::of(self.terms().chain(other.terms()).map(|(powers, it)| (powers, it.clone())))
    }
}

impl Neg for &MultiPoly {
    type Output = MultiPoly;
    fn neg(self) -> MultiPoly {
        self.map(|_, it| Some(-it))
    }
}

impl Sub for &MultiPoly {
    type Output = MultiPoly;
    fn sub(self, other: Self) -> MultiPoly {
        self.add(&other.neg())
    }
}

impl Mul for &MultiPoly {
    type Output = MultiPoly;
    fn mul(self, other: Self) -> MultiPoly {
        let times = |(ours, a): (Powers, &RBig), (theirs, b): (Powers, &RBig)| {
            (std::array::from_fn(|i| ours[i].add(theirs[i])), a * b)
        };
        MultiPoly::of(self.terms().flat_map(|a| other.terms().map(move |b| times(a, b))))
    }
}

impl std::iter::Sum for MultiPoly {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self::of(terms.flat_map(|it| it.0))
    }
}

consuming_operations!([] MultiPoly: Add::add, Sub::sub, Mul::mul);

impl Ring for MultiPoly {
    fn whole(value: i64) -> Self {
        Self::number(value)
    }
}

impl PolynomialInZ for MultiPoly {
    fn z_to(power: usize) -> Self {
        Self::power(Z, power)
    }

    fn degree_in_z(&self) -> usize {
        self.degree(Z)
    }

    fn order_in_z(&self) -> usize {
        self.order(Z)
    }

    fn without_common_factor(pair: [Self; 2]) -> [Self; 2] {
        let common = pair[0].primitive().1.gcd(&pair[1].primitive().1);
        pair.map(|it| it.divide(&common).unwrap_or(it))
    }

    fn up_to(&self, power: usize) -> Self {
        self.map(|powers, it| (powers[Z] <= power).then(|| it.clone()))
    }

    fn at_square(&self) -> Self {
        self.map(|powers, it| {
            powers[Z] *= 2;
            Some(it.clone())
        })
    }

    fn scaled(&self, by: &RBig) -> Self {
        self.map(|_, it| Some(it * by))
    }

    fn primitive(&self) -> (RBig, Self) {
        let size = content(self.0.values());
        let size =
            if self.0.values().next().is_some_and(|it| *it < RBig::ZERO) { -size } else { size };
        let rest = self.scaled(&(RBig::ONE / &size));
        (size, rest)
    }

    fn factored(&self, z: &Expr) -> (RBig, Expr) {
        let (size, mut rest) = self.primitive();
        let mut product = Expr::atom(1);
        for factor in plain_factors() {
            let times;
            (times, rest) = rest.without(&factor);
            let written = if times == 0 { Expr::atom(1) } else { factor.expanded(z) };
            product = product * written.pow(Expr::atom(times));
        }
        let (sign, rest) = rest.primitive();
        (size * sign, product * rest.expanded(z))
    }

    fn written(&self) -> Expr {
        let (size, rest) = self.factored(&Expr::atom("z"));
        rest.times(&size)
    }
}

impl Ratio<MultiPoly> {
    /// The value at the `point` (p, f), of a function of those two letters alone.
    pub fn value(&self, point: &[RBig; 2]) -> RBig {
        self.top.value(point) / self.bottom.value(point)
    }

    /// This function with the rational function `z` in place of z. The denominator must not become
    /// 0.
    pub fn at(&self, z: &Self) -> Self {
        let at = |part: &MultiPoly| {
            let powers = (0..=part.degree(Z)).rev();
            powers.fold(Self::default(), |sum, power| sum * z + &part.coefficient(Z, power).into())
        };
        at(&self.top) / &at(&self.bottom)
    }

    /// The derivative with respect to `letter`, by the quotient rule.
    pub fn derivative(&self, letter: usize) -> Self {
        let Self { top, bottom } = self;
        let change = top.derivative(letter) * bottom - &(bottom.derivative(letter) * top);
        Self::new(change, bottom * bottom)
    }
}
