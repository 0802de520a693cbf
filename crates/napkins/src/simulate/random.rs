//! Simulates random seating at a small table, many banquets at once and with no branches. A
//! *banquet* is one whole seating, with the seats filled in a uniformly random order. Each has one
//! *lane*, which is one position of 16 bits in the processor's vectors.
//!
//! The result must equal that of the plain method, [`Banquets`](super::gaps::Banquets), on the same
//! random numbers. That method picks a uniform seat in a *gap*, a run of empty seats, and so cuts
//! the gap into two *sides*. It fills the shorter side completely, and then the longer. Of two
//! equal sides, the right one comes first. Each *step* seats one diner.
//!
//! If both sides have seats, the longer waits on a stack. The shorter side of a gap of m seats has
//! at most (m + 1)/2 − 1. So while d gaps wait, the gap in play has at most (n + 1)/2^d − 1 seats,
//! where n is the size of the table. It has at least one, and so d ≤ log₂(n + 1) − 1.
//!
//! The plain method takes the seats of a whole *batch* of banquets from one generator, one 64-bit
//! number for each seat that it picks. Here each lane plays a run of consecutive banquets, and has
//! its own copy of that generator, which [`Stretches`] starts at the right number.
//!
//! Only the top 32 bits of each number are used. They nearly always decide the seat. If they might
//! not, the seat is *in doubt*, and the caller must play the whole batch again by the plain method.

use pulp::{Simd, WithSimd};

use super::bits::{Counted, DrawnDiners};
use super::draws::Draws;
use super::streams::{STREAMS, Streams};
use super::stretches::Stretches;
use crate::table::{Kind, Model, Table};

/// The largest table for this method. A gap must fit in a lane, and at a much larger table too many
/// batches would have a seat in doubt.
pub(super) const MOST_SEATS: u64 = 4096;

/// How many banquets are played at once.
const LANES: usize = STREAMS;

/// One number for each banquet.
type Lanes = [u16; LANES];

/// Returns (the seat, counted from 0, that `Draws::below(seats)` picks from a number with this
/// `top` half; a margin that is 0 if that seat is in doubt).
///
/// The seat is the part of `top · seats` above its low 32 bits. The number's other half would add
/// less than `seats` to those 32 bits. So the seat is taken to be in doubt if they are within
/// `seats` of overflowing, or if they are 0, where `below` might reject the number and draw again.
///
/// The product is formed in digits of 16 bits, so that a vector holds as many lanes as possible.
#[inline(always)]
fn place([high, low]: [u16; 2], seats: u16) -> (u16, u16) {
    let carried = |digit: u16| ((u32::from(digit) * u32::from(seats)) >> 16) as u16;
    let bottom = low.wrapping_mul(seats);
    let middle = high.wrapping_mul(seats).wrapping_add(carried(low));
    let seat = carried(high).wrapping_add(u16::from(middle < carried(low)));
    (seat, (!middle | (!bottom).saturating_sub(seats.wrapping_sub(1))).min(middle | bottom))
}

/// What all the batches of one simulation share.
pub(super) struct RandomSeats {
    n: usize,
    counted: Counted<u16>,
    /// The first step that draws a seat. At a round table, step 0 draws none: its diner takes the
    /// first seat of a gap with a napkin at both ends.
    first_drawn: usize,
    /// The whole table as a gap. A gap is packed as 4·(its seats) + 2·(a napkin at its left end) +
    /// (one at its right end).
    table: u16,
    /// How many banquets each lane plays in a full batch.
    rounds: usize,
    stretches: Stretches,
}

impl RandomSeats {
    /// Prepares for batches of at most so many `trials`, at a table of `n`.
    pub fn new(n: usize, trials: usize, model: &Model) -> Self {
        debug_assert!(n as u64 <= MOST_SEATS, "a larger table must be played by the plain method");
        let (first_drawn, kind) =
            if let Table::Straight(kind) = model.table { (0, kind) } else { (1, Kind::Outer) };
        let table =
            (n as u16) << 2 | u16::from(kind.ends().left) << 1 | u16::from(kind.ends().right);
        let rounds = trials.div_ceil(LANES);
        let stretches = Stretches::new(rounds * (n - first_drawn));
        Self { n, counted: Counted::new(model.count.fate()), first_drawn, table, rounds, stretches }
    }

