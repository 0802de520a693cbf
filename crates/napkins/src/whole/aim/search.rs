//! The best chance of each need, at each multiset of hard gaps.
//!
//! A *gap* is a run of empty seats. A *simple* gap is one that the same rule fills best whatever
//! else is at the table, and a *position* is a multiset of the other, *hard* gaps. A *hit* is a
//! diner who brings the maître d' nearer to his target. V(s, j) is the best chance of at least j
//! hits from the position s, as a whole *weight*: the chance times D^m, where s has m seats and D
//! is the common denominator of one diner's chances.
//!
//! A move seats one diner in a hard gap, and then fills any simple gap that this leaves. Each thing
//! that the diner can do is a *branch* of the move. A branch has a law w for its hits, and leaves
//! the position s′. So
//!
//! ```text
//! V(s, j) = the greatest, over the moves, of Σ over the branches of Σ w(x) · V(s′, j − x).
//! ```
//!
//! V(s, j) is stored only for the j in the position's *window*: the needs that can arise and are in
//! doubt. Any other need that is looked up is below the window and sure to be met, or above it and
//! hopeless. Every move fills a seat, so positions with equally many seats never depend on each
//! other. They are solved side by side, fewest seats first.
//!
//! A position of m seats has at most m moves, and each takes a few passes over a row of values.

use std::ops::Range;

use dashu_int::UBig;

use super::ceilings::Ceilings;
use super::game::{Game, Span};
use super::law::Law;
use super::positions::{self, Positions};
use super::words;
use crate::gap::Gap;
use crate::job::price;
use crate::table::Weight;
use crate::{Job, Result};

/// The positions that one task solves. The number is a rough choice: enough to outweigh the cost of
/// starting a task.
const POSITIONS_A_TASK: usize = 64;

/// One thing that a diner can do, with the filling of the simple gaps that this leaves.
struct Branch {
    /// Each number of hits that can come of it, with its weight.
    hits: Vec<(i64, Box<[u64]>)>,
    /// The hard gaps that are left, as a position, with their span and their number of seats.
    hard: Vec<usize>,
    span: Span,
    seats: usize,
}

/// The gaps of a position that a move does not touch.
struct Rest<'a> {
    position: &'a [usize],
    span: Span,
    seats: usize,
}

/// V at every position.
pub(super) struct Search {
    pub positions: Positions,
    /// `moves[index][seat - 1]` has the branches for that seat of the hard gap with that index.
    moves: Vec<Vec<Vec<Branch>>>,
    /// The number of words in each value.
    length: usize,
    /// D^m for each m, which is the weight of a sure thing.
    certainties: Vec<Box<[u64]>>,
    /// For each position, by its number, the values for the needs in its window, end to end.
    rows: Vec<Box<[u64]>>,
}

impl Search {
    /// Solves every position. The caller must have checked the cost.
    pub fn new(game: &Game, ceilings: &Ceilings, job: &Job) -> Result<Self> {
        let positions =
            Positions::new(game, positions::hard_gaps(game, &|it| ceilings.is_hard(it)));
        let denominator = &game.odds.denominator;
        let length = words::needed(&denominator.pow(game.n as usize));
        let powers = std::iter::successors(Some(UBig::ONE), |power| Some(power * denominator));
        let mut search = Self {
            moves: Vec::new(),
            length,
            certainties: powers.take(game.room()).map(|it| words::of(&it, length)).collect(),
            rows: vec![Box::default(); positions.count()],
            positions,
        };
        for &gap in &search.positions.gaps {
            job.check()?;
            let branches = |seat| {
                let terms = game.terms(gap, seat);
                terms.map(|it| search.branch(ceilings, &it.outcome.weight, it.parts)).collect()
            };
            let moves = game.seats(gap).map(branches).collect();
            search.moves.push(moves);
        }

        // `layers[m]` has the numbers of the positions with m seats and a need in doubt.
        let mut layers = vec![Vec::new(); game.room()];
        for number in 0..search.rows.len() {
            job.check()?;
            let position = search.positions.position(number);
            if game.width(search.positions.span(&position)) > 0 {
                layers[search.positions.seats(&position)].push(number);
            }
        }
        job.begin((0..).zip(&layers).map(|(seats, layer)| seats * layer.len() as u64).sum());
        for (seats, layer) in layers.into_iter().enumerate() {
            let tasks = Vec::from_iter(layer.chunks(POSITIONS_A_TASK));
            let each = price::AIMED_BRANCH * (POSITIONS_A_TASK * seats) as f64;
            let rows = job.map(tasks.len(), each, |task| {
                let solve =
                    |&number| job.advance(seats as u64).map(|()| search.solve(game, number));
                tasks[task].iter().map(solve).collect::<Result<Vec<_>>>()
            })?;
            for (&number, row) in layer.iter().zip(rows.into_iter().flatten()) {
                search.rows[number] = row;
            }
        }
        Ok(search)
    }

