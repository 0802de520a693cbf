//! Makes a strategy's diagram by playing every party of diners at a real table.
//!
//! The walk goes depth first. At each position it asks the strategy for its seats, and then tries
//! each seat with each sort of diner, undoing the move afterwards. A position's node is made once
//! all its branches are done. The stack is a list, so a long banquet cannot overflow the thread's.
//!
//! A strategy that may recall everything has about 2ⁿ positions, or more if some diners are French
//! or seats are drawn. The subtrees below the first few moves then go to the threads.
//!
//! A built-in strategy recalls little more than the *gaps*, or runs of empty seats. Positions that
//! it cannot tell apart have the same *summary*, and only the first of them is played. A gap of one
//! seat whose diner's score is already sure is summed up as just that, without its kind, and the
//! sure score is set aside. So the many positions that differ only in which of their traps were
//! sprung have one summary.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::branch::{Branch, branches};
use super::diagram::{Builder, Diagram, Edge, Future, Game};
use super::{Refusal, foresight};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::{Adaptive, Maitre, Recall};
use crate::table::{Diner, Kind, Move, Position};
use crate::{Error, Job, Result, Setting};

/// The first moves are tried until there are this many subtrees to share among threads, or until
/// [`MOST_SHARED_MOVES`] moves have been made. Neither number affects a result.
const ENOUGH_SUBTREES: usize = 256;
const MOST_SHARED_MOVES: u64 = 16;

/// The work so far is compared with the limits once in this many positions.
const POSITIONS_BETWEEN_CHECKS: u64 = 1024;

/// A walk that was accepted on an estimate is stopped once it is this many times past the limit.
const LEEWAY: f64 = 2.0;

/// How many summaries there will be is not known beforehand. So that a refusal comes soon, a walk
/// by summaries is stopped after this many estimated seconds, unless the limits are lifted.
const SUMMARY_SECONDS: f64 = 3.0;

/// The diagram of a strategy at a table of `n`. `move_cost` is the cost of asking the strategy for
/// one move. For a strategy that may recall everything, the caller has checked the estimate.
pub(crate) fn diagram_of(
    maitre: &Maitre,
    move_cost: Cost,
    game: &Game,
    n: u64,
    refusal: Refusal,
    job: &Job,
) -> Result<Diagram> {
    let maitre: &dyn Adaptive = match maitre {
        Maitre::Adaptive(adaptive) => adaptive.as_ref(),
        Maitre::Random => &AnySeat,
        Maitre::Clairvoyant => return foresight::diagram(game, n, refusal, job),
    };
    let start = Position::new(game.table, n);
    let walk = Walk {
        maitre,
        move_cost,
        game,
        refusal,
        job,
        builder: Mutex::new(Builder::new()),
        positions: AtomicU64::new(0),
    };
    let mut known = Known::default();
    if maitre.recall(&start) == Recall::Everything {
        walk.subtrees(&start, &mut known)?;
    }
    let root = walk.future(start, &mut known)?;
    let builder = walk.builder.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(builder.finish(root, &game.sorts))
}

/// Random seating, one move at a time.
struct AnySeat;

impl Adaptive for AnySeat {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        seats.extend(position.empty_seats());
        Ok("at random")
    }

    fn recall(&self, _: &Position) -> Recall {
        Recall::GapsInAnyOrder
    }
}

/// What a strategy can recall of a position, as a list of numbers.
struct Summary {
    numbers: Vec<u64>,
    /// The total score of the gaps of one seat whose score is already sure.
    sure_score: u64,
}

/// The futures that need not be found again.
#[derive(Default)]
struct Known {
    /// Those of the subtrees that the threads have done, by the moves that lead there.
    by_moves: HashMap<Vec<Move>, Future>,
    /// How many moves lead to each of those subtrees.
    shared_moves: usize,
    /// Those of each summary so far, without its sure score.
    by_summary: HashMap<Vec<u64>, Future>,
    /// How many numbers have gone into making summaries, which measures that work.
    numbers_read: u64,
}

/// A position whose branches are being tried.
struct Fork {
    /// The branches that are not yet done. The last one is under way.
    branches: Vec<Branch>,
    edges: Vec<Edge>,
    summary: Option<Summary>,
}

struct Walk<'a> {
    maitre: &'a dyn Adaptive,
    move_cost: Cost,
    game: &'a Game,
    refusal: Refusal<'a>,
    job: &'a Job,
    builder: Mutex<Builder>,
    /// How many positions have been forked, on all threads.
    positions: AtomicU64,
}

