//! Numbers the multisets of hard gaps, so that the search needs no hash table.
//!
//! A *gap* is a run of empty seats, and its *size* is its length plus 1. The *hard* gaps are those
//! that the search cannot leave out. They are listed shortest first, and each is known by its place
//! in that list, its *index*. A *position* is a list of indices in descending order, whose gaps
//! have a total size of at most the table's *room*. Every multiset of hard gaps that can turn up is
//! a position. Some positions cannot turn up, and they are solved all the same.
//!
//! Positions are numbered from 0 in dictionary order. Let N(i, r) count the positions with indices
//! below i and a total size of at most r. Such a position either lacks the index i − 1, or has it:
//!
//! ```text
//! N(0, r) = 1,    N(i, r) = N(i − 1, r) + N(i, r − the size of gap i − 1).
//! ```
//!
//! The positions that come before the list (i, rest) are the N(i, r) that start lower or are empty,
//! and those that start with i and go on with something before the rest. So a position's number is
//! a sum with one value of N for each of its gaps.

use super::game::{Game, Span};
use crate::gap::Gap;

/// The hard gaps, and the numbering of their multisets.
pub(super) struct Positions {
    /// The hard gaps, shortest first.
    pub gaps: Vec<Gap>,
    /// The span of each hard gap: the fewest and the most hits that it can yield.
    spans: Vec<Span>,
    room: usize,
    /// `counts[r * (gaps.len() + 1) + i]` is N(i, r).
    counts: Vec<usize>,
}

fn size(gap: Gap) -> usize {
    gap.seats as usize + 1
}

/// The standard gaps that fit at the table and are hard, shortest first.
pub(super) fn hard_gaps(game: &Game, is_hard: &dyn Fn(Gap) -> bool) -> Vec<Gap> {
    Gap::up_to(game.room() as u64 - 1, game.kinds()).filter(|&gap| is_hard(gap)).collect()
}

/// The number of positions, in floating point because it may be astronomical.
pub(super) fn roughly_how_many(gaps: &[Gap], room: usize) -> f64 {
    let mut counts = vec![1.0; room + 1];
    for size in gaps.iter().copied().map(size) {
        for r in size..=room {
            counts[r] += counts[r - size];
        }
    }
    counts[room]
}

impl Positions {
    /// The numbering for these hard `gaps`. The number of positions must fit a `usize`.
    pub fn new(game: &Game, gaps: Vec<Gap>) -> Self {
        let (room, stride) = (game.room(), gaps.len() + 1);
        let mut counts = vec![1; (room + 1) * stride];
        for r in 0..=room {
            for (i, &gap) in (1..).zip(&gaps) {
                let with_gap = r.checked_sub(size(gap)).map_or(0, |r| counts[r * stride + i]);
                counts[r * stride + i] = counts[r * stride + i - 1] + with_gap;
            }
        }
        Self { spans: gaps.iter().map(|&gap| game.span(gap)).collect(), gaps, room, counts }
    }

    /// N(i, `room`) for each i.
    #[inline]
    fn counts(&self, room: usize) -> &[usize] {
        let stride = self.gaps.len() + 1;
        &self.counts[room * stride..][..stride]
    }

    /// The number of positions.
    pub fn count(&self) -> usize {
        self.counts(self.room)[self.gaps.len()]
    }

    /// The index of a hard gap.
    pub fn index(&self, gap: Gap) -> usize {
        let key = |gap: &Gap| (gap.seats, gap.kind);
        self.gaps.partition_point(|other| key(other) < key(&gap))
    }

    /// The number of the position that has the gaps of both lists, which are in descending order.
    #[inline]
    pub fn number<'a>(&self, mut some: &'a [usize], mut others: &'a [usize]) -> usize {
        let (mut number, mut room) = (0, self.room);
        loop {
            // `None` is less than any index, so a list that has run out is never picked.
            let list = if some.first() >= others.first() { &mut some } else { &mut others };
            let Some(&index) = list.split_off_first() else { return number };
            number += self.counts(room)[index];
            room -= size(self.gaps[index]);
        }
    }

    /// The position that has this `number`.
    pub fn position(&self, mut number: usize) -> Vec<usize> {
        let (mut position, mut room) = (Vec::new(), self.room);
        while number > 0 {
            let counts = self.counts(room);
            let index = counts.partition_point(|&count| count <= number) - 1;
            position.push(index);
            number -= counts[index];
            room -= size(self.gaps[index]);
        }
        position
    }

    /// The number of empty seats in a position.
    pub fn seats(&self, position: &[usize]) -> usize {
        position.iter().map(|&index| self.gaps[index].seats as usize).sum()
    }

    /// The fewest and the most hits that a position can yield.
    pub fn span(&self, position: &[usize]) -> Span {
        position.iter().fold(Span::default(), |sum, &index| sum + self.spans[index])
    }
}

/// Each way to pick one gap of a position, counting equal gaps once, from the shortest gap up. An
/// item is the gap's index, and the position without that gap.
pub(super) fn picks(position: &[usize]) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let places =
        (0..position.len()).rev().filter(|&at| position.get(at + 1) != Some(&position[at]));
    places.map(|at| (position[at], [&position[..at], &position[at + 1..]].concat()))
}