    /// Plays one banquet for each entry of `counts`, and sets the entry to the number of its diners
    /// who are counted, such as those who get no napkin. The banquets' diners follow one another in
    /// `drawn`, and each takes `width` bits.
    ///
    /// Returns false if any seat was in doubt, and `counts` must then be ignored. In a gap of m
    /// seats that happens about m times in 2^32.
    pub fn play(
        &self,
        (drawn, width): (&DrawnDiners, usize),
        draws: &Draws,
        counts: &mut [u64],
    ) -> bool {
        debug_assert!(counts.len() <= self.rounds * LANES, "the batch is larger than promised");
        pulp::Arch::new().dispatch(Batch { shared: self, drawn, width, draws, counts })
    }
}

/// The arguments of [`RandomSeats::play`], bundled so that the work can be compiled for each
/// instruction set.
struct Batch<'a> {
    shared: &'a RandomSeats,
    drawn: &'a DrawnDiners,
    /// How many bits a diner takes: one for "prefers left", and perhaps a second for "French",
    /// which means that the diner never takes the other napkin.
    width: usize,
    draws: &'a Draws,
    counts: &'a mut [u64],
}

impl WithSimd for Batch<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { shared, drawn, width, draws, counts } = self;
        let &RandomSeats { n, counted, first_drawn, table, rounds, ref stretches } = shared;
        // In a local variable, the compiler would copy the generators about at every step.
        let mut streams = Box::new(stretches.start(draws.seat_generator()));
        // This is a power of 2, since a diner takes one bit or two.
        let steps_per_load = u16::BITS as usize / width;
        let mut tops = vec![[Lanes::default(); 2]; steps_per_load];
        let mut stack = vec![Lanes::default(); (n + 1).ilog2() as usize];
        let mut margins = [1; LANES];
        for round in 0..rounds.min(counts.len()) {
            // These are the lanes' banquets. Any lanes that are left over play for nothing.
            let trials = (round..counts.len()).step_by(rounds);
            let mut gaps = [table; LANES];
            let [mut diners, mut totals, mut places] = [Lanes::default(); 3];
            for step in 0..n {
                // Each lane holds the diners and the random numbers for a few steps, and reloads
                // them when they run out.
                let since_load = step & (steps_per_load - 1);
                if since_load == 0 {
                    for (diners, trial) in diners.iter_mut().zip(trials.clone()) {
                        *diners = drawn.short_window((trial * n + step) * width) as u16;
                    }
                    let drawing = first_drawn.saturating_sub(step)..steps_per_load.min(n - step);
                    fill_top_halves(&mut streams, &mut tops[drawing]);
                }
                if step >= first_drawn {
                    let [high, low] = &tops[since_load];
                    for i in 0..LANES {
                        let margin;
                        (places[i], margin) = place([high[i], low[i]], gaps[i] >> 2);
                        margins[i] = margin.min(margins[i]);
                    }
                }
                // At step 0 of a round table, the gap's right end is the napkin on the diner's
                // left.
                let opens_circle = u16::from(step < first_drawn);
                let [mut shorter, mut longer] = [Lanes::default(); 2];
                for i in 0..LANES {
                    // These are the numbers of empty seats on the diner's left and right.
                    let (before, after) =
                        (places[i], (gaps[i] >> 2).wrapping_sub(places[i].wrapping_add(1)));
                    // Bit 0 says whether each napkin is there. It is if an empty seat lies on that
                    // side, and otherwise the gap's end decides. Higher bits are ignored.
                    let there = [gaps[i] >> 1 | before.min(1), gaps[i] | after.min(1)];
                    // `reach` seats the diner. It gives the napkins that remain, and whether the
                    // diner is counted. The last argument is the French bit, or 0 if there is none.
                    let ([left, right], count) =
                        counted.reach(there, diners[i], diners[i] >> 1 & (width as u16 - 1));
                    (totals[i], diners[i]) =
                        (totals[i].wrapping_add(count & 1), diners[i] >> width);
                    let sides = [
                        before << 2 | gaps[i] & 2 | left & 1,
                        after << 2 | (right & 1) << 1 | gaps[i] & (left | !opens_circle) & 1,
                    ];
                    (shorter[i], longer[i]) =
                        if before < after { (sides[0], sides[1]) } else { (sides[1], sides[0]) };
                }
                gaps = next_gaps(shorter, longer, &mut stack);
            }
            trials.zip(totals).for_each(|(trial, total)| counts[trial] = total.into());
        }
        !margins.contains(&0)
    }
}

