//! Tests that each built-in rule keeps the promise of its *stride*.
//!
//! A rule picks a seat in a *gap*, a run of empty seats. Its stride promises that in every gap
//! longer than `from`, the seat is within `seats` of an end, at a distance that repeats with the
//! gap's length modulo `period`. The methods for huge tables take that on trust. These tests are
//! here, and not among the integration tests, because the rules are private.

use super::Strategy;
use crate::gap::{Gap, GapRule, Place, Stride};
use crate::{Kind, Result, Sizes};

/// The first gap in which `rule` breaks the promise of `stride`. It tries every length above `from`
/// and below 1000, the lengths near each larger power of 2, and the largest size that is allowed.
fn breach(rule: &dyn GapRule, stride: Stride) -> Option<Gap> {
    let huge_lengths =
        (10..63).flat_map(|power| (1 << power) - 6..(1 << power) + 6).chain([Sizes::MAX]);
    let place = |gap: Gap| Place::of(rule.seat(gap).unwrap(), gap.seats);
    let keeps_promise = |gap: &Gap| {
        // This is the shortest gap of the pattern whose length is the same modulo the period.
        let first =
            Gap { seats: stride.from + 1 + (gap.seats - stride.from - 1) % stride.period, ..*gap };
        place(*gap) == place(first) && place(first).depth() <= stride.seats
    };
    // A directed rule also tells gaps apart by the direction in which it is working.
    let states = if rule.is_directed() { Gap::STATES } else { Kind::ALL.len() };
    (stride.from + 1..1000)
        .chain(huge_lengths)
        .flat_map(|seats| Gap::all_of(seats).take(states))
        .find(|gap| !keeps_promise(gap))
}

#[test]
fn every_named_rule_keeps_its_stride() {
    let rules = Strategy::NAMED.iter().filter_map(Strategy::rule);
    let breaches: Vec<_> =
        rules.filter_map(|rule| Some(breach(rule.as_ref(), rule.stride()?))).collect();
    assert!(!breaches.is_empty() && breaches.iter().all(Option::is_none), "{breaches:?}");
}

#[test]
fn a_false_stride_is_caught() {
    struct Seat(fn(u64) -> u64);
    impl GapRule for Seat {
        fn seat(&self, gap: Gap) -> Result<u64> {
            Ok(self.0(gap.seats))
        }
    }
    // This is the first length at which the rule `seat` fails to keep one place within `seats` of
    // an end.
    let broken_at = |seat, seats| {
        breach(&Seat(seat), Stride { seats, period: 1, from: 2 * seats }).map(|gap| gap.seats)
    };
    assert_eq!(broken_at(|n| n - 1, 2), None);
    assert_eq!(broken_at(|n| n - 1, 1), Some(3));
    assert_eq!(broken_at(|n| 1 + n % 2, 2), Some(6));
    assert_eq!(broken_at(|n| if n < 1 << 40 { 1 } else { n }, 1), Some(1 << 40));
}
