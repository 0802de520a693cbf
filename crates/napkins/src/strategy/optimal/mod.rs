//! The solver for `optimal` and `kindest`, the adaptive maîtres d' who do the most and the least
//! harm.
//!
//! A *gap* is a run of empty seats, and its *kind* says which ends have a napkin. Seating a diner
//! cuts a gap into two shorter ones that share no napkin. The *value* of a seat is the chance that
//! its diner is counted (as napkinless, say), plus the expected values of those two gaps. The value
//! of a gap is that of its best seat, with ties going to the lowest seat. So the gaps are solved
//! shortest first. For `optimal` the *best* value is the greatest, unless the model counts the
//! *happy*, who get the napkin that they prefer. For `kindest` it is the other way round. Seats
//! count from 1 at the left.
//!
//! The model's *denominator* D is a common denominator of one diner's chances. So the value of a
//! gap of m seats is a whole number over D^m.
//!
//! A diner away from the ends has both napkins. The value of such a seat is therefore a sum of two
//! *flanks*: one that depends only on the length and the far end of the gap to its left, and one
//! for the gap to its right. Flanks are worked out once, and each seat then takes one addition.
//!
//! Values are long integers, so two tests spare most of those additions. Neither can discard the
//! lowest best seat. The two end seats skip the tests, and are always compared exactly.
//!
//! - Doubles discard the seats that are certainly worse than another. They hold *scores*: values,
//!   with the sign changed if the least is wanted.
//! - Many seats tie, or come too close for doubles. Such a seat is kept only if it is a *peak*:
//!   better than the seat [`PEAK_DISTANCE`] to its left, and no worse than the seat as far to its
//!   right. That is a comparison between differences of flanks, and a [`Ranking`] of all the
//!   differences makes it exactly, in one step.
//!
//! The time is O(n²) operations on doubles, plus exact sums for the seats that are left. The
//! ranking adds O(n log n) exact comparisons and O(n²) short steps. Exact values take O(n) integers
//! of O(n) bits.
//!
//! [`repeat`] tries to prove that the best seats repeat for ever. [`one_way`] needs no solving, for
//! diners who all reach the same way. Nor does [`happiest`], for `kindest` when the happy are
//! counted.

mod happiest;
pub(crate) mod one_way;
pub(crate) mod repeat;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::screen::{Want, cutoff, ratio};
use crate::bounds::round::Round;
use crate::gap::{Expectation, Gap, Policy, Scaled, Term};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Kind, Model, Odds, Table};
use crate::{Error, Job, Result};

/// How far to each side a seat is compared, in the test for a peak. Any distance gives the same
/// answer. Ties and near-ties recur along a gap with a short period, and 12 is a multiple of the
/// periods 1, 2, 3, 4 and 6.
const PEAK_DISTANCE: usize = 12;

/// For the estimate of cost: a rough allowance for the fraction of seats that pass both tests, and
/// so are added up exactly.
const TIED_SHARE: f64 = 1.0 / 6.0;

/// The estimated time and memory of solving the gaps of up to `n` seats exactly.
pub(crate) fn cost(model: &Model, n: u64) -> Cost {
    cost_with(model, n, n as f64 * model.bits())
}

/// The estimated time and memory of solving the gaps of up to `n` seats, if each value has this
/// many `bits`.
pub(crate) fn cost_with(model: &Model, n: u64, bits: f64) -> Cost {
    let n = n as f64;
    let words = words(bits);
    // Values are multiplied by one diner's chances times D, which have `weight_words` words. Longer
    // factors take more time, but the values' own length is already in `words`.
    let values = price::SOLVED_WORD.time() * model.weight_words() + price::SOLVED_WORD.memory();
    let ties = (price::TIED_SEAT + price::TIED_WORD * words) * TIED_SHARE;
    (price::SOLVED_LENGTH + values * words + (price::SCREENED_SEAT + ties) * n) * n
}

/// The best seat in every gap of up to n seats, and the value of a table of n.
pub(crate) struct BestPlay {
    pub policy: Policy,
    pub mean: RBig,
}

impl BestPlay {
    /// Solves exactly for the most harm if `malicious`, and otherwise for the least.
    pub fn new(model: &Model, malicious: bool, n: u64, job: &Job) -> Result<Self> {
        let odds = Odds::new(model);
        let scale = odds.denominator.pow(n as usize);
        // A straight table is a gap of n, and the first diner at a round table leaves a gap of
        // n − 1. So only the values of the last two lengths are kept.
        let mut last_two = [None, None];
        let keep = |values: &[UBig; 4]| last_two = [last_two[1].take(), Some(values.clone())];
        // At this scale nothing is rounded, so the direction of rounding does not matter.
        let policy = solve(model, malicious, n, (&scale, Round::Down), keep, job)?;
        let [shorter, longest] = last_two.map(Option::unwrap_or_default);
        let table = match model.table {
            Table::Straight(kind) => longest[kind as usize].clone(),
            Table::Circle => {
                // Only trap setting has a direction. The division is exact, since the table's value
                // is a whole number over D^n, which is `scale`.
                let directed = false;
                Scaled(&scale)
                    .expect(odds.circle_terms(n, directed), |part| &shorter[part.kind as usize])
                    / &odds.denominator
            }
        };
        Ok(Self { policy, mean: RBig::from_parts(table.into(), scale) })
    }
}

