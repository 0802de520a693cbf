//! Tables that let a simulation seat several diners with one look-up.
//!
//! A *gap* is a run of empty seats, and a *gap rule* is a strategy that picks the next seat from
//! the gap alone. Before the first *banquet*, or whole seating, the rule is played on each gap with
//! every short string of diners. A diner is one bit, for the preferred napkin, or two if some
//! diners are *French* and so never take the other napkin. The *count* is how many diners get no
//! napkin, or whatever else the model counts.
//!
//! - A gap is *short* if its diners take at most [`FILL_BITS`] bits. The table of *fills* gives its
//!   count for every string of diners.
//! - For a longer gap, the table of [`GroupMove`]s gives the result of seating up to [`MOVE_BITS`]
//!   bits of diners: their count, and the one or two gaps that remain.
//!
//! So one random 64-bit word serves a move and two fills. The move reads its diners from bit 32 up,
//! and each gap that remains is filled, if it is short, from 16 of the lower bits. Diners are
//! independent and alike, so it does not matter which bits go to which seat, or that some go
//! unused.
//!
//! A gap's *row* is its number in the tables: 8 times its length, plus its *state*, which encodes
//! all else about it, such as which ends have a napkin.

use super::draws::DinerBits;
use super::row::{ASKED_AHEAD, FILL_BITS, LONGEST_TABULATED, MOVE_BITS, Row, TABLE_ROW, row_of};
use super::walk;
use crate::gap::{ByGap, Gap, GapRule, Recurrence};
use crate::table::{Fate, Kind, Model, Napkins, Table};
use crate::{Job, Result, Sizes};

/// The bits for the row of a move's longer gap. Every row is below 8 · 4096 = 2^15.
const LONGER_BITS: u32 = 15;

/// The bits for the row of a move's shorter gap, which has at most half of the seats.
const SHORTER_BITS: u32 = 14;

/// Where a move's count starts. That leaves 3 bits, and the count is at most [`MOVE_BITS`].
const COUNT_SHIFT: u32 = LONGER_BITS + SHORTER_BITS;

const _: () = {
    let rows = (LONGEST_TABULATED as usize + 1) * Gap::STATES;
    assert!(rows <= 1 << LONGER_BITS && rows / 2 <= 1 << SHORTER_BITS, "a move's rows must fit");
    assert!(MOVE_BITS < 1 << (u32::BITS - COUNT_SHIFT), "a move's count must fit");
};

/// The result of seating a few diners in a gap. From the lowest bit up, it packs the row of the
/// longer gap that remains, the row of the shorter, and the count among those diners. Most of a
/// simulation's time goes into fetching these, so they are kept small.
#[derive(Clone, Copy, Default)]
pub(super) struct GroupMove(u32);

impl GroupMove {
    fn new([longer, shorter]: [Gap; 2], count: u32) -> Self {
        Self(row_of(longer) | row_of(shorter) << LONGER_BITS | count << COUNT_SHIFT)
    }

    /// The rows of the gaps that remain: [the longer, the shorter]. Either may be empty.
    #[inline(always)]
    pub fn rows(self) -> [Row; 2] {
        [self.0 & ((1 << LONGER_BITS) - 1), self.0 >> LONGER_BITS & ((1 << SHORTER_BITS) - 1)]
    }

    /// How many of the diners who were seated are counted.
    #[inline(always)]
    pub fn count(self) -> u64 {
        u64::from(self.0 >> COUNT_SHIFT)
    }
}

/// The length of the table of moves. It is a power of 2 with room for every index, so a look-up can
/// mask its index and skip the bounds check. Pages that are never written take no memory.
const MOVES: usize = ((LONGEST_TABULATED as usize + 1) * Gap::STATES) << MOVE_BITS;
/// The length of the table of fills, which is also a power of 2 with room for every index.
const FILLS: usize = Gap::STATES << (FILL_BITS + 1);

/// The tables for one rule, one model and one size of table.
pub(super) struct Lookup {
    /// For each short gap and each string of diners, the count.
    fills: Vec<u8>,
    /// For each longer gap and each string of diners, a [`GroupMove`].
    moves: Vec<u32>,
    /// How many bits one diner takes: 1 or 2.
    width: u32,
    /// The first row that is not short, and so has moves in place of fills.
    pub first_move_row: Row,
    /// The rule's seat in each gap, counted from 1, or 0 if the rule was not asked about that gap.
    pub seats: ByGap<u64>,
    /// A gap that is too long to have a row may borrow a shorter gap's, if it has at most this many
    /// seats. The rule's seats repeat up to this length.
    pub longest_borrowing: u64,
}

