//! Whole numbers from their residues, by the Chinese remainder theorem on a tree of products.

use std::collections::BTreeMap;

use dashu_int::UBig;

use super::prime::{self, Prime};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Result};

/// The levels of a tree come to about this many products of the full length.
const PRODUCTS_TO_COMBINE: f64 = 2.0;

/// Holding the residues of one number of `bits` bits, and rebuilding it.
pub(crate) fn cost(bits: f64) -> Cost {
    price::RESIDUE * prime::count_for(bits) + Cost::of_product(bits) * PRODUCTS_TO_COMBINE
}

/// How many primes to use for each of some numbers, given their bits. Counts below the largest are
/// rounded up to a few values, so that the numbers can share trees.
pub(crate) fn prime_counts(bits: impl Iterator<Item = f64>) -> Vec<usize> {
    let least: Vec<usize> = bits.map(|bits| prime::count_for(bits) as usize).collect();
    let most = least.iter().copied().max().unwrap_or(1);
    let rounded = |count: usize| count.next_multiple_of(1 << count.ilog2().saturating_sub(3));
    least.into_iter().map(|count| rounded(count).min(most)).collect()
}

/// A tree for each count, on that many of the first primes.
pub(crate) fn trees<'a>(
    primes: &'a [Prime],
    counts: &[usize],
    job: &Job,
) -> Result<BTreeMap<usize, Tree<'a>>> {
    let mut trees = BTreeMap::new();
    for &count in counts {
        if let std::collections::btree_map::Entry::Vacant(entry) = trees.entry(count) {
            entry.insert(Tree::new(&primes[..count], job)?);
        }
    }
    Ok(trees)
}

pub(crate) struct Tree<'a> {
    primes: &'a [Prime],
    /// The primes, then their products in pairs, and so on up to the product of them all.
    levels: Vec<Vec<UBig>>,
    /// For each prime, the inverse of the product of the others, lifted.
    inverses: Vec<u64>,
}

impl<'a> Tree<'a> {
    fn new(primes: &'a [Prime], job: &Job) -> Result<Self> {
        let mut levels =
            vec![primes.iter().map(|prime| UBig::from(prime.value)).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            job.check()?;
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        // Downwards: the product of the primes outside each node, modulo the node.
        let mut others = vec![UBig::ONE];
        for level in levels.iter().rev().skip(1) {
            let outside = |i: usize| {
                job.check()?;
                Ok(&others[i / 2] % &level[i] * level.get(i ^ 1).unwrap_or(&UBig::ONE) % &level[i])
            };
            others = (0..level.len()).map(outside).collect::<Result<_>>()?;
        }
        let inverse =
            |(prime, others): (&Prime, UBig)| prime.lift(prime.invert(others % prime.value));
        Ok(Self { primes, inverses: primes.iter().zip(others).map(inverse).collect(), levels })
    }

    /// The least number that is `residue(i)` modulo the i-th prime, for every i.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> UBig {
        let leaf = |i: usize| UBig::from(self.primes[i].mul_lifted(residue(i), self.inverses[i]));
        let mut sums: Vec<UBig> = (0..self.primes.len()).map(leaf).collect();
        let (top, below) =
            (&self.levels[self.levels.len() - 1][0], &self.levels[..self.levels.len() - 1]);
        for level in below {
            for (i, pair) in level.chunks(2).enumerate() {
                sums[i] = match pair {
                    [left, right] => &sums[2 * i] * right + &sums[2 * i + 1] * left,
                    _ => std::mem::take(&mut sums[2 * i]),
                };
            }
        }
        &sums[0] % top
    }
}
