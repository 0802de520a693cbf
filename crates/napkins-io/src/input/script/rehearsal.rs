//! Plays a few banquets under a script that sees the whole table, before the real work.
//!
//! A *banquet* is one whole seating of a table. These ones show which positions the script meets,
//! for the trial that looks for likely mistakes, and how many steps a move takes, for the estimates
//! of time. Their seeds are fixed, and the script prints nothing meanwhile.

use std::sync::{Arc, Mutex, PoisonError};

use napkins::{Job, Kind, Model, Party, Position, Strategy, Table};

use super::compiled::Script;
use super::sandbox;

/// The rehearsal of one banquet stops after this many of Rhai's steps, so that it stays brief.
const MOST_STEPS: u64 = 500_000;

/// The sizes of the banquets that give the positions: odd and even, and each remainder by 3.
const SIZES: [u64; 6] = [4, 5, 9, 12, 17, 26];

/// The two sizes at which the steps of a move are counted.
const TIMED_SIZES: [u64; 2] = [16, 128];

/// A move is taken to read the whole table if its steps grow by this factor between those sizes.
const GROWTH: f64 = 1.5;

/// The seconds that starting a call takes, and one step of it, on the machine that all estimates of
/// time are for. A step is slower than a gap rule's, since most steps here read the table.
const SECONDS_A_CALL: f64 = 2e-6;
const SECONDS_A_STEP: f64 = 1e-7;

/// Handing over this many seats of a list takes as long as one step.
const SEATS_A_STEP: u64 = 2;

/// Each position of one banquet at which the script was asked, with the steps that it took. The
/// banquet ends early if the script fails.
fn banquet(script: &Arc<Script>, table: Table, n: u64) -> Vec<(Position, u64)> {
    let asked = Arc::new(Mutex::new(Vec::new()));
    let (script, log) = (script.clone(), asked.clone());
    let watched = Strategy::table("rehearsal", move |position| {
        let (seats, steps) = sandbox::counting_steps(|| script.next_seats(position));
        let listed = seats.as_ref().map_or(0, |seats| seats.len() as u64);
        let mut log = log.lock().unwrap_or_else(PoisonError::into_inner);
        log.push((position.clone(), steps + listed / SEATS_A_STEP));
        if log.iter().map(|(_, steps)| steps).sum::<u64>() > MOST_STEPS {
            return Err("the rehearsal has taken long enough".into());
        }
        Ok(seats?)
    });
    let (model, seed) = (Model::default().with_table(table), n);
    let _ = napkins::play(&watched.known_steady(), &Party::drawn(n), seed, &model, &Job::default());
    std::mem::take(&mut asked.lock().unwrap_or_else(PoisonError::into_inner))
}

/// The positions of a few banquets at round tables, and of one at a straight table, smallest first.
pub(super) fn positions(script: &Arc<Script>) -> Vec<Position> {
    let round = SIZES.map(|n| (Table::Circle, n));
    let mut steps_so_far = 0;
    let tables = [(Table::Straight(Kind::Outer), SIZES[1])].into_iter().chain(round);
    let asked = tables.flat_map(|(table, n)| banquet(script, table, n));
    let within_steps = asked.take_while(|(_, steps)| {
        steps_so_far += steps;
        steps_so_far <= MOST_STEPS
    });
    within_steps.map(|(position, _)| position).collect()
}

/// The time of a script's move, as a function of the size of the table.
pub(super) struct Pace {
    /// The mean steps of a move at each of the [`TIMED_SIZES`].
    steps: [f64; 2],
}

impl Pace {
    pub fn of(script: &Arc<Script>) -> Self {
        let mean_steps = |n| {
            let asked = banquet(script, Table::Circle, n);
            asked.iter().map(|(_, steps)| steps).sum::<u64>() as f64 / asked.len().max(1) as f64
        };
        Self { steps: TIMED_SIZES.map(mean_steps) }
    }

    /// The estimated seconds of one move at a table of `n`. If the steps were seen to grow with the
    /// table, they are taken to grow along a straight line.
    pub fn seconds(&self, n: u64) -> f64 {
        let ([small, large], [few, many]) = (TIMED_SIZES.map(|n| n as f64), self.steps);
        let slope = if many > GROWTH * few { (many - few) / (large - small) } else { 0.0 };
        SECONDS_A_CALL + SECONDS_A_STEP * (few + slope * (n as f64 - small).max(0.0))
    }
}