impl Walk<'_> {
    fn builder(&self) -> MutexGuard<'_, Builder> {
        self.builder.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Finds the futures of all the positions that are a few moves from `start`, on the threads.
    fn subtrees(&self, start: &Position, known: &mut Known) -> Result<()> {
        let (mut positions, mut seats) = (vec![start.clone()], Vec::new());
        let most_moves = MOST_SHARED_MOVES.min(start.n() / 2) as usize;
        while positions.len() < ENOUGH_SUBTREES && known.shared_moves < most_moves {
            for position in std::mem::take(&mut positions) {
                self.job.check()?;
                self.maitre.next_seats(&position, &mut seats)?;
                for branch in branches(&position, &seats, self.game) {
                    let mut next = position.clone();
                    next.sit(branch.seat, branch.diner);
                    positions.push(next);
                }
            }
            known.shared_moves += 1;
        }
        // This only decides whether threads are worth starting, so it takes two branches a move.
        let moves_left = (start.n() as usize - known.shared_moves) as f64;
        let each = (self.move_cost + price::WALKED_POSITION) * moves_left.min(64.0).exp2();
        self.job.begin(positions.len() as u64);
        let futures = self.job.map(positions.len(), each, |task| {
            let future = self.future(positions[task].clone(), &mut Known::default())?;
            self.job.advance(1).map(|()| future)
        })?;
        known.by_moves = positions.iter().map(|it| it.moves().to_vec()).zip(futures).collect();
        Ok(())
    }

    /// Walks the whole tree below `position`.
    fn future(&self, mut position: Position, known: &mut Known) -> Result<Future> {
        let (mut stack, mut seats) = (Vec::new(), Vec::new());
        // This is the future of `position`, or `None` while its fork is on top of the stack.
        let mut found = self.enter(&position, &mut seats, &mut stack, known)?;
        while let Some(mut fork) = stack.pop() {
            if let Some((future, branch)) = found.and_then(|it| Some((it, fork.branches.pop()?))) {
                position.undo();
                let sorts = (0..self.game.sorts.len()).filter(|sort| branch.sorts >> sort & 1 == 1);
                fork.edges.extend(sorts.map(|it| future.after(it, branch.score, branch.tickets)));
            }
            found = if let Some(branch) = fork.branches.last() {
                position.sit(branch.seat, branch.diner);
                stack.push(fork);
                self.enter(&position, &mut seats, &mut stack, known)?
            } else {
                let future = self.builder().future(fork.edges);
                if let Some(Summary { numbers, sure_score }) = fork.summary {
                    let least = future.least - sure_score;
                    known.by_summary.insert(numbers, Future { least, ..future });
                }
                Some(future)
            };
        }
        found.ok_or_else(|| Error::Failed("the walk ended before its first position".into()))
    }

    /// The future of `position` if that is known. Otherwise its fork is put on the `stack`.
    fn enter(
        &self,
        position: &Position,
        seats: &mut Vec<u64>,
        stack: &mut Vec<Fork>,
        known: &mut Known,
    ) -> Result<Option<Future>> {
        let moves = position.moves();
        if moves.len() as u64 == position.n() {
            return Ok(Some(Future::ending_with(0)));
        }
        if moves.len() == known.shared_moves
            && let Some(&future) = known.by_moves.get(moves)
        {
            return Ok(Some(future));
        }
        self.job.check()?;
        let recall = self.maitre.recall(position);
        // The seats are asked for first only where they are part of the summary.
        if recall != Recall::GapsInAnyOrder {
            self.maitre.next_seats(position, seats)?;
        }
        let summary = self.summary(position, recall, seats);
        if let Some(Summary { numbers, sure_score }) = &summary {
            known.numbers_read += numbers.len() as u64;
            if let Some(&future) = known.by_summary.get(numbers) {
                return Ok(Some(Future { least: future.least + sure_score, ..future }));
            }
        }
        if recall == Recall::GapsInAnyOrder {
            self.maitre.next_seats(position, seats)?;
        }
        let positions = self.positions.fetch_add(1, Relaxed) + 1;
        if positions.is_multiple_of(POSITIONS_BETWEEN_CHECKS) {
            self.check_limits(positions, known)?;
        }
        let branches = branches(position, seats, self.game);
        stack.push(Fork { edges: Vec::with_capacity(branches.len()), branches, summary });
        Ok(None)
    }

    /// The summary of `position`, unless the strategy may recall everything. The strategy's `seats`
    /// for the next diner are read only if it recalls the gaps in order.
    fn summary(&self, position: &Position, recall: Recall, seats: &[u64]) -> Option<Summary> {
        // A real gap has a number of at least 4.
        const SURE_SEAT: u64 = 0;
        if recall == Recall::Everything {
            return None;
        }
        let mut summary = Summary { numbers: Vec::new(), sure_score: 0 };
        for gap in position.gaps() {
            let score = |diner: &Diner| self.game.scores.of(diner.reach(gap.kind.ends()).1);
            let first = score(&self.game.sorts[0]);
            if gap.length == 1 && self.game.sorts.iter().all(|diner| score(diner) == first) {
                summary.sure_score += first;
                summary.numbers.push(SURE_SEAT);
            } else {
                summary.numbers.push(gap.length * Kind::ALL.len() as u64 + gap.kind as u64);
            }
        }
        match recall {
            Recall::GapsInOrder { note } => {
                summary.numbers.extend([note, position.empty_up_to(seats[0])]);
            }
            Recall::GapsInAnyOrder | Recall::Everything => summary.numbers.sort_unstable(),
        }
        // An empty round table has one gap in name only, and must not be taken for a real one.
        (!position.is_opening()).then_some(summary)
    }

    /// Stops a walk that has turned out too long, after so many `positions`.
    fn check_limits(&self, positions: u64, known: &Known) -> Result<()> {
        let Refusal { what, advice } = self.refusal;
        let cost = (self.move_cost + price::WALKED_POSITION) * positions as f64
            + price::DIAGRAM_PART * self.builder().size() as f64
            + price::SUMMARY_NUMBER * known.numbers_read as f64;
        if known.numbers_read == 0 {
            let with_leeway = cost.time() * LEEWAY.recip() + cost.memory();
            return self.job.admit(with_leeway, &format!("the first part of {what}"), advice);
        }
        if self.job.is_worth(cost, SUMMARY_SECONDS) {
            return Ok(());
        }
        let lift = match self.job.limits().are_lifted() {
            true => String::new(),
            false => {
                format!(", or lift the limit with {}", self.job.spell(Setting::Switch("no-limit")))
            }
        };
        Err(Error::TooBig(format!(
            "{what} has more than {positions} different positions, which is past the limit. \
             {advice}{lift}."
        )))
    }
}
