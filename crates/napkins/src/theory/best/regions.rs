//! The proof that no strategy beats the greatest of some rates, at any values of the chances.
//!
//! The *letters* are p, the chance that a diner prefers the left napkin, and f, the chance that a
//! diner is French and so takes no other napkin. One or both may vary. A *rate* is an expected
//! score for each seat in the limit, and here is a rational function of the letters. The *score* is
//! the number of diners with the fate that the model asks about, such as getting no napkin. It is
//! negated if few are wanted, so *best* always means greatest. A *gap* is a run of empty seats, and
//! is *short* if it has at most K seats. A *move* fills one seat of a gap, and leaves two shorter
//! gaps.
//!
//! **At one point** (p, f), a rate ρ is an upper bound if it has a *potential*. That is a value for
//! each gap: its best expected score if it is short, and otherwise ρ for each seat, plus x and y
//! for napkins at its left and right ends, plus a constant. No move may score more, on average,
//! than the potential drops. So each of finitely many [moves](super::moves) has a *fall*, the drop
//! less the score, that must not be negative. It is linear in ρ, x and y.
//!
//! **At all points**, the unit square of (p, f) is cut into rectangles, called *patches*. A
//! *region* is the part of a patch in which one of the rates is the greatest. For each region:
//!
//! - A *witness* is guessed from one point of the region. It gives x and y as rational functions.
//! - Each short gap gets a list of polynomials, the greatest of which is its best score. There is
//!   more than one if the best seat may change within the region.
//! - Each fall, times the witness's denominator, is then a polynomial for each choice from those
//!   lists. The denominator is first shown to keep one sign, which is made positive. Every such
//!   polynomial is shown not to be negative in the region, by the exact signs of its Bernstein
//!   coefficients: see [`signs`](crate::algebra::signs).
//!
//! If that fails for some region, the patch is halved and each half is tried. A bad guess can only
//! make the proof fail. The number of patches is capped, and each takes O(K²) sign checks a
//! witness.
//!
//! The proof passes over the curves on which a denominator is 0, and regions that have no area. So
//! it covers a dense set of points. For 0 < p < 1 the moves at the first two seats from an end keep
//! x and y bounded, and the falls are continuous, so the points that have a potential form a closed
//! set. Being dense too, that set holds every point with 0 < p < 1.

use dashu_ratio::RBig;

use super::moves::{Linear, Move, all_moves};
use crate::algebra::field::Ring;
use crate::algebra::fraction::ratio;
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::algebra::signs::{Patch, without_edge_factors};
use crate::gap::chances::Chances;
use crate::gap::{ByGap, Expectation, Gap, Term};
use crate::theory::letters::Letters;
use crate::{Job, Kind, Result};

// The next four limits are arbitrary. They bound the time that is spent before the proof is given
// up.

/// The most times that the square may be halved to get one patch.
const MOST_HALVINGS: u32 = 10;

/// The most patches that are tried.
const MOST_PATCHES: usize = 120;

/// The most polynomials that the choices among short gaps' values may make of one sum.
const MOST_CASES: usize = 64;

/// The most witnesses that are tried on a region, the latest first.
const MOST_WITNESSES: usize = 12;

/// The points from which a witness may be guessed: near the centre of a patch, and then near each
/// corner. Each is the way across the patch in p and in f, over [`TRIAL_DENOMINATOR`].
const TRIAL_POINTS: [[i64; 2]; 5] = [[50, 48], [7, 91], [93, 8], [6, 9], [92, 94]];

/// This is a prime, so that the trial points avoid the simple fractions at which plays tend to tie.
const TRIAL_DENOMINATOR: u64 = 101;

