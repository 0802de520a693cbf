//! Exact weights and moments when the seats are filled in a uniformly random order.
//!
//! A *weight* is a chance times a common denominator: that of one diner's chances to the power n,
//! times the number of seating orders. Let Pₙ be the polynomial whose coefficient of tᵏ is the
//! weight that k diners are *counted* (for getting no napkin, say) at a table of n.
//! [`clusters`](crate::circuit::clusters) shows that
//!
//! ```text
//! Σ Pₙ·zⁿ / (the number of seating orders) = N/(1 − C) + Z,
//! ```
//!
//! where N, C and Z are power series in z whose coefficients are polynomials in t of degree at most
//! 4, 3 and 1. This file expands those three modulo a prime. The methods work modulo enough primes
//! to fix the whole numbers, and the Chinese remainder theorem then rebuilds those.
//!
//! - [`mod@weights`] finds every coefficient of Pₙ.
//! - [`mod@moments`] puts t = 1 + ε, and finds the coefficients of ε and ε².

mod moments;
mod weights;

use dashu_int::{IBig, UBig};

use super::modular::prime::{self, Prime};
use super::modular::series::{self, Series, SeriesModulo};
use super::modular::spectra;
use crate::algebra::poly::Poly;
use crate::circuit::Numbers;
use crate::circuit::clusters::{Clusters, basic_derivatives};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::random::Integrand;
use crate::table::Table;
use crate::{Job, Model, Result};

pub(super) use moments::{cost as moments_cost, moments};
pub(super) use weights::{cost as weights_cost, weights};

/// How many seating orders a table of `n` has: n!, or (n − 1)! at a round table, where the first
/// diner's seat makes no difference.
pub(crate) fn orders(model: &Model, n: u64) -> UBig {
    (1..=n - u64::from(model.table == Table::Circle)).map(UBig::from).product()
}

/// The coefficients in [`Clusters`] have at most this many powers of t.
const POWERS: usize = 4;

/// The primes for tables of up to `n` seats, where each row of the answer needs the first so many
/// of them as `counts` says. They exceed any n that is within reach, so k! can be inverted.
fn primes(counts: &[usize], n: usize, job: &Job) -> Result<Vec<Prime>> {
    let most = counts.iter().copied().max().unwrap_or(1);
    prime::primes(most, spectra::root_order(n + 1) as u64, job)
}

/// Residues in Montgomery's form, as [`Numbers`].
struct Lifted(Prime);

impl Numbers for Lifted {
    type Value = u64;

    fn sum(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(*a, *b)
    }

    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul_lifted(*a, *b)
    }
}

/// N, C and Z modulo one prime. Each is a list with a series in z for each power of t, up to the
/// last that is not 0.
struct Expansion {
    series: SeriesModulo,
    /// N.
    top: Vec<Series>,
    /// C.
    inside: Vec<Series>,
    /// Z.
    end_to_end: Vec<Series>,
    /// For each n from 1, at the index n, the number of seating orders as a plain residue.
    orders: Vec<u64>,
}

