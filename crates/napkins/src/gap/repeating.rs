//! Rules that work along a long gap, taking seats near its ends in a pattern that repeats.
//!
//! A *gap* is a run of empty seats, its *kind* says which of its ends have a napkin, and a *rule*
//! picks the seat to fill in it. Suppose that in long gaps the seat is always near an end, and
//! depends only on the kind and on the length modulo a period. Each diner then cuts off a short
//! piece and leaves one long gap. The recurrence finds a gap's value, such as its mean number of
//! napkinless diners, from those of the two pieces. For long gaps the recurrence is therefore
//! linear with periodic coefficients, and powers of a matrix reach a table of n seats in O(log n)
//! steps.
//!
//! A [`Stride`] is a rule's promise to behave so. A [`Repeating`] is a rule that is built to keep
//! that promise, in one of two ways:
//!
//! - [`Repeating::continuing`] continues the last seats of a finite table for ever. Whether the
//!   continued rule is any good is for the caller to prove.
//! - [`Recurrence::observe`] asks a rule about every gap that can turn up at the given tables. The
//!   result plays exactly as that rule does at those tables, and says nothing about larger ones.

use super::{ByGap, Gap, GapRule, KINDS_ASKED, Policy, Recurrence};
use crate::job::price;
use crate::table::{Kind, Table};
use crate::{Job, Result, Sizes};

/// A promise about a rule. In each gap longer than `from`, the rule's seat is among the `seats`
/// nearest one end. Counted from that end, the seat depends only on the gap's [state](Gap::state),
/// which is all that a rule sees besides the length, and on its length modulo `period`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stride {
    pub seats: u64,
    pub period: u64,
    /// This is at least twice `seats`, so that no seat of a long gap is near both ends.
    pub from: u64,
}

/// A seat, counted from 1 at the nearer end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Left(u64),
    Right(u64),
}

impl Place {
    /// The place of `seat`, counted from the left, in a gap of `seats`. A middle seat is `Left`.
    pub fn of(seat: u64, seats: u64) -> Self {
        if seat - 1 <= seats - seat { Self::Left(seat) } else { Self::Right(seats + 1 - seat) }
    }

    /// How far in from its end the seat is: 1 for the end seat.
    pub fn depth(self) -> u64 {
        let (Self::Left(depth) | Self::Right(depth)) = self;
        depth
    }
}

/// A rule that has a table of seats for the short gaps, and a pattern for all longer ones. It looks
/// only at a gap's kind and length.
pub(crate) struct Repeating {
    /// The seat in each gap of up to `stride.from` seats, or 0 in a gap that never turns up.
    short: ByGap<u64>,
    /// The place in each longer gap, by its length modulo the period and then by its kind.
    places: Vec<[Place; 4]>,
    stride: Stride,
}

impl Repeating {
    /// The greatest depth that a pattern may have. The matrix grows with the depth, and this limit
    /// on it is a rough choice.
    pub const MOST_SEATS: u64 = 16;

    /// [`Recurrence::observe`] recognises the periods that divide this number, which is the least
    /// common multiple of 1 to 10.
    pub const ALL_PERIODS: u64 = 2520;

    fn new(short: ByGap<u64>, from: u64, places: Vec<[Place; 4]>) -> Self {
        let seats = places.iter().flatten().map(|place| place.depth()).max().unwrap_or(1);
        Self { short, stride: Stride { seats, period: places.len() as u64, from }, places }
    }

    /// The rule that follows `policy` as far as that goes, and then repeats the places of the
    /// policy's last `period` lengths. The answer is `None` if one of those places is deeper than
    /// [`Self::MOST_SEATS`], or if those lengths are not all more than twice that limit.
    pub fn continuing(policy: &Policy, period: u64) -> Option<Self> {
        let from = policy.longest();
        let seat = |gap: Gap| policy.seats(gap.kind)[gap.seats as usize - 1];
        if from < period + 2 * Self::MOST_SEATS {
            return None;
        }
        let mut short = ByGap::new(from, 0);
        Gap::up_to(from, &Kind::ALL).for_each(|gap| short.set(gap, seat(gap)));
        let places = |length| Kind::ALL.map(|kind| Place::of(seat(Gap::new(kind, length)), length));
        let last_length_with = |residue: u64| from - (from - residue) % period;
        let places = (0..period).map(|residue| places(last_length_with(residue))).collect();
        let mut rule = Self::new(short, from, places);
        if rule.stride.seats > Self::MOST_SEATS {
            return None;
        }
        // The policy may have followed the pattern long before its end. So the stride is made to
        // start after the last length that breaks the pattern, which leaves fewer short gaps.
        let breaks_pattern = |&length: &u64| {
            let places = rule.places[(length % period) as usize];
            Gap::all_of(length)
                .zip(places)
                .any(|(gap, place)| Place::of(seat(gap), length) != place)
        };
        rule.stride.from = (1..=from).rfind(breaks_pattern).unwrap_or(0).max(2 * rule.stride.seats);
        Some(rule)
    }
}

