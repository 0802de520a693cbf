//! Simulates random seating at a small table, many banquets at once and with no branches. A
//! *banquet* is one whole seating, with the seats filled in a uniformly random order. Each has one
//! *lane*, which is one position in the processor's vectors.
//!
//! The result must equal that of the plain method, [`Banquets`](super::gaps::Banquets), on the same
//! random numbers. That method picks a uniform seat in a *gap*, a run of empty seats, and so cuts
//! the gap into two *sides*. It fills the shorter side completely, and then the longer. Of two
//! equal sides, the right one comes first. Each *step* seats one diner. So if the cut is made at
//! step s and the shorter side has m seats, the shorter side is played from step s + 1 and the
//! longer from step s + 1 + m. Each side is written into an array at the step where it begins, and
//! no stack is needed.
//!
//! The plain method picks a seat with a 64-bit random number, of which only the top 32 bits are
//! used here. They nearly always decide the seat. If they might not, the seat is *in doubt*, and
//! the caller must play the whole batch of banquets again by the plain method.

use pulp::{Simd, WithSimd};

use super::bits::{Counted, DrawnDiners};
use super::draws::Draws;
use crate::table::{Kind, Model, Table};

/// The largest table for this method. A larger one has too few banquets in a batch, and its random
/// numbers would not stay in the cache.
pub(super) const MOST_SEATS: u64 = 4096;

/// How many banquets are played at once.
const LANES: usize = 32;

/// The random number of a lane that has no banquet. It is 2^32 over the golden ratio, whose small
/// multiples stay far from whole numbers, so it never puts a seat in doubt.
const IDLE: u32 = 0x9e37_79b9;

/// One number for each banquet.
type Lanes = [u32; LANES];

/// Returns (the seat, counted from 0, that `Draws::below(seats)` picks from a number with this
/// `top` half; a margin that is 0 if that seat is in doubt).
///
/// The seat is the high half of `top · seats`. The number's other 32 bits would add less than
/// `seats` to the low half. So the seat is taken to be in doubt if the low half is within `seats`
/// of overflowing, or if it is 0, where `below` might reject the number and draw again.
#[inline(always)]
fn place(top: u32, seats: u32) -> (u32, u32) {
    let product = u64::from(top) * u64::from(seats);
    ((product >> 32) as u32, (product as u32).wrapping_add(seats).saturating_sub(seats))
}

/// Plays one banquet of `n` diners for each entry of `counts`, and sets the entry to the number of
/// its diners who are counted, such as those who get no napkin. The banquets' diners follow one
/// another in `drawn`, and each takes `width` bits.
///
/// Returns false if any seat was in doubt, and `counts` must then be ignored. In a gap of m seats
/// that happens about m times in 2^32.
pub(super) fn play(
    n: usize,
    model: &Model,
    (drawn, width): (&DrawnDiners, usize),
    draws: &mut Draws,
    counts: &mut [u64],
) -> bool {
    debug_assert!(n as u64 <= MOST_SEATS, "a larger table must be played by the plain method");
    pulp::Arch::new().dispatch(Batch { n, model, drawn, width, draws, counts })
}

/// The arguments of [`play`], bundled so that the work can be compiled for each instruction set.
struct Batch<'a> {
    n: usize,
    model: &'a Model,
    drawn: &'a DrawnDiners,
    /// How many bits a diner takes: one for "prefers left", and perhaps a second for "French",
    /// which means that the diner never takes the other napkin.
    width: usize,
    draws: &'a mut Draws,
    counts: &'a mut [u64],
}

