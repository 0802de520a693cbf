//! Gauss–Jordan elimination, in exact arithmetic.

use dashu_ratio::RBig;

use crate::{Job, Result};

/// A solution of linear equations, each with its right side last. What they leave free is 0.
pub(crate) fn solution(mut rows: Vec<Vec<RBig>>, job: &Job) -> Result<Option<Vec<RBig>>> {
    let (unknowns, mut pivots) = (rows.first().map_or(0, |row| row.len() - 1), Vec::new());
    for column in 0..unknowns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            continue;
        };
        rows.swap(rank, found);
        let pivot = Vec::from_iter(rows[rank].iter().map(|entry| entry / &rows[rank][column]));
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            job.check()?;
            let times = row[column].clone();
            row.iter_mut().zip(&pivot).skip(column).for_each(|(entry, it)| *entry -= it * &times);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    let mut solution = vec![RBig::ZERO; unknowns];
    pivots.iter().zip(&rows).for_each(|(&column, row)| solution[column] = row[unknowns].clone());
    Ok(rows[pivots.len()..].iter().all(|row| row[unknowns].is_zero()).then_some(solution))
}
