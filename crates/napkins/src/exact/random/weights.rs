//! The weight of each count under random seating, from the series N/(1 − C) of the parent module.
//!
//! Write N = Σ Nₖtᵏ and C = Σ Cⱼtʲ, and let d ≤ 3 be the degree of C in t. The coefficient of tᵏ in
//! N/(1 − C) is a series in z, which we call *column* k. Its coefficient of zⁿ gives the weight of
//! the count k at a table of n. The columns cₖ obey the recurrence
//!
//! ```text
//! cₖ = (Nₖ + C₁·cₖ₋₁ + … + C_d·cₖ₋_d) / (1 − C₀),
//! ```
//!
//! so each takes two Fourier transforms. That is the method if many sizes are wanted.
//!
//! For a few sizes, most columns need never be found in full. Let hₖ be the columns of 1/(1 − C),
//! and keep the first B of them, the *baby steps*. Then cₖ = Σ Nᵢ·hₖ₋ᵢ, and for k < B one
//! coefficient of that is a plain sum of products. The columns from B on are those of R/(1 − C),
//! where the *remainder* R has the coefficients
//!
//! ```text
//! Rₗ = Σ over j > l of Cⱼ·c_(B + l − j),     for l < d,
//! ```
//!
//! provided that B exceeds the degree of N. So a *giant step* replaces N by R, which is a fixed
//! linear function of N, and passes B columns. With B near √(dK), all K counts take about 4√(dK)
//! transforms and dKn/2 products. There are O(n log n) primes, so one table takes O(n³ log n) word
//! operations, though the transforms' O(n^2.5·log² n) is the greater part at any size in reach.

use dashu_int::UBig;

use super::{Expansion, power, primes, trimmed};
use crate::algebra::poly::Poly;
use crate::circuit::clusters::PolynomialMarks;
use crate::exact::modular::series::{self, Series};
use crate::exact::modular::spectra::{self, Spectrum};
use crate::exact::modular::{crt, prime};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::{Count, Kind, Odds, Table};
use crate::{Job, Model, Result, Sizes};

/// The most powers of t in N.
const TOP_POWERS: usize = 5;

/// For each of the `sizes`, the weights of the counts from 0 to the greatest that can occur. `odds`
/// has the weights of one diner, and `bits` bounds the base-2 logarithm of each row's weights.
pub(crate) fn weights(
    odds: &Odds,
    table: Table,
    sizes: &Sizes,
    bits: &[f64],
    job: &Job,
) -> Result<Vec<Vec<UBig>>> {
    let marks = PolynomialMarks::new(odds, &UBig::ONE, &Poly::new([0, 1]));
    let (n, sizes) = (sizes.largest() as usize, Vec::from_iter(sizes.iter().map(|n| n as usize)));
    let prime_counts = crt::prime_counts(bits.iter().copied());
    let primes = primes(&prime_counts, n, job)?;
    // This guess decides only whether threads are used, and how many of them fit in the memory.
    let each = Work { n: n as f64, degree: 1.0, columns: n as f64, products: 0.0 }.cheapest();
    job.begin(primes.len() as u64);
    // The residues are indexed by prime, row and count. A row with short weights uses only the
    // first few primes.
    let residues = job.map(primes.len(), each, |i| {
        let expansion = Expansion::new(&marks.integrand, table, n, TOP_POWERS, primes[i]);
        let rows = sizes.iter().zip(&prime_counts).map(|(&n, &count)| Row {
            n,
            counts: if i < count { expansion.counts(n) } else { 0 },
            weights: Vec::new(),
        });
        let mut rows = Vec::from_iter(rows);
        expansion.fill(&mut rows, job)?;
        job.advance(1).map(|()| Vec::from_iter(rows.into_iter().map(|row| row.weights)))
    })?;

    let trees = crt::trees(&primes, &prime_counts, job)?;
    let counts = |row: usize| residues.iter().map(|rows| rows[row].len()).max().unwrap_or(0);
    job.begin((0..sizes.len()).map(|row| counts(row) as u64).sum());
    let rebuild = |row: usize| {
        let mut weights = job.map(counts(row), crt::cost(bits[row]), |k| {
            job.advance(1)?;
            Ok(trees[&prime_counts[row]].combine(|i| series::term(&residues[i][row], k)))
        })?;
        if marks.is_reversed {
            weights.resize(sizes[row] + 1, UBig::ZERO);
            weights.reverse();
        }
        Ok(trimmed(weights))
    };
    (0..sizes.len()).map(rebuild).collect()
}

