//! The score for each seat of a maître d' who works along a long gap from one end. A *gap* is a run
//! of empty seats, and the *score* is the number of diners who are *counted*, by meeting the fate
//! that the model names, or minus that if the maître d' wants few. *Best* means with the greatest
//! expected score.
//!
//! At each step the maître d' fills a seat near that end. This cuts off a short piece, which is
//! then filled too. The piece and the rest share no napkin, so neither affects the other. What is
//! left is again a long gap, and all that matters about its new end is whether the napkin there is
//! gone. If the seat depends only on that, the steps are a Markov chain with two states.
//!
//! Let the step in state i fill `seats_i` seats, score `score_i` on average, and change the state
//! with the chance `turns_i`. In the long run the steps in states 0 and 1 occur in the ratio
//! `turns_1 : turns_0`. So by the renewal-reward theorem the score for each seat, the *rate*, is
//!
//! ```text
//! (turns_1·score_0 + turns_0·score_1) / (turns_1·seats_0 + turns_0·seats_1).
//! ```
//!
//! Everything here runs on any ring. So it serves for chances that are fractions, and for chances
//! that are polynomials in p, the chance of preferring the left napkin, and f, that of refusing the
//! other napkin when the preferred one is gone.

use crate::algebra::field::{Field, Ring};
use crate::gap::chances::Chances;
use crate::gap::{ByGap, Gap};
use crate::{Job, Kind, Result, Side, Table};

/// The length that stands for every gap whose far end plays no part in one step.
pub(super) const LONG: u64 = 1 << 20;

/// The best expected score of each gap of up to `longest` seats. Of two seats, the first is taken
/// only if its value `is_above` the second's.
pub(super) fn best_short_gaps<N: Ring>(
    chances: &Chances<N>,
    longest: u64,
    is_above: impl Fn(&N, &N) -> bool,
    job: &Job,
) -> Result<ByGap<N>> {
    ByGap::new(longest, N::default()).tabulated(
        Gap::up_to(longest, &Kind::ALL),
        job,
        |gap, short| {
            let value = |seat| chances.of_seat(gap, seat, |part| short.get(part));
            (2..=gap.seats).try_fold(value(1), |best, seat| {
                let next = value(seat);
                job.check().map(|()| if is_above(&best, &next) { best } else { next })
            })
        },
    )
}

/// What one step of the chain does, on average.
pub(super) struct Step<N> {
    /// The seats that are filled: the diner's own, and those of the piece that is cut off.
    seats: N,
    /// The score of all their diners.
    score: N,
    /// The chance that the end gains a napkin if it had none, or loses it if it had one.
    turns: N,
}

impl<N: Ring> Step<N> {
    /// The step that fills the seat at this `depth` from one `end`, where the end seat has depth 1.
    /// `short` has the score of each piece that may be cut off.
    pub fn new(
        chances: &Chances<N>,
        short: &ByGap<N>,
        end: Side,
        has_napkin: bool,
        depth: u64,
    ) -> Self {
        debug_assert!((1..=short.longest() + 1).contains(&depth), "the piece cut off is short");
        // Only the napkin at `end` matters. Seats count from 1 at the left. A term is one thing
        // that the diner can do, and its `parts` are the gaps left on the left and on the right.
        let gap = Gap::new(Kind::with_ends(has_napkin, has_napkin), LONG);
        let (seat, long_part) = if end == Side::Left { (depth, 1) } else { (LONG + 1 - depth, 0) };
        let turning = chances
            .odds
            .terms(gap, seat)
            .filter(|term| term.parts[long_part].kind.ends().has(end) != has_napkin);
        Self {
            seats: N::whole(depth as i64),
            // The long part is not in `short`, and so adds nothing.
            score: chances.of_seat(gap, seat, |part| short.get(part)),
            turns: N::total(turning.map(|term| chances.of(term).clone())),
        }
    }

    /// The rate of the chain that starts with this step, and takes `other` in the other state.
    pub fn rate<F: Field + From<N>>(&self, other: &Self) -> F {
        let [score, seats] =
            match self.turns.is_zero() {
                // The chain never leaves its first state.
                true => [self.score.clone(), self.seats.clone()],
                false => [(&self.score, &other.score), (&self.seats, &other.seats)].map(
                    |(ours, theirs)| ours.clone() * &other.turns + &(theirs.clone() * &self.turns),
                ),
            };
        F::from(score) / &F::from(seats)
    }
}

/// The long gaps that a `table` can start with, each with its chance. At a round table the first
/// diner decides which. `directed` says whether the rule also keeps track of a direction of play.
pub(super) fn starts<N: Ring>(chances: &Chances<N>, table: Table, directed: bool) -> Vec<(Gap, N)> {
    match table {
        Table::Straight(kind) => vec![(Gap::table(kind, LONG, directed), N::whole(1))],
        Table::Circle => {
            // The second part of each term is all of the table but the first diner's seat.
            let terms = chances.odds.circle_terms(LONG + 1, directed);
            terms.map(|term| (term.parts[1], chances.of(term).clone())).collect()
        }
    }
}