impl Expansion {
    /// The series up to zⁿ, for `marks` with whole coefficients whose rates λ and μ have no t. Only
    /// the first so many `powers` of t are kept.
    fn new(marks: &Integrand<Poly>, table: Table, n: usize, powers: usize, prime: Prime) -> Self {
        let series = SeriesModulo::new(prime, n + 1);
        let marks = marks.map(|mark| residues(mark, prime));
        let clusters = Clusters::new(&marks, table, |a, b| {
            std::array::from_fn(|power| series.term_of_product(a, b, power))
        });

        let one = prime.lift(1);
        // Each of these has k at the index k.
        let wholes = Vec::from_iter((0..=n as u64).map(|k| prime.lift(k)));
        let mut factorials = vec![1; n + 1];
        (1..=n).for_each(|k| factorials[k] = prime.mul_lifted(factorials[k - 1], wholes[k]));
        let mut inverses = vec![prime.lift(prime.invert(factorials[n])); n + 1];
        (1..=n).rev().for_each(|k| inverses[k - 1] = prime.mul_lifted(inverses[k], wholes[k]));

        // Entry k has the coefficients of zᵏ in the four basic series.
        let mut basics = vec![[0; 4]];
        let numbers = Lifted(prime);
        let derivatives = basic_derivatives(&numbers, clusters.rates.map(|it| it[0]), [0, one]);
        basics.extend(derivatives.zip(&inverses[1..]).map(|(derivatives, &inverse)| {
            derivatives.map(|derivative| prime.mul_lifted(derivative, inverse))
        }));
        let expand = |sizes: Option<[[u64; POWERS]; 4]>| -> Vec<Series> {
            let Some(sizes) = sizes else { return Vec::new() };
            let of_power = |power: usize| {
                let term = |basics: &[u64; 4]| {
                    let product = |i: usize| u128::from(basics[i]) * u128::from(sizes[i][power]);
                    prime.reduce((0..4).map(product).sum())
                };
                let is_zero = sizes.iter().all(|size| size[power] == 0);
                if is_zero { Vec::new() } else { trimmed(basics.iter().map(term).collect()) }
            };
            trimmed((0..POWERS.min(powers)).map(of_power).collect())
        };

        let inside = expand(Some(clusters.inside));
        let top = match table {
            Table::Circle => {
                factorials.rotate_right(1);
                let z_times_derivative = |series: &Series| {
                    series.iter().zip(&wholes).map(|(&it, &k)| prime.mul_lifted(it, k)).collect()
                };
                inside.iter().map(z_times_derivative).collect()
            }
            Table::Straight(_) => {
                let [left, right] = clusters.at_ends.map(|end| {
                    let mut sum = expand(end);
                    sum.resize(sum.len().max(1), Vec::new());
                    sum[0] = series.sum(&sum[0], &[one]);
                    sum
                });
                let of_power = |power: usize| {
                    let pairs = left.iter().zip((0..=power).rev());
                    pairs
                        .filter_map(|(a, j)| Some(series.product(a, right.get(j)?)))
                        .fold(Vec::new(), |sum, product| series.sum(&sum, &product))
                };
                (0..powers.min(left.len() + right.len() - 1)).map(of_power).collect()
            }
        };
        let end_to_end = expand(clusters.end_to_end);
        Self { series, top, inside, end_to_end, orders: factorials }
    }

    /// The coefficient of tᵏ in Pₙ, as a plain residue, from that of tᵏzⁿ in N/(1 − C).
    fn weight(&self, n: usize, k: usize, of_quotient: u64) -> u64 {
        let prime = self.series.prime;
        let sum = prime.add(of_quotient, series::term(power(&self.end_to_end, k), n));
        prime.mul_lifted(sum, self.orders[n])
    }

    /// The cost of finding one prime and of [`Self::new`], with so many `powers` of t in C, X and
    /// Y, apart from the long products in N.
    fn cost(table: Table, n: f64, powers: f64) -> Cost {
        let sums = if table == Table::Circle { 1.0 } else { 2.0 };
        price::SERIES_PRIME + price::SERIES_TERM * (n * (1.0 + sums * powers / 2.0))
    }
}

/// The series that goes with tᵏ in a `list`.
fn power(list: &[Series], k: usize) -> &[u64] {
    list.get(k).map_or(&[], Vec::as_slice)
}

/// The `list` without the zeros, or the empty series, at its end.
fn trimmed<T: Default + PartialEq>(mut list: Vec<T>) -> Vec<T> {
    while list.pop_if(|last| *last == T::default()).is_some() {}
    list
}

/// The whole coefficients of a `mark`, modulo the `prime` and in Montgomery's form.
fn residues(mark: &Poly, prime: Prime) -> [u64; POWERS] {
    let modulus = prime.value as i64;
    let residue = |whole: &IBig| prime.lift((whole % modulus).rem_euclid(modulus) as u64);
    std::array::from_fn(|k| mark.coefficients().get(k).map_or(0, |it| residue(it.numerator())))
}
