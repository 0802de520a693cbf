//! A set of seats that can tell at once which member comes i-th, and how many come up to a seat.
//!
//! The seats are the bits of 64-bit words. A Fenwick tree counts the members of the words: its
//! entry i, counting from 1, covers the words i − b + 1 to i, where b is the lowest set bit of i.
//! Every operation reads O(log n) entries, and just one at a table of fewer than 64 seats.

const WORD: usize = u64::BITS as usize;

/// A set of seats, each from 0 to the greatest that it was made for.
#[derive(Clone, Debug)]
pub(super) struct SeatSet {
    words: Vec<u64>,
    /// The Fenwick tree. Entry 0 is unused.
    counts: Vec<usize>,
    len: usize,
}

/// The lowest set bit of `i`, which is how many words entry `i` of the tree covers.
fn span(i: usize) -> usize {
    i & i.wrapping_neg()
}

impl SeatSet {
    /// The set of the `members`, with room for every seat up to `greatest`.
    pub fn new(greatest: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let words = greatest / WORD + 1;
        let mut set = Self { words: vec![0; words], counts: vec![0; words + 1], len: 0 };
        members.into_iter().for_each(|seat| set.set(seat, true));
        set
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether `seat` is a member. Any number may be asked about.
    #[inline]
    pub fn contains(&self, seat: usize) -> bool {
        self.words.get(seat / WORD).is_some_and(|word| word >> (seat % WORD) & 1 == 1)
    }

    /// Puts `seat` into the set, or takes it out.
    #[inline]
    pub fn set(&mut self, seat: usize, is_member: bool) {
        if self.contains(seat) == is_member {
            return;
        }
        self.words[seat / WORD] ^= 1 << (seat % WORD);
        let change = if is_member { 1 } else { -1 };
        self.len = self.len.wrapping_add_signed(change);
        let mut entry = seat / WORD + 1;
        while let Some(count) = self.counts.get_mut(entry) {
            *count = count.wrapping_add_signed(change);
            entry += span(entry);
        }
    }

    /// How many members are at most `seat`.
    pub fn count_up_to(&self, seat: usize) -> usize {
        let mut count = (self.words[seat / WORD] << (WORD - 1 - seat % WORD)).count_ones() as usize;
        let mut entry = seat / WORD;
        while entry > 0 {
            count += self.counts[entry];
            entry -= span(entry);
        }
        count
    }

    /// The member that has `index` members below it.
    pub fn get(&self, mut index: usize) -> Option<usize> {
        if index >= self.len {
            return None;
        }
        // Pass over as many whole words as hold no more than `index` members, longest spans first.
        let mut passed = 0;
        for power in (0..=self.words.len().ilog2()).rev() {
            let entry = passed + (1 << power);
            if let Some(count) = self.counts.get(entry).filter(|&&count| count <= index) {
                index -= count;
                passed = entry;
            }
        }
        // Each step clears the word's lowest set bit.
        let word = (0..index).fold(self.words[passed], |word, _| word & (word - 1));
        Some(passed * WORD + word.trailing_zeros() as usize)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn it_agrees_with_a_sorted_set() {
        for greatest in [0, 1, 63, 64, 200, 450] {
            let (mut set, mut plain) = (SeatSet::new(greatest, []), BTreeSet::new());
            for turn in 0..300 {
                let (seat, is_member) = (turn * turn * 37 % (greatest + 1), turn % 3 > 0);
                set.set(seat, is_member);
                let _ = if is_member { plain.insert(seat) } else { plain.remove(&seat) };
                let members = Vec::from_iter((0..).map_while(|index| set.get(index)));
                assert_eq!(members, Vec::from_iter(plain.iter().copied()));
                assert_eq!(set.count_up_to(seat), plain.range(..=seat).count());
                assert_eq!((set.len(), set.contains(seat)), (plain.len(), is_member));
            }
        }
    }
}