/// Tries to prove that no strategy beats the greatest of the `rates`, which must be different
/// functions, with short gaps of up to `longest` seats. Gives the number of regions in the proof,
/// or `None` if no proof was found.
pub(super) fn prove(
    chances: &Chances<MultiPoly>,
    letters: Letters,
    rates: &[Ratio<MultiPoly>],
    longest: u64,
    job: &Job,
) -> Result<Option<usize>> {
    let mut prover = Prover {
        chances,
        rates,
        moves: all_moves(chances, &Kind::ALL, longest, job)?,
        longest,
        witnesses: vec![Vec::new(); rates.len()],
    };
    // Each patch waits with the number of halvings that made it.
    let mut waiting = vec![(Patch::whole(), 0)];
    let mut regions = 0;
    // Progress is the area that is proved, in units of the smallest patch.
    job.begin(1 << MOST_HALVINGS);
    for _ in 0..MOST_PATCHES {
        let Some((patch, halvings)) = waiting.pop() else { return Ok(Some(regions)) };
        match prover.prove_patch(&patch, job)? {
            Some(more) => {
                regions += more;
                job.advance(1 << (MOST_HALVINGS - halvings))?;
            }
            None if halvings == MOST_HALVINGS => break,
            None => {
                // Axis 0 is p and axis 1 is f. If both vary, they are halved in turn.
                let axis = if letters == Letters::Both {
                    halvings as usize % 2
                } else {
                    usize::from(letters.has_french())
                };
                waiting.extend(patch.halves(axis).map(|half| (half, halvings + 1)));
            }
        }
    }
    Ok(None)
}

/// The unknowns x, y and ρ of a potential, as three numerators over one denominator.
#[derive(Clone, PartialEq)]
struct Witness {
    x: MultiPoly,
    y: MultiPoly,
    rate: MultiPoly,
    denominator: MultiPoly,
}

impl Witness {
    /// The same unknowns, with a denominator that is not negative on the `patch`, if it has one
    /// sign.
    fn with_positive_denominator(&self, patch: &Patch) -> Option<Self> {
        let sign = sign_on(patch, &self.denominator)?;
        let [x, y, rate, denominator] =
            [&self.x, &self.y, &self.rate, &self.denominator].map(|it| it.scaled(&sign));
        Some(Self { x, y, rate, denominator })
    }
}

/// The part of a patch in which one rate is the greatest.
struct Region {
    /// The index of that rate.
    rate: usize,
    /// For each rival rate, a polynomial with the sign of the lead over the rival. The region is
    /// where none of these is negative.
    leads: Vec<MultiPoly>,
}

impl Region {
    /// Whether one lead is shown to be at most 0 wherever the others are at least 0.
    fn has_no_area(&self, patch: &Patch) -> bool {
        self.leads.iter().any(|lead| {
            let others = Vec::from_iter(self.leads.iter().filter(|it| *it != lead).cloned());
            !lead.is_zero() && patch.shows_not_negative_given(&-lead, &others)
        })
    }

    /// The first of the [`TRIAL_POINTS`] that is strictly inside the region.
    fn trial_point(&self, patch: &Patch) -> Option<[RBig; 2]> {
        let in_patch = |point: [i64; 2]| patch.point(point.map(|it| ratio(it, TRIAL_DENOMINATOR)));
        let mut points = TRIAL_POINTS.into_iter().map(in_patch);
        points.find(|point| self.leads.iter().all(|lead| lead.value(point) > RBig::ZERO))
    }
}

/// For each short gap, some polynomials of which the greatest is the gap's best expected score.
type Candidates = ByGap<Vec<MultiPoly>>;

/// What the proofs of all the patches share.
struct Prover<'a> {
    chances: &'a Chances<MultiPoly>,
    rates: &'a [Ratio<MultiPoly>],
    moves: Vec<Move<MultiPoly>>,
    /// K, the length of the longest short gap.
    longest: u64,
    /// For each rate, the witnesses that were right at some trial point, with the latest last.
    witnesses: Vec<Vec<Witness>>,
}

