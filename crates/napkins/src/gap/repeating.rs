//! Rules that walk along a long gap, taking seats near one end in a pattern that repeats.

use super::{ByGap, Gap, GapRule, KINDS_ASKED, Policy, Recurrence};
use crate::job::price;
use crate::table::{Kind, Table};
use crate::{Job, Result, Sizes};

/// In each gap longer than `from`, the seat is among the `seats` nearest one end. Counted from that
/// end, it depends only on the gap's state and its length modulo `period`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stride {
    pub seats: u64,
    pub period: u64,
    /// At least twice `seats`.
    pub from: u64,
}

/// A seat, counted from 1 at the nearer end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Left(u64),
    Right(u64),
}

impl Place {
    pub fn of(seat: u64, seats: u64) -> Self {
        if seat - 1 <= seats - seat { Self::Left(seat) } else { Self::Right(seats + 1 - seat) }
    }

    pub fn depth(self) -> u64 {
        let (Self::Left(depth) | Self::Right(depth)) = self;
        depth
    }
}

/// A table of seats for the short gaps, and a pattern for all others. It is not directed.
pub(crate) struct Repeating {
    short: ByGap<u64>,
    /// By length modulo the period, then by kind.
    places: Vec<[Place; 4]>,
    stride: Stride,
}

impl Repeating {
    /// The longest stride that is worth a matrix.
    pub const MOST_SEATS: u64 = 16;

    /// A multiple of each period that [`Recurrence::observe`] recognises.
    pub const ALL_PERIODS: u64 = 2520;

    fn new(short: ByGap<u64>, from: u64, places: Vec<[Place; 4]>) -> Self {
        let seats = places.iter().flatten().map(|place| place.depth()).max().unwrap_or(1);
        Self { short, stride: Stride { seats, period: places.len() as u64, from }, places }
    }

    /// `policy`, and past its end the places of its last `period` lengths, if those are near the ends.
    pub fn keeping_up(policy: &Policy, period: u64) -> Option<Self> {
        let (from, seat) =
            (policy.longest(), |gap: Gap| policy.seats(gap.kind)[gap.seats as usize - 1]);
        if from < period + 2 * Self::MOST_SEATS {
            return None;
        }
        let mut short = ByGap::new(from, 0);
        (1..=from)
            .flat_map(|length| Gap::all_of(length).take(4))
            .for_each(|gap| short.set(gap, seat(gap)));
        let places = |length| Kind::ALL.map(|kind| Place::of(seat(Gap::new(kind, length)), length));
        let places = (0..period).map(|rest| places(from - (from - rest) % period)).collect();
        let mut rule = Some(Self::new(short, from, places))
            .filter(|it| it.stride.seats <= Self::MOST_SEATS)?;
        // The pattern may have begun long before.
        let strays = |&length: &u64| {
            let places = rule.places[(length % period) as usize];
            Gap::all_of(length)
                .zip(places)
                .any(|(gap, place)| Place::of(seat(gap), length) != place)
        };
        rule.stride.from = (1..=from).rfind(strays).unwrap_or(0).max(2 * rule.stride.seats);
        Some(rule)
    }
}

impl GapRule for Repeating {
    fn seat(&self, gap: Gap) -> Result<u64> {
        if gap.seats <= self.stride.from {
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

/// A pattern is looked for in the gaps that are longer than this.
const FROM: u64 = 1024;

const PERIODS: usize = Repeating::ALL_PERIODS as usize;

/// Room for the gaps that wait to be asked about, by length: none is a stride shorter than the last.
const RING: usize = 2 * Repeating::MOST_SEATS as usize;

impl Recurrence<'_> {
    /// The rule as a pattern, if it keeps to one in every gap that can turn up at these tables.
    /// Each such gap is asked about, so nothing is assumed. Time: O(n). Memory: O(1).
    pub fn observe(&self, sizes: &Sizes, job: &Job) -> Result<Option<Repeating>> {
        let n = sizes.largest();
        if n <= 4 * FROM || self.rule.is_directed() {
            return Ok(None);
        }
        let mut seen = vec![[None; 4]; PERIODS];
        let (mut waiting, mut short) = ([[false; 4]; RING], ByGap::new(FROM, 0));
        let mut ranges = sizes.ranges().iter().rev().peekable();
        job.begin(n);
        for length in (1..=n).rev() {
            if length == n - FROM {
                let cost =
                    (self.rule.asking_cost(n) + price::OBSERVED_GAP) * (KINDS_ASKED * n as f64);
                job.admit(cost, "asking the rule about every gap", "Try a smaller size")?;
            }
            let mut kinds = std::mem::take(&mut waiting[length as usize % RING]);
            let mut parts = Vec::new();
            ranges.next_if(|range| *range.start() > length);
            if ranges.peek().is_some_and(|range| range.contains(&length)) {
                match self.table {
                    Table::Straight(kind) => kinds[kind as usize] = true,
                    Table::Circle => {
                        parts.extend(self.odds.circle_terms(length, false).map(|it| it.parts[1]))
                    }
                }
            }
            for gap in Gap::all_of(length).take(4) {
                if !kinds[gap.state()] && *short.get(gap) == 0 {
                    continue;
                }
                let seat = self.rule.seat(gap)?;
                let place = Place::of(seat, length);
                if length <= FROM {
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
                    ..=FROM => short.set(part, 1),
                    seats => waiting[seats as usize % RING][part.state()] = true,
                }
            }
            job.advance(1)?;
        }
        let mut periods = (1..=PERIODS).filter(|period| PERIODS.is_multiple_of(*period));
        Ok(periods
            .find_map(|period| folded(&seen, period))
            .map(|places| Repeating::new(short, FROM, places)))
    }
}

/// The places that were `seen`, if they have this period. Any will do where no gap turns up.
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
