//! A queue of gaps from many simulated banquets, which are played together from look-up tables.
//!
//! A *banquet* is one whole seating. A *gap* is a run of empty seats, and its *row* is its number
//! in the tables of a [`Lookup`]. One look-up makes a *group move*: it seats a few diners, and
//! leaves at most two smaller gaps, the *parts*. A short part is then *filled* by one more look-up,
//! and any other part rejoins the queue. Each look-up adds to the *count* of its banquet, such as
//! the number of diners who get no napkin.
//!
//! Gaps share no napkin, and the strategy picks a seat from one gap alone. So gaps never affect
//! each other, and they may be played in any order. Playing one banquet at a time would take a tree
//! of unpredictable branches. One queue for many banquets takes flat loops with none.

use super::draws::{DinerBits, Draws};
use super::lookup::{GroupMove, Lookup};
use super::row::{FILL_BITS, Row};
use super::streams::STREAMS;

/// How many gaps are played at a time: few enough that they and their diners stay in the
/// processor's first cache. A seed's result depends on this number, so it cannot change.
const STRETCH: usize = 512;

/// A gap in the queue. The high half is its row, and the low half is its *trial*, which is the
/// number of its banquet.
type Waiting = u32;

/// How many low bits of a [`Waiting`] hold the trial.
const TRIAL_BITS: u32 = 16;

const TRIAL_MASK: Waiting = (1 << TRIAL_BITS) - 1;

/// The gaps that wait for a move. The newest are played first, which keeps the queue short.
pub(super) struct Queue {
    gaps: Vec<Waiting>,
    stretch: Box<Stretch>,
}

impl Queue {
    pub fn new() -> Self {
        let pair = [[0; STRETCH]; 2];
        let (words, moves) = ([[0; _]; _], [GroupMove::default(); _]);
        let stretch = Stretch { words, moves, fill_indices: pair, parts: pair, long: pair };
        Self { gaps: Vec::new(), stretch: Box::new(stretch) }
    }

    /// Adds the gap of this `row`, which belongs to the banquet numbered `trial`.
    pub fn push(&mut self, row: Row, trial: usize) {
        self.gaps.push(row << TRIAL_BITS | trial as Waiting);
    }

    /// Whether enough gaps are waiting to make a whole stretch.
    pub fn is_full(&self) -> bool {
        self.gaps.len() >= STRETCH
    }

    /// Plays every gap to the end, and adds each gap's count to `counts[trial]`.
    pub fn drain(
        &mut self,
        lookup: &Lookup,
        diner_bits: &DinerBits,
        draws: &mut Draws,
        counts: &mut [u64],
    ) {
        debug_assert!(counts.len() <= 1 << TRIAL_BITS, "each trial's number must fit in its bits");
        while !self.gaps.is_empty() {
            let from = self.gaps.len().saturating_sub(STRETCH);
            let words = (self.gaps.len() - from).div_ceil(STREAMS);
            draws.fill(diner_bits, &mut self.stretch.words[..words]);
            let kept = self.stretch.make_moves(lookup, &self.gaps[from..], counts);
            self.gaps.truncate(from);
            for (long, kept) in self.stretch.long.iter().zip(kept) {
                self.gaps.extend_from_slice(&long[..kept]);
            }
        }
    }
}

/// Working memory for up to [`STRETCH`] gaps.
///
/// Each pair of arrays is [for the longer parts, for the shorter parts]. Keeping them apart means
/// that two gaps of one banquet are seldom neighbours in the queue, where the second addition to
/// that banquet's count would have to wait for the first.
struct Stretch {
    /// One random word of diners for each gap.
    words: [[u64; STREAMS]; STRETCH / STREAMS],
    /// The move that each gap makes.
    moves: [GroupMove; STRETCH],
    /// Where each part's count is in the table of fills.
    fill_indices: [[u32; STRETCH]; 2],
    /// The parts that the moves leave.
    parts: [[Waiting; STRETCH]; 2],
    /// The parts that are too long to fill, moved to the front. They rejoin the queue.
    long: [[Waiting; STRETCH]; 2],
}

impl Stretch {
    /// Makes one move in each of `gaps`, fills the short parts, and adds to `counts`. A move reads
    /// its diners from the high half of the gap's random word, and the two fills from the two
    /// quarters below, so no diner is used twice. Returns how many parts it put in each array of
    /// `long`.
    ///
    /// The work is split into separate loops, so that no fetch from memory waits for the one
    /// before, and so that the arithmetic compiles to vector instructions.
    fn make_moves(&mut self, lookup: &Lookup, gaps: &[Waiting], counts: &mut [u64]) -> [usize; 2] {
        let Self { words, moves, fill_indices, parts, long } = self;
        let (words, n) = (words.as_flattened(), gaps.len().min(STRETCH));
        for i in 0..n {
            moves[i] = lookup.group_move(Lookup::move_index(gaps[i] >> TRIAL_BITS, words[i]));
        }
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for i in 0..gaps.len().min(words.len()).min(STRETCH) {
                    let diners = [words[i] as u32, words[i] as u32 >> FILL_BITS];
                    for (side, row) in moves[i].rows().into_iter().enumerate() {
                        fill_indices[side][i] = lookup.fill_index(row, diners[side]);
                        parts[side][i] = row << TRIAL_BITS | gaps[i] & TRIAL_MASK;
                    }
                }
            },
        );
        // A part that is empty, or too long to fill, has a fill of 0.
        for i in 0..n {
            counts[(gaps[i] & TRIAL_MASK) as usize] += moves[i].count()
                + lookup.fill(fill_indices[0][i])
                + lookup.fill(fill_indices[1][i]);
        }
        // To avoid a branch, every part is written, and the next part overwrites it unless it is
        // long.
        let (mut kept, least_long_part) = ([0; 2], lookup.first_move_row << TRIAL_BITS);
        for (&longer, &shorter) in parts[0][..n].iter().zip(&parts[1]) {
            for (side, part) in [longer, shorter].into_iter().enumerate() {
                long[side][kept[side] % STRETCH] = part;
                kept[side] += usize::from(part >= least_long_part);
            }
        }
        kept
    }
}
