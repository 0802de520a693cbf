//! A circuit's polynomials, exactly.
//!
//! For each prime, run the circuit at as many roots of unity as the longest polynomial has terms,
//! and interpolate; then combine each coefficient's residues. Primes go to threads, points to
//! vector lanes, and every size in a range comes out of the same runs.
//!
//! For a gap rule, time is O(n³) word operations, and memory twice that of the answer.

use dashu_int::UBig;

use super::common_factor::Shorter;
use super::degrees::{self, Bounds};
use super::modular::crt;
use super::modular::kernel::{self, Batch, LANES, Path};
use super::modular::prime::{self, Prime};
use super::modular::transform::{self, Roots};
use crate::circuit::{Circuit, Input};
use crate::job::price;
use crate::{Job, Result};

/// The coefficients of each output, from t⁰ to its degree. `bits` bounds each output's value at 1.
pub(super) fn coefficients(
    path: Path,
    circuit: &impl Circuit,
    bits: &[f64],
    job: &Job,
) -> Result<Vec<Vec<UBig>>> {
    let bounds = degrees::of_circuit(circuit, job)?;
    let Shorter { factor, inputs, bits } = Shorter::new(circuit, bits, job)?;
    let points = transform::points_for(bounds.iter().map(|row| row.terms()).max().unwrap_or(1));
    let counts = crt::prime_counts(bits.iter().copied());
    let primes = prime::primes(counts.iter().copied().max().unwrap_or(1), points as u64, job)?;

    let (products, slots) = circuit.size();
    let values = price::POINT * (bounds.len() * points) as f64;
    job.begin((primes.len() * points.div_ceil(LANES)) as u64);
    let residues =
        job.map(primes.len(), kernel::cost(products, slots, points as f64, 1) + values, |i| {
            let rows: Vec<_> = bounds
                .iter()
                .zip(&counts)
                .map(|(&row, &count)| (i < count).then_some(row))
                .collect();
            modulo(path, circuit, &inputs, primes[i], points, &rows, job)
        })?;

    let trees = crt::trees(&primes, &counts, job)?;
    const PIECE: usize = 32;
    let starts =
        |(row, bounds): (usize, &Bounds)| (0..bounds.terms()).step_by(PIECE).map(move |k| (row, k));
    let pieces: Vec<(usize, usize)> = bounds.iter().enumerate().flat_map(starts).collect();
    let each = crt::cost(bits.iter().copied().fold(0.0, f64::max)) * PIECE as f64;
    job.begin(pieces.len() as u64);
    let combined = job.map(pieces.len(), each, |piece| {
        let (row, start) = pieces[piece];
        let mut power = factor.pow(bounds[row].least + start);
        let combine = |k: usize| {
            job.check()?;
            let coefficient = trees[&counts[row]].combine(|i| residues[i][row][k]) * &power;
            power *= &factor;
            Ok(coefficient)
        };
        job.advance(1)?;
        (start..bounds[row].terms().min(start + PIECE)).map(combine).collect::<Result<Vec<_>>>()
    })?;

    let mut rows: Vec<Vec<UBig>> = bounds.iter().map(|row| vec![UBig::ZERO; row.least]).collect();
    for ((row, _), piece) in pieces.into_iter().zip(combined) {
        rows[row].extend(piece);
    }
    Ok(rows)
}

/// The coefficients of each wanted row modulo `prime`, from its least power to its greatest.
fn modulo(
    path: Path,
    circuit: &impl Circuit,
    inputs: &[Input],
    prime: Prime,
    points: usize,
    rows: &[Option<Bounds>],
    job: &Job,
) -> Result<Vec<Vec<u64>>> {
    let roots = Roots::new(prime, points);
    let inputs: Vec<[u64; 2]> = inputs.iter().map(|input| prime.residues(input)).collect();
    let batch = |index: usize| {
        let at_points = |&[plain, counted]: &[u64; 2]| {
            if counted == 0 {
                return [[plain; LANES]];
            }
            let point = |lane: usize| (index * LANES + lane).min(points - 1);
            [std::array::from_fn(|lane| prime.add(plain, roots.times(counted, point(lane))))]
        };
        Batch { primes: [prime], inputs: inputs.iter().map(at_points).collect() }
    };
    let values = kernel::evaluate::<_, 1, 1>(path, circuit, points.div_ceil(LANES), &batch, job)?;

    let divisors: Vec<usize> = (1..=points).filter(|&count| points.is_multiple_of(count)).collect();
    let interpolate = |(row, bounds): (usize, &Option<Bounds>)| {
        job.check()?;
        let Some(bounds) = bounds else { return Ok(Vec::new()) };
        // A short polynomial needs only some of the points.
        let count = divisors[divisors.partition_point(|&count| count < bounds.terms())];
        let spaced =
            (0..points).step_by(points / count).map(|j| values[j / LANES][row][0][j % LANES]);
        let mut wrapped = roots.interpolate(spaced.collect());
        wrapped.rotate_left(bounds.least % count);
        Ok(wrapped[..bounds.terms()].to_vec())
    };
    rows.iter().enumerate().map(interpolate).collect()
}
