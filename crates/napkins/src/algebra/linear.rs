//! Linear equations over any field, solved exactly by Gauss–Jordan elimination.
//!
//! With n unknowns, and O(n) equations and right sides, this takes O(n³) operations, and fewer if
//! most coefficients are zero.

use super::field::Field;
use crate::{Job, Result};

/// Solves several systems that have the same left sides. Each of the `rows` is one equation: the
/// coefficients of the `unknowns`, and then the right side in each system.
///
/// Entry `[i][j]` of the answer is unknown i in system j. An unknown that the equations leave free
/// is 0. The answer is `None` if some system has no solution. The only error is that the `job` was
/// stopped.
pub(crate) fn solutions<F: Field>(
    mut rows: Vec<Vec<F>>,
    unknowns: usize,
    job: &Job,
) -> Result<Option<Vec<Vec<F>>>> {
    let systems = rows.first().map_or(0, |row| row.len() - unknowns);
    debug_assert!(rows.iter().all(|row| row.len() == unknowns + systems), "rows are equally long");
    // Row i ends up with a 1 in column `pivots[i]`, and every other row with a 0 there.
    let mut pivots = Vec::new();
    for column in 0..unknowns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            continue;
        };
        rows.swap(rank, found);
        // This leaves an empty row behind, which the loop below passes over.
        let unscaled = std::mem::take(&mut rows[rank]);
        let pivot = Vec::from_iter(unscaled.iter().map(|entry| entry.clone() / &unscaled[column]));
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|it| !it.is_zero())) {
            job.check()?;
            let times = row[column].clone();
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot).filter(|(_, it)| !it.is_zero()) {
                *entry = std::mem::take(entry) - &(pivot_entry.clone() * &times);
            }
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    // Each row without a pivot now says that 0 equals its right sides.
    let is_solvable = rows[pivots.len()..].iter().flatten().all(F::is_zero);
    // The free unknowns are 0, so each row with a pivot gives its unknown as its right sides.
    let mut values = vec![vec![F::default(); systems]; unknowns];
    for (column, mut row) in pivots.into_iter().zip(rows) {
        values[column] = row.split_off(unknowns);
    }
    Ok(is_solvable.then_some(values))
}

/// As [`solutions`], for one system: the last entry of each row is its right side.
pub(crate) fn solution<F: Field>(rows: Vec<Vec<F>>, job: &Job) -> Result<Option<Vec<F>>> {
    let unknowns = rows.first().map_or(0, |row| row.len() - 1);
    Ok(solutions(rows, unknowns, job)?.map(|values| values.into_iter().flatten().collect()))
}