impl GapRule for Repeating {
    fn seat(&self, gap: Gap) -> Result<u64> {
        if gap.seats <= self.stride.from {
            // Any seat will do in a gap that never turns up, so its 0 becomes seat 1.
            return Ok((*self.short.get(gap)).max(1));
        }
        Ok(match self.places[(gap.seats % self.stride.period) as usize][gap.kind as usize] {
            Place::Left(depth) => depth,
            Place::Right(depth) => gap.seats + 1 - depth,
        })
    }

    fn stride(&self) -> Option<Stride> {
        Some(self.stride)
    }
}

/// An observed rule may do as it likes in gaps of up to this many seats, and must keep to a pattern
/// in longer ones. The number is arbitrary.
const LONGEST_SHORT: u64 = 1024;

/// No pattern is looked for at tables of up to this many seats, which are cheap without one. The
/// number is a rough choice.
const LARGEST_UNOBSERVED: u64 = 4 * LONGEST_SHORT;

const PERIODS: usize = Repeating::ALL_PERIODS as usize;

/// The length of the circular buffer of long gaps that wait to be asked about. Such a gap is at
/// most [`Repeating::MOST_SEATS`] shorter than the current one, so no two lengths share a slot.
const RING: usize = 2 * Repeating::MOST_SEATS as usize;

/// In place of a seat, this marks a short gap that turns up, until the rule is asked about it.
const TO_ASK: u64 = 1;

impl Recurrence<'_> {
    /// The rule as a pattern with the least period, if it keeps to one in every long gap that can
    /// turn up at the tables of these `sizes`. The answer is also `None` for small tables, and for
    /// a rule that looks at more than a gap's kind and length.
    ///
    /// The search goes from the largest size n down, and asks the rule about each gap that turns
    /// up, so nothing is assumed. It takes O(n) time and O(1) memory.
    pub fn observe(&self, sizes: &Sizes, job: &Job) -> Result<Option<Repeating>> {
        let n = sizes.largest();
        if n <= LARGEST_UNOBSERVED || self.rule.is_directed() {
            return Ok(None);
        }
        // The place that the rule took in long gaps, by length modulo `PERIODS` and then by kind.
        let mut seen = vec![[None; 4]; PERIODS];
        // Which long gaps are still to be asked about, by length modulo `RING` and then by kind.
        let mut waiting = [[false; 4]; RING];
        // The seat in each short gap, or 0 in one that is not known to turn up.
        let mut short = ByGap::new(LONGEST_SHORT, 0);
        let mut ranges = sizes.ranges().iter().rev().peekable();
        job.begin(n);
        for length in (1..=n).rev() {
            // The cost is checked only after the first lengths. A rule with no pattern has usually
            // shown that by then, and should get `None` and not a refusal.
            if length == n - LONGEST_SHORT {
                let cost =
                    (self.rule.asking_cost(n) + price::OBSERVED_GAP) * (KINDS_ASKED * n as f64);
                job.admit(cost, "asking the rule about every gap", "Try a smaller size")?;
            }
            let mut kinds = std::mem::take(&mut waiting[length as usize % RING]);
            let mut parts = Vec::new();
            // A whole table of this length turns up too, if this is one of the sizes.
            ranges.next_if(|range| *range.start() > length);
            if ranges.peek().is_some_and(|range| range.contains(&length)) {
                match self.table {
                    Table::Straight(kind) => kinds[kind as usize] = true,
                    Table::Circle => {
                        // Diner 1 leaves a single gap, which is the second part of each term.
                        let directed = false;
                        parts.extend(self.odds.circle_terms(length, directed).map(|it| it.parts[1]))
                    }
                }
            }
            for gap in Gap::all_of(length).take(Kind::ALL.len()) {
                if !kinds[gap.state()] && *short.get(gap) == 0 {
                    continue;
                }
                let seat = self.rule.seat(gap)?;
                let place = Place::of(seat, length);
                if length <= LONGEST_SHORT {
                    short.set(gap, seat);
                } else if place.depth() > Repeating::MOST_SEATS
                    || *seen[length as usize % PERIODS][gap.state()].get_or_insert(place) != place
                {
                    return Ok(None);
                }
                parts.extend(self.odds.terms(gap, seat).flat_map(|term| term.parts));
            }
            for part in parts.into_iter().filter(|part| part.seats > 0) {
                match part.seats {
                    ..=LONGEST_SHORT => short.set(part, TO_ASK),
                    seats => waiting[seats as usize % RING][part.state()] = true,
                }
            }
            job.advance(1)?;
        }
        let mut periods = (1..=PERIODS).filter(|period| PERIODS.is_multiple_of(*period));
        Ok(periods
            .find_map(|period| folded(&seen, period))
            .map(|places| Repeating::new(short, LONGEST_SHORT, places)))
    }
}

/// The places that were `seen`, by length modulo `period`, if they all agree with that period.
/// Where no gap turned up, any place will do, and the leftmost seat is used.
fn folded(seen: &[[Option<Place>; 4]], period: usize) -> Option<Vec<[Place; 4]>> {
    let mut places = vec![[None; 4]; period];
    for (length, row) in seen.iter().enumerate() {
        for (known, place) in places[length % period].iter_mut().zip(row) {
            if place.is_some_and(|place| *known.get_or_insert(place) != place) {
                return None;
            }
        }
    }
    Some(places.into_iter().map(|row| row.map(|place| place.unwrap_or(Place::Left(1)))).collect())
}
