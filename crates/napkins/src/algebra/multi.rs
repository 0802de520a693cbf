//! Small polynomials in z, t, f and p, over the rationals.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::expression::Expr;
use super::field::{Ring, consuming_operations};
use super::poly::content;
use super::ratio::{PolynomialInZ, Ratio};

/// The letters, as places in a term's powers.
pub(crate) const Z: usize = 0;
pub(crate) const T: usize = 1;
pub(crate) const F: usize = 2;
pub(crate) const P: usize = 3;
const NAMES: [&str; 4] = ["z", "t", "f", "p"];

type Powers = [usize; 4];

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MultiPoly(BTreeMap<Powers, RBig>);

impl MultiPoly {
    pub fn number(value: impl Into<RBig>) -> Self {
        Self::of([([0; 4], value.into())])
    }

    pub fn power(letter: usize, power: usize) -> Self {
        Self::of([(std::array::from_fn(|i| if i == letter { power } else { 0 }), RBig::ONE)])
    }

    fn of(terms: impl IntoIterator<Item = (Powers, RBig)>) -> Self {
        let mut sum = BTreeMap::<_, RBig>::new();
        terms.into_iter().for_each(|(powers, it)| *sum.entry(powers).or_default() += it);
        sum.retain(|_, it| !it.is_zero());
        Self(sum)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Powers, &RBig)> {
        self.0.iter().map(|(powers, it)| (*powers, it))
    }

    /// Each term, changed or left out.
    fn map(&self, change: impl Fn(&mut Powers, &RBig) -> Option<RBig>) -> Self {
        Self::of(
            self.terms()
                .filter_map(|(mut powers, it)| change(&mut powers, it).map(|it| (powers, it))),
        )
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self, letter: usize) -> usize {
        self.0.keys().map(|it| it[letter]).max().unwrap_or(0)
    }

    /// The lowest power of `letter` that occurs.
    pub fn order(&self, letter: usize) -> usize {
        self.0.keys().map(|it| it[letter]).min().unwrap_or(0)
    }

    pub fn coefficient(&self, letter: usize, power: usize) -> Self {
        self.map(|powers, it| (std::mem::take(&mut powers[letter]) == power).then(|| it.clone()))
    }

    pub fn at(&self, letter: usize, value: &RBig) -> Self {
        self.map(|powers, it| Some(it * value.pow(std::mem::take(&mut powers[letter]) as isize)))
    }

    /// The value at p and f, of a polynomial in those alone.
    pub fn value(&self, [p, f]: &[RBig; 2]) -> RBig {
        self.at(F, f).at(P, p).0.into_values().next().unwrap_or_default()
    }

    pub fn derivative(&self, letter: usize) -> Self {
        self.map(|powers, it| {
            powers[letter] = powers[letter].checked_sub(1)?;
            Some(it * RBig::from(powers[letter] + 1))
        })
    }

    /// The quotient, if there is no remainder.
    pub fn divide(&self, by: &Self) -> Option<Self> {
        let (top, lead) = by.0.last_key_value()?;
        let room: Powers =
            std::array::from_fn(|letter| self.degree(letter).saturating_sub(by.degree(letter)));
        let (mut rest, mut quotient) = (self.0.clone(), BTreeMap::new());
        while let Some((powers, size)) = rest.pop_last() {
            if (0..4).any(|i| !(top[i]..=top[i] + room[i]).contains(&powers[i])) {
                return None;
            }
            let (powers, size): (Powers, _) =
                (std::array::from_fn(|i| powers[i] - top[i]), size / lead);
            for (theirs, it) in by.0.iter().rev().skip(1) {
                let powers = std::array::from_fn(|i| powers[i] + theirs[i]);
                let left = rest.remove(&powers).unwrap_or_default() - it * &size;
                rest.extend((!left.is_zero()).then_some((powers, left)));
            }
            quotient.insert(powers, size);
        }
        Some(Self(quotient))
    }

    /// How often `factor`, which is not constant, divides this; and what is left.
    pub fn without(mut self, factor: &Self) -> (usize, Self) {
        let mut times = 0;
        while let Some(rest) = self.divide(factor).filter(|it| !it.is_zero()) {
            (times, self) = (times + 1, rest);
        }
        (times, self)
    }

    /// A common factor, which is all but surely the greatest: that of the values at a huge point,
    /// read back as digits and checked by division (Char, Geddes and Gonnet's heuristic).
    pub fn gcd(&self, other: &Self) -> Self {
        let [(size, a), (other_size, b)] = [self, other].map(Self::primitive);
        if a.is_zero() || b.is_zero() {
            return self + other;
        }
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
        let points = std::iter::successors(largest.map(|it| it * 64u8 + 29u8), |it| {
            Some(it * 2731u16 + 7u8)
        });
        let factor = points.take(4).find_map(|point| {
            let [mut value, other] = [&a, &b].map(|it| it.at(letter, &point.clone().into()));
            value = value.gcd(&other);
            let (half, mut factor) = (IBig::from(&point >> 1), Self::default());
            for power in 0..=a.degree(letter).min(b.degree(letter)) {
                let digit = value.map(|_, it| {
                    Some(
                        (IBig::from(
                            (it.numerator() + &half).rem_euclid(IBig::from(point.clone())),
                        ) - &half)
                            .into(),
                    )
                });
                value = (&value - &digit).scaled(&RBig::from_parts(1.into(), point.clone()));
                factor = &factor + &(&digit * &Self::power(letter, power));
            }
            Some(factor.primitive().1).filter(|it| a.divide(it).is_some() && b.divide(it).is_some())
        });
        factor.map_or(common.clone(), |it| &it * &common)
    }

    /// By powers of its first letter, with each coefficient factored.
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

/// Each letter, small linear polynomials in one, and 1 ± pz and 1 ± qz.
fn plain_factors() -> impl Iterator<Item = MultiPoly> {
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
        let ((size, mut rest), mut product) = (self.primitive(), Expr::atom(1));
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

    /// The function with `z` in place of z, which must not be a pole.
    pub fn at(&self, z: &Self) -> Self {
        let at = |part: &MultiPoly| {
            let powers = (0..=part.degree(Z)).rev();
            powers.fold(Self::default(), |sum, power| sum * z + &part.coefficient(Z, power).into())
        };
        at(&self.top) / &at(&self.bottom)
    }

    pub fn derivative(&self, letter: usize) -> Self {
        let Self { top, bottom } = self;
        let change = top.derivative(letter) * bottom - &(bottom.derivative(letter) * top);
        Self::new(change, bottom * bottom)
    }
}
