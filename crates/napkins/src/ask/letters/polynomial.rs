//! A polynomial in p and f, as the exact methods give it.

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
    size: RBig,
    /// The powers of p, 1 − p, f and 1 − f that divide it.
    factors: [usize; 4],
    /// What is left, by power of f and then of p, in coprime integers.
    rest: Vec<Vec<IBig>>,
}

impl Polynomial {
    /// Σ `forms[j][i]` p^i (1 − p)^(I − i) f^j (1 − f)^(J − j) over `total`, with I and J the last places.
    pub(super) fn new(forms: &[Vec<IBig>], total: &UBig) -> Self {
        let span = |is_used: &dyn Fn(usize) -> bool, count: usize| {
            Some(((0..count).find(|&i| is_used(i))?, (0..count).rfind(|&i| is_used(i))?))
        };
        let (height, width) = (forms.len(), forms[0].len());
        let rows = span(&|j| forms[j].iter().any(|it| !it.is_zero()), height);
        let Some(((top, bottom), (left, right))) =
            rows.zip(span(&|i| forms.iter().any(|row| !row[i].is_zero()), width))
        else {
            return Self { size: RBig::ZERO, factors: [0; 4], rest: Vec::new() };
        };
        let mut rest = Vec::from_iter(
            forms[top..=bottom].iter().map(|row| in_powers(row[left..=right].to_vec())),
        );
        for i in 0..=right - left {
            let column =
                in_powers(rest.iter_mut().map(|row| std::mem::take(&mut row[i])).collect());
            rest.iter_mut().zip(column).for_each(|(row, it)| row[i] = it);
        }
        let common = rest
            .iter()
            .flatten()
            .filter(|it| !it.is_zero())
            .fold(UBig::ZERO, |all, it| if all.is_one() { all } else { all.gcd(it) });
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

    /// Its value where p is `left` and f is `french`.
    pub fn at(&self, left: &Chance, french: &Chance) -> RBig {
        let (p, f) = (left.value(), french.value());
        let row = |row: &Vec<IBig>| row.iter().rev().fold(RBig::ZERO, |sum, it| sum * p + it);
        let rest = self.rest.iter().rev().fold(RBig::ZERO, |sum, it| sum * f + row(it));
        let bases = [p.clone(), RBig::ONE - p, f.clone(), RBig::ONE - f];
        bases
            .iter()
            .zip(self.factors)
            .fold(rest * &self.size, |all, (base, power)| all * base.pow(power as isize))
    }

    /// It written out, with its powers of p, 1 − p, f and 1 − f taken out.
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

/// The coefficients of Σ `forms[i]` x^i (1 − x)^(I − i).
fn in_powers(mut forms: Vec<IBig>) -> Vec<IBig> {
    for done in 1..forms.len() {
        for i in (1..=done).rev() {
            let (lower, higher) = forms.split_at_mut(i);
            higher[0] -= &lower[i - 1];
        }
    }
    forms
}