/// Sets each entry of `tops` to the top half of every stream's next number, as its [high, low]
/// digits of 16 bits.
#[inline(always)]
fn fill_top_halves(streams: &mut Streams, tops: &mut [[Lanes; 2]]) {
    for [high, low] in tops {
        let mut halves = [0; LANES];
        for (i, half) in halves.iter_mut().enumerate() {
            *half = (streams.next(i) >> 32) as u32;
        }
        for i in 0..LANES {
            (high[i], low[i]) = ((halves[i] >> 16) as u16, halves[i] as u16);
        }
    }
}

/// The gap that each lane plays next, once a diner has left these two sides.
///
/// Entry 0 of `stack` is its top, so a lane pushes or pops by moving all its entries one place.
/// That needs no address that differs between lanes. The last entry is never in use.
#[inline(always)]
fn next_gaps(shorter: Lanes, longer: Lanes, stack: &mut [Lanes]) -> Lanes {
    // A mask is all ones in the lanes whose side has no seats, and 0 in the others.
    let [mut no_shorter, mut no_longer] = [Lanes::default(); 2];
    let mut next = Lanes::default();
    for i in 0..LANES {
        no_shorter[i] = u16::from(shorter[i] >> 2 == 0).wrapping_neg();
        no_longer[i] = u16::from(longer[i] >> 2 == 0).wrapping_neg();
        next[i] = choose(no_shorter[i], choose(no_longer[i], stack[0][i], longer[i]), shorter[i]);
    }
    let mut above = longer;
    for depth in 0..stack.len() - 1 {
        let (here, below) = (stack[depth], stack[depth + 1]);
        for i in 0..LANES {
            stack[depth][i] =
                choose(no_shorter[i], choose(no_longer[i], below[i], here[i]), above[i]);
        }
        above = here;
    }
    next
}

/// `yes` if `mask` is all ones, and `no` if it is 0.
#[inline(always)]
fn choose(mask: u16, yes: u16, no: u16) -> u16 {
    mask & yes | !mask & no
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_that_is_not_doubted_is_that_of_any_number_with_that_top() {
        for seats in [1, 3, 48, 4095] {
            let place = |top: u32| place([(top >> 16) as u16, top as u16], seats);
            // Test the five tops nearest to each point at which the seat changes.
            let edges = (0..u64::from(seats)).map(|it| ((it << 32) / u64::from(seats)) as u32);
            let tops = Vec::from_iter(
                edges.flat_map(|it| (0..5).map(move |i| it.wrapping_add(i).wrapping_sub(2))),
            );
            let sure = Vec::from_iter(tops.iter().filter(|&&top| place(top).1 > 0));
            assert!(5 * sure.len() >= 3 * tops.len());
            for (&top, bottom) in sure.into_iter().flat_map(|top| [(top, 0), (top, u32::MAX)]) {
                let product = (u128::from(top) << 32 | u128::from(bottom)) * u128::from(seats);
                assert_eq!(product >> 64, place(top).0.into());
                // `Draws::below` can draw again only if the low word is below `seats`.
                assert!(product as u64 >= seats.into());
            }
        }
    }
}