/// The values of the gaps of 0 to `n` seats, by length and then by kind, and the seats that give
/// them. The values are multiplied by `scale` and rounded, as in [`solve`].
pub(crate) fn values(
    model: &Model,
    malicious: bool,
    n: u64,
    (scale, round): (&UBig, Round),
    job: &Job,
) -> Result<(Vec<[UBig; 4]>, Policy)> {
    let mut all = vec![Default::default()];
    let policy =
        solve(model, malicious, n, (scale, round), |values| all.push(values.clone()), job)?;
    Ok((all, policy))
}

/// Finds the best seat in each gap of up to `n` seats, and calls `keep` with the four kinds' values
/// at each length in turn.
///
/// The values are multiplied by `scale`. They are exact if that is the n-th power of the model's
/// denominator. Otherwise each is rounded as `round` says. Sums, maxima and minima keep order, so
/// the results are then all lower bounds or all upper bounds.
fn solve(
    model: &Model,
    malicious: bool,
    n: u64,
    (scale, round): (&UBig, Round),
    mut keep: impl FnMut(&[UBig; 4]),
    job: &Job,
) -> Result<Policy> {
    let odds = Odds::new(model);
    let mut solver = Solver {
        scale: scale.clone(),
        seat_scale: scale * &odds.denominator,
        round,
        odds: &odds,
        // `is_harm` holds unless the happy are counted.
        want: Want::most_if(malicious == model.count.is_harm()),
        shorter: Default::default(),
        flanks: std::array::from_fn(|_| Flank::new(n as usize)),
        differences: Ranking::default(),
    };
    let mut seats: [Vec<u64>; 4] = Default::default();
    job.begin(n * (n + 1) / 2);
    for length in 1..=n {
        let mut values: [UBig; 4] = Default::default();
        for kind in Kind::ALL {
            let (seat, value) = solver.best_seat(Gap::new(kind, length), job)?;
            seats[kind as usize].push(seat);
            values[kind as usize] = value;
        }
        keep(&values);
        solver.record(values);
        job.advance(length)?;
    }
    Policy::new(model.clone(), seats)
}

struct Solver<'a> {
    odds: &'a Odds,
    /// The denominator of a gap's value.
    scale: UBig,
    /// The denominator of a seat's value and of a flank. It is `scale` times the model's
    /// denominator, since these values are weighted by one more diner's chances.
    seat_scale: UBig,
    round: Round,
    want: Want,
    /// The values of the gaps one seat shorter than those being solved, by kind.
    shorter: [UBig; 4],
    /// The left flanks without and with a napkin at the far end, and then the right flanks without
    /// and with one.
    flanks: [Flank; 4],
    /// The differences of all four flanks, in order of size.
    differences: Ranking,
}

/// What the gap on one side of a diner adds to the seat's value. Entry k is for k + 1 seats.
struct Flank {
    /// The flanks' values, over [`Solver::seat_scale`].
    exact: Vec<UBig>,
    /// The same values as scores.
    scores: Vec<f64>,
    /// The scores in reverse order, filled in from the back. As the seat moves right, its right
    /// flank gets shorter, so this lets a scan of the seats read both flanks forwards.
    reversed: Vec<f64>,
    /// Entry k is the id in the [`Ranking`] of `exact[k + PEAK_DISTANCE] - exact[k]`.
    differences: Vec<usize>,
}

impl Flank {
    fn new(n: usize) -> Self {
        Self {
            exact: Vec::new(),
            scores: Vec::new(),
            reversed: vec![0.0; n],
            differences: Vec::new(),
        }
    }
}

