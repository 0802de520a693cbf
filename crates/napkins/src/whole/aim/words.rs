//! Whole numbers as slices of 64-bit words, least significant first.
//!
//! The search holds millions of numbers, all below one known bound. Giving each the same number of
//! words lets a row of them share one allocation, and lets sums be made in place.

use dashu_base::BitTest;
use dashu_int::UBig;

const WORD_BYTES: usize = size_of::<u64>();

/// How many words `number` needs, and at least 1.
pub(super) fn needed(number: &UBig) -> usize {
    number.bit_len().div_ceil(u64::BITS as usize).max(1)
}

/// `number` in exactly `length` words, which must be enough.
pub(super) fn of(number: &UBig, length: usize) -> Box<[u64]> {
    let mut bytes = number.to_le_bytes().into_vec();
    bytes.resize(length * WORD_BYTES, 0);
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}

pub(super) fn to_number(words: &[u64]) -> UBig {
    UBig::from_le_bytes(&Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes())))
}

/// Adds `number` times `factor` to `sum`, which is as long as `number`. The result must fit.
///
/// `sum` and `number` may also be rows of numbers, all of one length and laid end to end. Each
/// number of the row is then treated by itself, because no carry leaves a result that fits.
#[inline]
pub(super) fn add_product(sum: &mut [u64], number: &[u64], factor: &[u64]) {
    for (shift, &factor) in factor.iter().enumerate() {
        let mut carry = 0;
        for (sum, &word) in sum.iter_mut().skip(shift).zip(number) {
            // This is at most (2^64 − 1)² + 2·(2^64 − 1), which is 2^128 − 1.
            let wide = u128::from(word) * u128::from(factor) + u128::from(*sum) + carry;
            (*sum, carry) = (wide as u64, wide >> u64::BITS);
        }
    }
}

/// Whether `number` is greater than `other`, which is as long.
#[inline]
pub(super) fn is_greater(number: &[u64], other: &[u64]) -> bool {
    number.iter().rev().gt(other.iter().rev())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_of_products_agrees_with_long_numbers() {
        let ones = |bits: usize| (UBig::ONE << bits) - 1u8;
        let factor = ones(130);
        let (numbers, sums) = ([ones(125), UBig::ZERO, ones(64)], [ones(255), ones(256), ones(3)]);
        let row = |row: &[UBig]| Vec::from_iter(row.iter().flat_map(|it| of(it, 4)));
        let mut found = row(&sums);
        add_product(&mut found, &row(&numbers), &of(&factor, needed(&factor)));
        for ((found, number), sum) in found.chunks(4).zip(&numbers).zip(&sums) {
            assert_eq!(to_number(found), sum + number * &factor);
        }
        assert!(is_greater(&of(&ones(65), 2), &of(&ones(64), 2)));
        assert!(!is_greater(&of(&ones(64), 2), &of(&(UBig::ONE << 64), 2)));
    }
}
