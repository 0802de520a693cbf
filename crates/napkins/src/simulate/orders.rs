//! Simulates banquets whose seating order is fixed in advance, hundreds at once.
//!
//! A *banquet* is one whole seating, with every diner's choice of napkin. In a fixed order the i-th
//! diner takes the same seat in every banquet, so all the banquets go through the same operations
//! on different bits. Each banquet is therefore given one bit position in an array of `W` words.
//! One such array says in which banquets a napkin is still there, and another says in which the
//! i-th diner prefers left. A few bitwise operations then seat that diner in all 64·W banquets.
//!
//! The *count* of each banquet, such as its number of diners who get no napkin, is held in the same
//! way, with one array for each binary digit. The diners are drawn banquet by banquet, so their
//! bits have to be transposed first. Banquet b of a group gets bit b / W of word b mod W.

use pulp::{Simd, WithSimd};

use super::bits::{Counted, DrawnDiners};
use super::tally::Tally;
use crate::table::Model;
use crate::{Job, Result};

/// The value of `W` if there are enough banquets. Eight words fill the widest vector.
const WIDE_WORDS: usize = 8;

/// Up to this many banquets are played one word at a time, since most of a wider array would be
/// idle. The value is a rough choice, and affects only speed.
const FEW_TRIALS: usize = 64 * 2;

/// Plays `trials` banquets at a round table, and adds their counts to `tally`.
///
/// Diner i takes the seat `seats[i]`, where diners are numbered from 0 and seats from 1. The
/// banquets' diners follow one another in `drawn`. Each takes `width` bits: one for "prefers left",
/// and perhaps a second for "French", which means that the diner never takes the other napkin.
pub(super) fn play(
    seats: &[usize],
    model: &Model,
    (drawn, width): (&DrawnDiners, usize),
    trials: usize,
    tally: &mut Tally,
    job: &Job,
) -> Result<()> {
    debug_assert!(width == 1 || width == 2, "a diner takes one bit or two");
    let banquets = Banquets {
        seats,
        counted: Counted::new(model.count.fate()),
        drawn,
        width,
        trials,
        tally,
        job,
    };
    pulp::Arch::new().dispatch(banquets)
}

/// The arguments of [`play`], bundled so that the work can be compiled for each instruction set.
struct Banquets<'a> {
    seats: &'a [usize],
    counted: Counted<u64>,
    drawn: &'a DrawnDiners,
    width: usize,
    trials: usize,
    tally: &'a mut Tally,
    job: &'a Job,
}

impl WithSimd for Banquets<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Result<()> {
        if self.trials <= FEW_TRIALS { self.play::<1>() } else { self.play::<WIDE_WORDS>() }
    }
}

impl Banquets<'_> {
    /// Plays the banquets in groups of 64·W.
    #[inline(always)]
    fn play<const W: usize>(self) -> Result<()> {
        let Self { seats, counted, drawn, width, trials, tally, job } = self;
        let n = seats.len();
        // `napkins[s]` is the napkin between seats s and s + 1, with seat 0 meaning seat n, and
        // `digits[d]` is digit d of the count, the lowest first.
        let (mut napkins, mut digits) = (vec![[0; W]; n], vec![[0; W]; n.ilog2() as usize + 1]);
        for first in (0..trials).step_by(64 * W) {
            let count = (trials - first).min(64 * W);
            napkins.fill([!0; W]);
            digits.fill([0; W]);
            // A chunk is as many diners as take 64 bits.
            for (chunk, chunk_seats) in seats.chunks(64 / width).enumerate() {
                job.check()?;
                let mut bits = [[0; W]; 64];
                for (trial, word) in (first..).zip(&mut bits.as_flattened_mut()[..count]) {
                    *word = drawn.window(trial * n * width + 64 * chunk);
                }
                transpose(&mut bits);
                // Now `bits[j]` has bit j of the chunk, for every banquet.
                for (i, &seat) in chunk_seats.iter().enumerate() {
                    let (left, right) = (seat - 1, if seat == n { 0 } else { seat });
                    let (mut there, mut carry) = ([napkins[left], napkins[right]], [0; W]);
                    let french = if width == 2 { bits[2 * i + 1] } else { [0; W] };
                    // `reach` gives the [left, right] napkins that remain, and who is counted.
                    for w in 0..W {
                        ([there[0][w], there[1][w]], carry[w]) = counted.reach(
                            [there[0][w], there[1][w]],
                            bits[width * i][w],
                            french[w],
                        );
                    }
                    [napkins[left], napkins[right]] = there;
                    // `carry` marks the banquets in which this diner is counted, and is added to
                    // their counts. A count is at most the number of diners so far, which bounds
                    // its digits.
                    for digit in &mut digits[..=(chunk * 64 / width + i + 1).ilog2() as usize] {
                        for w in 0..W {
                            (digit[w], carry[w]) = (digit[w] ^ carry[w], digit[w] & carry[w]);
                        }
                    }
                }
            }
            // The last group may not be full. This marks the bits that stand for real banquets.
            let played: [u64; W] =
                std::array::from_fn(|w| ((1u128 << ((count + W - 1 - w) / W)) - 1) as u64);
            let above = 0;
            tally_by_digits(&digits, played, above, tally);
        }
        Ok(())
    }
}

/// Transposes `W` squares of 64 × 64 bits: bit j of `rows[i][w]` changes places with bit i of
/// `rows[j][w]`. Each pass swaps the two off-diagonal quarters of every block of side 2·step.
#[inline(always)]
fn transpose<const W: usize>(rows: &mut [[u64; W]; 64]) {
    let mut mask = u64::from(u32::MAX);
    for step in [32, 16, 8, 4, 2, 1] {
        for block in rows.chunks_exact_mut(2 * step) {
            let (low, high) = block.split_at_mut(step);
            for (a, b) in low.as_flattened_mut().iter_mut().zip(high.as_flattened_mut()) {
                let swapped = (*a >> step ^ *b) & mask;
                (*a, *b) = (*a ^ swapped << step, *b ^ swapped);
            }
        }
        mask ^= mask << (step / 2);
    }
}

/// Adds to `tally` the counts of the banquets that are marked in `among`, by splitting them on one
/// binary digit at a time, from the highest. `digits` has the digits that are still to be read, and
/// `above` is the number formed by the higher digits, on which all these banquets agree.
fn tally_by_digits<const W: usize>(
    digits: &[[u64; W]],
    among: [u64; W],
    above: u64,
    tally: &mut Tally,
) {
    match digits.split_last() {
        _ if among == [0; W] => {}
        None => tally.add(above, among.iter().map(|it| u64::from(it.count_ones())).sum()),
        Some((digit, lower)) => {
            tally_by_digits(lower, std::array::from_fn(|w| among[w] & !digit[w]), 2 * above, tally);
            tally_by_digits(
                lower,
                std::array::from_fn(|w| among[w] & digit[w]),
                2 * above + 1,
                tally,
            );
        }
    }
}
