//! Finds which very long gaps can be simulated with the look-up tables of shorter ones.
//!
//! A *gap* is a run of empty seats, and only gaps of up to [`LONGEST_TABULATED`] seats have tables.
//! A strategy *walks* along a gap if it always takes a seat near one end, in a pattern that repeats
//! with the gap's length. It then treats the gap just as it treats one that is shorter by a
//! multiple of the period, so the long gap can *borrow* the shorter gap's tables. It borrows
//! from one of the last `PERIOD` lengths that have tables. One look-up there gives the effect of
//! the next few diners: how many of them are counted, and which gaps they leave.
//!
//! The constants here decide which gaps borrow, and so changing one would change a seed's result.

use super::row::{ASKED_AHEAD, LONGEST_TABULATED, MOVE_BITS};
use crate::gap::{ByGap, Gap, GapRule, Stride};

/// A pattern is recognised if its period divides this, as every period from 1 to 6 does.
pub(super) const PERIOD: u64 = 120;

/// A seat is near an end if it is among this many seats from that end.
const REACH: u64 = 64;

/// The length up to which every gap that can turn up at a table of `n` may borrow tables. If it is
/// at most `LONGEST_TABULATED`, no gap borrows.
///
/// `seats` has the rule's seat in each gap, counted from 1 at the left, or 0 if the rule was not
/// asked. If `n` is at most [`ASKED_AHEAD`], the rule was asked about every gap that can turn up.
pub(super) fn longest_borrowing(rule: &dyn GapRule, seats: &ByGap<u64>, n: u64) -> u64 {
    if n > ASKED_AHEAD {
        // The rule was not asked about the long gaps, so only its `Stride`, a promise that it
        // walks, can cover them. It promises a seat within `seats` of an end, with that `period`,
        // in each gap longer than `from`. The pattern must begin well below the lengths that are
        // borrowed.
        let fits = |stride: Stride| {
            stride.seats <= REACH
                && PERIOD.is_multiple_of(stride.period)
                && stride.from <= LONGEST_TABULATED / 2
        };
        return if rule.stride().is_some_and(fits) { n } else { 0 };
    }
    // A gap repeats if its seat is as far from one end as in the gap one period shorter. A gap that
    // cannot turn up does not matter.
    let repeats = |gap: Gap| {
        let (seat, shorter) =
            (*seats.get(gap), *seats.get(Gap { seats: gap.seats - PERIOD, ..gap }));
        let from_left = seat <= REACH && shorter == seat;
        let from_right = gap.seats - seat < REACH && shorter + PERIOD == seat;
        seat == 0 || from_left || from_right
    };
    // One look-up seats up to `MOVE_BITS` diners, and each can shorten the gap by `REACH`. So a
    // borrowed look-up can carry a gap this far below the longest that has tables of its own.
    // The lending gap can be up to a period shorter still. That is covered, because `repeats` looks
    // one period down.
    let shortest = LONGEST_TABULATED - REACH * u64::from(MOVE_BITS);
    (shortest..=n)
        .find(|&length| !Gap::all_of(length).all(repeats))
        .map_or(n, |first_exception| first_exception - 1)
}
