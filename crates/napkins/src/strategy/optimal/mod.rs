//! The best and the kindest adaptive maîtres d': the best seat in each gap, shortest gaps first.
//!
//! A diner away from the ends has both napkins, so the value of such a seat is a constant, plus a
//! function of the gap to its left, plus a function of the gap to its right: its two *flanks*.
//!
//! Time: O(n²) comparisons of floats, and exact ones for the few seats that these leave.
//! Memory: O(n) integers of O(n) bits, all over one denominator.

pub(crate) mod one_way;
pub(crate) mod repeat;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::screen::{Want, cutoff, ratio};
use crate::gap::{Expectation, Gap, Policy, Scaled, Term};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Kind, Model, Odds, Table};
use crate::{Error, Job, Result};

pub(crate) use crate::bounds::round::Round;

/// Ties and near-ties recur along a gap with a short period, so a seat is added up only if it beats
/// the seats this far to each side. Any distance gives the same answer.
const APART: usize = 12;

/// An allowance for the seats that are added up all the same.
const TIED_SHARE: f64 = 1.0 / 6.0;

pub(crate) fn cost(model: &Model, n: u64) -> Cost {
    cost_with(model, n, n as f64 * model.bits())
}

/// With values of so many `bits`.
pub(crate) fn cost_with(model: &Model, n: u64, bits: f64) -> Cost {
    let (n, words) = (n as f64, words(bits));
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
    pub fn new(model: &Model, malicious: bool, n: u64, job: &Job) -> Result<Self> {
        let (odds, mut last) = (Odds::new(model), [None, None]);
        let one = odds.denominator.pow(n as usize);
        let keep = |values: &[UBig; 4]| last = [last[1].take(), Some(values.clone())];
        let policy = solve(model, malicious, n, (&one, Round::Down), keep, job)?;
        let [shorter, longest] = last.map(Option::unwrap_or_default);
        let table = match model.table {
            Table::Straight(kind) => longest[kind as usize].clone(),
            Table::Circle => {
                Scaled(&one)
                    .expect(odds.circle_terms(n, false), |part| &shorter[part.kind as usize])
                    / &odds.denominator
            }
        };
        Ok(Self { policy, mean: RBig::from_parts(table.into(), one) })
    }
}

/// The values of the gaps of 0 to `n` seats, by length and kind, and the seats that give them.
pub(crate) fn values(
    model: &Model,
    malicious: bool,
    n: u64,
    unit: (&UBig, Round),
    job: &Job,
) -> Result<(Vec<[UBig; 4]>, Policy)> {
    let mut all = vec![Default::default()];
    let policy = solve(model, malicious, n, unit, |values| all.push(values.clone()), job)?;
    Ok((all, policy))
}

