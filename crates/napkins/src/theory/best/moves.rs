//! The inequalities that a potential must satisfy to bound every strategy.
//!
//! A *gap* is a run of empty seats, and a *move* fills one of those seats. The diner takes at most
//! one of the two napkins beside it, and leaves two shorter gaps, the *parts*. The *score* is the
//! number of diners with the fate that the model asks about, such as getting no napkin, or minus
//! that if few are wanted. So *best* always means greatest. A strategy's *rate* is the limit of its
//! expected score for each seat.
//!
//! A *potential* gives each gap a number. On the *short* gaps, of up to K seats, it is the gap's
//! best expected score. On a longer gap of n seats it is
//!
//! ```text
//! ρ·(n + 1) + x·([left end has its napkin] − p) + y·([right end has its napkin] − q) − s.
//! ```
//!
//! A bracket is 1 if what it says is true, and otherwise 0. Here ρ, x and y are unknowns, p and q
//! are the chances that a diner with both napkins takes the left and the right one, and s is that
//! diner's expected score. The constant terms are chosen so that cutting a gap into two long ones
//! neither gains nor loses.
//!
//! The *fall* of a move is the gap's potential, less the diner's expected score and the expected
//! potential of the two gaps that are left. If no move in a long gap has a negative fall, then by
//! induction no strategy's expected score passes the potential, and so no rate passes ρ.
//!
//! The potential is linear in a long gap's length, so one more seat in a long part adds ρ both to
//! that part and to the whole gap, and leaves the fall as it was. Hence the length K + 1 can stand
//! for every long part. That leaves O(K²) moves, and each fall is linear in the unknowns.

use crate::algebra::field::Ring;
use crate::gap::Gap;
use crate::gap::chances::Chances;
use crate::table::Napkins;
use crate::{Job, Kind, Result, Side};

/// A linear form in the unknowns of the potential.
#[derive(Clone)]
pub(super) struct Linear<N> {
    pub x: N,
    pub y: N,
    /// The coefficient of ρ.
    pub rate: N,
    pub constant: N,
}

/// The fall of one move in a long gap. The short gaps' values are kept apart, because when the
/// chances are variables, a value may not be the same formula everywhere.
pub(super) struct Move<N> {
    /// The fall, if the short gaps were worth nothing.
    pub linear: Linear<N>,
    /// The short gaps that the move may leave, each with its chance.
    pub short_parts: Vec<(N, Gap)>,
}

impl<N: Ring> Move<N> {
    /// The constant term of the fall, given the `value` of each short gap.
    pub fn constant<'a>(&self, value: impl Fn(Gap) -> &'a N) -> N
    where
        N: 'a,
    {
        let parts = self.short_parts.iter().map(|(chance, part)| chance.clone() * value(*part));
        self.linear.constant.clone() - &N::total(parts)
    }
}

/// Every move in a long gap of one of these `kinds`, where a short gap has up to `longest` seats.
pub(super) fn all_moves<N: Ring>(
    chances: &Chances<N>,
    kinds: &[Kind],
    longest: u64,
    job: &Job,
) -> Result<Vec<Move<N>>> {
    let [p, q] = [Side::Left, Side::Right].map(|side| chances.takes(side, Napkins::BOTH));
    let usual_score = chances.score(Napkins::BOTH);
    let potential = |gap: Gap| Linear {
        x: N::whole(gap.kind.ends().left.into()) - &p,
        y: N::whole(gap.kind.ends().right.into()) - &q,
        rate: N::whole(gap.seats as i64 + 1),
        constant: N::default() - &usual_score,
    };
    let fall = |gap: Gap, seat: u64| {
        let (mut linear, mut short_parts) = (potential(gap), Vec::new());
        linear.constant = linear.constant - &chances.score(gap.napkins(seat));
        for term in chances.odds.terms(gap, seat) {
            let chance = chances.of(term);
            for part in term.parts.into_iter().filter(|part| part.seats > 0) {
                if part.seats <= longest {
                    short_parts.push((chance.clone(), part));
                    continue;
                }
                let theirs = potential(part);
                linear = Linear {
                    x: linear.x - &(theirs.x * chance),
                    y: linear.y - &(theirs.y * chance),
                    rate: linear.rate - &(theirs.rate * chance),
                    constant: linear.constant - &(theirs.constant * chance),
                };
            }
        }
        Move { linear, short_parts }
    };
    let mut moves = Vec::new();
    for &kind in kinds {
        for on_left in 0..=longest + 1 {
            // Together with the diner's seat, the two parts make a long gap. Seats are numbered
            // from 1 at the left.
            for on_right in longest.saturating_sub(on_left)..=longest + 1 {
                job.check()?;
                moves.push(fall(Gap::new(kind, on_left + 1 + on_right), on_left + 1));
            }
        }
    }
    Ok(moves)
}