/// The weights at one table, modulo one prime.
struct Row {
    n: usize,
    /// How many weights are wanted, from the count 0 on.
    counts: usize,
    weights: Vec<u64>,
}

impl Expansion {
    /// d, the degree of C in t.
    fn degree(&self) -> usize {
        self.inside.len().saturating_sub(1)
    }

    /// How many powers of t can go with zⁿ. If Cⱼ starts at zᵛ, it brings at most j/v powers of t
    /// for each power of z.
    fn counts(&self, n: usize) -> usize {
        let of_power = |(j, series): (usize, &Series)| Some(n * j / start(series)?);
        let most = self.inside.iter().enumerate().filter_map(of_power).max().unwrap_or(0);
        (most + self.top.len().max(self.end_to_end.len())).min(n + 1)
    }

    /// Finds the weights of all the `rows`, by the cheaper of the two methods.
    fn fill(&self, rows: &mut [Row], job: &Job) -> Result<()> {
        rows.iter_mut().for_each(|row| row.weights.reserve_exact(row.counts));
        let columns = rows.iter().map(|row| row.counts).max().unwrap_or(0);
        let work = Work {
            n: (self.series.length - 1) as f64,
            degree: self.degree() as f64,
            columns: columns as f64,
            products: rows.iter().map(|row| row.n as f64 * row.counts as f64).sum(),
        };
        if work.by_giant_steps().seconds < work.by_columns().seconds {
            return self.fill_by_giant_steps(rows, columns, work.baby_steps() as usize, job);
        }
        for (k, column) in self.columns(&self.top).take(columns).enumerate() {
            job.check()?;
            for row in rows.iter_mut().filter(|row| k < row.counts) {
                row.weights.push(self.weight(row.n, k, column[row.n]));
            }
        }
        Ok(())
    }

    /// The columns of `top`/(1 − C).
    fn columns(&self, top: &[Series]) -> impl Iterator<Item = Series> {
        let series = &self.series;
        let inverse = series.inverse_of_one_minus(power(&self.inside, 0));
        let of_inverse = series.spectrum(&inverse);
        let divided = |it: &Series| {
            let pair = (&series.spectrum(it), &of_inverse);
            series.spectrum(&series.sum_of_products([pair].into_iter()))
        };
        // These are Cⱼ/(1 − C₀) for j from 1, and the latest columns, the last first.
        let factors = Vec::from_iter(self.inside.iter().skip(1).map(divided));
        let mut latest: Vec<Spectrum> = Vec::new();
        (0..).map(move |k| {
            let own = top.get(k).map(|it| series.spectrum(it));
            let pairs = factors.iter().zip(&latest).chain(own.iter().zip([&of_inverse]));
            let column = series.sum_of_products(pairs);
            latest.insert(0, series.spectrum(&column));
            latest.truncate(factors.len());
            column
        })
    }

    /// Finds the first so many `columns` of the `rows`, with `stride` baby steps, which is B.
    fn fill_by_giant_steps(
        &self,
        rows: &mut [Row],
        columns: usize,
        stride: usize,
        job: &Job,
    ) -> Result<()> {
        let (series, degree) = (&self.series, self.degree());
        let one = [vec![series.prime.lift(1)]];
        let babies = self.columns(&one).take(stride).map(|it| job.check().map(|()| it));
        let babies: Vec<Series> = babies.collect::<Result<_>>()?;
        // `leaps[l][i]` is the factor of Nᵢ in Rₗ: the sum over j > l of Cⱼ·h_(B + l − j − i).
        let spectra = |list: &[Series]| Vec::from_iter(list.iter().map(|it| series.spectrum(it)));
        let terms = self.top.len().max(degree);
        let mut last_babies = spectra(&babies[stride.saturating_sub(terms + degree - 1)..]);
        last_babies.reverse();
        let factors = spectra(&self.inside[1..]);
        let leap = |l: usize, i: usize| {
            series.spectrum(&series.sum_of_products(factors[l..].iter().zip(&last_babies[i..])))
        };
        let leaps =
            Vec::from_iter((0..degree).map(|l| Vec::from_iter((0..terms).map(|i| leap(l, i)))));

        let mut top = self.top.clone();
        for first in (0..columns).step_by(stride) {
            if first > 0 {
                let of_top = spectra(&top);
                top =
                    leaps.iter().map(|it| series.sum_of_products(it.iter().zip(&of_top))).collect();
            }
            // The later remainders start with many zeros, which need no products.
            let starts = Vec::from_iter(top.iter().map(|it| start(it).unwrap_or(it.len())));
            for row in rows.iter_mut() {
                job.check()?;
                for k in first..row.counts.min(first + stride) {
                    let pairs = top.iter().zip(&starts).zip(babies[..=k - first].iter().rev());
                    let products = pairs.filter_map(|((top, &start), baby)| {
                        Some(series.term_of_product(&top[start..], baby, row.n.checked_sub(start)?))
                    });
                    let sum = products.fold(0, |sum, product| series.prime.add(sum, product));
                    row.weights.push(self.weight(row.n, k, sum));
                }
            }
        }
        Ok(())
    }
}

