//! The mean and the variance under random seating, from the series N/(1 − C) of the parent module.
//!
//! A distribution is a polynomial Σ wₖtᵏ. At t = 1 + ε, its coefficients of ε and ε² are Σ k·wₖ and
//! Σ C(k, 2)·wₖ. Write N = Σ Nⱼεʲ and C = Σ Cⱼεʲ. The coefficients of ε⁰, ε and ε² in N/(1 − C) are
//!
//! ```text
//! c₀ = N₀/(1 − C₀),    c₁ = (N₁ + C₁c₀)/(1 − C₀),    c₂ = (N₂ + C₂c₀ + C₁c₁)/(1 − C₀).
//! ```
//!
//! At t = 1 the outcomes of a diner weigh the same in all, w, whichever napkins are there. So
//! C₀ = wz, and N₀ is wz or 1. Dividing by 1 − C₀, and multiplying by c₀, therefore take O(n) steps
//! for series of n terms. Only C₁c₁, and a term of N₂, need Fourier transforms. There are
//! O(n log n) primes, so all the sizes up to n take O(n² log² n) word operations.

use dashu_int::UBig;

use super::{Expansion, power, primes};
use crate::algebra::poly::Poly;
use crate::circuit::clusters::PolynomialMarks;
use crate::exact::modular::series::{self, Series};
use crate::exact::modular::{crt, prime, spectra};
use crate::exact::moments::{MOMENT_BITS, Moments};
use crate::job::cost::Cost;
use crate::table::{Kind, Odds, Table};
use crate::{Job, Model, Result, Sizes};

/// At each size, the sums that give the mean, and also the variance if `variance` is set. `bits`
/// bounds the base-2 logarithm of each size's total weight.
pub(crate) fn moments(
    model: &Model,
    sizes: &Sizes,
    bits: &[f64],
    variance: bool,
    job: &Job,
) -> Result<Vec<Moments>> {
    let marks = PolynomialMarks::new(&Odds::new(model), &UBig::ONE, &Poly::new([1, 1]));
    let (n, sizes) = (sizes.largest() as usize, Vec::from_iter(sizes.iter().map(|n| n as usize)));
    let prime_counts = crt::prime_counts(bits.iter().map(|bits| bits + MOMENT_BITS));
    let primes = primes(&prime_counts, n, job)?;
    job.begin(primes.len() as u64);
    // The residues are indexed by prime, row and moment. A prime has only the last rows if the
    // smaller tables do not need it.
    let residues = job.map(primes.len(), cost_of_prime(model.table, n as f64, variance), |i| {
        let expansion =
            Expansion::new(&marks.integrand, model.table, n, powers(variance), primes[i]);
        let columns = expansion.first_columns(variance);
        let row = |&n: &usize| {
            let sums = [0, 1, 2].map(|j| expansion.weight(n, j, series::term(&columns[j], n)));
            if marks.is_reversed { of_the_others(sums, n as u64, primes[i]) } else { sums }
        };
        let rows = &sizes[prime_counts.partition_point(|&count| count <= i)..];
        job.advance(1)?;
        Ok(Vec::from_iter(rows.iter().map(row).map(|[_, first, pairs]| [first, pairs])))
    })?;

    let trees = crt::trees(&primes, &prime_counts, job)?;
    job.begin(sizes.len() as u64);
    job.map(sizes.len(), crt::cost(bits[bits.len() - 1]), |row| {
        let sum = |j: usize| {
            let residue = |i: usize| residues[i][row + residues[i].len() - sizes.len()][j];
            trees[&prime_counts[row]].combine(residue)
        };
        job.advance(1)?;
        Ok(Moments { first: sum(0), pairs: if variance { sum(1) } else { UBig::ZERO } })
    })
}

/// How many powers of ε are needed.
fn powers(variance: bool) -> usize {
    if variance { 3 } else { 2 }
}

impl Expansion {
    /// c₀, c₁ and c₂. The last is left empty unless the `variance` is wanted.
    fn first_columns(&self, variance: bool) -> [Series; 3] {
        let Self { series, top, inside, .. } = self;
        let divided = |it: &[u64]| series.over_one_minus(it, power(inside, 0));
        // This is Nⱼ + Cⱼc₀.
        let with_first = |j: usize| {
            series.sum(power(top, j), &divided(&series.product(power(inside, j), power(top, 0))))
        };
        let second = divided(&with_first(1));
        let third = variance.then(|| {
            divided(&series.sum(&with_first(2), &series.product(power(inside, 1), &second)))
        });
        [divided(power(top, 0)), second, third.unwrap_or_default()]
    }
}

/// Turns the residues of Σ wₖ, Σ k·wₖ and Σ C(k, 2)·wₖ into those with n − k in place of k. The
/// last follows from C(n − k, 2) = C(n, 2) − (n − 1)·k + C(k, 2).
fn of_the_others([total, first, pairs]: [u64; 3], n: u64, prime: prime::Prime) -> [u64; 3] {
    let minus_first = prime.mul(first, prime.value - 1);
    let of_total = prime.mul(total, n * (n - 1) / 2);
    let new_pairs = prime.add(prime.add(of_total, prime.mul(minus_first, n - 1)), pairs);
    [total, prime.add(prime.mul(total, n), minus_first), new_pairs]
}

/// The cost of the work modulo one prime.
fn cost_of_prime(table: Table, n: f64, variance: bool) -> Cost {
    let long_products = if table == Table::Straight(Kind::Inner) { 2.0 } else { 1.0 };
    let transforms = if variance { 3.0 * long_products } else { 0.0 };
    // The divisions cost about as much as the expansion.
    Expansion::cost(table, n, powers(variance) as f64) * 2.0 + spectra::cost(n + 1.0) * transforms
}

/// The cost of [`moments`] up to the Chinese remainder theorem, for sums of so many `bits`.
pub(crate) fn cost(model: &Model, sizes: &Sizes, bits: f64, variance: bool) -> Cost {
    let each = cost_of_prime(model.table, sizes.largest() as f64, variance);
    each.time() * prime::count_for(bits + MOMENT_BITS) + each.memory()
}
