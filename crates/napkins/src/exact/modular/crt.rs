//! Rebuilds whole numbers from their residues, by the Chinese remainder theorem.
//!
//! Let M be the product of distinct primes pᵢ, and let cᵢ be the inverse of M/pᵢ modulo pᵢ. The
//! number below M that has the residues rᵢ is
//!
//! ```text
//! Σ (rᵢ·cᵢ mod pᵢ) · M/pᵢ,  modulo M.
//! ```
//!
//! The sum is formed on a binary tree whose leaves are the primes, and whose other nodes are the
//! products of their children. Two neighbouring nodes with products L and R and partial sums x and
//! y give the partial sum x·R + y·L. So most products are of short numbers, and the whole takes
//! about as long as a few products of numbers as long as M. The shortest products would take less
//! time than making room for their results, so the sums on one level near the leaves are formed
//! directly, a word at a time.

use std::collections::BTreeMap;

use dashu_int::{UBig, Word};

use super::prime::{self, Prime};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Job, Result};

/// Rebuilding one number takes about as long as this many products of numbers of its length.
const PRODUCTS_TO_COMBINE: f64 = 2.0;

/// A count of primes is rounded up to this many binary digits after its leading 1. That leaves
/// eight counts between two powers of 2, and adds at most an eighth to any count.
const COUNT_DIGITS: u32 = 3;

/// The sums on this level of the tree are formed directly. The leaves are level 0. The value was
/// found by timing.
const DIRECT_LEVEL: usize = 5;

/// How many primes lie under a node of [`DIRECT_LEVEL`], except perhaps the last. They are called a
/// *group*.
const GROUP: usize = 1 << DIRECT_LEVEL;

/// The memory for the residues of one number of `bits` bits, and the time to rebuild it.
pub(crate) fn cost(bits: f64) -> Cost {
    price::RESIDUE * prime::count_for(bits) + Cost::of_product(bits) * PRODUCTS_TO_COMBINE
}

/// How many primes to use for each of some numbers, given their bits. The product of that many
/// primes exceeds the number, so its residues determine it. Counts below the largest are rounded up
/// to a few values, so that the numbers can share trees.
pub(crate) fn prime_counts(bits: impl Iterator<Item = f64>) -> Vec<usize> {
    let least: Vec<usize> = bits.map(|bits| prime::count_for(bits) as usize).collect();
    let most = least.iter().copied().max().unwrap_or(1);
    let rounded =
        |count: usize| count.next_multiple_of(1 << count.ilog2().saturating_sub(COUNT_DIGITS));
    least.into_iter().map(|count| rounded(count).min(most)).collect()
}

/// For each of the `counts`, a tree on the first so many `primes`. The key is the count.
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

/// All that can be computed for one set of primes before the residues are known.
pub(crate) struct Tree<'a> {
    primes: &'a [Prime],
    /// The primes, then their products in pairs, and so on up to the product of them all.
    levels: Vec<Vec<UBig>>,
    /// Each cᵢ, in Montgomery's form (see [`Prime::lift`]), so that a product with it takes one
    /// step.
    inverses: Vec<u64>,
    /// For each group, entry `[w][i]` is word w of the product of all its primes but the i-th.
    cofactors: Vec<Vec<[Word; GROUP]>>,
}

impl<'a> Tree<'a> {
    fn new(primes: &'a [Prime], job: &Job) -> Result<Self> {
        let mut levels =
            vec![primes.iter().map(|prime| UBig::from(prime.value)).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            job.check()?;
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        // Going down from the root, `others` has for each node the product of all the primes
        // outside that node, modulo the node. Node i has the parent i / 2 and the sibling i ^ 1. At
        // the leaves this is M/pᵢ modulo pᵢ.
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
        let inverses = primes.iter().zip(others).map(inverse).collect();
        // A tree of fewer levels has only one group, which is its root.
        let groups = primes.chunks(GROUP).zip(&levels[DIRECT_LEVEL.min(levels.len() - 1)]);
        let cofactors = groups.map(|(group, product)| cofactors(group, product)).collect();
        Ok(Self { primes, levels, inverses, cofactors })
    }

    /// The least number, from 0 up, that is `residue(i)` modulo the i-th prime, for every i.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> UBig {
        let group_sum = |(group, cofactors): (usize, &Vec<_>)| {
            let mut factors = [0; GROUP];
            for (factor, i) in factors.iter_mut().zip(group * GROUP..self.primes.len()) {
                *factor = self.primes[i].mul_lifted(residue(i), self.inverses[i]);
            }
            dot_product(&factors, cofactors)
        };
        let mut sums: Vec<UBig> = self.cofactors.iter().enumerate().map(group_sum).collect();
        let root_level = self.levels.len() - 1;
        for level in self.levels[..root_level].iter().skip(DIRECT_LEVEL) {
            for (i, pair) in level.chunks(2).enumerate() {
                sums[i] = match pair {
                    [left, right] => &sums[2 * i] * right + &sums[2 * i + 1] * left,
                    // A last node with no sibling moves up unchanged.
                    _ => std::mem::take(&mut sums[2 * i]),
                };
            }
        }
        &sums[0] % &self.levels[root_level][0]
    }
}

/// The numbers `product`/p for the primes p of a `group`. Entry `[w][i]` is word w of the i-th. The
/// last entry is all zeros, to take the carry of [`dot_product`].
fn cofactors(group: &[Prime], product: &UBig) -> Vec<[Word; GROUP]> {
    let mut words = vec![[0; GROUP]; product.as_words().len() + 1];
    for (i, prime) in group.iter().enumerate() {
        let cofactor = product / prime.value;
        words.iter_mut().zip(cofactor.as_words()).for_each(|(row, &word)| row[i] = word);
    }
    words
}

/// The sum over i of `factors[i]` times the i-th of the [`cofactors`].
///
/// Each factor is below its prime. So the sum is below [`GROUP`] times the group's product, and
/// needs at most one word more. A factor times a word is below 2^113, so a row's sum cannot
/// overflow.
fn dot_product(factors: &[u64; GROUP], cofactors: &[[Word; GROUP]]) -> UBig {
    let mut carry = 0u128;
    let word = |row: &[Word; GROUP]| {
        let products = factors.iter().zip(row).map(|(&a, &b)| u128::from(a) * u128::from(b));
        let total = carry + products.sum::<u128>();
        carry = total >> Word::BITS;
        total as Word
    };
    UBig::from_words(&Vec::from_iter(cofactors.iter().map(word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_rebuilt_from_its_residues_in_any_number_of_groups() -> Result<()> {
        let (job, root_order) = (Job::default(), 1);
        for count in [1, 2, 5, GROUP - 1, GROUP, GROUP + 1, 3 * GROUP, 4 * GROUP + 7] {
            let primes = prime::primes(count, root_order, &job)?;
            let tree = Tree::new(&primes, &job)?;
            let product: UBig = primes.iter().map(|it| UBig::from(it.value)).product();
            // This number makes each factor of the dot products as large as it can be.
            let longest_sums: UBig =
                primes.iter().map(|it| &product / it.value * (it.value - 1)).sum();
            for number in [UBig::ZERO, &product - 1u8, &product / 7u8, longest_sums % &product] {
                assert_eq!(tree.combine(|i| &number % primes[i].value), number, "{count} primes");
            }
        }
        Ok(())
    }
}