impl Lookup {
    /// Builds the tables for banquets of `n` diners.
    pub fn new(
        rule: &dyn GapRule,
        model: &Model,
        n: u64,
        diner_bits: &DinerBits,
        job: &Job,
    ) -> Result<Self> {
        let seats = seats_ahead(rule, model, n, job)?;
        let lookup = Self {
            fills: vec![0; FILLS],
            moves: vec![0; MOVES],
            width: diner_bits.width,
            first_move_row: row_of(Gap::in_state(0, u64::from(FILL_BITS / diner_bits.width) + 1)),
            longest_borrowing: walk::longest_borrowing(rule, &seats, n),
            seats,
        };
        let mut builder = Builder { lookup, diner_bits, counted: model.count.fate() };
        // The shortest gaps come first, because a gap's fills are made from those of its parts.
        for gap in (1..=n.min(LONGEST_TABULATED)).flat_map(Gap::all_of) {
            job.check()?;
            if *builder.lookup.seats.get(gap) != 0 {
                builder.add(gap);
            }
        }
        if n <= LONGEST_TABULATED {
            builder.add_moves(TABLE_ROW, |builder, bits| match model.table {
                Table::Straight(kind) => {
                    let (used, count) = (0, 0);
                    builder.play_group(Gap::table(kind, n, rule.is_directed()), bits, used, count)
                }
                Table::Circle => {
                    let (took, fate) = diner_bits.diner(bits).reach(Napkins::BOTH);
                    let gap = Gap::after_first(n, took, rule.is_directed());
                    builder.play_group(
                        gap,
                        bits,
                        diner_bits.width,
                        u32::from(fate == builder.counted),
                    )
                }
            });
        }
        Ok(builder.lookup)
    }

    /// The index of the move that the word `diners` makes in the gap of this `row`.
    #[inline(always)]
    pub fn move_index(row: Row, diners: u64) -> u32 {
        (row << MOVE_BITS) | ((diners >> 32) as u32 % (1 << MOVE_BITS))
    }

    /// The index of the fill for the gap of this `row`, with the diners in the low 16 bits of
    /// `diners`.
    ///
    /// A short gap takes as many of those bits as it needs, from the top. A 1 is put in front of
    /// them, so that gaps of different lengths get different indices, and the state goes above
    /// that. An empty gap, or one that is not short, gets an index that is never written and so has
    /// the count 0. A caller can therefore add the fill of any gap, with no branch.
    #[inline(always)]
    pub fn fill_index(&self, row: Row, diners: u32) -> u32 {
        let (seats, state) = (row / Gap::STATES as u32, row % Gap::STATES as u32);
        // For a gap that is not short the subtraction wraps round, and the shift leaves nothing.
        let unused_bits = FILL_BITS.wrapping_sub(seats << (self.width - 1)).min(31);
        let marked = (1 << FILL_BITS) | (diners % (1 << FILL_BITS));
        (state << (FILL_BITS + 1)) | (marked >> unused_bits)
    }

    /// The move at an index from [`Self::move_index`].
    #[inline(always)]
    pub fn group_move(&self, place: u32) -> GroupMove {
        GroupMove(self.moves[..MOVES][place as usize % MOVES])
    }

    /// The count at an index from [`Self::fill_index`].
    #[inline(always)]
    pub fn fill(&self, place: u32) -> u64 {
        u64::from(self.fills[..FILLS][place as usize % FILLS])
    }
}

/// Asks the rule for its seat in every gap that can turn up at a table of `n`. Past [`ASKED_AHEAD`]
/// seats that would take too long, so the rule is asked about every gap that has a row instead.
fn seats_ahead(rule: &dyn GapRule, model: &Model, n: u64, job: &Job) -> Result<ByGap<u64>> {
    if n <= ASKED_AHEAD {
        return Ok(Recurrence::new(rule, model).reach(&Sizes::one(n)?, job)?.seats);
    }
    // Only a *directed* rule needs more of a gap's state than which ends have a napkin.
    let states = if rule.is_directed() { Gap::STATES } else { Kind::ALL.len() };
    let mut seats = ByGap::new(LONGEST_TABULATED, 0);
    for gap in (1..=LONGEST_TABULATED).flat_map(|seats| Gap::all_of(seats).take(states)) {
        job.check()?;
        seats.set(gap, rule.seat(gap)?);
    }
    Ok(seats)
}

