//! The proof that no strategy beats the best of some rates, at any value of the letters.
//!
//! It is the potential of the numeric certificate, with x and y as rational functions. The square is
//! cut into patches. On the part of each where one rate is the best, every inequality is a polynomial
//! whose sign is checked exactly.

use dashu_ratio::RBig;

use super::moves::{Linear, Move, all_moves};
use crate::algebra::field::Ring;
use crate::algebra::fraction::ratio;
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::algebra::signs::{Patch, bare};
use crate::gap::chances::Chances;
use crate::gap::{ByGap, Expectation, Gap, Term};
use crate::theory::letters::Letters;
use crate::{Job, Kind, Result};

/// How often a patch may be halved, and how many may be tried.
const DEEPEST: u32 = 10;
const MOST_PATCHES: usize = 120;

/// The most cases that the choices in short gaps may make of one inequality.
const MOST_CASES: usize = 64;

/// How many of the latest witnesses are tried on a patch.
const MOST_WITNESSES: usize = 12;

/// How many regions the proof has, if one is found with short gaps of up to `longest` seats.
pub(crate) fn prove(
    chances: &Chances<MultiPoly>,
    letters: Letters,
    rates: &[Ratio<MultiPoly>],
    longest: u64,
    job: &Job,
) -> Result<Option<usize>> {
    let mut proof = Proof {
        chances,
        rates,
        moves: all_moves(chances, &Kind::ALL, longest, job)?,
        longest,
        known: vec![Vec::new(); rates.len()],
    };
    let (mut waiting, mut regions) = (vec![(Patch::whole(), 0)], 0);
    job.begin(1 << DEEPEST);
    for _ in 0..MOST_PATCHES {
        let Some((patch, depth)) = waiting.pop() else { return Ok(Some(regions)) };
        match proof.cover(&patch, job)? {
            Some(more) => {
                regions += more;
                job.advance(1 << (DEEPEST - depth))?;
            }
            None if depth == DEEPEST => break,
            None => {
                let range = if letters == Letters::Both {
                    depth as usize % 2
                } else {
                    usize::from(letters.has_french())
                };
                waiting.extend(patch.halves(range).map(|half| (half, depth + 1)));
            }
        }
    }
    Ok(None)
}

/// x, y, ρ and 1, each times their common denominator.
type Witness = [MultiPoly; 4];

struct Proof<'a> {
    chances: &'a Chances<MultiPoly>,
    rates: &'a [Ratio<MultiPoly>],
    moves: Vec<Move<MultiPoly>>,
    longest: u64,
    /// For each rate, those that have served at some point.
    known: Vec<Vec<Witness>>,
}