/// The least power of z in a `series`, unless that is 0 throughout.
fn start(series: &[u64]) -> Option<usize> {
    series.iter().position(|&term| term != 0)
}

/// The size of the work modulo one prime.
struct Work {
    /// The largest table.
    n: f64,
    /// d.
    degree: f64,
    /// K, the number of columns.
    columns: f64,
    /// The sum, over all the weights that are wanted, of their table's size.
    products: f64,
}

impl Work {
    /// B.
    fn baby_steps(&self) -> f64 {
        (self.columns * self.degree).sqrt().ceil().max(TOP_POWERS as f64)
    }

    /// The cost of so many `transforms`, with the memory for those that are held at once.
    fn of_transforms(&self, transforms: f64, held: f64) -> Cost {
        let each = spectra::cost(self.n + 1.0);
        each.time() * transforms + each.memory() * held
    }

    /// The cost of the first so many columns. It includes inverting 1 − C₀, which is short if d is
    /// 0. A step of Newton's method takes 6 transforms.
    fn of_columns(&self, count: f64) -> Cost {
        let plain = self.n.min(series::PLAIN_INVERSE as f64);
        let inverting = price::SERIES_PRODUCT * (plain * plain / 2.0)
            + self.of_transforms(6.0 * (self.n / plain).log2().ceil(), 0.0);
        let transforms = 2.0 * count + 3.0 * self.degree + 3.0;
        inverting * self.degree.min(1.0) + self.of_transforms(transforms, 2.0 * self.degree + 12.0)
    }

    fn by_columns(&self) -> Cost {
        self.of_columns(self.columns)
    }

    fn by_giant_steps(&self) -> Cost {
        let (degree, stride) = (self.degree, self.baby_steps());
        if degree == 0.0 {
            return Cost::new(f64::INFINITY, 0.0);
        }
        // N has up to d + 2 terms, and each has d leaps.
        let leaps = degree * (degree + 2.0);
        let transforms = 2.0 * (leaps + degree * self.columns / stride) + 3.0 * degree;
        self.of_columns(stride)
            + self.of_transforms(transforms, stride / 2.0 + leaps)
            + price::SERIES_PRODUCT * (degree * self.products / 2.0)
    }

    fn cheapest(&self) -> Cost {
        let (columns, giants) = (self.by_columns(), self.by_giant_steps());
        if giants.seconds < columns.seconds { giants } else { columns }
    }
}

/// The cost of [`weights`] up to the Chinese remainder theorem, if a table of n has `counts(n)`
/// weights of `bits(n)` bits.
pub(crate) fn cost(
    model: &Model,
    sizes: &Sizes,
    counts: &dyn Fn(f64) -> f64,
    bits: &dyn Fn(f64) -> f64,
) -> Cost {
    let n = sizes.largest() as f64;
    let degree = match model.count {
        // If all diners prefer one side, the only cluster away from the ends is one happy diner.
        Count::Napkinless if model.left.value().is_int() => 0.0,
        _ if model.left.value().is_int() => 1.0,
        Count::Napkinless => 1.0,
        Count::Happy => 2.0,
        Count::Frustrated => 3.0,
    };
    let columns = match model.count {
        Count::Napkinless => counts(n).min(n / 2.0 + 2.0),
        Count::Happy | Count::Frustrated => n + 1.0,
    };
    // A smaller table needs only some of the primes. `total` adds only costs, so the products are
    // passed as seconds.
    let products = sizes.total(|m| Cost::new(m * columns * (m / n) * bits(m) / bits(n), 0.0));
    let work = Work { n, degree, columns, products: products.seconds };
    // If both ends have clusters, N takes products of three transforms each.
    let products_in_top = if model.table == Table::Straight(Kind::Inner) { 9.0 } else { 0.0 };
    let each = Expansion::cost(model.table, n, degree + 1.0)
        + work.of_transforms(3.0 * products_in_top, 0.0)
        + work.cheapest();
    // Each prime keeps a list for each size.
    let lists = price::NUMBER * sizes.count() as f64;
    (each.time() + lists) * prime::count_for(bits(n)) + each.memory()
}
