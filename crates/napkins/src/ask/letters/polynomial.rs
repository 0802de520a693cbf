//! An exact polynomial in p, the chance that a diner prefers the left napkin, and f, the chance
//! that a diner is French and takes no other napkin.
//!
//! The exact methods give a *form*: the coefficients of the terms p^i (1 − p)^(I − i) f^j (1 −
//! f)^(J − j), for fixed degrees I and J. People want to read
//!
//! ```text
//! size · p^a (1 − p)^b f^c (1 − f)^d · rest(p, f),
//! ```
//!
//! where `size` is a fraction and `rest` has coprime whole coefficients of plain powers. At p = 0
//! only the terms with i = 0 are left, and they are independent polynomials in f. So p divides a
//! form exactly if all its coefficients with i = 0 vanish, and the same holds at the other three
//! edges of the array. Hence a, b, c and d are the numbers of zero lines at the four edges. What
//! lies inside is multiplied out, first in p and then in f, by O(IJ(I + J)) subtractions.

use std::fmt;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::Chance;
use crate::algebra::expression::Expr;
use crate::theory::Expression;

/// An exact polynomial in p, the chance of preferring left, and f, the chance of being French. It
/// displays as its [`expression`](Self::expression).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Polynomial {
    /// The constant factor. It is 0 for the zero polynomial, and otherwise positive.
    size: RBig,
    /// The exponents of the greatest powers of p, 1 − p, f and 1 − f that divide the polynomial.
    factors: [usize; 4],
    /// The remaining factor: `rest[j][i]` is the coefficient of p^i f^j. The coefficients are
    /// coprime, and zeros at the ends are left off.
    rest: Vec<Vec<IBig>>,
}

impl Polynomial {
    /// The polynomial Σ `form[j][i]` p^i (1 − p)^(I − i) f^j (1 − f)^(J − j), divided by `total`.
    /// I and J are the last indices of the rectangular array `form`.
    pub(super) fn new(form: &[Vec<IBig>], total: &UBig) -> Self {
        let (height, width) = (form.len(), form[0].len());
        debug_assert!(form.iter().all(|row| row.len() == width), "a form is a rectangle");

        // Find the smallest rectangle that holds every coefficient that is not zero.
        let first_and_last = |is_used: &dyn Fn(usize) -> bool, count: usize| {
            Some(((0..count).find(|&i| is_used(i))?, (0..count).rfind(|&i| is_used(i))?))
        };
        let rows = first_and_last(&|j| form[j].iter().any(|it| !it.is_zero()), height);
        let columns = first_and_last(&|i| form.iter().any(|row| !row[i].is_zero()), width);
        let Some(((top, bottom), (left, right))) = rows.zip(columns) else {
            return Self { size: RBig::ZERO, factors: [0; 4], rest: Vec::new() };
        };

        // Multiply out each row in powers of p, and then each column in powers of f.
        let mut rest = Vec::from_iter(
            form[top..=bottom].iter().map(|row| in_powers(row[left..=right].to_vec())),
        );
        for i in 0..=right - left {
            let column =
                in_powers(rest.iter_mut().map(|row| std::mem::take(&mut row[i])).collect());
            rest.iter_mut().zip(column).for_each(|(row, it)| row[i] = it);
        }

        // Take out the greatest common divisor, and drop the zeros at the ends.
        let common = rest
            .iter()
            .flatten()
            .filter(|it| !it.is_zero())
            .fold(UBig::ZERO, |gcd, next| if gcd.is_one() { gcd } else { gcd.gcd(next) });
        for row in &mut rest {
            while row.pop_if(|last| last.is_zero()).is_some() {}
            row.iter_mut().for_each(|it| *it /= &common);
        }
        while rest.pop_if(|last| last.is_empty()).is_some() {}
        Self {
            size: RBig::from_parts(common.into(), total.clone()),
            factors: [left, width - 1 - right, top, height - 1 - bottom],
            rest,
        }
    }

    /// The value of the polynomial where p is `left` and f is `french`.
    pub fn at(&self, left: &Chance, french: &Chance) -> RBig {
        let (p, f) = (left.value(), french.value());
        // Horner's rule is used along each row, and then across the rows.
        let row = |row: &Vec<IBig>| row.iter().rev().fold(RBig::ZERO, |sum, it| sum * p + it);
        let rest = self.rest.iter().rev().fold(RBig::ZERO, |sum, it| sum * f + row(it));
        let bases = [p.clone(), RBig::ONE - p, f.clone(), RBig::ONE - f];
        bases
            .iter()
            .zip(self.factors)
            .fold(rest * &self.size, |all, (base, power)| all * base.pow(power as isize))
    }

    /// The polynomial written out, with the powers of p, 1 − p, f and 1 − f as separate factors.
    pub fn expression(&self) -> Expression {
        let power = |letter, power: usize| Expr::atom(letter).pow(Expr::atom(power));
        let row = |(j, row): (usize, &Vec<IBig>)| {
            let terms = row.iter().enumerate().filter(|(_, it)| !it.is_zero());
            Expr::sum(terms.map(|(i, it)| power("p", i).times(&it.clone().into()))) * power("f", j)
        };
        let bases =
            ["p", "f"].into_iter().flat_map(|it| [Expr::atom(it), Expr::atom(1) - Expr::atom(it)]);
        let product = bases
            .zip(self.factors)
            .fold(Expr::atom(1), |all, (base, power)| all * base.pow(Expr::atom(power)));
        (product * Expr::sum(self.rest.iter().enumerate().map(row))).times(&self.size).finish()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expression().fmt(f)
    }
}

/// The coefficients of 1, x, x², … in Σ `form[i]` x^i (1 − x)^(I − i), where I is the last index.
///
/// This is Horner's rule in 1 − x. Each round multiplies the sum of the first `done` terms by 1 −
/// x, in place. The next term's coefficient already stands in the place of x^`done`.
fn in_powers(mut form: Vec<IBig>) -> Vec<IBig> {
    for done in 1..form.len() {
        for i in (1..=done).rev() {
            let (lower, higher) = form.split_at_mut(i);
            higher[0] -= &lower[i - 1];
        }
    }
    form
}