impl<'a> Solver<'a> {
    /// The value of a seat at the end of a gap, which leaves one gap of the previous length.
    ///
    /// `Scaled(s).expect` averages over what the diner can do. It adds s for a counted diner to the
    /// values of the gaps that are left, skips those with no seats, and returns D times the mean.
    fn at_end<'t>(&self, terms: impl Iterator<Item = Term<'t>>) -> UBig {
        Scaled(&self.scale).expect(terms, |part| &self.shorter[part.kind as usize])
    }

    /// The lowest best seat of `gap`, and the gap's value over [`Solver::scale`]. All shorter gaps
    /// must have been recorded.
    fn best_seat(&self, gap: Gap, job: &Job) -> Result<(u64, UBig)> {
        let [first, last] =
            [1, gap.seats].map(|seat| (seat, self.at_end(self.odds.terms(gap, seat))));
        let ends = gap.kind.ends();
        let left = &self.flanks[usize::from(ends.left)];
        let right = &self.flanks[2 + usize::from(ends.right)];
        // The seats away from the ends are numbered k = 0, 1, …, so that number k is seat k + 2. It
        // has entry k of the left flank, and entry `inside - 1 - k` of the right flank.
        let inside = gap.seats.saturating_sub(2) as usize;
        let lefts = &left.scores[..inside];
        let rights = &right.reversed[right.reversed.len() - inside..];

        let best_inside = highest_sum(lefts, rights);
        // `cutoff` lies below the top score by more than the rounding errors of two scores, so no
        // exactly best seat falls below it.
        let least_score = cutoff(best_inside.max(self.score(&first.1)).max(self.score(&last.1)));
        // Seat k is strictly better than the seat `PEAK_DISTANCE` to its left if the change in the
        // left flank outweighs the opposite change in the right flank.
        let beats_earlier = |k: usize| {
            let [gain, loss] =
                [left.differences[k - PEAK_DISTANCE], right.differences[inside - 1 - k]];
            self.want.prefers(&self.differences.rank(gain), &self.differences.rank(loss))
        };
        let is_peak = |k: usize| {
            (k < PEAK_DISTANCE || beats_earlier(k))
                && (k + PEAK_DISTANCE >= inside || !beats_earlier(k + PEAK_DISTANCE))
        };
        let mut peaks = Vec::new();
        for start in (0..inside).step_by(BLOCK).take_while(|_| best_inside >= least_score) {
            let block = start..inside.min(start + BLOCK);
            if highest_sum(&lefts[block.clone()], &rights[block.clone()]) >= least_score {
                peaks.extend(block.filter(|&k| lefts[k] + rights[k] >= least_score && is_peak(k)));
            }
        }
        let peaks = peaks
            .into_iter()
            .take_while(|_| job.check().is_ok())
            .map(|k| (k as u64 + 2, &left.exact[k] + &right.exact[inside - 1 - k]));

        let best = self.want.best([first].into_iter().chain(peaks).chain([last]));
        job.check()?;
        let (seat, value) = best.ok_or_else(|| Error::Failed("a gap has no seat".into()))?;
        Ok((seat, self.round.divide(value, &self.odds.denominator)))
    }

    /// The score of a seat or a flank with this value.
    fn score(&self, seat_value: &UBig) -> f64 {
        self.want.sign() * ratio(seat_value, &self.seat_scale)
    }

    /// Takes in the `values` of the gaps of the next length, by kind, and adds an entry to each
    /// flank.
    fn record(&mut self, values: [UBig; 4]) {
        for index in 0..4 {
            let side = index / 2;
            let far_napkin = index % 2 == 1;
            // The middle seat of a gap of 3 stands for any seat away from the ends. Only the kind
            // of gap that it leaves on this side is read, and not that gap's length.
            let around = Gap::new(Kind::with_ends(far_napkin, far_napkin), 3);
            let one_side = |term: Term<'a>| Term { parts: [term.parts[side], Gap::EMPTY], ..term };
            // The chance that the diner is counted must be added once, and goes with the left
            // flank.
            let zero = UBig::ZERO;
            let value = Scaled(if side == 0 { &self.scale } else { &zero })
                .expect(self.odds.terms(around, 2).map(one_side), |part| {
                    &values[part.kind as usize]
                });
            let score = self.score(&value);
            let flank = &mut self.flanks[index];
            if let Some(before) = flank.exact.iter().nth_back(PEAK_DISTANCE - 1) {
                flank.differences.push(self.differences.insert(value.as_ibig() - before.as_ibig()));
            }
            flank.scores.push(score);
            let from_back = flank.reversed.len() - flank.scores.len();
            flank.reversed[from_back] = score;
            flank.exact.push(value);
        }
        self.shorter = values;
    }
}

/// The seats are scanned in blocks of this many, and a block with no high score is skipped whole.
/// The size affects only the speed.
const BLOCK: usize = 128;

/// How many running maxima [`highest_sum`] keeps. Eight doubles fill the widest vector register.
const LANES: usize = 8;

/// The largest `a[k] + b[k]`, in a form that the compiler turns into vector code.
fn highest_sum(a: &[f64], b: &[f64]) -> f64 {
    let larger = |x: f64, y: f64| if x > y { x } else { y };
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut best = [f64::NEG_INFINITY; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            best[lane] = larger(best[lane], a[lane] + b[lane]);
        }
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a + b).chain(best).fold(f64::NEG_INFINITY, larger)
}

/// Long integers kept in order, so that two of them can be compared in one step by their ranks. A
/// value's rank changes as others are inserted, so each value also has a fixed *id*.
#[derive(Default)]
struct Ranking {
    /// The distinct values, ascending, each with its id.
    sorted: Vec<(IBig, usize)>,
    /// For each id, the place of its value in `sorted`.
    ranks: Vec<u32>,
}

impl Ranking {
    /// Adds `value` if it is new, and returns its id. Equal values have the same id.
    fn insert(&mut self, value: IBig) -> usize {
        match self.sorted.binary_search_by(|(known, _)| known.cmp(&value)) {
            Ok(place) => self.sorted[place].1,
            Err(place) => {
                let id = self.ranks.len();
                self.sorted.insert(place, (value, id));
                for rank in &mut self.ranks {
                    *rank += u32::from(*rank >= place as u32);
                }
                self.ranks.push(place as u32);
                id
            }
        }
    }

    fn rank(&self, id: usize) -> u32 {
        self.ranks[id]
    }
}