/// A [`Lookup`] whose tables are being written.
struct Builder<'a> {
    lookup: Lookup,
    diner_bits: &'a DinerBits,
    /// The fate of the diners who are counted.
    counted: Fate,
}

impl Builder<'_> {
    /// Writes the moves or the fills of `gap`. The fills of its parts must be written already.
    fn add(&mut self, gap: Gap) {
        let (row, width) = (row_of(gap), self.diner_bits.width);
        if row >= self.lookup.first_move_row {
            let (used, count) = (0, 0);
            return self
                .add_moves(row, |builder, diners| builder.play_group(gap, diners, used, count));
        }
        // The first diner is seated by the rule, and cuts the gap into two *parts* that share no
        // napkin. The next bits fill the left part, and the bits after those fill the right part.
        let first_diners: Vec<_> = (0..1 << width).map(|diner| self.seat(gap, diner)).collect();
        // This is the index for a gap whose diners are in the lowest bits.
        let place = |lookup: &Lookup, gap: Gap, diners: u32| {
            lookup.fill_index(row_of(gap), diners << (FILL_BITS - gap.seats as u32 * width))
        };
        let lookup = &mut self.lookup;
        for diners in 0..1 << (gap.seats as u32 * width) {
            let (count, [left, right]) = first_diners[diners as usize % first_diners.len()];
            let later = diners >> width;
            let rest = lookup.fill(place(lookup, left, later))
                + lookup.fill(place(lookup, right, later >> (left.seats as u32 * width)));
            let place = place(lookup, gap, diners) as usize;
            lookup.fills[place] = count as u8 + rest as u8;
        }
    }

    /// Writes the move of this `row` for every string of diners.
    fn add_moves(&mut self, row: Row, move_of: impl Fn(&Self, u64) -> GroupMove) {
        for diners in 0..1 << MOVE_BITS {
            self.lookup.moves[Lookup::move_index(row, diners << 32) as usize] =
                move_of(self, diners).0;
        }
    }

    /// Seats the diner who is in the lowest bits of `diners`. Returns (1 if that diner is counted
    /// and otherwise 0, [the gap on the diner's left, the gap on the right]).
    fn seat(&self, gap: Gap, diners: u64) -> (u32, [Gap; 2]) {
        // The rule was not asked about a gap that only impossible diners lead to. Such strings of
        // diners are never drawn, so any seat will do.
        let seat = (*self.lookup.seats.get(gap)).max(1);
        let (took, fate) = self.diner_bits.diner(diners).reach(gap.napkins(seat));
        (u32::from(fate == self.counted), gap.cut(seat, took))
    }

    /// The move that seats `diners` in `gap`, starting from bit `used`. `count` is the count among
    /// the diners before that bit, who are seated already. Both are 0 unless the first diner at a
    /// round table has been seated.
    ///
    /// A move may leave only two gaps. So once there are two, a diner is seated only where the rule
    /// takes an end seat, which makes no new gap. The longer gap is tried first. The choice of gap
    /// never depends on the diner who is about to sit, so that diner is still a random one.
    fn play_group(&self, gap: Gap, diners: u64, used: u32, mut count: u32) -> GroupMove {
        let mut gaps = [gap, Gap::EMPTY];
        for place in (used..MOVE_BITS).step_by(self.diner_bits.width as usize) {
            let at_an_end = |gap: Gap| [1, gap.seats].contains(self.lookup.seats.get(gap));
            let movable =
                |&i: &usize| gaps[i].seats > 0 && (gaps[1 - i].seats == 0 || at_an_end(gaps[i]));
            let Some(i) = [0, 1].into_iter().find(movable) else { break };
            let (counted, [left, right]) = self.seat(gaps[i], diners >> place);
            count += counted;
            // If the other gap has seats, this diner took an end seat, and so `shorter` is empty.
            let (longer, shorter) =
                if left.seats < right.seats { (right, left) } else { (left, right) };
            let other = if gaps[1 - i].seats == 0 { shorter } else { gaps[1 - i] };
            gaps = if longer.seats < other.seats { [other, longer] } else { [longer, other] };
        }
        GroupMove::new(gaps, count)
    }
}