impl Prover<'_> {
    /// The number of regions in the `patch`, if each of them is proved or has no area.
    fn prove_patch(&mut self, patch: &Patch, job: &Job) -> Result<Option<usize>> {
        let Some(regions) = self.regions(patch) else { return Ok(None) };
        for region in regions.iter().filter(|region| !region.has_no_area(patch)) {
            let rate = &self.rates[region.rate];
            let guesses = region.trial_point(patch).and_then(|at| self.witnesses_at(rate, &at));
            for witness in guesses.into_iter().flatten().rev() {
                self.witnesses[region.rate].retain(|known| *known != witness);
                self.witnesses[region.rate].push(witness);
            }
            let is_not_negative =
                |polynomial: &MultiPoly| patch.shows_not_negative_given(polynomial, &region.leads);
            let Some(short) = self.candidates(|more, less| is_not_negative(&(more - less))) else {
                return Ok(None);
            };
            let proves_region = |witness: &Witness| {
                let Some(witness) = witness.with_positive_denominator(patch) else { return false };
                self.moves.iter().all(|a_move| {
                    job.check().is_ok()
                        && falls(a_move, &witness, &short)
                            .is_some_and(|falls| falls.iter().all(is_not_negative))
                })
            };
            if !self.witnesses[region.rate].iter().rev().take(MOST_WITNESSES).any(proves_region) {
                // The checks above also fail if the job was cancelled, and that is an error.
                return job.check().map(|()| None);
            }
        }
        Ok(Some(regions.len()))
    }

    /// A region for each rate that is not shown to be beaten on the whole `patch`. `None` if the
    /// sign of a rate's denominator is in doubt there.
    fn regions(&self, patch: &Patch) -> Option<Vec<Region>> {
        // A rate's denominator is a mean number of seats, but may have been negated with the
        // numerator.
        let signs: Vec<RBig> =
            self.rates.iter().map(|rate| sign_on(patch, &rate.bottom)).collect::<Option<_>>()?;
        // A polynomial that has the sign of rate i less rate j, inside the square.
        let lead = |i: usize, j: usize| {
            let (a, b) = (&self.rates[i], &self.rates[j]);
            without_edge_factors(&(&(&a.top * &b.bottom) - &(&b.top * &a.bottom)))
                .scaled(&(&signs[i] * &signs[j]))
        };
        let count = self.rates.len();
        let is_beaten =
            |i: usize| (0..count).any(|j| j != i && patch.shows_not_negative(&lead(j, i)));
        let rivals = Vec::from_iter((0..count).filter(|&i| !is_beaten(i)));
        debug_assert!(!rivals.is_empty(), "different rates cannot all beat each other on a patch");
        let region = |&rate: &usize| {
            let others = rivals.iter().filter(|&&other| other != rate);
            Region { rate, leads: others.map(|&other| lead(rate, other)).collect() }
        };
        Some(rivals.iter().map(region).collect())
    }

    /// The candidates for each short gap's best score, from trying every seat. A polynomial is
    /// dropped if another is known to be `at_least` as great. `None` if there are too many cases.
    fn candidates(&self, at_least: impl Fn(&MultiPoly, &MultiPoly) -> bool) -> Option<Candidates> {
        let mut short = ByGap::new(self.longest, vec![MultiPoly::default()]);
        for gap in Gap::up_to(self.longest, &Kind::ALL) {
            let mut best: Vec<MultiPoly> = Vec::new();
            for seat in 1..=gap.seats {
                let terms = || self.chances.odds.terms(gap, seat);
                // With the two gaps that are left valued at 0, only the diner's own score remains.
                let diners_score = self.chances.expect(terms(), |_| MultiPoly::default());
                let with_chances =
                    |term: Term| term.parts.map(|part| (self.chances.of(term).clone(), part));
                let parts = Vec::from_iter(terms().flat_map(with_chances));
                for value in cases(diners_score, &parts, &MultiPoly::number(1), &short)? {
                    if !best.iter().any(|known| at_least(known, &value)) {
                        best.retain(|known| !at_least(&value, known));
                        best.push(value);
                    }
                }
            }
            short.set(gap, best);
        }
        Some(short)
    }

    /// Witnesses for `rate` that make no fall negative at `point`.
    ///
    /// The falls that involve x but not y bound x from below and from above. The tightest bound on
    /// each side at `point` is a rational function, and x is tried halfway between these two and at
    /// each of them. The same is done for y, which makes nine pairs.
    fn witnesses_at(&self, rate: &Ratio<MultiPoly>, point: &[RBig; 2]) -> Option<Vec<Witness>> {
        // At one point any two values can be compared, so each short gap has one candidate.
        let short = self.candidates(|a, b| a.value(point) >= b.value(point))?;
        // The terms of a fall that have neither x nor y, times the rate's denominator.
        let rest = |a_move: &Move<MultiPoly>| {
            a_move.constant(|gap| &short.get(gap)[0]) * &rate.bottom
                + &(&a_move.linear.rate * &rate.top)
        };
        let rests = Vec::from_iter(self.moves.iter().map(rest));
        let denominator = rate.bottom.value(point);
        // The row [a, b, c] says that a move's fall at `point` is a·x + b·y + c.
        let rows = Vec::from_iter(self.moves.iter().zip(&rests).map(|(a_move, rest)| {
            let Linear { x, y, .. } = &a_move.linear;
            [x.value(point), y.value(point), rest.value(point) / &denominator]
        }));
        // Unknown 0 is x and unknown 1 is y.
        let choices = |unknown: usize| {
            // A positive coefficient gives a lower bound −c/a, and a negative one an upper bound.
            let tightest_bound = |sign: i8| {
                let bounding = (0..rows.len()).filter(|&i| {
                    rows[i][1 - unknown].is_zero()
                        && &rows[i][unknown] * RBig::from(sign) > RBig::ZERO
                });
                let i =
                    bounding.min_by_key(|&i| &rows[i][2] / &rows[i][unknown] * RBig::from(sign))?;
                let Linear { x, y, .. } = &self.moves[i].linear;
                Some(Ratio::new(-&rests[i], [x, y][unknown] * &rate.bottom))
            };
            let (low, high) = (tightest_bound(1)?, tightest_bound(-1)?);
            Some([&(&low + &high) / &Ratio::<MultiPoly>::whole(2), low, high])
        };
        let (xs, ys) = (choices(0)?, choices(1)?);
        let holds_at_point = |&(x, y): &(&Ratio<MultiPoly>, &Ratio<MultiPoly>)| {
            let (x, y) = (x.value(point), y.value(point));
            rows.iter().all(|[a, b, c]| a * &x + b * &y + c >= RBig::ZERO)
        };
        let witness = |(x, y): (&Ratio<MultiPoly>, &Ratio<MultiPoly>)| {
            let common = y.common_denominator(&x.common_denominator(&rate.bottom));
            let [x, y, rate] = [x, y, rate].map(|it| Some(&it.top * &common.divide(&it.bottom)?));
            Some(Witness { x: x?, y: y?, rate: rate?, denominator: common })
        };
        let pairs = xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y)));
        Some(pairs.filter(holds_at_point).filter_map(witness).collect())
    }
}