/// Shows `keep` the values of each length in turn, times `one`. They are exact if that is the n-th
/// power of the denominator, and otherwise err as `round` says.
fn solve(
    model: &Model,
    malicious: bool,
    n: u64,
    (one, round): (&UBig, Round),
    mut keep: impl FnMut(&[UBig; 4]),
    job: &Job,
) -> Result<Policy> {
    let odds = Odds::new(model);
    let mut solver = Solver {
        one: one.clone(),
        seat_one: one * &odds.denominator,
        round,
        odds: &odds,
        want: Want::most_if(malicious == model.count.is_harm()),
        shorter: Default::default(),
        flanks: std::array::from_fn(|_| Flank::new(n as usize)),
        steps: Ranking::default(),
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
    one: UBig,
    /// The denominator of a seat's value, and a flank's: one more diner's worth.
    seat_one: UBig,
    round: Round,
    want: Want,
    /// The values of the gaps one seat shorter than those being solved, by kind.
    shorter: [UBig; 4],
    /// Left flanks without and with a napkin at the far end, then right flanks likewise.
    flanks: [Flank; 4],
    steps: Ranking,
}

/// What the gap on one side of a diner adds to the seat's value. Entry k is for k + 1 seats.
struct Flank {
    exact: Vec<UBig>,
    scores: Vec<f64>,
    /// The scores from the back, so that a scan of the seats reads both flanks forwards.
    reversed: Vec<f64>,
    /// Entry k names `exact[k + APART] - exact[k]` in the [`Ranking`].
    steps: Vec<usize>,
}

impl Flank {
    fn new(n: usize) -> Self {
        Self { exact: Vec::new(), scores: Vec::new(), reversed: vec![0.0; n], steps: Vec::new() }
    }
}

impl<'a> Solver<'a> {
    /// The value of a seat at the end of a gap, which leaves one gap of the previous length.
    fn at_end<'t>(&self, terms: impl Iterator<Item = Term<'t>>) -> UBig {
        Scaled(&self.one).expect(terms, |part| &self.shorter[part.kind as usize])
    }

    fn best_seat(&self, gap: Gap, job: &Job) -> Result<(u64, UBig)> {
        let [first, last] =
            [1, gap.seats].map(|seat| (seat, self.at_end(self.odds.terms(gap, seat))));
        let ends = gap.kind.ends();
        let left = &self.flanks[usize::from(ends.left)];
        let right = &self.flanks[2 + usize::from(ends.right)];
        // Seat k + 2 has left flank k and right flank inside - 1 - k.
        let inside = gap.seats.saturating_sub(2) as usize;
        let lefts = &left.scores[..inside];
        let rights = &right.reversed[right.reversed.len() - inside..];

        let best_inside = highest_sum(lefts, rights);
        let bar = cutoff(best_inside.max(self.score(&first.1)).max(self.score(&last.1)));
        let rises_to = |k: usize| {
            let [gain, loss] = [left.steps[k - APART], right.steps[inside - 1 - k]];
            self.want.prefers(&self.steps.rank(gain), &self.steps.rank(loss))
        };
        let is_peak =
            |k: usize| (k < APART || rises_to(k)) && (k + APART >= inside || !rises_to(k + APART));
        let mut peaks = Vec::new();
        for start in (0..inside).step_by(BLOCK).take_while(|_| best_inside >= bar) {
            let block = start..inside.min(start + BLOCK);
            if highest_sum(&lefts[block.clone()], &rights[block.clone()]) >= bar {
                peaks.extend(block.filter(|&k| lefts[k] + rights[k] >= bar && is_peak(k)));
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

    fn score(&self, seat_value: &UBig) -> f64 {
        self.want.sign() * ratio(seat_value, &self.seat_one)
    }

    /// Takes in the values of the gaps of the next length.
    fn record(&mut self, values: [UBig; 4]) {
        for index in 0..4 {
            let (side, far_napkin) = (index / 2, index % 2 == 1);
            let around = Gap::new(Kind::with_ends(far_napkin, far_napkin), 3);
            let one_side = |term: Term<'a>| Term { parts: [term.parts[side], Gap::EMPTY], ..term };
            // The diner's own share of the count goes with the left flank.
            let zero = UBig::ZERO;
            let value = Scaled(if side == 0 { &self.one } else { &zero })
                .expect(self.odds.terms(around, 2).map(one_side), |part| {
                    &values[part.kind as usize]
                });
            let score = self.score(&value);
            let flank = &mut self.flanks[index];
            if let Some(before) = flank.exact.iter().nth_back(APART - 1) {
                flank.steps.push(self.steps.insert(value.as_ibig() - before.as_ibig()));
            }
            flank.scores.push(score);
            let from_back = flank.reversed.len() - flank.scores.len();
            flank.reversed[from_back] = score;
            flank.exact.push(value);
        }
        self.shorter = values;
    }
}

/// Seats are screened this many at a time.
const BLOCK: usize = 128;

/// The largest `a[k] + b[k]`, in a form that the compiler turns into vector code.
fn highest_sum(a: &[f64], b: &[f64]) -> f64 {
    let larger = |x: f64, y: f64| if x > y { x } else { y };
    let ((a8, a_rest), (b8, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut best = [f64::NEG_INFINITY; 8];
    for (a, b) in a8.iter().zip(b8) {
        for lane in 0..8 {
            best[lane] = larger(best[lane], a[lane] + b[lane]);
        }
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a + b).chain(best).fold(f64::NEG_INFINITY, larger)
}

/// Big integers kept in order, so that two of them compare in one step.
#[derive(Default)]
struct Ranking {
    /// The distinct values, ascending, with their names.
    sorted: Vec<(IBig, usize)>,
    /// The place in `sorted` of each name.
    ranks: Vec<u32>,
}

impl Ranking {
    /// Returns the name of `value`; equal values have one name.
    fn insert(&mut self, value: IBig) -> usize {
        match self.sorted.binary_search_by(|(known, _)| known.cmp(&value)) {
            Ok(place) => self.sorted[place].1,
            Err(place) => {
                let name = self.ranks.len();
                self.sorted.insert(place, (value, name));
                for rank in &mut self.ranks {
                    *rank += u32::from(*rank >= place as u32);
                }
                self.ranks.push(place as u32);
                name
            }
        }
    }

    fn rank(&self, name: usize) -> u32 {
        self.ranks[name]
    }
}