impl Proof<'_> {
    /// In how many regions the whole patch is proved, if it is.
    fn cover(&mut self, patch: &Patch, job: &Job) -> Result<Option<usize>> {
        // A rate's denominator is a mean number of seats, whose sign may have been moved to the top.
        let sign = |it: &MultiPoly| {
            [1, -1]
                .map(RBig::from)
                .into_iter()
                .find(|sign| patch.shows_not_negative(&it.scaled(sign)))
        };
        let Some(signs) = self.rates.iter().map(|it| sign(&it.bottom)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let lead = |i: usize, j: usize| {
            let (a, b) = (&self.rates[i], &self.rates[j]);
            bare(&(&(&a.top * &b.bottom) - &(&b.top * &a.bottom))).scaled(&(&signs[i] * &signs[j]))
        };
        let count = self.rates.len();
        let is_beaten =
            |i: usize| (0..count).any(|j| j != i && patch.shows_not_negative(&lead(j, i)));
        let live = Vec::from_iter((0..count).filter(|&i| !is_beaten(i)));
        let regions =
            Vec::from_iter(live.iter().map(|&i| {
                (i, Vec::from_iter(live.iter().filter(|&&j| j != i).map(|&j| lead(i, j))))
            }));
        for (rate, given) in &regions {
            // Two of the conditions may leave nothing of the patch.
            if given.iter().any(|it| {
                !it.is_zero()
                    && patch.shows_not_negative_given(
                        &-it,
                        &Vec::from_iter(given.iter().filter(|other| *other != it).cloned()),
                    )
            }) {
                continue;
            }
            let parts = [[50, 48], [7, 91], [93, 8], [6, 9], [92, 94]]
                .map(|it| it.map(|part| ratio(part, 101)));
            let inside = parts
                .map(|it| patch.point(it))
                .into_iter()
                .find(|point| given.iter().all(|it| it.value(point) > RBig::ZERO));
            let found = inside.and_then(|point| self.witnesses(&self.rates[*rate], &point));
            for witness in found.into_iter().flatten().rev() {
                self.known[*rate].retain(|it| *it != witness);
                self.known[*rate].push(witness);
            }
            let Some(short) =
                self.short(|more, less| patch.shows_not_negative_given(&(more - less), given))
            else {
                return Ok(None);
            };
            let holds = |witness: &Witness| {
                let Some(sign) = sign(&witness[3]) else { return false };
                let witness = witness.each_ref().map(|it| it.scaled(&sign));
                self.moves.iter().all(|it| {
                    job.check().is_ok()
                        && falls(it, &witness, &short).is_some_and(|all| {
                            all.iter().all(|it| patch.shows_not_negative_given(it, given))
                        })
                })
            };
            if !self.known[*rate].iter().rev().take(MOST_WITNESSES).any(holds) {
                return job.check().map(|()| None);
            }
        }
        Ok(Some(regions.len()))
    }

    /// For each short gap, values of which the greatest is its own. One that is `at_least` another hides it.
    fn short(
        &self,
        at_least: impl Fn(&MultiPoly, &MultiPoly) -> bool,
    ) -> Option<ByGap<Vec<MultiPoly>>> {
        let mut short = ByGap::new(self.longest, vec![MultiPoly::default()]);
        for gap in (1..=self.longest).flat_map(|seats| Gap::all_of(seats).take(4)) {
            let mut best: Vec<MultiPoly> = Vec::new();
            for seat in 1..=gap.seats {
                let terms = || self.chances.odds.terms(gap, seat);
                let own = self.chances.expect(terms(), |_| MultiPoly::default());
                let parts =
                    |term: Term| term.parts.map(|part| (self.chances.of(term).clone(), part));
                for value in cases(
                    own,
                    &Vec::from_iter(terms().flat_map(parts)),
                    &MultiPoly::number(1),
                    &short,
                )? {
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

    /// Certificates at `point`. Each of x and y is a bound on it that is tight there, or halfway between two.
    fn witnesses(&self, rate: &Ratio<MultiPoly>, point: &[RBig; 2]) -> Option<Vec<Witness>> {
        let short = self.short(|a, b| a.value(point) >= b.value(point))?;
        let rest = |it: &Move<MultiPoly>| {
            it.constant(|gap| &short.get(gap)[0]) * &rate.bottom + &(&it.linear.rate * &rate.top)
        };
        let rests = Vec::from_iter(self.moves.iter().map(rest));
        let over = rate.bottom.value(point);
        let rows = Vec::from_iter(self.moves.iter().zip(&rests).map(|(it, rest)| {
            [it.linear.x.value(point), it.linear.y.value(point), rest.value(point) / &over]
        }));
        let choices = |unknown: usize| {
            let bound = |sign: i8| {
                let alone = (0..rows.len()).filter(|&i| {
                    rows[i][1 - unknown].is_zero()
                        && &rows[i][unknown] * RBig::from(sign) > RBig::ZERO
                });
                let i =
                    alone.min_by_key(|&i| &rows[i][2] / &rows[i][unknown] * RBig::from(sign))?;
                let Linear { x, y, .. } = &self.moves[i].linear;
                Some(Ratio::new(-&rests[i], [x, y][unknown] * &rate.bottom))
            };
            let (low, high) = (bound(1)?, bound(-1)?);
            Some([&(&low + &high) / &Ratio::<MultiPoly>::whole(2), low, high])
        };
        let (xs, ys) = (choices(0)?, choices(1)?);
        let serves = |&(x, y): &(&Ratio<MultiPoly>, &Ratio<MultiPoly>)| {
            let (x, y) = (x.value(point), y.value(point));
            rows.iter().all(|[a, b, c]| a * &x + b * &y + c >= RBig::ZERO)
        };
        let witness = |(x, y): (&Ratio<MultiPoly>, &Ratio<MultiPoly>)| {
            let common = x.common_denominator(&rate.bottom);
            let common = y.common_denominator(&common);
            let [x, y, rate] = [x, y, rate].map(|it| Some(&it.top * &common.divide(&it.bottom)?));
            Some([x?, y?, rate?, common])
        };
        let pairs = xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y)));
        Some(pairs.filter(serves).filter_map(witness).collect())
    }
}

/// The fall in one move, times the witness's denominator, for each choice of the short gaps' values.
fn falls(
    step: &Move<MultiPoly>,
    witness: &Witness,
    short: &ByGap<Vec<MultiPoly>>,
) -> Option<Vec<MultiPoly>> {
    let Linear { x, y, rate, constant } = &step.linear;
    cases(
        [x, y, rate, constant].into_iter().zip(witness).map(|(a, b)| a * b).sum(),
        &step.short_parts,
        &-&witness[3],
        short,
    )
}

/// `start` plus `scale` times each part's chance and value, for each choice of those values.
fn cases(
    start: MultiPoly,
    parts: &[(MultiPoly, Gap)],
    scale: &MultiPoly,
    short: &ByGap<Vec<MultiPoly>>,
) -> Option<Vec<MultiPoly>> {
    parts.iter().try_fold(vec![start], |all, (chance, part)| {
        let added = Vec::from_iter(short.get(*part).iter().map(|value| &(value * chance) * scale));
        (all.len() * added.len() <= MOST_CASES)
            .then(|| all.iter().flat_map(|sum| added.iter().map(move |it| sum + it)).collect())
    })
}
