//! The strategies `at-least:K` and `at-most:K`: seats that attain the best chance of a target.
//!
//! A *gap* is a run of empty seats. A *simple* gap is one that the same seats fill best whatever
//! else is at the table (see `ceilings.rs`), and the other gaps are *hard*. The *usual* seat of a
//! gap is that of `optimal` if the target harms the diners, and otherwise that of `kindest`. Many
//! moves tie, all the more once the target is met or lost, and these rules choose among them:
//!
//! 1. While there is a simple gap, the leftmost one is filled. Of the seats that make it simple,
//!    the usual one is taken, or failing that the lowest.
//! 2. Otherwise the move is one with the best chance. A usual seat is preferred, then a shorter
//!    gap, then an earlier kind in [`Kind::ALL`], and then a lower seat. Of equal gaps the leftmost
//!    is used.
//!
//! If both hands are equally likely, a left-leaning gap is treated as the mirror image of a
//! right-leaning one. So the gap and the seat that the second rule picks depend only on the
//! multiset of gaps and on the count so far, which `outcomes.rs` relies on.

use std::sync::Arc;

use super::{Request, Solver};
use crate::gap::{Gap, Policy};
use crate::job::cost::Cost;
use crate::strategy::optimal::BestPlay;
use crate::strategy::{Adaptive, Recall, Target};
use crate::{Error, Fate, Job, Kind, Model, Move, PlacedGap, Position, Result, Sizes, Strategy};

/// Best play for one target at one table.
pub(super) struct Player {
    pub solver: Solver,
    usual: Policy,
    /// The number of *hits* that meet the target: counted diners if the target is at least k, and
    /// other diners if it is at most k.
    pub need: i64,
}

impl Strategy {
    /// A strategy that aims at a count, with its solving done for a table of `n`. Any other
    /// strategy is returned unchanged.
    pub(crate) fn aimed(&self, model: &Model, n: u64, job: &Job) -> Result<Self> {
        let Some(target) = self.unsolved_target() else { return Ok(self.clone()) };
        let repeats = 1.0;
        Ok(target.played_by(Arc::new(Player::new(target, n, repeats, model, job)?)))
    }
}

impl Player {
    /// Solves for `target` at a table of `n`. The time is priced as if that were to be done so many
    /// times as `repeats` says.
    pub fn new(target: Target, n: u64, repeats: f64, model: &Model, job: &Job) -> Result<Self> {
        let request = Request {
            sizes: &Sizes::one(n)?,
            direction: target.direction,
            ks: &[target.k..=target.k],
            repeats,
            besides: Cost::default(),
            what: &format!("solving for {target} at a table of {n}"),
            advice: "Try a smaller size",
        };
        let solver = Solver::new(&request, model, job)?;
        let usual = BestPlay::new(model, target.direction.is_malicious(model), n, job)?.policy;
        Ok(Self { solver, usual, need: target.need(n) })
    }

    fn usual_seat(&self, gap: Gap) -> u64 {
        self.usual.seats(gap.kind)[gap.seats as usize - 1]
    }

    /// The seat for a standard gap that is not empty, unless the gap is hard.
    pub fn simple_seat(&self, gap: Gap) -> Option<u64> {
        let seats = self.solver.ceilings.simple_seats(gap).iter().map(|&seat| u64::from(seat));
        seats.min_by_key(|&seat| seat != self.usual_seat(gap))
    }

    /// The index of the hard gap to fill, and the seat in it, if `need` more hits are wanted from
    /// `position`. That is a list of such indices in descending order.
    pub fn hard_move(&self, position: &[usize], need: i64) -> Result<(usize, u64)> {
        let Solver { game, search, .. } = &self.solver;
        let is_unusual =
            |&(index, seat): &(usize, u64)| seat != self.usual_seat(search.positions.gaps[index]);
        // Of equal items, `min_by_key` gives the first.
        let best = search.best_moves(game, position, need).into_iter().min_by_key(is_unusual);
        best.ok_or_else(|| Error::Failed("the table is full".into()))
    }

    /// The strategy as a rule for each gap, if no hard gap can turn up at its table. The seats for
    /// the hard gaps are then never used, and are arbitrary.
    pub fn as_policy(&self) -> Result<Option<Policy>> {
        let Solver { game, ceilings, .. } = &self.solver;
        if game.openings(game.n).iter().flat_map(|it| it.1).any(|gap| ceilings.is_hard(gap)) {
            return Ok(None);
        }
        let seat = |gap: Gap| {
            self.simple_seat(game.standard(gap)).map_or(1, |seat| self.actual_seat(gap, seat))
        };
        let seats = |kind| (1..=game.n).map(|length| seat(Gap::new(kind, length))).collect();
        Policy::new(game.model.clone(), Kind::ALL.map(seats)).map(Some)
    }

    /// The seat of `gap` that corresponds to `seat` of the standard gap which stands for it.
    fn actual_seat(&self, gap: Gap, seat: u64) -> u64 {
        if self.solver.game.standard(gap) == gap { seat } else { gap.seats + 1 - seat }
    }

    fn standard(&self, placed: PlacedGap) -> Gap {
        self.solver.game.standard(Gap::new(placed.kind, placed.length))
    }

    /// The number of hits that are still wanted after these `moves`.
    fn need_after(&self, moves: &[Move]) -> i64 {
        let is_hit = |it: &&Move| {
            self.solver.game.is_hit(match it.took {
                None => Fate::Napkinless,
                Some(side) if side == it.reached => Fate::Happy,
                Some(_) => Fate::Frustrated,
            })
        };
        self.need - moves.iter().filter(is_hit).count() as i64
    }
}

impl Adaptive for Player {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        let at_table = |placed: PlacedGap, seat| {
            placed.first - 1 + self.actual_seat(Gap::new(placed.kind, placed.length), seat)
        };
        let in_simple = |placed| Some(at_table(placed, self.simple_seat(self.standard(placed))?));
        if let Some(seat) = position.gaps().find_map(in_simple) {
            seats.push(seat);
            return Ok("best in a simple gap");
        }
        let index = |placed| self.solver.search.positions.index(self.standard(placed));
        let mut indices = Vec::from_iter(position.gaps().map(index));
        indices.sort_unstable_by(|a, b| b.cmp(a));
        let (chosen, seat) = self.hard_move(&indices, self.need_after(position.moves()))?;
        let placed = position.gaps().find(|&placed| index(placed) == chosen);
        seats.extend(placed.map(|placed| at_table(placed, seat)));
        Ok("best for the target")
    }

    /// The note is the need that will be left once the gaps of one seat have given their sure hits.
    /// Those gaps are simple, so they are filled before the need is next looked at.
    fn recall(&self, position: &Position) -> Recall {
        let single_seats = position.gaps().filter(|gap| gap.length == 1);
        let sure = single_seats.map(|gap| self.solver.game.span(self.standard(gap)).least);
        // Once the target is met, all moves tie, by however much it was passed.
        let note = (self.need_after(position.moves()) - sure.sum::<i64>()).max(0) as u64;
        Recall::GapsInOrder { note }
    }
}
