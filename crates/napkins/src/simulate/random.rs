//! Random seating at a small table, with a lane for each of many banquets and no branches.
//!
//! It makes the draws of [`Banquets`](super::gaps::Banquets), in which each seat takes one number and the
//! shorter side of a gap is filled first. So the step at which a side begins is known when it is cut.

use pulp::{Simd, WithSimd};

use super::bits::{Counted, Run};
use super::draws::Draws;
use crate::table::{Kind, Model, Table};

/// A larger table has too few banquets in a batch, and its numbers would not stay in the cache.
pub(super) const MOST_SEATS: u64 = 4096;

const LANES: usize = 32;

/// The number of a lane that has no banquet: 2^32 over the golden ratio, which is never in doubt.
const IDLE: u32 = 0x9e37_79b9;

type Lanes = [u32; LANES];

/// The place below `seats` that `Draws::below` takes from a number with this `top` half, and a number
/// that is 0 if the other half might change that, or make it draw again.
#[inline(always)]
fn place(top: u32, seats: u32) -> (u32, u32) {
    let product = u64::from(top) * u64::from(seats);
    ((product >> 32) as u32, (product as u32).wrapping_add(seats).saturating_sub(seats))
}

/// Sets each of `counts`. If a place is in doubt, as in a gap of m about m times in 2^32,
/// it gives false and the batch has to be played the plain way.
pub(super) fn play(
    n: usize,
    model: &Model,
    (run, width): (&Run, usize),
    draws: &mut Draws,
    counts: &mut [u64],
) -> bool {
    pulp::Arch::new().dispatch(Batch { n, model, run, width, draws, counts })
}

struct Batch<'a> {
    n: usize,
    model: &'a Model,
    run: &'a Run,
    /// The bits in a diner.
    width: usize,
    draws: &'a mut Draws,
    counts: &'a mut [u64],
}

impl WithSimd for Batch<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { n, model, run, width, draws, counts } = self;
        let counted = Counted::<u32>::new(model.count.fate());
        // At a round table the first diner draws no seat.
        let (first, kind) =
            if let Table::Straight(kind) = model.table { (0, kind) } else { (1, Kind::Outer) };
        let table =
            (n as u32) << 2 | u32::from(kind.ends().left) << 1 | u32::from(kind.ends().right);
        // The gap that begins at each step: its seats, and then a bit each for a napkin at its left end
        // and at its right. The last row takes the sides of a gap of one.
        let (mut gaps, mut numbers) = (vec![Lanes::default(); n + 1], vec![[IDLE; LANES]; n]);
        let mut doubts = [1; LANES];
        for (group, counts) in counts.chunks_mut(LANES).enumerate() {
            for lane in 0..counts.len() {
                draws.numbers(numbers[first..].iter_mut().map(|row| &mut row[lane]));
            }
            gaps[0] = [table; LANES];
            let [mut diners, mut totals, mut places] = [Lanes::default(); 3];
            for step in 0..n {
                if (step * width).is_multiple_of(32) {
                    for (trial, diners) in (group * LANES..).zip(&mut diners[..counts.len()]) {
                        *diners = run.short_window((trial * n + step) * width) as u32;
                    }
                }
                let (gap, numbers, mut next) = (gaps[step], &numbers[step], gaps[step + 1]);
                if step >= first {
                    for i in 0..LANES {
                        let doubt;
                        (places[i], doubt) = place(numbers[i], gap[i] >> 2);
                        doubts[i] = doubt.min(doubts[i]);
                    }
                }
                // The first gap of a round table goes round to the diner's left.
                let closed = u32::from(step < first);
                let [mut longer, mut at] = [Lanes::default(); 2];
                for i in 0..LANES {
                    let (before, after) =
                        (places[i], (gap[i] >> 2).wrapping_sub(places[i].wrapping_add(1)));
                    let there = [gap[i] >> 1 | before.min(1), gap[i] | after.min(1)];
                    let ([left, right], count) =
                        counted.reach(there, diners[i], diners[i] >> 1 & (width as u32 - 1));
                    (totals[i], diners[i]) =
                        (totals[i].wrapping_add(count & 1), diners[i] >> width);
                    let sides = [
                        before << 2 | gap[i] & 2 | left & 1,
                        after << 2 | (right & 1) << 1 | gap[i] & (left | !closed) & 1,
                    ];
                    let shorter;
                    (shorter, longer[i]) =
                        if before < after { (sides[0], sides[1]) } else { (sides[1], sides[0]) };
                    // A gap of one leaves nothing, and the next step belongs to an earlier cut.
                    (next[i], at[i]) = match before | after {
                        0 => (next[i], n as u32),
                        _ => (shorter, before.min(after).wrapping_add(step as u32 + 1)),
                    };
                }
                gaps[step + 1] = next;
                for i in 0..LANES {
                    gaps[at[i] as usize][i] = longer[i];
                }
            }
            counts.iter_mut().zip(totals).for_each(|(count, total)| *count = total.into());
        }
        !doubts.contains(&0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_that_is_not_doubted_is_that_of_any_number_with_that_top() {
        for seats in [1, 3, 48, 4095] {
            // The tops round those at which the place changes.
            let edges = (0..u64::from(seats)).map(|it| ((it << 32) / u64::from(seats)) as u32);
            let tops = Vec::from_iter(
                edges.flat_map(|it| (0..5).map(move |i| it.wrapping_add(i).wrapping_sub(2))),
            );
            let sure = Vec::from_iter(tops.iter().filter(|&&top| place(top, seats).1 > 0));
            assert!(5 * sure.len() >= 3 * tops.len());
            for (&top, bottom) in sure.into_iter().flat_map(|top| [(top, 0), (top, u32::MAX)]) {
                let product = (u128::from(top) << 32 | u128::from(bottom)) * u128::from(seats);
                assert_eq!(product >> 64, place(top, seats).0.into());
                // Lemire's method draws again only below this.
                assert!(product as u64 >= seats.into());
            }
        }
    }
}