impl WithSimd for Batch<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { n, model, drawn, width, draws, counts } = self;
        let counted = Counted::<u32>::new(model.count.fate());
        // `first_drawn` is the first step that draws a seat. At a round table, step 0 draws none:
        // its diner takes the first seat of a gap with a napkin at both ends.
        let (first_drawn, kind) =
            if let Table::Straight(kind) = model.table { (0, kind) } else { (1, Kind::Outer) };
        // A gap is packed as 4·(its seats) + 2·(a napkin at its left end) + (one at its right end).
        let table =
            (n as u32) << 2 | u32::from(kind.ends().left) << 1 | u32::from(kind.ends().right);
        // For each step, `gaps` has the gap in which its diner sits, and `numbers` has the random
        // number that picks the seat. The extra last entry of `gaps` absorbs writes that mean
        // nothing.
        let (mut gaps, mut numbers) = (vec![Lanes::default(); n + 1], vec![[IDLE; LANES]; n]);
        let mut margins = [1; LANES];
        for (group, counts) in counts.chunks_mut(LANES).enumerate() {
            for lane in 0..counts.len() {
                draws.fill_top_halves(numbers[first_drawn..].iter_mut().map(|row| &mut row[lane]));
            }
            gaps[0] = [table; LANES];
            let [mut diners, mut totals, mut places] = [Lanes::default(); 3];
            for step in 0..n {
                // Each lane holds its next 32 bits of diners, and reloads them when they run out.
                if (step * width).is_multiple_of(32) {
                    for (trial, diners) in (group * LANES..).zip(&mut diners[..counts.len()]) {
                        *diners = drawn.short_window((trial * n + step) * width) as u32;
                    }
                }
                let (gap, numbers, mut next) = (gaps[step], &numbers[step], gaps[step + 1]);
                if step >= first_drawn {
                    for i in 0..LANES {
                        let margin;
                        (places[i], margin) = place(numbers[i], gap[i] >> 2);
                        margins[i] = margin.min(margins[i]);
                    }
                }
                // At step 0 of a round table, the gap's right end is the napkin on the diner's
                // left.
                let opens_circle = u32::from(step < first_drawn);
                let [mut longer, mut longer_starts] = [Lanes::default(); 2];
                for i in 0..LANES {
                    // These are the numbers of empty seats on the diner's left and right.
                    let (before, after) =
                        (places[i], (gap[i] >> 2).wrapping_sub(places[i].wrapping_add(1)));
                    // Bit 0 says whether each napkin is there. It is if an empty seat lies on that
                    // side, and otherwise the gap's end decides. Higher bits are ignored.
                    let there = [gap[i] >> 1 | before.min(1), gap[i] | after.min(1)];
                    // `reach` seats the diner. It gives the napkins that remain, and whether the
                    // diner is counted. The last argument is the French bit, or 0 if there is none.
                    let ([left, right], count) =
                        counted.reach(there, diners[i], diners[i] >> 1 & (width as u32 - 1));
                    (totals[i], diners[i]) =
                        (totals[i].wrapping_add(count & 1), diners[i] >> width);
                    let sides = [
                        before << 2 | gap[i] & 2 | left & 1,
                        after << 2 | (right & 1) << 1 | gap[i] & (left | !opens_circle) & 1,
                    ];
                    let shorter;
                    (shorter, longer[i]) =
                        if before < after { (sides[0], sides[1]) } else { (sides[1], sides[0]) };
                    // A gap of one seat leaves no sides. The next step's gap was then written by an
                    // earlier cut, and must be kept.
                    (next[i], longer_starts[i]) = match before | after {
                        0 => (next[i], n as u32),
                        _ => (shorter, before.min(after).wrapping_add(step as u32 + 1)),
                    };
                }
                gaps[step + 1] = next;
                for i in 0..LANES {
                    gaps[longer_starts[i] as usize][i] = longer[i];
                }
            }
            counts.iter_mut().zip(totals).for_each(|(count, total)| *count = total.into());
        }
        !margins.contains(&0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_that_is_not_doubted_is_that_of_any_number_with_that_top() {
        for seats in [1, 3, 48, 4095] {
            // Test the five tops nearest to each point at which the seat changes.
            let edges = (0..u64::from(seats)).map(|it| ((it << 32) / u64::from(seats)) as u32);
            let tops = Vec::from_iter(
                edges.flat_map(|it| (0..5).map(move |i| it.wrapping_add(i).wrapping_sub(2))),
            );
            let sure = Vec::from_iter(tops.iter().filter(|&&top| place(top, seats).1 > 0));
            assert!(5 * sure.len() >= 3 * tops.len());
            for (&top, bottom) in sure.into_iter().flat_map(|top| [(top, 0), (top, u32::MAX)]) {
                let product = (u128::from(top) << 32 | u128::from(bottom)) * u128::from(seats);
                assert_eq!(product >> 64, place(top, seats).0.into());
                // `Draws::below` can draw again only if the low word is below `seats`.
                assert!(product as u64 >= seats.into());
            }
        }
    }
}