/// The sign, 1 or −1, that the `polynomial` is shown to have on the `patch` wherever it is not 0.
fn sign_on(patch: &Patch, polynomial: &MultiPoly) -> Option<RBig> {
    let mut signs = [RBig::ONE, RBig::NEG_ONE].into_iter();
    signs.find(|sign| patch.shows_not_negative(&polynomial.scaled(sign)))
}

/// The fall of a move times the `witness`'s denominator, for each choice among the candidates for
/// the `short` gaps that the move leaves. At each point one of these is the true fall.
fn falls(
    a_move: &Move<MultiPoly>,
    witness: &Witness,
    short: &Candidates,
) -> Option<Vec<MultiPoly>> {
    let Linear { x, y, rate, constant } = &a_move.linear;
    let terms =
        [x * &witness.x, y * &witness.y, rate * &witness.rate, constant * &witness.denominator];
    cases(terms.into_iter().sum(), &a_move.short_parts, &-&witness.denominator, short)
}

/// The sum `start` + `scale`·Σ chance·value over the `parts`, each a chance and a short gap, for
/// every choice of the values among the gaps' candidates. `None` if there are over [`MOST_CASES`].
fn cases(
    start: MultiPoly,
    parts: &[(MultiPoly, Gap)],
    scale: &MultiPoly,
    short: &Candidates,
) -> Option<Vec<MultiPoly>> {
    parts.iter().try_fold(vec![start], |sums, (chance, part)| {
        let added = Vec::from_iter(short.get(*part).iter().map(|value| &(value * chance) * scale));
        (sums.len() * added.len() <= MOST_CASES)
            .then(|| sums.iter().flat_map(|sum| added.iter().map(move |it| sum + it)).collect())
    })
}
