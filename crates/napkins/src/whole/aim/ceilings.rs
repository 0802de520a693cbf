//! Finds the *simple* gaps: those that one rule fills best, whatever the rest of the table holds.
//!
//! A *gap* is a run of empty seats, and seating a diner cuts it into two *parts*. A *hit* is a
//! diner who brings the maître d' nearer to his target, and V(s, j) is the best chance of at least
//! j hits from the gaps s.
//!
//! Each gap g has a *ceiling*, a random number C(g) that is defined from shorter gaps. For each
//! seat, add the hits of the diner who sits there to independent copies of the two parts' ceilings.
//! The chance that C(g) ≥ x is the greatest, over the seats, of the chance that this sum is at
//! least x. The best seat may differ from one x to the next, so no strategy need attain the
//! ceiling.
//!
//! **Lemma.** For any other gaps s, V(g + s, j) ≤ Σ P(C(g) = x) · V(s, j − x).
//!
//! The proof is by induction on the number of empty seats. After a first move in s, apply the lemma
//! to g: the move gives at most the right side, because in s alone it gives at most V(s, j − x) for
//! each x. After a first move in g, apply the lemma to each part in turn: the move gives at most
//! the right side with that seat's sum in place of C(g). That is no greater, since V(s, j − x)
//! grows with x, and C(g) is at least as likely to reach any given x.
//!
//! A gap is *simple* if one seat is best for every x, and all the parts that this seat can leave
//! are simple too. Filling the gap by such seats yields exactly C(g). So doing that first attains
//! the lemma's bound, and the search can replace the gap by the law of its ceiling.
//!
//! Only the x in the gap's *window* matter (see `game.rs`). If a need j can arise, then V(s, j − x)
//! can differ from V(s, j − x + 1) only at those x. So a ceiling is moved up to the number just
//! below its window if it is less, and down to the window's last number if it is greater. That
//! makes more gaps simple. For at least two napkinless fair diners, every gap is.
//!
//! With windows of w needs, the gaps of up to m seats take O(m²w²) products of weights. The work
//! stops once no seat can leave only simple parts, since all longer gaps are then hard.

use dashu_int::UBig;

use super::game::Game;
use super::law::Law;
use crate::gap::{ByGap, Gap};
use crate::job::cost::Cost;
use crate::{Job, Result};

/// The ceilings of the standard gaps up to some length.
pub(super) struct Ceilings {
    laws: ByGap<Law>,
    /// The seats that attain the ceiling and leave only simple parts. A hard gap has none.
    simple_seats: ByGap<Vec<u32>>,
    /// The greatest length that is done.
    done: u64,
    longest_simple: u64,
}

impl Ceilings {
    /// The ceilings of the gaps with no seats.
    pub fn new(game: &Game) -> Self {
        Self {
            laws: ByGap::new(game.n, Law::one()),
            simple_seats: ByGap::new(game.n, Vec::new()),
            done: 0,
            longest_simple: 0,
        }
    }

    /// The next length to do, unless no longer gap at the table can be simple.
    pub fn next_length(&self) -> Option<u64> {
        let longest_with_simple_parts = 2 * self.longest_simple + 1;
        (self.done < self.laws.longest().min(longest_with_simple_parts)).then_some(self.done + 1)
    }

    /// Does the gaps of the next length, whose estimate is `cost`.
    pub fn add_length(&mut self, game: &Game, cost: Cost, job: &Job) -> Result<()> {
        let gaps = Vec::from_iter(game.kinds().iter().map(|&kind| Gap::new(kind, self.done + 1)));
        let each = cost * (1.0 / gaps.len() as f64);
        let found = job.map(gaps.len(), each, |i| self.ceiling(game, gaps[i], job))?;
        self.done += 1;
        for (gap, (law, seats)) in gaps.into_iter().zip(found) {
            if !seats.is_empty() {
                self.longest_simple = self.done;
            }
            self.laws.set(gap, law);
            self.simple_seats.set(gap, seats);
        }
        Ok(())
    }

    /// The law of the ceiling of `gap`, and the seats that make the gap simple.
    fn ceiling(&self, game: &Game, gap: Gap, job: &Job) -> Result<(Law, Vec<u32>)> {
        let window = game.window(game.span(gap));
        let hits = window.start - 1..window.end;
        let mut best = Law::zero(hits.clone()).into_tails();
        // These seats leave only simple parts, and are best so far for every number of hits.
        let mut seats = Vec::new();
        for seat in game.seats(gap) {
            job.check()?;
            let mut law = Law::zero(hits.clone());
            let mut has_simple_parts = true;
            for term in game.terms(gap, seat) {
                let [left, right] = term.parts.map(|part| self.law(part));
                law.add_clamped(&Law::of_diner(&term.outcome.weight).times(left).times(right));
                has_simple_parts &= !term.parts.iter().any(|&part| self.is_hard(part));
            }
            let tails: Vec<UBig> = law.into_tails();
            for (best, tail) in best.iter_mut().zip(&tails) {
                if tail > best {
                    best.clone_from(tail);
                    seats.clear();
                }
            }
            if has_simple_parts && tails == best {
                seats.push(seat as u32);
            }
        }
        Ok((Law::of_tails(hits.start, &best), seats))
    }

    /// Whether a standard gap is hard. A gap with no seats is simple.
    #[inline]
    pub fn is_hard(&self, gap: Gap) -> bool {
        gap.seats > 0 && self.simple_seats.get(gap).is_empty()
    }

    /// The seats that make a standard gap simple, in ascending order.
    pub fn simple_seats(&self, gap: Gap) -> &[u32] {
        self.simple_seats.get(gap)
    }

    /// The law of the ceiling of a standard gap that is done.
    pub fn law(&self, gap: Gap) -> &Law {
        self.laws.get(gap)
    }
}