    /// The branch for a diner whose outcome has this `weight` and leaves these `parts`.
    fn branch(&self, ceilings: &Ceilings, weight: &Weight, parts: [Gap; 2]) -> Branch {
        let (mut law, mut hard) = (Law::of_diner(weight), Vec::new());
        for part in parts {
            match ceilings.is_hard(part) {
                true => hard.push(self.positions.index(part)),
                false => law = law.times(ceilings.law(part)),
            }
        }
        hard.sort_unstable_by(|a, b| b.cmp(a));
        Branch {
            hits: law.terms().map(|(x, it)| (x, words::of(it, words::needed(it)))).collect(),
            span: self.positions.span(&hard),
            seats: self.positions.seats(&hard),
            hard,
        }
    }

    fn rest<'a>(&self, position: &'a [usize]) -> Rest<'a> {
        Rest {
            position,
            span: self.positions.span(position),
            seats: self.positions.seats(position),
        }
    }

    /// The row of values for the position with this `number`.
    fn solve(&self, game: &Game, number: usize) -> Box<[u64]> {
        let position = self.positions.position(number);
        let span = self.positions.span(&position);
        let needs = game.window(span);
        let mut best = vec![0; game.width(span) * self.length];
        let mut values = best.clone();
        for (index, rest) in positions::picks(&position) {
            let rest = self.rest(&rest);
            for branches in &self.moves[index] {
                self.value_move(game, &rest, branches, needs.clone(), &mut values);
                let pairs =
                    values.chunks_exact(self.length).zip(best.chunks_exact_mut(self.length));
                for (value, best) in pairs {
                    if words::is_greater(value, best) {
                        best.copy_from_slice(value);
                    }
                }
            }
        }
        best.into()
    }

    /// Sets `values` to the weight of meeting each of the `needs`, by the move that has these
    /// `branches` and best play after it.
    #[inline]
    fn value_move(
        &self,
        game: &Game,
        rest: &Rest,
        branches: &[Branch],
        needs: Range<i64>,
        values: &mut [u64],
    ) {
        values.fill(0);
        for branch in branches {
            let row = &self.rows[self.positions.number(rest.position, &branch.hard)];
            let window = game.window(rest.span + branch.span);
            let certainty = &self.certainties[rest.seats + branch.seats];
            for (hits, weight) in &branch.hits {
                // After so many hits, the needs before `start` are sure to be met, and those from
                // `end` on are hopeless.
                let [start, end] =
                    [window.start, window.end].map(|it| (it + hits).clamp(needs.start, needs.end));
                let words_in = |needs: i64| needs as usize * self.length;
                let (sure, others) = values.split_at_mut(words_in(start - needs.start));
                for value in sure.chunks_exact_mut(self.length) {
                    words::add_product(value, certainty, weight);
                }
                if start < end {
                    let row = &row[words_in(start - hits - window.start)..];
                    let length = words_in(end - start);
                    words::add_product(&mut others[..length], &row[..length], weight);
                }
            }
        }
    }

    /// Each move that has the best chance of `need` more hits from `position`, as the index of a
    /// gap and a seat in it, in ascending order. The need must be one that can arise.
    pub fn best_moves(&self, game: &Game, position: &[usize], need: i64) -> Vec<(usize, u64)> {
        let (mut best, mut value) = (vec![0; self.length], vec![0; self.length]);
        let mut moves = Vec::new();
        for (index, rest) in positions::picks(position) {
            let rest = self.rest(&rest);
            for (seat, branches) in (1..).zip(&self.moves[index]) {
                self.value_move(game, &rest, branches, need..need + 1, &mut value);
                if words::is_greater(&value, &best) {
                    best.copy_from_slice(&value);
                    moves.clear();
                }
                if value == best {
                    moves.push((index, seat));
                }
            }
        }
        moves
    }

    /// The weight of the best chance of at least `need` hits at a whole table of `n`.
    pub fn of_table(&self, game: &Game, ceilings: &Ceilings, n: u64, need: i64) -> UBig {
        let span = game.table_span(n);
        // The windows were not made for a need whose outcome is in no doubt.
        if need <= span.least {
            return game.odds.denominator.pow(n as usize);
        } else if need > span.most {
            return UBig::ZERO;
        }
        let openings = game.openings(n).into_iter();
        let branches = Vec::from_iter(openings.map(|it| self.branch(ceilings, &it.0, it.1)));
        let mut value = vec![0; self.length];
        self.value_move(game, &self.rest(&[]), &branches, need..need + 1, &mut value);
        words::to_number(&value)
    }
}
